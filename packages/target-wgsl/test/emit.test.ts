import fc from "fast-check";
import { expect, test } from "vitest";
import { atom, binary, call, float, unary } from "../src/emit/expression.ts";
import { wgslWithin } from "../src/index.ts";
import { DEFAULT_LIMITS } from "../src/limits.ts";
import { build, kernel } from "./support.ts";

const INTS = "memref<8xi32>";
const shared = (type: string) => `memref<${type}, #gpu.address_space<workgroup>>`;

test("the text has structured loops, the author's names and no needless temporaries", () => {
  const { code } = build(
    kernel(
      `(%data: ${INTS}, %idle: memref<?xf32>, %count: index)`,
      `%c0 = arith.constant 0 : index
       %c1 = arith.constant 1 : index
       %start = memref.load %data[%t] : ${INTS}
       %0 = scf.for %round = %c0 to %count step %c1 iter_args(%state = %start) -> i32 {
         %1 = arith.index_cast %round : index to i32
         %2 = arith.addi %state, %1 : i32
         %dead = arith.muli %2, %2 : i32
         %3 = arith.shrui %2, %start : i32
         scf.yield %3 : i32
       }
       memref.store %0, %data[%t] : ${INTS}`,
    ),
  );
  expect(code).toBe(`@group(0) @binding(0) var<storage, read_write> data: array<i32, 8>;
@group(0) @binding(1) var<storage, read_write> idle: array<f32>;
struct Parameters {
  count: u32,
}
@group(0) @binding(3) var<storage, read> parameters: Parameters;

@compute @workgroup_size(8, 1, 1)
fn k(@builtin(local_invocation_id) thread_id: vec3u) {
  _ = &idle;
  let t = thread_id.x;
  let start = data[t];
  let end = i32(parameters.count);
  var state = start;
  for (var round_ = 0i; round_ < end; round_++) {
    state = i32(u32(state + round_) >> u32(start));
  }
  data[t] = state;
}
`);
});

test("an entry point keeps its name unless WGSL reserves it or the shader calls it", () => {
  const body =
    "%v = memref.load %m[%t] : memref<8xf32>\n%e = math.exp %v : f32\nmemref.store %e, %m[%t] : memref<8xf32>";
  const names = ["exp", "sqrt", "filter", "filter_", '"a b*/\\0A"', "__proto__", "m"];
  const { code, reflection } = build(
    names.map((name) => kernel("(%m: memref<8xf32>)", body, { name })).join("\n"),
  );
  const given = reflection.entryPoints.map(({ name }) => name);
  expect(given).toEqual(["exp_", "sqrt", "filter_1", "filter_", "a_b___", "v__proto__", "m"]);
  expect([...code.matchAll(/^fn (\w+)/gm)].map(([, name]) => name)).toEqual(given);
});

test("f16 and subgroups turn on their features, and nothing else does", () => {
  const reduce = (type: string) =>
    `%v = memref.load %m[%t] : memref<8x${type}>\n%s = gpu.subgroup_reduce add %v : (${type}) -> ${type}
     memref.store %s, %m[%t] : memref<8x${type}>`;
  const { code, reflection } = build(kernel("(%m: memref<8xf16>)", reduce("f16")));
  expect(reflection.features).toEqual(["shader-f16", "subgroups"]);
  expect(code).toMatch(/^enable f16;\nenable subgroups;\n/);
  expect(build(kernel(`(%m: ${INTS})`)).reflection.features).toEqual([]);
});

test("a barrier orders storage only between accesses to a buffer that is written", () => {
  const store = `memref.store %n, %m[%t] : ${INTS}`;
  const barriers = (body: string) =>
    build(kernel(`(%m: ${INTS}, %n: i32)`, body)).code.match(/storage(?=Barrier)|workgroup(?=Barrier)/g);
  expect(barriers(`gpu.barrier\n${store}`)).toEqual(["workgroup"]);
  expect(barriers(`${store}\ngpu.barrier\n${store}`)).toEqual(["storage", "workgroup"]);
  const one = "%one = arith.constant 1 : i32";
  expect(barriers(`${one}\nscf.for %i = %one to %n step %one : i32 { ${store}\ngpu.barrier }`)).toEqual([
    "storage",
    "workgroup",
  ]);
});

