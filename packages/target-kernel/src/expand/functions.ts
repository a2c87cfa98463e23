// The elementary functions that shaders lack, to about the accuracy of those that they have.
import * as arith from "@irc/dialect-arith";
import * as math from "@irc/dialect-arith/math";
import { constantOf, f64, i32, type Value } from "@irc/ir-core";
import { refuse } from "../refusal.ts";
import type { Calculator } from "./calculator.ts";
import { type Expansion, expansion, expansions } from "./driver.ts";
import { isNegative } from "./floats.ts";
import { powerBySquaring } from "./integers.ts";

// prettier-ignore
const SINGLE_ONLY = [
  math.Exp, math.Exp2, math.ExpM1, math.Log, math.Log2, math.Log10, math.Log1p, math.PowF, math.Cbrt, math.Erf, math.Erfc,
  math.Sin, math.Cos, math.Sincos, math.Tan, math.Asin, math.Acos, math.Atan, math.Atan2,
  math.Sinh, math.Cosh, math.Tanh, math.Asinh, math.Acosh, math.Atanh,
];

/** The coefficients start with the constant one. */
function polynomial(c: Calculator, x: Value, coefficients: readonly number[]): Value {
  const [leading, ...rest] = coefficients.toReversed();
  return rest.reduce((sum, coefficient) => c.add(c.mul(sum, x), coefficient), c.like(x, leading));
}

const series = (length: number, term: (n: number) => number): number[] =>
  Array.from({ length }, (_, n) => term(n));
const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** `near` where x is so close to 0 that `far` would cancel. */
const nearZero = (c: Calculator, x: Value, radius: number, near: Value, far: Value): Value =>
  c.select(c.compareFloats("olt", c.call(math.AbsF, x), radius), near, far);

/** A Chebyshev fit of ln(erfc(z) / t) + z² in t = 1 / (1 + z / 2), with a relative error of 1.2e-7. */
// prettier-ignore
const ERFC_FIT = [
  -1.26551223, 1.00002368, 0.37409196, 0.09678418, -0.18628806, 0.27886807, -1.13520398, 1.48851587, -0.82215223, 0.17087277,
];

function erfcOfMagnitude(c: Calculator, x: Value): Value {
  const t = c.div(c.like(x, 2), c.add(c.call(math.AbsF, x), 2));
  return c.mul(t, c.call(math.Exp, c.sub(polynomial(c, t, ERFC_FIT), c.mul(x, x))));
}

/** Up to this, a whole exponent is quicker and more accurate as multiplications. */
const SMALL_EXPONENT = 8;

/** A shader's own power is undefined for a base that is not positive. */
function power(c: Calculator, x: Value, y: Value): Value {
  const known = arith.uniformFloat(constantOf(y))?.value ?? NaN;
  if (Number.isInteger(known) && known >= 0 && known <= SMALL_EXPONENT)
    return powerBySquaring(c, x, c.constant(i32, known));
  const equals = (a: Value, b: Value | number): Value => c.compareFloats("oeq", a, b);
  const isWhole = (a: Value): Value => equals(c.call(math.Trunc, a), a);
  const size = c.call(math.AbsF, x);
  const logarithm = c.select(equals(size, 0), c.like(x, -Infinity), c.call(math.Log2, size));
  const magnitude = c.call(math.Exp2, c.mul(y, logarithm));
  const isOne = c.or(c.or(equals(y, 0), equals(x, 1)), c.and(equals(size, 1), isWhole(y)));
  const unsigned = c.select(isOne, c.like(x, 1), magnitude);
  const isOdd = c.and(isWhole(y), c.not(isWhole(c.mul(y, 0.5))));
  const signed = c.select(c.and(isOdd, isNegative(c, x)), c.call(arith.NegF, unsigned), unsigned);
  const isComplex = c.and(c.and(c.compareFloats("olt", x, 0), c.call(math.IsFinite, x)), c.not(isWhole(y)));
  return c.select(isComplex, c.like(x, NaN), signed);
}

const withSignOf = (c: Calculator, x: Value, magnitude: Value): Value =>
  c.binary(math.CopySign, magnitude, x);

/** The square root of 1 - x². */
const otherLeg = (c: Calculator, x: Value): Value =>
  c.call(math.Sqrt, c.mul(c.sub(c.like(x, 1), x), c.add(x, 1)));

/** Replaces a function that drivers compute loosely, often losing every digit near 0, unless `afn` allows that. */
function sharpened(
  definition: typeof math.Sinh,
  compute: (c: Calculator, x: Value, size: Value) => Value,
): Expansion {
  return expansion(definition, ({ operand, fastmath }, c) =>
    fastmath & arith.fastMathFlags.flags.afn ? undefined : compute(c, operand, c.call(math.AbsF, operand)),
  );
}

