import type { Exact, RoundingMode } from "./exact.ts";
import { bitLength, finite, infinity, isZero, roundsTowardZero, roundToUnits, unitsOf } from "./exact.ts";

export interface Rounded {
  readonly bits: bigint;
  /** False when the value changed, which includes a NaN that lost payload or stopped signalling. */
  readonly exact: boolean;
}

/**
 * How a format spends its special bit patterns.
 * - `ieee`: the top exponent holds the infinities and NaNs.
 * - `x87`: the same, but the significand's leading bit is stored.
 * - `finite`: every pattern is a number.
 * - `onesNaN`: no infinity; a magnitude of all ones is NaN.
 * - `zeroNaN`: no infinity; the pattern of negative zero is NaN.
 * - `scale`: like `onesNaN`, without a sign, a zero or subnormals.
 */
export type Family = "ieee" | "x87" | "finite" | "onesNaN" | "zeroNaN" | "scale";

/** Translates between one format's bit patterns and exact values. */
export class Encoding {
  readonly family: Family;
  readonly width: number;
  readonly fractionBits: number;
  readonly bias: number;
  readonly hasInfinity: boolean;
  /** Zero in a format without a sign. */
  readonly signBit: bigint;
  readonly magnitudeMask: bigint;
  /** The exponent of the smallest normal number. */
  readonly minExponent: number;
  /** The largest finite number, as a rank: the exponent field, then the fraction. Ranks count up as values do. */
  readonly maxRank: bigint;
  private readonly leadingBit: bigint;
  private readonly exponentShift: bigint;

  constructor(family: Family, exponentBits: number, fractionBits: number, bias: number) {
    const signed = family !== "scale";
    const storedBits = family === "x87" ? fractionBits + 1 : fractionBits;
    this.family = family;
    this.width = exponentBits + storedBits + (signed ? 1 : 0);
    this.fractionBits = fractionBits;
    this.bias = bias;
    this.hasInfinity = family === "ieee" || family === "x87";
    this.magnitudeMask = (1n << BigInt(exponentBits + storedBits)) - 1n;
    this.signBit = signed ? this.magnitudeMask + 1n : 0n;
    this.minExponent = (signed ? 1 : 0) - bias;
    this.leadingBit = 1n << BigInt(fractionBits);
    this.exponentShift = BigInt(storedBits);
    let reserved = family === "onesNaN" || !signed ? 1n : 0n;
    if (this.hasInfinity) reserved = this.leadingBit;
    this.maxRank = (this.leadingBit << BigInt(exponentBits)) - 1n - reserved;
  }

  decode(bits: bigint): Exact {
    const { family, fractionBits, leadingBit } = this;
    const negative = (bits & this.signBit) !== 0n;
    const field = (bits & this.magnitudeMask) >> this.exponentShift;
    const fraction = bits & (leadingBit - 1n);
    const special = field * leadingBit + fraction > this.maxRank;
    const leading = family === "x87" ? (bits & leadingBit) !== 0n : field !== 0n || family === "scale";
    if (special && this.hasInfinity && leading && fraction === 0n) return infinity(negative);
    if (special || (field !== 0n && !leading)) {
      return { kind: "nan", negative, significand: fraction, exponent: -fractionBits };
    }
    if (family === "zeroNaN" && bits === this.signBit) {
      return { kind: "nan", negative: false, significand: 1n, exponent: -1 };
    }
    const exponent = Math.max(Number(field) - this.bias, this.minExponent) - fractionBits;
    return finite(negative, leading ? fraction | leadingBit : fraction, exponent);
  }

  encode(value: Exact, mode: RoundingMode = "nearestEven"): Rounded {
    const { family, fractionBits, maxRank } = this;
    const { negative } = value;
    if (value.kind === "nan") return this.encodeNaN(value);
    if (value.kind === "infinite") return { bits: this.overflow(negative), exact: this.hasInfinity };

    const top = isZero(value) ? -Infinity : value.exponent + bitLength(value.significand) - 1;
    const exponent = Math.max(top, this.minExponent);
    const [units, exact] = roundToUnits(value, exponent - fractionBits, mode);
    // The leading bit of `units` adds one to the exponent field, and a carry out of the fraction one more.
    const rank = BigInt(exponent + this.bias - 1) * this.leadingBit + units;
    if (rank > maxRank) {
      const bits = roundsTowardZero(mode, negative) ? this.pack(negative, maxRank) : this.overflow(negative);
      return { bits, exact: false };
    }
    if (rank < 0n) return { bits: 0n, exact: false };
    const losesSign = negative && (family === "scale" || (family === "zeroNaN" && rank === 0n));
    return { bits: this.pack(negative && !losesSign, rank), exact: exact && !losesSign };
  }

  /** What stands for a value beyond the range: infinity, or else NaN, or else the largest number. */
  overflow(negative: boolean): bigint {
    if (this.family === "zeroNaN") return this.signBit;
    return this.pack(negative, this.family === "finite" ? this.maxRank : this.maxRank + 1n);
  }

  private encodeNaN(value: Exact): Rounded {
    if (this.family === "finite") return { bits: 0n, exact: false };
    if (!this.hasInfinity) return { bits: this.overflow(value.negative), exact: false };
    const [payload, whole] = roundToUnits(value, -this.fractionBits, "towardZero");
    const rank = (this.maxRank + 1n) | payload | (this.leadingBit >> 1n);
    return { bits: this.pack(value.negative, rank), exact: whole && unitsOf(value, -1) === 1n };
  }

  private pack(negative: boolean, rank: bigint): bigint {
    let magnitude = rank;
    if (this.family === "x87" && rank >= this.leadingBit) {
      const fraction = rank & (this.leadingBit - 1n);
      magnitude = ((rank - fraction) << 1n) | this.leadingBit | fraction;
    }
    return negative ? magnitude | this.signBit : magnitude;
  }
}
