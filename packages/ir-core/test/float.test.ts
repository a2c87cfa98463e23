import { describe, expect, test } from "vitest";
import { FloatFormat } from "../src/float/format.ts";
import { pairs, patterns } from "./float-samples.ts";

const named = (name: string) => FloatFormat.named(name)!;
const [f16, f32, f64, f80, f128] = ["f16", "f32", "f64", "f80", "f128"].map(named);

test("only MLIR's names are formats", () => {
  expect(FloatFormat.all.map((format) => format.width).join()).toBe(
    "4,6,6,8,8,8,8,8,8,8,8,16,16,19,32,64,80,128",
  );
  expect(FloatFormat.named("__proto__")).toBeUndefined();
});

// The expected texts are mlir-opt 22's.
test.each([
  ["f32", 0.7, "0.699999988"],
  ["f32", 1e-5, "9.99999974E-6"],
  ["f32", NaN, "0x7FC00000"],
  ["f32", 1234567, "0x4996B438"],
  ["f32", 1e-45, "1.401300e-45"],
  ["f64", -0, "-0.000000e+00"],
  ["f64", 1e300, "1.000000e+300"],
  ["f64", 5e-324, "4.940660e-324"],
  ["f64", 12345678.5, "12345678.5"],
  ["f64", 0.001234567891, "0.0012345678909999999"],
  ["f64", 0.0001234567891, "1.234567891E-4"],
  ["f64", 1.2345678e10, "0x4206FEE0C5800000"],
  ["f64", 1.2345678e11, "1.2345678E+11"],
  ["bf16", 0.7, "6.992180e-01"],
  ["tf32", -1e300, "0x7FC00"],
  ["f80", 0.7, "0.699999999999999955591"],
  ["f128", 1e300, "1.00000000000000005250476025520442025E+300"],
  ["f4E2M1FN", -1e300, "-6.000000e+00"],
  ["f8E4M3FN", -1e300, "0xFF"],
  ["f8E4M3FNUZ", -0, "0.000000e+00"],
  ["f8E5M2FNUZ", 1e300, "0x80"],
  ["f8E8M0FNU", 0, "5.877470e-39"],
  ["f8E8M0FNU", 3, "4.000000e+00"],
])("%s prints %d as %s", (name, value, text) => {
  expect(named(name).toText(named(name).fromNumber(value))).toBe(text);
});

describe.each(FloatFormat.all.filter((format) => format.width <= 64))("$name", (format) => {
  const numbers = patterns(format, 300).filter((bits) => !format.isNaN(bits));

  test("values survive numbers, text and f128", () => {
    for (const bits of numbers) {
      const text = format.toText(bits);
      expect(format.fromNumber(format.toNumber(bits))).toBe(bits);
      expect(text.startsWith("0x") ? BigInt(text) : format.fromNumber(Number(text))).toBe(bits);
      expect(f128.convert(format.convert(bits, f128).bits, format)).toEqual({ bits, exact: true });
    }
  });

  test("rounding with doubles equals rounding with integers", () => {
    for (const bits of numbers) {
      const middle = (format.toNumber(bits) + format.toNumber(bits ^ 1n)) / 2;
      for (const value of [
        middle,
        middle * (1 + 2 ** -52),
        middle * (1 - 2 ** -52),
        middle * 3,
        middle / 3,
      ]) {
        if (Number.isNaN(value)) continue;
        const expected = f64.convert(f64.fromNumber(value), format).bits;
        expect(format.fromNumber(value)).toBe(expected);
        expect(format.round(value)).toBe(format.toNumber(expected));
      }
    }
  });

  test("arithmetic and order equal those of f128", () => {
    for (const [a, b] of pairs(format, 200)) {
      const [x, y] = [a, b].map((bits) => format.convert(bits, f128).bits);
      for (const name of ["add", "sub", "mul", "div", "rem"] as const) {
        expect(format.toNumber(format[name](a, b))).toBe(
          format.toNumber(f128.convert(f128[name](x, y), format).bits),
        );
      }
      expect(format.compare(a, b)).toBe(f128.compare(x, y));
    }
  });

  test("classes and whole parts equal those of numbers", () => {
    for (const bits of numbers) {
      const value = format.toNumber(bits);
      expect([format.isZero(bits), format.isInfinite(bits)]).toEqual([value === 0, !Number.isFinite(value)]);
      expect(format.isNegative(bits)).toBe(value < 0 || Object.is(value, -0));
      expect(format.toNumber(format.neg(bits))).toBe(format.round(-value));
      expect(format.toNumber(format.abs(bits))).toBe(Math.abs(value));
      expect(format.toInteger(bits)).toBe(Number.isFinite(value) ? BigInt(Math.trunc(value)) : undefined);
      expect(format.toNumber(format.roundToIntegral(bits, "upward"))).toBe(format.round(Math.ceil(value)));
      expect(format.toNumber(format.roundToIntegral(bits, "downward"))).toBe(format.round(Math.floor(value)));
    }
  });
});

