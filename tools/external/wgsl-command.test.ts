import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { bin, irc, project, start } from "../../apps/irc/test/harness.ts";
import { root } from "../build/workspace.ts";
import { DENO, findChromium } from "./webgpu/hosts.ts";

const SQUARES = ["run", "examples/kernels/squares.mlir", "--arg", "1000", "--device", "webgpu"];

function deno(args: string[], input = "", more = {}) {
  const env = { DENO_DIR: join(project({}), ".deno"), DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1", ...more };
  return start([DENO, "run", ...args], { cwd: root, input, env }).done;
}

const onGpu = (program: string) => deno(["--allow-all", bin, "run", "--device", "webgpu"], program);

const launch = (threads: string, body: string) => `
  gpu.launch blocks(%bx, %by, %bz) in (%gx = %c1, %gy = %c1, %gz = %c1)
      threads(%t, %ty, %tz) in (%sx = ${threads}, %sy = %c1, %sz = %c1) {
    ${body}
    gpu.terminator
  }`;

const host = (
  result: string,
  body: string,
  kernels = "",
) => `module attributes {gpu.container_module} { ${kernels}
func.func @main() -> ${result} {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c4 = arith.constant 4 : index
  ${body}
} }`;

const SHARED = "#gpu.address_space<workgroup>";
const EVEN = "memref<4xf32, strided<[2]>>";
const ODD = "memref<4xf32, strided<[2], offset: 1>>";
const ADD = `gpu.module @m { gpu.func @add(%a: memref<?xi8>, %b: memref<?xi8>) kernel {
  %t = gpu.thread_id x
  %one = arith.constant 1 : i8
  memref.store %one, %a[%t] : memref<?xi8>
  %v = memref.load %b[%t] : memref<?xi8>
  %w = arith.addi %v, %v : i8
  memref.store %w, %a[%t] : memref<?xi8>
  gpu.return
} }`;
const callAdd = (a: string, b: string) =>
  `gpu.launch_func @m::@add blocks in (%c1, %c1, %c1) threads in (%c3, %c1, %c1) args(${a} : memref<?xi8>, ${b} : memref<?xi8>)`;
const BYTES = "%c3 = arith.constant 3 : index\n%bytes = memref.alloc(%c3) : memref<?xi8>";

test.each([
  [
    "blocks whose size changes, and indices in memory",
    host(
      "memref<4xindex>",
      `%m = memref.alloc() : memref<4xindex>
       scf.for %i = %c0 to %c4 step %c1 { memref.store %i, %m[%i] : memref<4xindex> }
       scf.for %n = %c0 to %c4 step %c1 {
         ${launch("%n", "%v = memref.load %m[%t] : memref<4xindex>\n%w = arith.subi %v, %sx : index\nmemref.store %w, %m[%t] : memref<4xindex>")}
       }
       return %m : memref<4xindex>`,
    ),
  ],
  [
    "views that interleave",
    host(
      "memref<8xf32>",
      `%m = memref.alloc() : memref<8xf32>
       %even = memref.subview %m[0] [4] [2] : memref<8xf32> to ${EVEN}
       %odd = memref.subview %m[1] [4] [2] : memref<8xf32> to ${ODD}
       %four = arith.index_cast %c4 : index to i32
       %x = arith.sitofp %four : i32 to f32
       ${launch("%c4", `memref.store %x, %even[%t] : ${EVEN}\n%y = arith.negf %x : f32\nmemref.store %y, %odd[%t] : ${ODD}`)}
       return %m : memref<8xf32>`,
    ),
  ],
  [
    "dynamic shared memory",
    host(
      "memref<4xi32>",
      `%m = memref.alloc() : memref<4xi32>\n%bytes = arith.constant 16 : i32
       ${launch(
         "%c4",
         `%raw = gpu.dynamic_shared_memory : memref<?xi8, ${SHARED}>
          %words = memref.view %raw[%c0][] : memref<?xi8, ${SHARED}> to memref<4xi32, ${SHARED}>
          %own = arith.index_cast %t : index to i32\nmemref.store %own, %words[%t] : memref<4xi32, ${SHARED}>
          gpu.barrier\n%u = arith.xori %t, %c1 : index
          %v = memref.load %words[%u] : memref<4xi32, ${SHARED}>\nmemref.store %v, %m[%t] : memref<4xi32>`,
       ).replace(") {", ") dynamic_shared_memory_size %bytes {")}
       return %m : memref<4xi32>`,
    ),
  ],
  [
    "one buffer passed twice",
    host("memref<?xi8>", `${BYTES}\n${callAdd("%bytes", "%bytes")}\nreturn %bytes : memref<?xi8>`, ADD),
  ],
])("under Deno, a host program with %s gives what it does on the CPU", async (_, program) => {
  const cpu = await irc(["run"], { input: program });
  expect(cpu).toMatchObject({ code: 0, stderr: "" });
  expect(await onGpu(program)).toMatchObject({ code: 0, stdout: cpu.stdout });
});

test("what a launch cannot do on WebGPU is an error at its line", async () => {
  const view = "%shifted = memref.view %all[%c1][%c3] : memref<4xi8> to memref<?xi8>";
  const whole =
    "%c3 = arith.constant 3 : index\n%all = memref.alloc() : memref<4xi8>\n%bytes = memref.cast %all : memref<4xi8> to memref<?xi8>";
  const overlapping = await onGpu(
    host("()", `${whole}\n${view}\n${callAdd("%bytes", "%shifted")}\nreturn`, ADD),
  );
  expect(overlapping).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/<stdin>:18:1: error: .*#0 and #1 overlap/),
  });
  const wide = "%v = arith.index_cast %t : index to i64\nmemref.store %v, %m[%t] : memref<4xi64>";
  const refused = await onGpu(
    host("()", `%m = memref.alloc() : memref<4xi64>${launch("%c4", wide)}\nreturn`),
  );
  expect(refused).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/<stdin>:\d+:\d+: error: WebGPU has no i64/),
  });
});

test("under Node, launches run through the webgpu package", async () => {
  // It refuses lavapipe, so it gets the software device that comes with Debian's Chromium.
  const VK_ICD_FILENAMES =
    process.env.VK_ICD_FILENAMES ?? join(dirname(findChromium()), "../lib/chromium/vk_swiftshader_icd.json");
  expect(await irc(SQUARES, { cwd: root, env: { VK_ICD_FILENAMES } })).toMatchObject({
    code: 0,
    stdout: "332833500\n",
  });
});

test("with no adapter, the command points to the CPU", async () => {
  const env = { VK_ICD_FILENAMES: join(project({}), "none.json"), DENO_WEBGPU_BACKEND: "vulkan" };
  const refusal = {
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/no adapter.*kernels run on the CPU/),
  };
  expect(await irc(SQUARES, { cwd: root, env })).toMatchObject(refusal);
  expect(await deno(["--allow-all", bin, ...SQUARES], "", env)).toMatchObject(refusal);
});

test("the array example optimises its expression and runs it", async () => {
  const { code, stdout } = await deno(["examples/array-expression/main.ts"]);
  expect([code, stdout.trimEnd().split("\n").at(-1)]).toEqual([0, "5 13 17"]);
  expect(stdout.match(/sqrt|0\.5f/g)).toEqual(["sqrt", "0.5f"]);
});
