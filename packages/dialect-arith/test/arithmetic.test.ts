import { f64, int } from "@irc/ir-core";
import { describe, expect, it } from "vitest";
import {
  extendedArithmetic,
  integerArithmetic,
  type IntegerFunction,
  POISON,
  UNDEFINED_BEHAVIOUR,
} from "../src/index.ts";
import { approximateFunctions, bitFunctions, floatPower, integerPower } from "../src/scalar/math.ts";
import { combinations, compute, valuesOf } from "./reference.ts";
import { resizeInteger } from "../src/scalar/conversion.ts";

const WIDTHS = [1, 2, 4, 31, 32, 33, 53, 54, 64, 65, 128];
const FLAGS = { "": 0, nsw: 1, nuw: 2, "nsw nuw": 3, exact: 4 };

function flagsFor(name: string) {
  if (/^(add|sub|mul|shl|trunc)i$/.test(name)) return ["", "nsw", "nuw", "nsw nuw"] as const;
  return /^(div|shr)/.test(name) ? (["", "exact"] as const) : ([""] as const);
}

function expectAgreement(
  name: string,
  apply: IntegerFunction,
  { result = 0, widths = WIDTHS, to = (width: number) => width } = {},
) {
  const wrong = [];
  for (const width of widths) {
    const signed = (value: bigint, bits = width) => int.from(BigInt.asIntN(bits, value));
    for (const flags of flagsFor(name)) {
      for (const [a, b] of combinations([valuesOf(width), valuesOf(width)])) {
        const outcome = compute(name, [a, b], width, to(width), flags)[result];
        const wanted =
          typeof outcome === "bigint"
            ? signed(outcome, to(width))
            : { poison: POISON, undefined: UNDEFINED_BEHAVIOUR }[outcome];
        if (!Object.is(apply(signed(a), signed(b), width, FLAGS[flags]), wanted))
          wrong.push(`${a}, ${b} : i${width} ${flags}`);
      }
    }
  }
  expect(wrong.slice(0, 5)).toEqual([]);
}

describe("integer arithmetic agrees with the reference", () => {
  it.each(Object.entries(integerArithmetic))("%s", (name, apply) => expectAgreement(name, apply));

  it.each(Object.entries(extendedArithmetic))("%s", (name, apply) =>
    expectAgreement(name, apply, { result: 1, to: (width) => (name === "addui_extended" ? 1 : width) }),
  );

  it.each(Object.entries(bitFunctions))("%s", (name, apply) =>
    expectAgreement(name, (a, _, width) => apply(a, width)),
  );

  it("ipowi", () => expectAgreement("ipowi", integerPower, { widths: [1, 2, 5] }));

  it.each([
    ["extsi", "signed", (width: number) => width + 22],
    ["extui", "unsigned", (width: number) => width + 22],
    ["trunci", "signed", (width: number) => Math.ceil(width / 2)],
  ] as const)("%s", (name, sign, to) =>
    expectAgreement(name, (a, _, width, flags) => resizeInteger(a, width, to(width), sign, flags), { to }),
  );
});

describe("float functions that JavaScript lacks or defines differently", () => {
  const { format } = f64;
  const call = (name: keyof typeof approximateFunctions, ...operands: number[]) =>
    format.toNumber(
      approximateFunctions[name](format, ...operands.map((x) => format.fromNumber(x))) as bigint,
    );

  // The values are the C library's.
  it.each([
    [1e-9, 1.1283791670955127e-9, 0.9999999988716208],
    [0.3, 0.3286267594591274, 0.6713732405408726],
    [0.99, 0.8385080695553698, 0.1614919304446302],
    [1, 0.8427007929497149, 0.15729920705028513],
    [-1.7, -0.9837904585907745, 1.9837904585907746],
    [3.1, 0.9999883513426328, 1.1648657367199589e-5],
    [12.34, 1.0, 3.359252131039292e-68],
  ])("erf and erfc of %f", (x, erf, erfc) => {
    expect(Math.abs(call("erf", x) / erf - 1)).toBeLessThan(1e-15);
    expect(Math.abs(call("erfc", x) / erfc - 1)).toBeLessThan(2e-15);
  });

  it("follows C in the corners", () => {
    expect([call("erf", -0), call("erf", Infinity), call("erfc", -Infinity), call("erfc", NaN)]).toEqual([
      -0,
      1,
      2,
      NaN,
    ]);
    expect([call("powf", 1, NaN), call("powf", -1, Infinity), call("powf", NaN, 0)]).toEqual([1, 1, 1]);
  });

  it("raises to integer powers, keeping the parity of huge ones", () => {
    const power = (x: number, n: number | bigint) =>
      format.toNumber(floatPower(format.fromNumber(x), n, format) as bigint);
    expect([power(3, 5), power(2, -3), power(NaN, 0), power(-1, 2n ** 60n + 1n)]).toEqual([
      243, 0.125, 1, -1,
    ]);
  });
});