test("threads vote only on what WGSL cannot tell is uniform, and the memory for it is counted", () => {
  const guarded = (value: string) =>
    build(
      kernel(
        `(%m: memref<8xindex>, %n: index)`,
        `%b = gpu.block_id x\n%v = memref.load %m[%b] : memref<8xindex>
         %go = arith.cmpi ult, ${value}, %n : index\nscf.if %go { gpu.barrier }`,
      ),
    );
  expect(guarded("%b").code).toContain("if go {");
  expect(guarded("%v").code).toContain("if workgroup_first(u32(go), thread_index) != 0u {");
  expect(["%b", "%v"].map((value) => guarded(value).reflection.entryPoints[0].workgroupBytes)).toEqual([
    0, 16,
  ]);
});

const TILE = shared("4097xi32");
const LARGE = kernel(`(%n: i32)\nworkgroup(%tile: ${TILE})`, `memref.store %n, %tile[%t] : ${TILE}`, {
  size: "32, 16, 1",
});

test.each([
  [kernel("(%m: memref<8xf64>)"), /:1:\d+: error: WebGPU has no f64; use f32/],
  [
    kernel(
      `(%m: ${INTS}, %x: f32)`,
      `\n%w = arith.fptosi %x : f32 to i64\n%n = arith.trunci %w : i64 to i32\nmemref.store %n, %m[%t] : ${INTS}`,
    ),
    /:3:\d+: error: WebGPU has no i64.*use i32/,
  ],
  [
    LARGE,
    /:1:\d+: error: this kernel needs 512 threads in a workgroup, but WebGPU guarantees only 256; use more/,
  ],
  [LARGE.replace("32, 16, 1", "1, 1, 65"), /needs 65 threads along z/],
  [
    LARGE.replace("32, 16", "8, 1"),
    /:2:\d+: error: this kernel needs 16400 bytes of workgroup memory.*smaller tiles/,
  ],
  [
    kernel(`(${[..."abcdefgh"].map((name) => `%${name}: ${INTS}`).join(", ")}, %n: i32)`),
    /needs 9 storage buffers/,
  ],
])("what WebGPU cannot do is an error at its line (%#)", (text, message) => {
  expect(() => build(text)).toThrow(message);
});

test("a device's own limits replace those that all have", () => {
  const limits = {
    ...DEFAULT_LIMITS,
    maxComputeInvocationsPerWorkgroup: 512,
    maxComputeWorkgroupStorageSize: 32768,
  };
  expect(build(LARGE, wgslWithin(limits)).code).toContain("@workgroup_size(32, 16, 1)");
});

test("a float literal reads back exactly, and is within the range of f32", () => {
  const check = (value: number) => {
    const read = Number(float(value, "f32").text.slice(0, -1));
    expect(Math.fround(read)).toBe(value + 0);
    expect(Math.abs(read)).toBeLessThanOrEqual(3.4028234663852886e38);
  };
  fc.assert(fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), check), {
    examples: [[3.4028234663852886e38]],
  });
  expect([0.1, 2, 1e-30].map((value) => float(Math.fround(value), "f32").text)).toEqual([
    "0.1f",
    "2.0f",
    "1e-30f",
  ]);
});

test("parentheses go where WGSL's grammar needs them", () => {
  const [a, b] = ["a", "b"].map((name) => atom(name, "i32"));
  expect(binary(binary(a, "-", b), "-", binary(a, "-", b)).text).toBe("a - b - (a - b)");
  expect(binary(binary(a, "+", b), "&", binary(a, "<<", b)).text).toBe("(a + b) & (a << b)");
  expect(unary("-", unary("-", a)).text).toBe("-(-a)");
  expect(call("f", [binary(a, "<", b), binary(a, ">", b)], "bool").text).toBe("f((a < b), a > b)");
});
