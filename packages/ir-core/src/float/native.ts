/** Fast translation between bit patterns and JavaScript numbers, for the formats that a double can hold. */

import type { Encoding } from "./encoding.ts";

/** `fromNumber` must not be given a NaN: engines do not keep their bits. */
export interface NumberCodec {
  toNumber(bits: bigint): number;
  fromNumber(value: number): bigint;
  round(value: number): number;
}

const scratch = new DataView(new ArrayBuffer(8));

/** Exact for every normal exponent, which `**` does not promise. */
export function powerOfTwo(exponent: number): number {
  scratch.setUint32(0, (exponent + 1023) << 20);
  scratch.setUint32(4, 0);
  return scratch.getFloat64(0);
}

/** floor(log2(magnitude)) of a normal double; -1023 below that. */
function exponentOf(magnitude: number): number {
  scratch.setFloat64(0, magnitude);
  return (scratch.getUint16(0) >> 4) - 1023;
}

/** The exponent of the lowest set bit of a positive, normal double. */
export function lowestBitOf(magnitude: number): number {
  const top = exponentOf(magnitude);
  const low = scratch.getInt32(4);
  const word = low || scratch.getInt32(0) | 0x100000;
  return top + (low ? -21 : 11) - Math.clz32(word & -word);
}

export const doubleCodec: NumberCodec = {
  toNumber(bits: bigint): number {
    scratch.setBigUint64(0, bits);
    return scratch.getFloat64(0);
  },
  fromNumber(value: number): bigint {
    scratch.setFloat64(0, value);
    return scratch.getBigUint64(0);
  },
  round: (value: number): number => value,
};

export const singleCodec: NumberCodec = {
  toNumber(bits: bigint): number {
    scratch.setBigUint64(0, bits);
    return scratch.getFloat32(4);
  },
  fromNumber(value: number): bigint {
    scratch.setFloat32(0, value);
    return BigInt(scratch.getUint32(0));
  },
  round: Math.fround,
};

/** Any format narrower than f32. */
export class NarrowCodec implements NumberCodec {
  private readonly encoding: Encoding;
  private readonly signBit: number;
  private readonly maxRank: number;
  private readonly largest: number;

  constructor(encoding: Encoding) {
    this.encoding = encoding;
    this.signBit = Number(encoding.signBit);
    this.maxRank = Number(encoding.maxRank);
    this.largest = this.magnitudeAt(this.maxRank);
  }

  toNumber(bits: bigint): number {
    const { family, hasInfinity } = this.encoding;
    const word = Number(bits);
    const rank = word & ~this.signBit;
    if (family === "zeroNaN" && word === this.signBit) return NaN;
    const sign = rank === word ? 1 : -1;
    if (rank <= this.maxRank) return sign * this.magnitudeAt(rank);
    return hasInfinity && rank === this.maxRank + 1 ? sign * Infinity : NaN;
  }

  fromNumber(value: number): bigint {
    const { bias, fractionBits, minExponent } = this.encoding;
    const rounded = this.round(value);
    if (!Number.isFinite(rounded)) return this.encoding.overflow(value < 0);
    const magnitude = Math.abs(rounded);
    const exponent = Math.max(exponentOf(magnitude), minExponent);
    const rank = ((exponent + bias - 1) << fractionBits) + magnitude * powerOfTwo(fractionBits - exponent);
    return BigInt(1 / rounded < 0 ? rank + this.signBit : rank);
  }

  round(value: number): number {
    const { family, fractionBits, hasInfinity, minExponent } = this.encoding;
    if (Number.isNaN(value)) return family === "finite" ? 0 : NaN;
    let magnitude = Math.min(Math.abs(value), 2 * this.largest);
    // The shifter's last place is the format's, so adding it makes the processor do the rounding.
    const shifter = powerOfTwo(Math.max(exponentOf(magnitude), minExponent) - fractionBits + 52);
    magnitude = magnitude + shifter - shifter;
    if (magnitude > this.largest) {
      if (family === "finite") magnitude = this.largest;
      else magnitude = hasInfinity ? Infinity : NaN;
    }
    if (family === "scale") return Math.max(magnitude, powerOfTwo(minExponent));
    if (family === "zeroNaN" && magnitude === 0) return 0;
    return value === 0 ? value : Math.sign(value) * magnitude;
  }

  private magnitudeAt(rank: number): number {
    const { bias, fractionBits, minExponent } = this.encoding;
    const exponent = Math.max((rank >> fractionBits) - bias, minExponent);
    return (rank - ((exponent + bias - 1) << fractionBits)) * powerOfTwo(exponent - fractionBits);
  }
}
