/** Arithmetic on floating-point values of unlimited precision and range. */

export type RoundingMode = "nearestEven" | "nearestAway" | "towardZero" | "upward" | "downward";

/** ±significand × 2^exponent. A NaN keeps its payload the same way, as a fraction below one. */
export interface Exact {
  readonly kind: "finite" | "infinite" | "nan";
  readonly negative: boolean;
  readonly significand: bigint;
  readonly exponent: number;
}

/** The result of an invalid operation: positive, quiet, without a payload. */
export const defaultNaN: Exact = { kind: "nan", negative: false, significand: 1n, exponent: -1 };

export function finite(negative: boolean, significand: bigint, exponent: number): Exact {
  return { kind: "finite", negative, significand, exponent };
}

export function infinity(negative: boolean): Exact {
  return { kind: "infinite", negative, significand: 1n, exponent: 0 };
}

export function isZero(value: Exact): boolean {
  return value.kind === "finite" && value.significand === 0n;
}

export function bitLength(magnitude: bigint): number {
  const hex = magnitude.toString(16);
  return hex.length * 4 + 28 - Math.clz32(parseInt(hex[0], 16));
}

/** The magnitude in whole units of 2^exponent, rounded down. */
export function unitsOf(value: Exact, exponent: number): bigint {
  return value.significand << BigInt(value.exponent - exponent);
}

export function roundsTowardZero(mode: RoundingMode, negative: boolean): boolean {
  return mode === "towardZero" || mode === (negative ? "upward" : "downward");
}

/** The magnitude in whole units of 2^exponent, and whether nothing was lost. */
export function roundToUnits(
  value: Exact,
  exponent: number,
  mode: RoundingMode,
): [units: bigint, exact: boolean] {
  const units = unitsOf(value, exponent);
  const dropped = exponent - value.exponent;
  const rest = dropped > 0 ? BigInt.asUintN(dropped, value.significand) : 0n;
  if (rest === 0n) return [units, true];
  const half = 1n << BigInt(dropped - 1);
  let up = !roundsTowardZero(mode, value.negative);
  if (mode === "nearestAway") up = rest >= half;
  else if (mode === "nearestEven") up = rest + (units & 1n) > half;
  return [up ? units + 1n : units, false];
}

/** As in every operation here, the first NaN operand is the result. */
function firstNaN(a: Exact, b: Exact): Exact | undefined {
  if (a.kind === "nan") return a;
  return b.kind === "nan" ? b : undefined;
}

export function sum(a: Exact, b: Exact): Exact {
  const nan = firstNaN(a, b);
  if (nan) return nan;
  if (a.kind === "infinite") return b.kind === "infinite" && a.negative !== b.negative ? defaultNaN : a;
  if (b.kind === "infinite") return b;
  const exponent = Math.min(a.exponent, b.exponent);
  const x = unitsOf(a, exponent);
  const y = unitsOf(b, exponent);
  if (a.negative === b.negative) return finite(a.negative, x + y, exponent);
  return x > y ? finite(a.negative, x - y, exponent) : finite(b.negative && x !== y, y - x, exponent);
}

export function difference(a: Exact, b: Exact): Exact {
  return firstNaN(a, b) ?? sum(a, { ...b, negative: !b.negative });
}

export function product(a: Exact, b: Exact): Exact {
  const nan = firstNaN(a, b);
  if (nan) return nan;
  const negative = a.negative !== b.negative;
  if (a.kind === "infinite" || b.kind === "infinite")
    return isZero(a) || isZero(b) ? defaultNaN : infinity(negative);
  return finite(negative, a.significand * b.significand, a.exponent + b.exponent);
}

/** Not exact, but rounds like the true quotient in every format: the last bit records a remainder. */
export function quotient(a: Exact, b: Exact): Exact {
  const nan = firstNaN(a, b);
  if (nan) return nan;
  const negative = a.negative !== b.negative;
  if (b.kind === "infinite") return a.kind === "infinite" ? defaultNaN : finite(negative, 0n, 0);
  if (a.kind === "infinite" || isZero(b)) return isZero(a) ? defaultNaN : infinity(negative);
  const extraBits = bitLength(b.significand) + 116; // The widest significand has 113 bits.
  const dividend = a.significand << BigInt(extraBits);
  const sticky = dividend % b.significand === 0n ? 0n : 1n;
  return finite(negative, (dividend / b.significand) | sticky, a.exponent - b.exponent - extraBits);
}

/** C's `fmod`: the result has the sign of `a`. */
export function remainder(a: Exact, b: Exact): Exact {
  const nan = firstNaN(a, b);
  if (nan) return nan;
  if (a.kind === "infinite" || isZero(b)) return defaultNaN;
  if (b.kind === "infinite") return a;
  const exponent = Math.min(a.exponent, b.exponent);
  return finite(a.negative, unitsOf(a, exponent) % unitsOf(b, exponent), exponent);
}
