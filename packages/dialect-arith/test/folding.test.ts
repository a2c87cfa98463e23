import { FloatFormat, isSpeculatable } from "@irc/ir-core";
import { describe, expect, it } from "vitest";
import { Computation, floatPredicate, POISON, UNDEFINED_BEHAVIOUR } from "../src/index.ts";
import { compile, valuesOf } from "./reference.ts";
import { bodyOf, canonicalize, program, read, simplified } from "./support.ts";

/** What is left of applying an operation to constants: a constant's literal, or the name of the operation. */
function folded(operation: string, type: string, literals: string[], resultType = type) {
  const constants = literals.map((literal, i) => `%v${i} = arith.constant ${literal} : ${type}`);
  const [name, ...words] = operation.split(" ");
  const operands = literals.map((_, i) => `%v${i}`).join(", ");
  const isCast = /ext|trunc[fi]|to|cast/.test(name);
  const text = name.includes("cmp") ? `${operation} ${operands}` : `${name} ${operands} ${words.join(" ")}`;
  const last = simplified(
    `${constants.join("; ")}; %r = ${text} : ${type}${isCast ? ` to ${resultType}` : ""}; use %r : ${resultType}`,
  ).at(-1)!;
  return (
    last.split(" ")[last.startsWith("arith.constant") ? 1 : 0] +
    (last.includes("dense<[") ? last.replace(/^\S+ \S+| : .*/g, "") : "")
  );
}

