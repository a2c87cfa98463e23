import { parse, print } from "@irc/asm-parser";
import { mathDialect } from "@irc/dialect-arith/math";
import { gpuDialect } from "@irc/dialect-gpu";
import { memrefDialect } from "@irc/dialect-memref";
import { scfDialect } from "@irc/dialect-scf";
import { spirvDialect } from "@irc/dialect-spirv";
import { serialize } from "@irc/dialect-spirv/binary";
import { Context } from "@irc/ir-core";
import { type Pass, PassManager } from "@irc/pass-manager";
import { compile } from "@irc/target-kernel";
import { expect, test } from "vitest";
import { convertGpuToSpirv, spirvLowerAbiAttrs, spirvTarget, spirvUpdateVce } from "../src/index.ts";

const context = new Context({ dialects: [gpuDialect, memrefDialect, scfDialect, mathDialect, spirvDialect] });
const read = (text: string) => parse(text, context, { preserveNames: true });
const ALL = [convertGpuToSpirv, spirvLowerAbiAttrs, spirvUpdateVce];

/** The pass manager verifies after each pass. */
function after(text: string, passes: readonly Pass[] = ALL) {
  const module = read(text);
  passes.reduce((manager, pass) => manager.add(pass), new PassManager("builtin.module")).run(module);
  return module;
}

const kernel = (
  type: string,
  body: string,
  attributes = "",
) => `gpu.module @kernels attributes {${attributes}} {
  gpu.func @k(%m: memref<?x${type}>, %by: ${type}) kernel attributes {known_block_size = array<i32: 4, 2, 1>} {
    %i = gpu.global_id x
    %x = memref.load %m[%i] : memref<?x${type}>
    ${body}
    memref.store %r, %m[%i] : memref<?x${type}>
    gpu.return
  }
}`;

const everything = kernel(
  "i32",
  `%n = memref.dim %m, %i : memref<?xi32>
  %sum = scf.for %j = %i to %n step %n iter_args(%s = %x) -> i32 {
    %old = memref.atomic_rmw muli %by, %m[%j] : (i32, memref<?xi32>) -> i32
    %t = scf.index_switch %j -> i32 case 3 { scf.yield %old : i32 } default { %z = math.cttz %s : i32
      scf.yield %z : i32 }
    scf.yield %t : i32
  }
  %first = gpu.subgroup_broadcast %sum, first_active_lane : i32
  %r = gpu.all_reduce add %first {} : (i32) -> i32`,
);

test("the passes give the binary that the target does", () => {
  expect(serialize(after(everything))).toEqual(compile(read(everything), spirvTarget).code);
});

test("the ABI is in attributes until it is lowered", () => {
  const converted = print(after(everything, [convertGpuToSpirv]));
  expect(converted).toContain("spirv.module @__spv__kernels");
  expect(converted).toContain("#spirv.interface_var_abi<(0, 2)>");
  const lowered = print(after(converted, [spirvLowerAbiAttrs]));
  expect(lowered).toMatch(/GlobalVariable @k_m bind\(0, 0\) .*rtarray<i32, stride=4> \[0, Coherent\]/);
  expect(lowered).toContain('spirv.EntryPoint "GLCompute" @k, @GlobalInvocationId, @LocalInvocationId\n');
  expect(lowered).toContain('"LocalSize", 4, 2, 1');
});

test.each([
  ["i8", "arith.muli %x, %by", []],
  ["i64", "arith.muli %x, %by", ["Int64"]],
  ["f16", "arith.mulf %x, %by", ["Float16", "StorageBuffer16BitAccess"]],
  ["f64", "arith.mulf %x, %by", ["Float64"]],
  ["f32", "gpu.subgroup_reduce add %x : (f32) -> f32 //", ["GroupNonUniformArithmetic"]],
])("%s in %s needs %j", (type, expression, features) => {
  const { reflection } = compile(read(kernel(type, `%r = ${expression} : ${type}`)), spirvTarget);
  expect(reflection.features.toSorted()).toEqual([...features, "Shader"].sort());
});

test("a target that lacks a capability refuses the kernel", () => {
  const target =
    "spirv.target_env = #spirv.target_env<#spirv.vce<v1.3, [Shader], []>, #spirv.resource_limits<>>";
  expect(() => after(kernel("f64", "%r = arith.mulf %x, %by : f64", target))).toThrow(
    /:\d+:\d+: error: .*Float64/,
  );
});

test("float arithmetic may be fused only if its flags allow that", () => {
  const lowered = (flags: string) => print(after(kernel("f32", `%r = arith.mulf %x, %by ${flags} : f32`)));
  expect(lowered("")).toContain("no_contraction");
  expect(lowered("fastmath<fast>")).not.toContain("no_contraction");
});

test("a hand-written entry point gets a layout, and a buffer for its scalar", () => {
  const data = "!spirv.ptr<!spirv.struct<(f32, !spirv.array<2 x vector<3xf32>>)>, StorageBuffer>";
  const text = (abi: string) => `spirv.module Logical GLSL450 {
    spirv.func @main(%x: vector<3xf32> ${abi}, %data: ${data} {spirv.interface_var_abi = #spirv.interface_var_abi<(1, 4)>})
        "None" attributes {spirv.entry_point_abi = #spirv.entry_point_abi<workgroup_size = [2, 1, 1]>} {
      %one = spirv.Constant 1 : i32
      %p = spirv.AccessChain %data[%one, %one] : ${data}, i32, i32 -> !spirv.ptr<vector<3xf32>, StorageBuffer>
      spirv.Store "StorageBuffer" %p, %x : vector<3xf32>
      spirv.Return
    }
  }`;
  const lowered = print(
    after(text("{spirv.interface_var_abi = #spirv.interface_var_abi<(0, 1)>}"), [spirvLowerAbiAttrs]),
  );
  expect(lowered).toContain("bind(0, 1) : !spirv.ptr<!spirv.struct<(vector<3xf32> [0])>, StorageBuffer>");
  expect(lowered).toContain(
    "bind(1, 4) : !spirv.ptr<!spirv.struct<(f32 [0], !spirv.array<2 x vector<3xf32>, stride=16> [16])>",
  );
  expect(() => after(text(""), [spirvLowerAbiAttrs])).toThrow(
    /:2:\d+: error: an argument of an entry point needs/,
  );
});