test.each([
  ["nearestEven", [2048, -2048, 2052, Infinity, -Infinity, 0]],
  ["nearestAway", [2050, -2050, 2052, Infinity, -Infinity, 0]],
  ["towardZero", [2048, -2048, 2050, 65504, -65504, 0]],
  ["upward", [2050, -2048, 2052, Infinity, -65504, 2 ** -24]],
  ["downward", [2048, -2050, 2050, 65504, -Infinity, 0]],
] as const)("conversion rounds %s", (mode, expected) => {
  const results = [2049, -2049, 2051, 1e6, -1e6, 1e-30].map((value) =>
    f32.convert(f32.fromNumber(value), f16, mode),
  );
  expect(results).toEqual(expected.map((value) => ({ bits: f16.fromNumber(value), exact: false })));
});

test("a conversion to a format that lacks the value is inexact", () => {
  const lacking = { f4E2M1FN: [NaN, Infinity], f8E4M3FN: [Infinity], f8E4M3FNUZ: [-0], f8E8M0FNU: [0, -2] };
  for (const [name, values] of Object.entries(lacking)) {
    for (const value of values) expect(f32.convert(f32.fromNumber(value), named(name)).exact).toBe(false);
  }
});

test("integers and fused products round once", () => {
  expect(f32.fromInteger((1n << 60n) + (1n << 36n) + 1n)).toEqual({ bits: 0x5d800001n, exact: false });
  expect(f80.fromInteger(1n - (1n << 64n))).toEqual({ bits: 0xc03effffffffffffffffn, exact: true });
  const [a, b, c] = [1 + 2 ** -30, 1 - 2 ** -30, -1].map((value) => f64.fromNumber(value));
  expect(f64.toNumber(f64.fma(a, b, c))).toBe(-(2 ** -60));
});

test("the first NaN operand is the result, made quiet", () => {
  expect(f32.mul(0xff800001n, 0x7fc00002n)).toBe(0xffc00001n);
  expect(f32.sub(0n, 0x7fc00002n)).toBe(0x7fc00002n);
  expect(f32.div(0n, 0x80000000n)).toBe(0x7fc00000n);
  expect(f32.convert(0x7f800001n, f64)).toEqual({ bits: 0x7ff8000020000000n, exact: false });
  expect(f32.toNumber(named("f8E8M0FNU").convert(0xffn, f32).bits)).toBeNaN();
});

test("normal numbers lie between the subnormals and infinity", () => {
  expect([0n, 0x3ffn, 0x400n, 0x7bffn, 0x7c00n, 0x7e00n].filter((bits) => f16.isNormal(bits))).toEqual([
    0x400n,
    0x7bffn,
  ]);
});

test("an f80 without its leading bit is NaN", () => {
  expect(f80.isNaN(0x3fff0000000000000001n)).toBe(true);
  expect(f80.isInfinite(0x7fff0000000000000000n)).toBe(false);
  expect(f80.toText(0x3fff0000000000000001n)).toBe("0x7FFF0000000000000001");
});