describe("constants", () => {
  // prettier-ignore
  it.each<[string, string, string[], string, string?]>([
    ["arith.addf", "f16", ["2048.0", "1.0"], "2.048000e+03"],
    ["arith.subf", "f32", ["1.5", "1.5"], "0.000000e+00"],
    ["arith.divf", "f32", ["-1.0", "0.0"], "0xFF800000"],
    ["arith.remf", "f64", ["-7.0", "4.0"], "-3.000000e+00"],
    ["arith.maximumf", "f32", ["-0.0", "0.0"], "0.000000e+00"],
    ["arith.minimumf", "f32", ["-0.0", "0.0"], "-0.000000e+00"],
    ["arith.minimumf", "f32", ["0x7FC00000", "1.0"], "0x7FC00000"],
    ["arith.maxnumf", "f32", ["0x7FC00000", "1.0"], "1.000000e+00"],
    ["arith.negf", "f32", ["0.0"], "-0.000000e+00"],
    ["arith.divf", "f4E2M1FN", ["1.0", "0.0"], "arith.divf"],
    ["arith.remf", "f6E2M3FN", ["1.0", "-0.0"], "arith.remf"],
    ["arith.divf", "f4E2M1FN", ["3.0", "2.0"], "1.500000e+00"],
    ["arith.subf", "f8E8M0FNU", ["2.0", "2.0"], "arith.subf"],
    ["arith.subf", "f8E8M0FNU", ["2.0", "4.0"], "arith.subf"],
    ["arith.subf", "f8E8M0FNU", ["4.0", "2.0"], "2.000000e+00"],
    ["arith.remf", "f8E8M0FNU", ["4.0", "2.0"], "arith.remf"],
    ["arith.mulf", "f8E8M0FNU", ["0x01", "0x01"], "arith.mulf"],
    ["arith.negf", "f8E8M0FNU", ["2.0"], "arith.negf"],
    ["math.floor", "f8E8M0FNU", ["0.5"], "math.floor"],
    ["arith.sitofp", "i8", ["0"], "arith.sitofp", "f8E8M0FNU"],
    ["arith.truncf", "f32", ["-2.0"], "arith.truncf", "f8E8M0FNU"],
    ["arith.truncf", "f32", ["1000.0"], "arith.truncf", "f8E4M3FN"],
    ["arith.truncf upward", "f32", ["2049.0"], "2.050000e+03", "f16"],
    ["arith.truncf", "f32", ["2049.0"], "2.048000e+03", "f16"],
    ["arith.extf", "bf16", ["1.5"], "1.500000e+00", "f128"],
    ["arith.uitofp", "i8", ["-1"], "2.550000e+02", "f32"],
    ["arith.sitofp", "i1", ["1"], "-1.000000e+00", "f32"],
    ["arith.fptosi", "f32", ["-128.9"], "-128", "i8"],
    ["arith.fptosi", "f32", ["128.0"], "arith.fptosi", "i8"],
    ["arith.fptoui", "f32", ["-0.5"], "0", "i8"],
    ["arith.fptoui", "f32", ["0x7FC00000"], "arith.fptoui", "i8"],
    ["arith.bitcast", "f32", ["-2.0"], "-1073741824", "i32"],
    ["arith.bitcast", "i16", ["-16384"], "-2.000000e+00", "f16"],
    ["arith.cmpf oeq,", "f32", ["0.0", "-0.0"], "true", "i1"],
    ["arith.cmpf one,", "f32", ["0x7FC00000", "1.0"], "false", "i1"],
    ["math.round", "f32", ["-2.5"], "-3.000000e+00"],
    ["math.roundeven", "f16", ["2.5"], "2.000000e+00"],
    ["math.ceil", "f64", ["-0.5"], "-0.000000e+00"],
    ["math.copysign", "f32", ["2.0", "-0.0"], "-2.000000e+00"],
    ["math.fma", "f16", ["45.0", "47.0", "-2114.0"], "1.000000e+00"],
    ["math.log2", "f32", ["8.0"], "3.000000e+00"],
    ["math.sin", "f128", ["1.0"], "math.sin"],
    ["math.isnormal", "f16", ["0x0001"], "false", "i1"],
    ["arith.addi", "vector<2xi8>", ["dense<[127, 2]>", "dense<1>"], "dense<[-128, 3]>"],
    ["arith.muli", "vector<[4]xi8>", ["dense<3>", "dense<5>"], "dense<15>"],
    ["arith.divsi", "tensor<2xi8>", ["dense<4>", "dense<[2, 0]>"], "arith.divsi"],
    ["arith.cmpi ult,", "tensor<2xi8>", ["dense<[-1, 0]>", "dense<1>"], "dense<[false, true]>", "tensor<2xi1>"],
    ["arith.extui", "vector<2xi1>", ["dense<[true, false]>"], "dense<[1, 0]>", "vector<2xi70>"],
    ["arith.negf", "tensor<2xf64>", ["dense<[1.0, -2.0]>"], "dense<[-1.000000e+00, 2.000000e+00]>"],
    ["arith.divui", "index", ["4294967296", "2"], "arith.divui"],
  ])("%s on %s of %j gives %s", (operation, type, literals, wanted, resultType) =>
    expect(folded(operation, type, literals, resultType)).toBe(wanted));
});

