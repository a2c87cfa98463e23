// How long the matmul example takes to compile, and how it runs beside the same algorithm written in WGSL.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../build/workspace.ts";
import type { Benchmark, Settings } from "./benchmark.ts";
import { median } from "./processes.ts";

const source = (): string => readFileSync(join(root, "examples/kernels/matmul.mlir"), "utf8");

/** The bundles are what users run, and tsx slows the sources down. */
const bundle = (folder: string, entry: string = "index"): string =>
  JSON.stringify(pathToFileURL(join(root, "packages", folder, `dist/${entry}.js`)).href);

const compiler = (): string => `
import { loadAndParse, parse } from ${bundle("asm-parser")};
import { assertValid, Context } from ${bundle("ir-core")};
import { compile } from ${bundle("target-kernel")};
import { wgsl } from ${bundle("target-wgsl")};
${["arith", "gpu", "memref", "scf"].map((name) => `import ${name} from ${bundle(`dialect-${name}`, "plugin")};`).join("\n")}
const [text, context] = [${JSON.stringify(source())}, new Context({ plugins: [arith, gpu, memref, scf] })];
await loadAndParse(text, context);
function build() {
  const module = parse(text, context, { preserveNames: true });
  assertValid(module);
  return compile(module, wgsl);
}`;

const DIRECT = `
@group(0) @binding(0) var<storage, read_write> a: array<f32, 65536>;
@group(0) @binding(1) var<storage, read_write> b: array<f32, 65536>;
@group(0) @binding(2) var<storage, read_write> c: array<f32, 65536>;
var<workgroup> tileA: array<array<f32, 16>, 16>;
var<workgroup> tileB: array<array<f32, 16>, 16>;

@compute @workgroup_size(16, 16)
fn matmul(@builtin(local_invocation_id) local: vec3u, @builtin(global_invocation_id) global: vec3u) {
  var sum = 0.0;
  for (var start = 0u; start < 256u; start += 16u) {
    tileA[local.y][local.x] = a[global.y * 256u + start + local.x];
    tileB[local.y][local.x] = b[(start + local.y) * 256u + global.x];
    workgroupBarrier();
    for (var k = 0u; k < 16u; k++) {
      sum = fma(tileA[local.y][k], tileB[k][local.x], sum);
    }
    workgroupBarrier();
  }
  c[global.y * 256u + global.x] = sum;
}`;

function resultOf<T>(command: readonly string[], input: string): T {
  return JSON.parse(
    execFileSync(command[0], command.slice(1), { input, encoding: "utf8", stdio: "pipe" }),
  ) as T;
}

/** Time on the clock and on all processors, in milliseconds. The second suffers less from a busy machine. */
type Sample = { readonly wall: number; readonly cpu: number };

const STOPWATCH = `
async function time(work, times = 1) {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  await Promise.all(Array.from({ length: times }, work));
  const { user, system } = process.cpuUsage(usage);
  return { wall: (performance.now() - start) / times, cpu: (user + system) / 1000 / times };
}`;

const WARM_UPS = 50;

function summary(samples: readonly Sample[], unit: string): string {
  const [wall, cpu] = (["wall", "cpu"] as const).map((key) =>
    median(samples.map((it) => it[key])).toFixed(2),
  );
  return `${wall}${unit} on the clock, ${cpu}${unit} of CPU time`;
}

function measureCompiling({ runs }: Settings): string[] {
  const script = `${compiler()}${STOPWATCH}
const samples = [];
while (samples.length < ${WARM_UPS + 30 * runs}) samples.push(await time(build));
console.log(JSON.stringify(samples));`;
  const samples = resultOf<Sample[]>([process.execPath, "--input-type=module"], script);
  return [
    `text to WGSL, after ${WARM_UPS} compiles: ${summary(samples.slice(WARM_UPS), " ms")}`,
    `the first time: ${summary(samples.slice(0, 1), " ms")}`,
  ];
}

function measureRunning({ runs }: Settings): string[] {
  const script = `${compiler()}${STOPWATCH}
import { Program, requestDevice } from ${bundle("target-wgsl", "runtime")};
const [device, compiled, grid] = [await requestDevice(), build(), [16, 16]];
const programs = [compiled, { ...compiled, code: ${JSON.stringify(DIRECT)} }].map((each) => new Program(device, each));
const inputs = [7, 11].map((n) => Float32Array.from({ length: 65536 }, (_, i) => (i % n) - 3));
const products = programs.map(() => new Float32Array(65536));
for (const i of [0, 1]) await programs[i].run("matmul", [...inputs, products[i]], { grid });
if (!products[0].some(Boolean) || products[0].some((item, i) => item !== products[1][i])) throw new Error("the products differ");
const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
const buffers = [0, 1, 2].map(() => device.createBuffer({ size: 4 * 65536, usage }));
inputs.forEach((input, i) => device.queue.writeBuffer(buffers[i], 0, input));
const pairs = [];
for (let round = 0; round < ${5 * runs}; round++) {
  const pair = [];
  for (const i of round % 2 ? [1, 0] : [0, 1]) pair[i] = await time(() => programs[i].run("matmul", buffers, { grid }), 4);
  pairs.push(pair);
}
console.log(JSON.stringify({ adapter: (await navigator.gpu.requestAdapter({ powerPreference: "high-performance" })).info.description, pairs }));`;
  const deno = [
    process.env.DENO ?? join(root, "node_modules/.bin/deno"),
    "run",
    "--allow-read",
    "--ext=js",
    "-",
  ];
  const { adapter, pairs } = resultOf<{ adapter: string; pairs: Sample[][] }>(deno, script);
  const ratios = pairs.map(([ours, direct]) => ({
    wall: ours.wall / direct.wall,
    cpu: ours.cpu / direct.cpu,
  }));
  return [
    `under Deno on ${adapter}`,
    ...["compiled", "written directly"].map(
      (name, i) =>
        `${name}: ${summary(
          pairs.map((pair) => pair[i]),
          " ms",
        )}`,
    ),
    `the median ratio of ${pairs.length} pairs: ${summary(ratios, "x")}`,
  ];
}

export default [
  { name: "wgsl-compile", measure: measureCompiling },
  { name: "wgsl-matmul", measure: measureRunning },
] satisfies Benchmark[];