const sharpenings = [
  sharpened(math.Asin, (c, x) => c.binary(math.Atan2, x, otherLeg(c, x))),
  sharpened(math.Acos, (c, x) => c.binary(math.Atan2, otherLeg(c, x), x)),
  sharpened(math.Sinh, (c, x, size) => {
    const half = c.call(math.Exp, c.sub(size, Math.LN2));
    const near = c.mul(
      x,
      polynomial(
        c,
        c.mul(x, x),
        series(4, (n) => 1 / factorial(2 * n + 1)),
      ),
    );
    return nearZero(c, x, 0.5, near, withSignOf(c, x, c.sub(half, c.div(c.like(x, 0.25), half))));
  }),
  sharpened(math.Tanh, (c, x, size) => {
    const m = c.call(math.ExpM1, c.mul(size, -2));
    return withSignOf(c, x, c.div(m, c.add(m, 2)));
  }),
  sharpened(math.Asinh, (c, x, size) => {
    const square = c.mul(x, x);
    const near = c.call(
      math.Log1p,
      c.add(size, c.div(square, c.add(c.call(math.Sqrt, c.add(square, 1)), 1))),
    );
    return withSignOf(c, x, nearZero(c, x, 2 ** 12, near, c.add(c.call(math.Log, size), Math.LN2)));
  }),
  sharpened(math.Atanh, (c, x, size) =>
    withSignOf(c, x, c.mul(c.call(math.Log1p, c.div(c.add(size, size), c.sub(c.like(x, 1), size))), 0.5)),
  ),
];

export const functionExpansions: readonly Expansion[] = [
  ...expansions(SINGLE_ONLY, (op) =>
    op.result().type === f64
      ? refuse(op, `a shader has no '${op.name}' for f64; compute it in f32`)
      : undefined,
  ),
  ...sharpenings,
  expansion(math.Sincos, ({ operand }, c) => [c.call(math.Sin, operand), c.call(math.Cos, operand)]),
  expansion(math.Log10, ({ operand }, c) => c.mul(c.call(math.Log2, operand), Math.log10(2))),
  expansion(math.ExpM1, ({ operand: x }, c) =>
    nearZero(
      c,
      x,
      0.5,
      c.mul(
        x,
        polynomial(
          c,
          x,
          series(8, (n) => 1 / factorial(n + 1)),
        ),
      ),
      c.sub(c.call(math.Exp, x), 1),
    ),
  ),
  // ln(1 + x) = 2 atanh(x / (2 + x))
  expansion(math.Log1p, ({ operand: x }, c) => {
    const s = c.div(x, c.add(x, 2));
    const near = c.mul(
      s,
      polynomial(
        c,
        c.mul(s, s),
        series(7, (n) => 2 / (2 * n + 1)),
      ),
    );
    return nearZero(c, x, 0.5, near, c.call(math.Log, c.add(x, 1)));
  }),
  expansion(math.Cbrt, ({ operand: x }, c) => {
    const guess = c.binary(
      math.CopySign,
      c.call(math.Exp2, c.div(c.call(math.Log2, c.call(math.AbsF, x)), 3)),
      x,
    );
    const refined = c.div(c.add(c.add(guess, guess), c.div(x, c.mul(guess, guess))), 3);
    return c.select(c.and(c.call(math.IsFinite, x), c.compareFloats("une", x, 0)), refined, x);
  }),
  expansion(math.Erf, ({ operand: x }, c) => {
    const terms = series(6, (n) => ((2 / Math.sqrt(Math.PI)) * (-1) ** n) / (factorial(n) * (2 * n + 1)));
    const far = c.binary(math.CopySign, c.sub(c.like(x, 1), erfcOfMagnitude(c, x)), x);
    return nearZero(c, x, 0.5, c.mul(x, polynomial(c, c.mul(x, x), terms)), far);
  }),
  expansion(math.Erfc, ({ operand: x }, c) => {
    const tail = erfcOfMagnitude(c, x);
    return c.select(c.compareFloats("olt", x, 0), c.sub(c.like(x, 2), tail), tail);
  }),
  expansion(math.PowF, ({ lhs, rhs }, c) => power(c, lhs, rhs)),
  expansion(math.FPowI, ({ lhs, rhs }, c) => {
    const product = powerBySquaring(c, lhs, rhs);
    return c.select(c.compare("slt", rhs, 0), c.div(c.like(lhs, 1), product), product);
  }),
];
