import { Context, DenseElementsAttr, DYNAMIC, f32, TensorType } from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import { parseAttribute, parseType } from "../src/index.ts";

const context = new Context({ allowUnregisteredDialects: true });
const read = (text) => parseAttribute(text, context);

describe("types and attributes", () => {
  test.each([
    "i0",
    "si7",
    "ui16777215",
    "index",
    "none",
    "bf16",
    "tf32",
    "f4E2M1FN",
    "f8E4M3B11FNUZ",
    "f128",
    "complex<f16>",
    "tuple<>",
    "tuple<i1, tuple<f32>>",
    "() -> ()",
    "(i1) -> ((i2) -> i3)",
    "vector<f32>",
    "vector<2x[4]x[8]xi1>",
    "tensor<*xf32>",
    "memref<9223372036854775806x2xi8>",
    "tensor<0x4x?xindex>",
    'tensor<2xf32, "packed">',
    "memref<?x4xf32, strided<[?, -1], offset: 7>, 3>",
    "memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>>",
    "memref<*xvector<2xf32>, 1 : i32>",
    "unit",
    "true",
    "-128 : i8",
    "255 : ui8",
    "-170141183460469231731687303715884105728 : i128",
    "9007199254740993 : index",
    "1.500000e+00 : f8E4M3",
    "0x7FC00001 : f32",
    "-0.000000e+00 : f64",
    "0x3FFF0000000000000000000000000001 : f128",
    '"a\\00\\FF\\22\\\\" : i8',
    '@a::@"b c"',
    "[1, 2.500000e+00, 1 : i8, [i32]]",
    "{__proto__ = 1 : i64}",
    "array<i64>",
    "array<i1: true, false>",
    "array<f32: 1.000000e+00>",
    "array<i64: -9223372036854775808, 9223372036854775807>",
    "dense<> : tensor<0xf32>",
    "dense<[[1, 2], [3, -4]]> : vector<2x2xi3>",
    "dense<(1.000000e+00,2.000000e+00)> : tensor<3xcomplex<f32>>",
    'dense<["a", "b"]> : tensor<2x!text.string>',
    "dense<7> : tensor<1000000x1000000xi64>",
    "sparse<[[0, 1], [2, 0]], [5, 6]> : tensor<3x2xi8>",
    "dense_resource<weights> : tensor<8xf32>",
    "distinct[0]<>",
    "affine_set<(d0)[s0] : (d0 - s0 >= 0, d0 mod 2 == 0)>",
    'loc(callsite("f"("a.py":1:2 to 3:4) at fused<"why">["b.py":5:6 to :9, "g"]))',
    '#other.thing<[a -> b], "}>"> : i32',
    '!other<"raw">',
    "loc(#other.place<3>)",
  ])("%s prints as it was written", (text) => {
    expect(String(read(text))).toBe(text);
  });

  test.each([
    ["255 : i8", "-1 : i8"],
    ["1 : i1", "true"],
    ["0x10", "16 : i64"],
    ["1.", "1.000000e+00 : f64"],
    ["tensor< 2 x ? x f32 >", "tensor<2x?xf32>"],
    ["memref<2xf32, affine_map<(i) -> (i)>, 0>", "memref<2xf32>"],
    ["dense<[3, 3]> : tensor<2xi8>", "dense<3> : tensor<2xi8>"],
    ['dense<"0x01000200"> : tensor<2xi16>', "dense<[1, 2]> : tensor<2xi16>"],
    ['dense<"0x05"> : tensor<3xi1>', "dense<[true, false, true]> : tensor<3xi1>"],
    ["dense<[1, // one >\n 2]> : tensor<2xi8>", "dense<[1, 2]> : tensor<2xi8>"],
    ["{b, a = unit}", "{a, b}"],
    ['loc(fused["a", unknown, "a"])', 'loc("a")'],
    ["affine_set<(i) : (i <= 4)>", "affine_set<(d0) : (-d0 + 4 >= 0)>"],
    ["#other.thing<a\r\nb>", "#other.thing<a\nb>"],
  ])("%s is the same thing as %s", (text, normal) => {
    expect(String(read(text))).toBe(normal);
    expect(read(text)).toBe(read(normal));
  });

  test.each([
    ["256 : i8", "does not fit in i8"],
    ["128 : si8", "does not fit"],
    ["-1 : ui8", "does not fit"],
    ["1 : f32", "needs a decimal point"],
    ["1.5 : i32", "whole number"],
    ["0x10000 : f16", "do not fit in f16"],
    ["i16777216", "bits wide"],
    ["vector<0xf32>", "positive"],
    ["tensor<9223372036854775808xi8>", "not a valid size"],
    ["vector<2xtensor<f32>>", "cannot hold"],
    ["complex<index>", "integers or floats"],
    ["memref<2x2xf32, strided<[1]>>", "rank 1"],
    ["tensor<2f32>", "expected 'x'"],
    ["tensr<2xf32>", "did you mean 'tensor'"],
    ["dense<[1, 2]> : tensor<3xi8>", "shape 2"],
    ["dense<[[1], 2]> : tensor<2x1xi8>", "differs in shape"],
    ["dense<1> : tensor<?xi8>", "static shape"],
    ['dense<"0x0G"> : tensor<i8>', "hexadecimal"],
    ["dense<true> : tensor<i8>", "of type i1"],
    ["sparse<[[3]], [1]> : tensor<3xi8>", "outside"],
    ["array<i7: 1>", "whole bytes"],
    ["array<i1: 1>", "true or false"],
    ["{a, a}", "given twice"],
    ['"open', "no closing quote"],
    ['"\\q"', "backslash"],
    ["affine_map<(i, j) -> (i * j)>", "not affine"],
    ["affine_map<(row) -> (rwo)>", "did you mean 'row'"],
    ["#other.thing<(>", "does not close"],
    ["#missing", "not defined"],
    ["[".repeat(600), "levels deep"],
    [`affine_map<(i) -> (${"(".repeat(1100)}`, "levels deep"],
    ["“x”", "'“' cannot appear"],
  ])("%.40s is refused", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

test("parsed and built elements are the same objects", () => {
  expect(parseType("tensor<?x2xf32>")).toBe(TensorType.get([DYNAMIC, 2], f32));
  expect(read("dense<[0.1, -2.5e3]> : tensor<2xf32>")).toBe(
    DenseElementsAttr.get(TensorType.get([2], f32), [0.1, -2500]),
  );
});

test("a long list prints as hexadecimal and reads back", () => {
  const long = DenseElementsAttr.get(
    TensorType.get([101], f32),
    Array.from({ length: 101 }, (_, i) => i / 7),
  );
  expect(String(long)).toMatch(/^dense<"0x00000000/);
  expect(read(String(long))).toBe(long);
});

test("a decimal is read as the nearest double", () => {
  for (const text of [
    "0.1",
    "0.000001",
    "123456.789012345",
    "1234567890123456.7",
    "9.5e-324",
    "1.7976931348623157E308",
  ])
    expect(read(text).value).toBe(Number(text));
});
