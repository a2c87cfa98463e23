/**
 * Spells floats as MLIR does: with six digits if they read back as the same value, else with enough digits for any
 * value of the format if that text has a point, else in hexadecimal.
 *
 * MLIR's digits are not always correctly rounded. It writes the value as an integer times a power of ten, cuts off
 * as many digits as the integer's bit length suggests, and rounds half up only if too many are still left.
 */

import type { Encoding } from "./encoding.ts";
import type { Exact } from "./exact.ts";
import { bitLength, finite, isZero, product, quotient, unitsOf } from "./exact.ts";
import type { NumberCodec } from "./native.ts";
import { lowestBitOf, powerOfTwo } from "./native.ts";

/** d.ddd × 10^exponent, without trailing zeros. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

const shortDigits = 6;

/** A double computed with a few roundings is closer than this, relatively, to the true result. */
const tolerance = 1e-15;

const powersOfFive: bigint[] = [];
const powersOfTen: number[] = [];

function powerOfFive(exponent: number): bigint {
  return exponent > 1100 ? 5n ** BigInt(exponent) : (powersOfFive[exponent] ??= 5n ** BigInt(exponent));
}

function timesPowerOfTen(value: number, exponent: number): number {
  const size = Math.abs(exponent);
  const power = (powersOfTen[size] ??= Number(`1e${size}`));
  return exponent < 0 ? value / power : value * power;
}

/** MLIR takes 59/196 for log10(2). */
function digitsIn(bits: number): number {
  return Math.floor((bits * 59) / 196);
}

function digitsToCut(integerBits: number, count: number): number {
  return Math.max(0, digitsIn(integerBits - Math.ceil((count * 196) / 59)));
}

/** Rounds `integer` × 10^scale, half up, to `count` digits. */
function roundDigits(integer: string, scale: number, count: number): Decimal {
  const exponent = scale + integer.length - 1;
  const up = integer.length > count && integer[count] >= "5";
  const vanishing = up ? "9" : "0";
  let last = Math.min(integer.length, count) - 1;
  while (last >= 0 && integer[last] === vanishing) last--;
  if (last < 0) return { digits: "1", exponent: exponent + 1 };
  return {
    digits: up ? integer.slice(0, last) + (Number(integer[last]) + 1) : integer.slice(0, last + 1),
    exponent,
  };
}

function exactDigits(value: Exact, count: number): Decimal {
  const lowestBit = value.exponent + bitLength(value.significand & -value.significand) - 1;
  const places = Math.max(0, -lowestBit);
  const integer = unitsOf(value, -places) * powerOfFive(places);
  const cut = digitsToCut(bitLength(integer), count);
  return roundDigits(String((integer >> BigInt(cut)) / powerOfFive(cut)), cut - places, count);
}

/** `exactDigits` by way of doubles; undefined when their rounding errors could change the answer. */
function quickDigits(magnitude: number, count: number): Decimal | undefined {
  if (magnitude < 1e-280) return undefined;
  const places = Math.max(0, -lowestBitOf(magnitude));
  const logarithm = Math.log2(magnitude) + places * (Math.LN10 / Math.LN2);
  const cut = digitsToCut(Math.floor(logarithm - 1e-9) + 1, count);
  if (cut !== digitsToCut(Math.floor(logarithm + 1e-9) + 1, count)) return undefined;

  const scale = cut - places;
  const scaled = timesPowerOfTen(magnitude, -scale);
  const integer = Math.floor(scaled * (1 + tolerance));
  if (integer < 1e14 && (cut === 0 || integer < scaled * (1 - tolerance))) {
    return roundDigits(String(integer), scale, count);
  }
  const units = BigInt(magnitude * powerOfTwo(places));
  const kept =
    scale < 0 ? (units * powerOfFive(-scale)) >> BigInt(cut) : (units >> BigInt(cut)) / powerOfFive(scale);
  return roundDigits(String(kept), scale, count);
}

function shortForm({ digits, exponent }: Decimal): string {
  const size = Math.abs(exponent);
  return `${digits[0]}.${digits.slice(1).padEnd(shortDigits, "0")}e${exponent < 0 ? "-" : "+"}${size < 10 ? "0" : ""}${size}`;
}

/** Undefined for a number that would be written without a point, and so be taken for an integer. */
function longForm({ digits, exponent }: Decimal, count: number): string | undefined {
  const trailingZeros = exponent + 1 - digits.length;
  if (exponent < -3 || exponent >= count || trailingZeros > 3) {
    return `${digits[0]}.${digits.slice(1) || "0"}E${exponent < 0 ? "" : "+"}${exponent}`;
  }
  if (trailingZeros >= 0) return undefined;
  if (exponent < 0) return "0.00".slice(0, 1 - exponent) + digits;
  return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

function hexadecimal(bits: bigint): string {
  return `0x${bits.toString(16).toUpperCase()}`;
}

function readsBackExactly({ digits, exponent }: Decimal, value: Exact, encoding: Encoding): boolean {
  const scale = exponent + 1 - digits.length;
  const twos = finite(value.negative, BigInt(digits), scale);
  const fives = finite(false, powerOfFive(Math.abs(scale)), 0);
  return encoding.encode((scale < 0 ? quotient : product)(twos, fives)).bits === encoding.encode(value).bits;
}

/** Undefined when the decimal is too near the middle of two values for doubles to tell. */
function readsBackQuickly(decimal: Decimal, magnitude: number, codec: NumberCodec): boolean | undefined {
  const scale = decimal.exponent + 1 - decimal.digits.length;
  const near = timesPowerOfTen(Number(decimal.digits), scale);
  const below = codec.round(near * (1 - tolerance));
  const above = codec.round(near * (1 + tolerance));
  if (below === above || magnitude < below || magnitude > above) return below === magnitude;
  return Number(`${decimal.digits}e${scale}`) === magnitude || undefined;
}

export function floatText(bits: bigint, encoding: Encoding, codec: NumberCodec | undefined): string {
  const count = 2 + digitsIn(encoding.fractionBits + 1);
  if (codec) {
    const number = codec.toNumber(bits);
    if (!Number.isFinite(number)) return hexadecimal(bits);
    const magnitude = Math.abs(number);
    const sign = number < 0 ? "-" : "";
    const short = quickDigits(magnitude, shortDigits);
    const readsBack = short && readsBackQuickly(short, magnitude, codec);
    if (short && readsBack) return sign + shortForm(short);
    const long = readsBack === false && quickDigits(magnitude, count);
    if (long) return signedOrHexadecimal(sign, longForm(long, count), bits);
  }

  const value = encoding.decode(bits);
  // The x87 patterns that are no valid number are shown as the NaNs they count as.
  if (value.kind !== "finite") return hexadecimal(encoding.family === "x87" ? bits | (0x7fffn << 64n) : bits);
  const sign = value.negative ? "-" : "";
  if (isZero(value)) return `${sign}0.000000e+00`;
  const short = exactDigits(value, shortDigits);
  if (readsBackExactly(short, value, encoding)) return sign + shortForm(short);
  return signedOrHexadecimal(sign, longForm(exactDigits(value, count), count), bits);
}

function signedOrHexadecimal(sign: string, text: string | undefined, bits: bigint): string {
  return text === undefined ? hexadecimal(bits) : sign + text;
}
