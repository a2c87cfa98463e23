// Exact operations on floats. A driver may assume that there are no NaNs, so they are told by their bits.
import * as arith from "@irc/dialect-arith";
import * as math from "@irc/dialect-arith/math";
import { f16, f32, f64, type FloatType, i16, i32, int, type Int, type Type, type Value } from "@irc/ir-core";
import { refuse } from "../refusal.ts";
import { widthOf } from "../steps/types.ts";
import type { Calculator } from "./calculator.ts";
import { type Expansion, expansion } from "./driver.ts";

const signBit = (type: Type): Int => int.minSigned(widthOf(type));
/** The bits of the least normal number, which are also the unit of the exponent. */
const leastNormal = (type: Type): Int => int.pow2((type as FloatType).format.precision - 1);
const infinity = (type: Type): Int => int.sub(int.pow2(widthOf(type) - 1), leastNormal(type));

const magnitudeBits = (c: Calculator, x: Value): Value => c.and(c.bitsOf(x), int.not(signBit(x.type)));

export const isNegative = (c: Calculator, x: Value): Value => c.compare("slt", c.bitsOf(x), 0);

/** NaN wins, and -0 is less than 0. A NaN in `b` fails every test, and so is chosen. */
function extremum(c: Calculator, a: Value, b: Value, direction: "ogt" | "olt"): Value {
  const winsTie = direction === "olt" ? isNegative(c, a) : isNegative(c, b);
  const wins = c.or(c.compareFloats(direction, a, b), c.and(c.compareFloats("oeq", a, b), winsTie));
  return c.select(c.or(wins, c.call(math.IsNaN, a)), a, b);
}

const NO_SPECIAL_CASES = arith.fastMathFlags.flags.nnan | arith.fastMathFlags.flags.nsz;

const extrema = (
  [
    [arith.MaximumF, arith.MaxNumF, "ogt"],
    [arith.MinimumF, arith.MinNumF, "olt"],
  ] as const
).map(([strict, lenient, direction]) =>
  expansion(strict, ({ lhs, rhs, fastmath }, c) =>
    (fastmath & NO_SPECIAL_CASES) === NO_SPECIAL_CASES
      ? c.binary(lenient, lhs, rhs)
      : extremum(c, lhs, rhs, direction),
  ),
);

/** Each unordered predicate is the opposite of an ordered one. */
const OPPOSITES: Partial<Record<arith.FloatPredicate, arith.FloatPredicate>> = {
  ult: "oge",
  ule: "ogt",
  ugt: "ole",
  uge: "olt",
  ueq: "one",
  ord: "uno",
};

/** Long division, in which every subtraction is exact. A shader's own remainder is x - y * trunc(x / y), which is not. */
function remainder(c: Calculator, x: Value, y: Value): Value {
  const { type } = x;
  const [dividend, divisor] = [magnitudeBits(c, x), magnitudeBits(c, y)];
  // A device may take a subnormal divisor for zero, so all do.
  const isDivisor = c.and(
    c.compare("uge", divisor, leastNormal(type)),
    c.compare("ule", divisor, infinity(type)),
  );
  const isDefined = c.and(isDivisor, c.compare("ult", dividend, infinity(type)));
  const asFloat = (bits: Value): Value => c.cast(arith.Bitcast, bits, type);
  const [rest] = c.repeat(
    [dividend],
    (left) => c.and(isDefined, c.compare("uge", left, divisor)),
    (left) => {
      // The divisor times the greatest power of two that keeps it within what is left.
      const multiple = c.add(divisor, c.and(c.sub(left, divisor), infinity(type)));
      return [c.bitsOf(c.sub(asFloat(left), asFloat(multiple)))];
    },
  );
  return c.select(isDefined, c.binary(math.CopySign, asFloat(rest), x), NaN);
}

// An f16 has 13 bits of fraction fewer than an f32, and an exponent whose bias is less by 112.
const [EXTRA_BITS, EXTRA_BIAS] = [13, 112 << 23];

function bitsOfHalf(c: Calculator, half: Value): Value {
  const wide = c.cast(arith.ExtF, half, f32);
  const magnitude = magnitudeBits(c, wide);
  const rebiased = c.shiftRight(c.sub(magnitude, EXTRA_BIAS), EXTRA_BITS);
  const large = c.select(
    c.call(math.IsFinite, wide),
    rebiased,
    c.and(c.shiftRight(magnitude, EXTRA_BITS), 0x7fff),
  );
  const subnormal = c.cast(arith.FPToUI, c.mul(c.call(math.AbsF, wide), 2 ** 24), i32);
  const bits = c.select(c.compare("ult", magnitude, EXTRA_BIAS + (1 << 23)), subnormal, large);
  return c.cast(arith.TruncI, c.or(bits, c.and(c.shiftRight(c.bitsOf(wide), 16), 0x8000)), i16);
}

