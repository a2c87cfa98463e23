/**
 * An exact integer: a `number` when it is a safe integer and a `bigint` only otherwise.
 * Each value has one form, so `===`, `<` and `Map` keys work on it directly.
 */
export type Int = number | bigint;

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MAX_SAFE_BIG = BigInt(MAX_SAFE);
const POWERS_OF_TWO = Array.from({ length: 53 }, (_, exponent) => 2 ** exponent);

/** The one form of any integral `number` or `bigint`. */
export function from(value: number | bigint): Int {
  if (typeof value === "bigint")
    return value >= -MAX_SAFE_BIG && value <= MAX_SAFE_BIG ? Number(value) : value;
  return Number.isSafeInteger(value) ? value + 0 : BigInt(value);
}

const isSafe = (value: number): boolean => value >= -MAX_SAFE && value <= MAX_SAFE;

export function add(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && isSafe(a + b)) return a + b;
  return from(BigInt(a) + BigInt(b));
}

export function sub(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && isSafe(a - b)) return a - b;
  return from(BigInt(a) - BigInt(b));
}

export function mul(a: Int, b: Int): Int {
  // Adding zero turns -0 into 0, here and below.
  if (typeof a === "number" && typeof b === "number" && isSafe(a * b)) return a * b + 0;
  return from(BigInt(a) * BigInt(b));
}

export const neg = (a: Int): Int => (typeof a === "number" ? 0 - a : -a);
export const abs = (a: Int): Int => (a < 0 ? neg(a) : a);
export const min = (a: Int, b: Int): Int => (a < b ? a : b);
export const max = (a: Int, b: Int): Int => (a > b ? a : b);

/** The remainder with the sign of `a`. Like every division here, it throws a `RangeError` when `b` is 0. */
export function truncMod(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return (a % b) + 0;
  return from(BigInt(a) % BigInt(b));
}

export function truncDiv(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return (a - (a % b)) / b + 0;
  return from(BigInt(a) / BigInt(b));
}

/** The remainder with the sign of `b`. */
export function floorMod(a: Int, b: Int): Int {
  const remainder = truncMod(a, b);
  return remainder !== 0 && remainder < 0 !== b < 0 ? add(remainder, b) : remainder;
}

export function floorDiv(a: Int, b: Int): Int {
  const quotient = truncDiv(a, b);
  return a < 0 !== b < 0 && truncMod(a, b) !== 0 ? sub(quotient, 1) : quotient;
}

export function ceilDiv(a: Int, b: Int): Int {
  const quotient = truncDiv(a, b);
  return a < 0 === b < 0 && truncMod(a, b) !== 0 ? add(quotient, 1) : quotient;
}

export function gcd(a: Int, b: Int): Int {
  while (b !== 0) [a, b] = [b, truncMod(a, b)];
  return abs(a);
}

const isInt32 = (a: Int): a is number => typeof a === "number" && (a | 0) === a;

// Bitwise operations see two's complement of unbounded width.
export const and = (a: Int, b: Int): Int => (isInt32(a) && isInt32(b) ? a & b : from(BigInt(a) & BigInt(b)));
export const or = (a: Int, b: Int): Int => (isInt32(a) && isInt32(b) ? a | b : from(BigInt(a) | BigInt(b)));
export const xor = (a: Int, b: Int): Int => (isInt32(a) && isInt32(b) ? a ^ b : from(BigInt(a) ^ BigInt(b)));
export const not = (a: Int): Int => sub(-1, a);

export const pow2 = (exponent: number): Int => POWERS_OF_TWO[exponent] ?? 1n << BigInt(exponent);
export const shiftLeft = (a: Int, bits: number): Int => mul(a, pow2(bits));
export const shiftRight = (a: Int, bits: number): Int =>
  typeof a === "bigint" ? from(a >> BigInt(bits)) : floorDiv(a, pow2(bits));

export const minSigned = (width: number): Int => (width === 0 ? 0 : neg(pow2(width - 1)));
export const maxSigned = (width: number): Int => (width === 0 ? 0 : sub(pow2(width - 1), 1));
export const maxUnsigned = (width: number): Int => sub(pow2(width), 1);

/** The low `width` bits of `a`, read as a signed number. */
export function toSigned(a: Int, width: number): Int {
  if (typeof a === "number") {
    if (width > 53) return a;
    if (width <= 32) return width === 0 ? 0 : (a << (32 - width)) >> (32 - width);
  }
  return from(BigInt.asIntN(width, BigInt(a)));
}

/** The low `width` bits of `a`, read as an unsigned number. */
export function toUnsigned(a: Int, width: number): Int {
  if (typeof a === "number") {
    if (width >= 53 && a >= 0) return a;
    if (width <= 32) return width === 0 ? 0 : (a << (32 - width)) >>> (32 - width);
  }
  return from(BigInt.asUintN(width, BigInt(a)));
}

export const fitsSigned = (a: Int, width: number): boolean => toSigned(a, width) === a;
export const fitsUnsigned = (a: Int, width: number): boolean => a >= 0 && toUnsigned(a, width) === a;
