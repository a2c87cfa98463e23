import { print } from "@irc/asm-parser";
import { describe, expect, test } from "vitest";
import { gpuDialect } from "../src/index.ts";
import { examples, host, kernel, launch, read, warnings } from "./support.ts";
import { variants } from "./variants.ts";

function expectRoundTrip(text: string) {
  const module = read(text);
  const custom = print(module);
  expect(print(read(custom))).toBe(custom);
  expect(print(read(print(module, { generic: true })))).toBe(custom);
}

test("there are 66 operations", () => expect(gpuDialect.operations.size).toBe(66));

test.each(examples)("the example of %s shows it, and reads back", (name, text) => {
  expect(print(read(text), { generic: true }).replace("#gpu<", "#gpu.")).toContain(name);
  expectRoundTrip(text);
});

test.each(variants.map((text, i) => [i, text] as const))("variant %i reads back", (_, text) =>
  expectRoundTrip(text),
);

test("a blocking launch keeps its dependencies", () => {
  expect(print(read(host(`%t = gpu.wait async\n${launch("", { before: "[%t]" })}`)))).toContain(
    "gpu.launch [%0] blocks",
  );
});

const ARGUMENTS = "args(%m : memref<?xf32>, %n : index, %k : i32, %x : f32)";
const call = (name: string, args = ARGUMENTS) =>
  `gpu.launch_func ${name} blocks in (%n, %c1, %c1) threads in (%c256, %c1, %c1) ${args}`;
const program = (body: string, kernels = kernel("")) =>
  `module attributes {gpu.container_module} {\n${kernels}\n${host(body)}\n}`;
const inModule = (func: string) => `gpu.module @kernels { gpu.func @k${func} }`;

test.each([
  [host(call("@kernels::@k")), "gpu.container_module"],
  [program(call("@other::@k")), "@other, which is not defined"],
  [program(call("@f::@k")), "not a 'gpu.module'"],
  [program(call("@kernels::@other")), "@kernels::@other, which is not defined"],
  [program(call("@kernels::@k", "args(%x : f32)")), "passes (f32)"],
  [program(call("@kernels::@k", ""), inModule("() { gpu.return }")), "not marked 'gpu.kernel'"],
  ["func.func private @f() attributes {gpu.container_module}", "is for a 'builtin.module'"],
  ["func.func private @f() attributes {gpu.known_grid_size = array<i32: 1>}", "three sizes"],
  [kernel("", "known_block_size = array<i32: 1, 2>"), "three sizes"],
  [inModule("(%x: f32) -> f32 kernel { gpu.return %x : f32 }"), "cannot have results"],
  [inModule("(%x: f32) { gpu.return %x : f32 }"), "gives (f32)"],
  [inModule("(f32) { gpu.return }"), "need names"],
  [inModule("() workgroup(%w: f32) { gpu.return }"), "ranked memrefs"],
  [
    inModule("() private(%w: memref<f32, #gpu.address_space<workgroup>>) { gpu.return }"),
    "private buffer in",
  ],
  ["gpu.module @m [1] {}", "compilation target"],
  [host(launch("").replace("gpu.terminator", "gpu.yield")), "must end in 'gpu.terminator'"],
  [host(launch("").replace(", %bz", "")), "three values"],
  [host("%a = gpu.alloc () : memref<?xf32>"), "1 dynamic size"],
  [host("gpu.memset %m, %k : memref<?xf32>, i32"), "cannot fill"],
  [
    host("%a = gpu.alloc () : memref<2x2xf32>\ngpu.memcpy %a, %m : memref<2x2xf32>, memref<?xf32>"),
    "cannot copy",
  ],
  [kernel("%r = gpu.all_reduce %x {} : (f32) -> f32"), "either the name"],
  [kernel("%r = gpu.all_reduce xor %x {} : (f32) -> f32"), "'xor' to floats"],
  [kernel("%r = gpu.all_reduce %x {\n^b(%p: f32, %q: f32): gpu.yield\n} : (f32) -> f32"), "yield one f32"],
  [kernel("%r = gpu.subgroup_reduce add %x cluster(size = 3) : (f32) -> f32"), "power of two"],
  [
    kernel("%r = gpu.subgroup_reduce add %x {cluster_stride = 2 : i32} : (f32) -> f32"),
    "needs a cluster size",
  ],
  [kernel("%r:2 = gpu.rotate %x, 4, 4 : f32"), "from 0 to 3"],
  [kernel("%r = gpu.subgroup_broadcast %x, specific_lane : f32"), "needs the lane"],
  [kernel("%r = gpu.dynamic_shared_memory : memref<?xi8>"), "address_space<workgroup>"],
  [kernel("%r = gpu.warp_execute_on_lane_0(%n)[32] -> (i32) { gpu.yield %x : f32 }"), "cannot share f32"],
  [kernel('%r = gpu.subgroup_mma_constant_matrix %x : !gpu.mma_matrix<4xf32, "COp">'), "two static sizes"],
])("refusal %#", (text, message) => expect(() => read(text)).toThrow(message));

describe("warnings", () => {
  test.each([
    ["known_block_size = array<i32: 64, 1, 1>", ["block size (256, 1, 1)"]],
    ["known_grid_size = array<i32: 8, 2, 1>", ["grid size (?, 1, 1)"]],
    ["known_block_size = array<i32: 256, 1, 1>, known_grid_size = array<i32: 8, 1, 1>", []],
  ])("for a launch of a kernel with %s", (sizes, expected) => {
    read(program(call("@kernels::@k"), kernel("", sizes)));
    expect(warnings).toEqual(expected.map((text) => expect.stringContaining(text)));
  });

  test("for wrong arguments where MLIR does not look", () => {
    read(program(`scf.for %i = %c0 to %n step %c1 { ${call("@kernels::@k", "")} }`));
    expect(warnings).toEqual([expect.stringContaining("passes ()")]);
  });
});