describe("unknown operands", () => {
  const F = "in %x : f32; in %y : f32";
  const withConstant = (literal: string, operation: string) =>
    `${F}; %k = arith.constant ${literal} : f32; %r = ${operation} : f32; use %r : f32`;

  // prettier-ignore
  it.each<[string, string[]]>([
    [withConstant("-0.0", "arith.addf %k, %x"), []],
    [withConstant("0.0", "arith.addf %x, %k"), ["constant", "addf"]],
    [withConstant("0.0", "arith.subf %x, %k"), []],
    [withConstant("-0.0", "arith.subf %x, %k"), ["constant", "subf"]],
    [withConstant("1.0", "arith.divf %x, %k"), []],
    [withConstant("0.0", "arith.mulf %x, %k fastmath<nnan,nsz>"), ["constant"]],
    [withConstant("0.0", "arith.mulf %x, %k fastmath<nnan>"), ["constant", "mulf"]],
    [withConstant("0xFF800000", "arith.maximumf %x, %k"), []],
    [withConstant("0xFF800000", "arith.maxnumf %x, %k"), ["constant", "maxnumf"]],
    [withConstant("0x7FC00000", "arith.minnumf %x, %k"), []],
    ["in %x : f128; %k = arith.constant 0x3FFF0000000000000000000000000001 : f128; %r = arith.mulf %x, %k : f128; use %r : f128", ["constant", "mulf"]],
    [`${F}; %t = arith.negf %x : f32; %r = arith.negf %t : f32; use %r : f32`, []],
    [`${F}; %s = arith.negf %x : f32; %t = arith.negf %y : f32; %r = arith.divf %s, %t : f32; use %r : f32`, ["divf"]],
    [`${F}; %t = arith.extf %x : f32 to f64; %r = arith.truncf %t : f64 to f32; use %r : f32`, []],
    [`${F}; %t = arith.extf %x : f32 to f64; %r = arith.truncf %t : f64 to f16; use %r : f16`, ["truncf"]],
    ["in %x : f8E8M0FNU; %t = arith.extf %x : f8E8M0FNU to f16; %r = arith.truncf %t : f16 to f8E8M0FNU; use %r : f8E8M0FNU", ["extf", "truncf"]],
    [`${F}; %t = arith.truncf %x : f32 to f16; %r = arith.extf %t : f16 to f32; use %r : f32`, ["truncf", "extf"]],
    [`${F}; %t = arith.truncf %x fastmath<contract> : f32 to f16; %r = arith.extf %t fastmath<fast> : f16 to f32; use %r : f32`, []],
    ["in %x : i32; %t = arith.sitofp %x : i32 to f64; %r = arith.truncf %t : f64 to f32; use %r : f32", ["sitofp"]],
    ["in %x : i64; %t = arith.uitofp %x : i64 to f64; %r = arith.truncf %t : f64 to f32; use %r : f32", ["uitofp", "truncf"]],
    ["in %x : i8; %t = arith.uitofp %x : i8 to f64; %r = arith.truncf %t upward : f64 to f16; use %r : f16", ["uitofp", "truncf"]],
    ["in %x : i16; %t = arith.bitcast %x : i16 to f16; %r = arith.bitcast %t : f16 to i16; use %r : i16", []],
    ["in %x : tensor<?xi8>; %r = arith.subi %x, %x : tensor<?xi8>; use %r : tensor<?xi8>", ["subi"]],
    ["in %x : tensor<?xi8>; %r = arith.cmpi eq, %x, %x : tensor<?xi8>; use %r : tensor<?xi1>", ["cmpi"]],
    ["in %x : vector<2xi8>; %k = arith.constant dense<1> : vector<2xi8>; %r = arith.muli %k, %x : vector<2xi8>; use %r : vector<2xi8>", []],
    ["in %x : index; %a = index.constant 4; %b = index.constant 2; %t = index.maxs %x, %a; %r = index.cmp sgt(%t, %b); use %r : i1", ["bool.constant"]],
  ])("%s leaves %j", (lines, wanted) =>
    expect(simplified(lines).map((line) => /\.(\S+)/.exec(line)![1])).toEqual(wanted));

  it("selects elements", () => {
    const constants =
      "%c = arith.constant dense<[true, false]> : vector<2xi1>; %a = arith.constant dense<[300, 2]> : vector<2xi16>; %b = arith.constant dense<-9> : vector<2xi16>";
    expect(
      simplified(
        `${constants}; %r = arith.select %c, %a, %b : vector<2xi1>, vector<2xi16>; use %r : vector<2xi16>`,
      ),
    ).toEqual(["arith.constant dense<[300, -9]> : vector<2xi16>"]);
  });
});