function halfOfBits(c: Calculator, bits: Value): Value {
  const word = c.cast(arith.ExtUI, bits, i32);
  const magnitude = c.and(word, 0x7fff);
  const moved = c.shiftLeft(magnitude, EXTRA_BITS);
  const large = c.select(
    c.compare("ult", magnitude, 0x7c00),
    c.add(moved, EXTRA_BIAS),
    c.or(moved, infinity(f32)),
  );
  const subnormal = c.bitsOf(c.mul(c.cast(arith.UIToFP, magnitude, f32), 2 ** -24));
  const wide = c.or(
    c.select(c.compare("ult", magnitude, 0x400), subnormal, large),
    c.shiftLeft(c.and(word, 0x8000), 16),
  );
  return c.cast(arith.TruncF, c.cast(arith.Bitcast, wide, f32), f16);
}

export const floatExpansions: readonly Expansion[] = [
  expansion(math.IsNaN, ({ operand: x }, c) => c.compare("ugt", magnitudeBits(c, x), infinity(x.type))),
  expansion(math.IsInf, ({ operand: x }, c) => c.compare("eq", magnitudeBits(c, x), infinity(x.type))),
  expansion(math.IsFinite, ({ operand: x }, c) => c.compare("ult", magnitudeBits(c, x), infinity(x.type))),
  expansion(math.IsNormal, ({ operand: x }, c) =>
    c.and(c.compare("uge", magnitudeBits(c, x), leastNormal(x.type)), c.call(math.IsFinite, x)),
  ),
  expansion(math.CopySign, ({ lhs, rhs }, c) =>
    c.cast(arith.Bitcast, c.or(magnitudeBits(c, lhs), c.and(c.bitsOf(rhs), signBit(rhs.type))), lhs.type),
  ),
  expansion(math.Round, ({ operand: x }, c) => {
    const whole = c.call(math.Trunc, x);
    const isAway = c.compareFloats("oge", c.call(math.AbsF, c.sub(x, whole)), 0.5);
    return c.select(isAway, c.add(whole, c.binary(math.CopySign, c.like(x, 1), x)), whole);
  }),
  // Mesa rounds some doubles wrongly, but its floor is right.
  expansion(math.Trunc, ({ operand: x }, c) =>
    x.type === f64 ? c.binary(math.CopySign, c.call(math.Floor, c.call(math.AbsF, x)), x) : undefined,
  ),
  expansion(math.RoundEven, ({ operand: x }, c) => {
    if (x.type !== f64) return undefined;
    const away = c.call(math.Round, x);
    const isTie = c.compareFloats("oeq", c.call(math.AbsF, c.sub(away, x)), 0.5);
    return c.select(isTie, c.mul(c.call(math.Trunc, c.mul(away, 0.5)), 2), away);
  }),
  ...extrema,
  expansion(math.ClampF, ({ value, min, max }, c) =>
    c.binary(arith.MaximumF, c.binary(arith.MinimumF, value, max), min),
  ),
  expansion(arith.CmpF, ({ predicate, lhs, rhs, result }, c) => {
    const opposite = OPPOSITES[predicate];
    if (opposite) return c.not(c.compareFloats(opposite, lhs, rhs));
    if (predicate === "one") return c.or(c.compareFloats("olt", lhs, rhs), c.compareFloats("ogt", lhs, rhs));
    if (predicate === "uno") return c.or(c.call(math.IsNaN, lhs), c.call(math.IsNaN, rhs));
    return predicate === "true" || predicate === "false"
      ? c.constant(result.type, Number(predicate === "true"))
      : undefined;
  }),
  expansion(arith.RemF, ({ lhs, rhs }, c) => remainder(c, lhs, rhs)),
  expansion(arith.Bitcast, ({ in: source, out }, c) => {
    if (source.type === out.type) return source;
    if (source.type === f16) return c.cast(arith.Bitcast, bitsOfHalf(c, source), out.type);
    return out.type === f16 ? halfOfBits(c, c.bitsOf(source)) : undefined;
  }),
  expansion(arith.TruncF, ({ operation, roundingmode = "to_nearest_even" }) =>
    roundingmode === "to_nearest_even"
      ? undefined
      : refuse(operation, `a shader cannot be told to round '${roundingmode}'`),
  ),
];
