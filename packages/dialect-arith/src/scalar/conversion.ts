// Conversions in which an integer takes part. `convertFloat` goes from one float format to another.
import { type FloatFormat, int, type Int } from "@irc/ir-core";
import { lacksEncoding } from "./float.ts";
import { NO_SIGNED_WRAP, NO_UNSIGNED_WRAP } from "./integer.ts";
import { type Fault, POISON } from "./outcome.ts";

/** How the bits of an integer are read. */
export type Sign = "signed" | "unsigned";

const read = (a: Int, width: number, sign: Sign): Int => (sign === "signed" ? a : int.toUnsigned(a, width));

/** The least and the greatest integer of a width. */
export function rangeOf(width: number, sign: Sign): readonly [least: Int, greatest: Int] {
  return sign === "signed" ? [int.minSigned(width), int.maxSigned(width)] : [0, int.maxUnsigned(width)];
}

/** Extends or truncates. `flags` say which readings of the value a truncation must keep. */
export function resizeInteger(a: Int, from: number, to: number, sign: Sign, flags: number = 0): Int | Fault {
  if (flags & NO_SIGNED_WRAP && !int.fitsSigned(a, to)) return POISON;
  if (flags & NO_UNSIGNED_WRAP && !int.fitsUnsigned(int.toUnsigned(a, from), to)) return POISON;
  return int.toSigned(read(a, from, sign), to);
}

export function integerToFloat(a: Int, from: number, to: FloatFormat, sign: Sign): bigint | Fault {
  const value = read(a, from, sign);
  return lacksEncoding(to, Number(value)) ? POISON : to.fromInteger(BigInt(value)).bits;
}

/** Rounds toward zero. What then does not fit is poison. */
export function floatToInteger(bits: bigint, from: FloatFormat, to: number, sign: Sign): Int | Fault {
  const whole = from.toInteger(bits);
  if (whole === undefined) return POISON;
  const value = int.from(whole);
  const fits = sign === "signed" ? int.fitsSigned(value, to) : int.fitsUnsigned(value, to);
  return fits ? int.toSigned(value, to) : POISON;
}

export const bitsOfInteger = (a: Int, width: number): bigint => BigInt(int.toUnsigned(a, width));

export const integerOfBits = (bits: bigint, width: number): Int => int.toSigned(int.from(bits), width);