// f8E5M2 has three bits of precision, so the conversion of an i5 rounds.
it.each(["sitofp", "uitofp"])(
  "compares the result of %s as an integer, and gets the same answer",
  (conversion) => {
    const format = FloatFormat.named("f8E5M2")!;
    let rewritten = 0;
    for (const predicate of floatPredicate.cases.keys()) {
      for (const limit of [-Infinity, -20, -16, -10, -2.5, -0, 1, 3.5, 8, 10, 16, 32, 40, NaN]) {
        const literal = `0x${format.fromNumber(limit).toString(16)}`;
        const lines = `in %x : i5; %k = arith.constant ${literal} : f8E5M2; %t = arith.${conversion} %x : i5 to f8E5M2; %r = arith.cmpf ${predicate}, %t, %k : f8E5M2; use %r : i1`;
        const body = bodyOf(canonicalize(read(program(lines))));
        if (body.some(({ name }) => name === "arith.cmpf")) continue;
        rewritten++;
        const run = compile(body, 64);
        const wanted = valuesOf(5).map((bits) => {
          const x = format.round(Number(conversion === "sitofp" ? BigInt.asIntN(5, bits) : bits));
          if (predicate === "true" || predicate === "false") return predicate === "true";
          if (Number.isNaN(limit)) return predicate[0] === "u";
          return {
            eq: x === limit,
            ne: x !== limit,
            lt: x < limit,
            le: x <= limit,
            gt: x > limit,
            ge: x >= limit,
            rd: true,
            no: false,
          }[predicate.slice(1)];
        });
        expect(
          valuesOf(5).map((bits) => run([bits])[0] === 1n),
          lines,
        ).toEqual(wanted);
      }
    }
    expect(rewritten).toBeGreaterThan(200);
  },
);

// prettier-ignore
it.each([
  ["divui", "i32", "3", true], ["divui", "i32", "0", false], ["divui", "i32", "-1", true],
  ["divsi", "i32", "-1", false], ["remsi", "i32", "0", false], ["remui", "i32", "7", true],
  ["floordivsi", "i32", "0", false], ["ceildivui", "index", "4294967296", false], ["shli", "i32", "99", true],
])("%s on %s by %s: speculatable is %s", (name, type, divisor, wanted) => {
  const lines = `in %x : ${type}; %k = arith.constant ${divisor} : ${type}; %r = arith.${name} %x, %k : ${type}`;
  expect(isSpeculatable(bodyOf(read(program(lines)))[2])).toBe(wanted);
});

describe("computing at run time, with a 32-bit index", () => {
  const bits = (name: string, value: number) => FloatFormat.named(name)!.fromNumber(value);

  // prettier-ignore
  it.each<[string, unknown[], unknown]>([
    ["in %x : i8; %r = arith.addi %x, %x overflow<nsw> : i8", [100, 100], POISON],
    ["in %x : i8; %r = arith.shrui %x, %x exact : i8", [5, 1], POISON],
    ["in %x : i8; %r = arith.trunci %x overflow<nuw> : i8 to i4", [-1], POISON],
    ["in %x : index; %r = index.divs %x, %x", [-(2 ** 31), -1], UNDEFINED_BEHAVIOUR],
    ["in %x : index; %r = arith.index_castui %x : index to i64", [-1], 2 ** 32 - 1],
    ["%r = index.sizeof", [], 32],
    ["in %x : f16; %r = math.rsqrt %x : f16", [bits("f16", 4)], bits("f16", 0.5)],
    ["in %x : f32; %r = math.clampf %x to [%x, %x] : f32", [9, 1, 2].map((x) => bits("f32", x)), bits("f32", 2)],
    ["in %x : f16; in %s : f32; %r = arith.scaling_extf %x, %s : f16, f32 to f32", [bits("f16", 1.5), bits("f32", 7)], bits("f32", 6)],
    ["in %x : f32; %r = arith.scaling_truncf %x, %x : f32, f32 to f16", [bits("f32", 3), bits("f32", 4)], bits("f16", 0.75)],
  ])("%s", (lines, operands, wanted) => {
    const op = bodyOf(read(program(lines))).at(-1)!;
    const compute = Computation.of(op)!.scalarFunction(op, { indexWidth: 32, isFolding: false }, 0);
    expect(compute(...(operands as [never, never, never]))).toBe(wanted);
  });
});
