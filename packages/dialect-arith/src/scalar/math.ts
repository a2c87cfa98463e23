// The arithmetic of the math dialect. Each table is keyed by the names of its operations.
import { type FloatFormat, int, type Int } from "@irc/ir-core";
import { floatArithmetic, lacksEncoding } from "./float.ts";
import { type Fault, POISON, UNDEFINED_BEHAVIOUR } from "./outcome.ts";

const binaryDigits = (a: Int, width: number): string => (a === 0 ? "" : int.toUnsigned(a, width).toString(2));

export const bitFunctions = {
  absi: (a, width): Int => int.toSigned(int.abs(a), width),
  ctlz: (a, width): Int => int.toSigned(width - binaryDigits(a, width).length, width),
  cttz(a, width): Int {
    const digits = binaryDigits(a, width);
    return int.toSigned(a === 0 ? width : digits.length - 1 - digits.lastIndexOf("1"), width);
  },
  ctpop: (a, width): Int => int.toSigned(binaryDigits(a, width).replaceAll("0", "").length, width),
} satisfies Record<string, (a: Int, width: number) => Int>;

function powerBySquaring<T>(base: T, exponent: Int, one: T, multiply: (a: T, b: T) => T): T {
  let result = one;
  for (let square = base, rest = exponent; rest !== 0; rest = int.shiftRight(rest, 1)) {
    if (int.and(rest, 1) === 1) result = multiply(result, square);
    square = multiply(square, square);
  }
  return result;
}

/** A negative power is a reciprocal, rounded toward zero. */
export function integerPower(base: Int, exponent: Int, width: number): Int | Fault {
  if (exponent < 0 && base === 0) return UNDEFINED_BEHAVIOUR;
  if (exponent < 0 && int.abs(base) > 1) return 0;
  const multiply = (a: Int, b: Int): Int => int.toSigned(int.mul(a, b), width);
  return powerBySquaring(base, int.abs(exponent), int.toSigned(1, width), multiply);
}

/** Each product is rounded, as in compiled code. */
export function floatPower(base: bigint, exponent: Int, format: FloatFormat): bigint | Fault {
  const one = format.fromNumber(1);
  const power = powerBySquaring(base, int.abs(exponent), one, (a, b) => format.mul(a, b));
  return exponent < 0 ? floatArithmetic.divf(one, power, format) : power;
}

export const floatClasses = {
  isfinite: (a, format): boolean => !format.isNaN(a) && !format.isInfinite(a),
  isinf: (a, format): boolean => format.isInfinite(a),
  isnan: (a, format): boolean => format.isNaN(a),
  isnormal: (a, format): boolean => format.isNormal(a),
} satisfies Record<string, (a: bigint, format: FloatFormat) => boolean>;

export type MathFunction = (format: FloatFormat, ...operands: bigint[]) => bigint | Fault;

function toIntegral(mode: Parameters<FloatFormat["roundToIntegral"]>[1]): MathFunction {
  return (format, a) => {
    const bits = format.roundToIntegral(a, mode);
    // f8E8M0FNU has no zero to give.
    const value = Math.abs(format.toNumber(bits));
    return value > 0 && value < 1 ? POISON : bits;
  };
}

/** Functions with one right answer in every format. */
export const exactFunctions = {
  absf: (format, a): bigint => format.abs(a),
  ceil: toIntegral("upward"),
  floor: toIntegral("downward"),
  round: toIntegral("nearestAway"),
  roundeven: toIntegral("nearestEven"),
  trunc: toIntegral("towardZero"),
  copysign: (format, a, b): bigint => (format.isNegative(a) === format.isNegative(b) ? a : format.neg(a)),
  fma: (format, a, b, c): bigint => format.fma(a, b, c),
  clampf: (format, value, least, greatest): bigint =>
    floatArithmetic.maximumf(floatArithmetic.minimumf(value, greatest, format), least, format),
} satisfies Record<string, MathFunction>;

const ROOT_PI = Math.sqrt(Math.PI);

/** The Maclaurin series, for |x| < 1. */
function erfNearZero(x: number): number {
  let tail = 0;
  for (let n = 24; n > 0; n--) tail = ((-x * x) / n) * (1 / (2 * n + 1) + tail);
  return (2 / ROOT_PI) * x * (1 + tail);
}

/** Laplace's continued fraction, for x ≥ 1. */
function erfcOfLarge(x: number): number {
  if (x > 28) return 0;
  let denominator = x;
  for (let n = 240; n > 0; n--) denominator = x + n / 2 / denominator;
  // The square of the leading bits is exact, which keeps the exponential accurate.
  const head = Math.fround(x);
  return (Math.exp(-head * head) * Math.exp((head - x) * (head + x))) / (ROOT_PI * denominator);
}

function erf(x: number): number {
  return Math.abs(x) < 1 ? erfNearZero(x) : Math.sign(x) * (1 - erfcOfLarge(Math.abs(x)));
}

/** As in C, and unlike `**`, any power of 1 is 1, and so is an infinite power of -1. */
function pow(x: number, y: number): number {
  return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;
}

function throughDouble(apply: (...operands: number[]) => number): MathFunction {
  return (format, ...operands) => {
    const result = apply(...operands.map((bits) => format.toNumber(bits)));
    return lacksEncoding(format, result) ? POISON : format.fromNumber(result);
  };
}

/** Functions whose last bits differ between libraries. They have the accuracy of a double at most. */
export const approximateFunctions = {
  acos: throughDouble(Math.acos),
  acosh: throughDouble(Math.acosh),
  asin: throughDouble(Math.asin),
  asinh: throughDouble(Math.asinh),
  atan: throughDouble(Math.atan),
  atan2: throughDouble(Math.atan2),
  atanh: throughDouble(Math.atanh),
  cbrt: throughDouble(Math.cbrt),
  cos: throughDouble(Math.cos),
  cosh: throughDouble(Math.cosh),
  erf: throughDouble(erf),
  erfc: throughDouble((x) => (x < 1 ? 1 - erf(x) : erfcOfLarge(x))),
  exp: throughDouble(Math.exp),
  exp2: throughDouble((x) => 2 ** x),
  expm1: throughDouble(Math.expm1),
  log: throughDouble(Math.log),
  log10: throughDouble(Math.log10),
  log1p: throughDouble(Math.log1p),
  log2: throughDouble(Math.log2),
  powf: throughDouble(pow),
  rsqrt: throughDouble((x) => 1 / Math.sqrt(x)),
  sin: throughDouble(Math.sin),
  sinh: throughDouble(Math.sinh),
  sqrt: throughDouble(Math.sqrt),
  tan: throughDouble(Math.tan),
  tanh: throughDouble(Math.tanh),
} satisfies Record<string, MathFunction>;
