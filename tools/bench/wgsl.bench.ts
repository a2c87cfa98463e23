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

function measureCompiling({ runs }: Settings): string[] {
  const script = `${compiler()}
const time = () => { const start = performance.now(); build(); return performance.now() - start; };
console.log(JSON.stringify(Array.from({ length: ${50 + 30 * runs} }, time)));`;
  const times = resultOf<number[]>([process.execPath, "--input-type=module"], script);
  return [
    `from text to WGSL in ${median(times.slice(50)).toFixed(1)} ms, after 50 compiles to warm up`,
    `the first took ${times[0].toFixed(0)} ms`,
  ];
}

function measureRunning({ runs }: Settings): string[] {
  const script = `${compiler()}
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
  for (const i of round % 2 ? [1, 0] : [0, 1]) {
    const start = performance.now();
    await Promise.all([1, 2, 3, 4].map(() => programs[i].run("matmul", buffers, { grid })));
    pair[i] = (performance.now() - start) / 4;
  }
  pairs.push(pair);
}
console.log(JSON.stringify({ adapter: device.adapterInfo.description, pairs }));`;
  const deno = [
    process.env.DENO ?? join(root, "node_modules/.bin/deno"),
    "run",
    "--allow-read",
    "--ext=js",
    "-",
  ];
  const { adapter, pairs } = resultOf<{ adapter: string; pairs: number[][] }>(deno, script);
  const [ours, direct] = [0, 1].map((i) => median(pairs.map((pair) => pair[i])).toFixed(1));
  return [
    `${ours} ms compiled and ${direct} ms written directly, under Deno on ${adapter}`,
    `${median(pairs.map(([a, b]) => a / b)).toFixed(2)}x, the median of ${pairs.length} pairs`,
  ];
}

export default [
  { name: "wgsl-compile", measure: measureCompiling },
  { name: "wgsl-matmul", measure: measureRunning },
] satisfies Benchmark[];
