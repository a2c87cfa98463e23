import type { Family, Rounded } from "./encoding.ts";
import { Encoding } from "./encoding.ts";
import type { Exact, RoundingMode } from "./exact.ts";
import {
  defaultNaN,
  difference,
  finite,
  isZero,
  product,
  quotient,
  remainder,
  roundToUnits,
  sum,
  unitsOf,
} from "./exact.ts";
import type { NumberCodec } from "./native.ts";
import { doubleCodec, NarrowCodec, singleCodec } from "./native.ts";
import { floatText } from "./text.ts";

export type { Rounded, RoundingMode };

type Row = readonly [name: string, family: Family, exponentBits: number, fractionBits: number, bias: number];

const rows: readonly Row[] = [
  ["f4E2M1FN", "finite", 2, 1, 1],
  ["f6E2M3FN", "finite", 2, 3, 1],
  ["f6E3M2FN", "finite", 3, 2, 3],
  ["f8E5M2", "ieee", 5, 2, 15],
  ["f8E4M3", "ieee", 4, 3, 7],
  ["f8E4M3FN", "onesNaN", 4, 3, 7],
  ["f8E5M2FNUZ", "zeroNaN", 5, 2, 16],
  ["f8E4M3FNUZ", "zeroNaN", 4, 3, 8],
  ["f8E4M3B11FNUZ", "zeroNaN", 4, 3, 11],
  ["f8E3M4", "ieee", 3, 4, 3],
  ["f8E8M0FNU", "scale", 8, 0, 127],
  ["bf16", "ieee", 8, 7, 127],
  ["f16", "ieee", 5, 10, 15],
  ["tf32", "ieee", 8, 10, 127],
  ["f32", "ieee", 8, 23, 127],
  ["f64", "ieee", 11, 52, 1023],
  ["f80", "x87", 15, 63, 16383],
  ["f128", "ieee", 15, 112, 16383],
];

/**
 * A floating-point format, and bit-exact arithmetic on its values, which are passed as unsigned bit patterns.
 *
 * Results round to nearest, ties to even, unless a mode is given. One that is too large becomes infinity; NaN in a
 * format without infinity; the largest number in a format with neither, where zero also stands in for NaN.
 * f8E8M0FNU drops the sign and has its smallest number for zero.
 */
export class FloatFormat {
  static readonly all: readonly FloatFormat[] = rows.map((row) => new FloatFormat(row));

  static named(name: string): FloatFormat | undefined {
    return byName.get(name);
  }

  /** MLIR's spelling of the type. */
  readonly name: string;
  readonly width: number;
  /** Bits in the significand, counting the leading one. */
  readonly precision: number;
  readonly hasInfinity: boolean;
  readonly hasNaN: boolean;
  private readonly encoding: Encoding;
  /** Absent from the formats that are wider than a double. */
  private readonly codec: NumberCodec | undefined;

  private constructor([name, family, exponentBits, fractionBits, bias]: Row) {
    const encoding = new Encoding(family, exponentBits, fractionBits, bias);
    this.name = name;
    this.width = encoding.width;
    this.precision = fractionBits + 1;
    this.hasInfinity = encoding.hasInfinity;
    this.hasNaN = family !== "finite";
    this.encoding = encoding;
    this.codec = this.width < 32 ? new NarrowCodec(encoding) : { f32: singleCodec, f64: doubleCodec }[name];
  }

  /** Exact, except that f80 and f128 round and that a NaN loses its payload. */
  toNumber(bits: bigint): number {
    return this.codec ? this.codec.toNumber(bits) : doubleCodec.toNumber(this.convert(bits, f64).bits);
  }

  fromNumber(value: number): bigint {
    if (Number.isNaN(value)) return this.encoding.encode(defaultNaN).bits;
    return this.codec ? this.codec.fromNumber(value) : f64.convert(doubleCodec.fromNumber(value), this).bits;
  }

  /** `toNumber(fromNumber(value))`, without making the bit pattern. */
  round(value: number): number {
    return this.codec ? this.codec.round(value) : value;
  }

  /** The literal that MLIR prints for the value. */
  toText(bits: bigint): string {
    return floatText(bits, this.encoding, this.codec);
  }

  convert(bits: bigint, to: FloatFormat, mode?: RoundingMode): Rounded {
    const value = this.encoding.decode(bits);
    const result = to.encoding.encode(value, mode);
    // NaNs have a payload to lose only in the formats that have infinities.
    return value.kind === "nan" && !this.hasInfinity ? { bits: result.bits, exact: to.hasNaN } : result;
  }

  fromInteger(value: bigint): Rounded {
    return this.encoding.encode(finite(value < 0n, value < 0n ? -value : value, 0));
  }

  /** Rounds toward zero; undefined for NaN and infinity. */
  toInteger(bits: bigint): bigint | undefined {
    const value = this.encoding.decode(bits);
    if (value.kind !== "finite") return undefined;
    return value.negative ? -unitsOf(value, 0) : unitsOf(value, 0);
  }

  add(a: bigint, b: bigint): bigint {
    return this.apply(a, b, sum, (x, y) => x + y);
  }

  sub(a: bigint, b: bigint): bigint {
    return this.apply(a, b, difference, (x, y) => x - y);
  }

  mul(a: bigint, b: bigint): bigint {
    return this.apply(a, b, product, (x, y) => x * y);
  }

  div(a: bigint, b: bigint): bigint {
    return this.apply(a, b, quotient, (x, y) => x / y);
  }

  /** The remainder of a division that rounds toward zero, as C's `fmod`. */
  rem(a: bigint, b: bigint): bigint {
    return this.apply(a, b, remainder, (x, y) => x % y);
  }

  /** a × b + c, rounded once. */
  fma(a: bigint, b: bigint, c: bigint): bigint {
    const { encoding } = this;
    return encoding.encode(sum(product(encoding.decode(a), encoding.decode(b)), encoding.decode(c))).bits;
  }

  neg(bits: bigint): bigint {
    return this.isSignless(bits) ? bits : bits ^ this.encoding.signBit;
  }

  abs(bits: bigint): bigint {
    return this.isSignless(bits) ? bits : bits & this.encoding.magnitudeMask;
  }

  roundToIntegral(bits: bigint, mode: RoundingMode): bigint {
    const value = this.encoding.decode(bits);
    const fractional = value.kind === "finite" && value.exponent < 0;
    return this.encoding.encode(
      fractional ? finite(value.negative, roundToUnits(value, 0, mode)[0], 0) : value,
    ).bits;
  }

  /** Undefined when either is NaN. The two zeros are equal. */
  compare(a: bigint, b: bigint): -1 | 0 | 1 | undefined {
    if (this.codec) {
      const x = this.codec.toNumber(a);
      const y = this.codec.toNumber(b);
      if (x === y) return 0;
      if (x < y) return -1;
      return x > y ? 1 : undefined;
    }
    if (this.isNaN(a) || this.isNaN(b)) return undefined;
    const gap = difference(this.encoding.decode(a), this.encoding.decode(b));
    if (a === b || isZero(gap)) return 0;
    return gap.negative ? -1 : 1;
  }

  isNaN(bits: bigint): boolean {
    return this.codec ? Number.isNaN(this.codec.toNumber(bits)) : this.encoding.decode(bits).kind === "nan";
  }

  isInfinite(bits: bigint): boolean {
    return this.hasInfinity && this.abs(bits) === this.encoding.overflow(false);
  }

  isZero(bits: bigint): boolean {
    return this.encoding.family !== "scale" && this.abs(bits) === 0n;
  }

  /** Whether the sign bit is set, be it that of a zero or a NaN. */
  isNegative(bits: bigint): boolean {
    return (bits & this.encoding.signBit) !== 0n;
  }

  /** Neither zero, subnormal, infinite nor NaN. */
  isNormal(bits: bigint): boolean {
    const value = this.encoding.decode(bits);
    return value.kind === "finite" && value.significand >> BigInt(this.precision - 1) !== 0n;
  }

  /** Where the sign bit is all that tells zero from NaN, neither can change its sign. */
  private isSignless(bits: bigint): boolean {
    return this.encoding.family === "zeroNaN" && (bits & this.encoding.magnitudeMask) === 0n;
  }

  private apply(
    a: bigint,
    b: bigint,
    exact: (x: Exact, y: Exact) => Exact,
    native: (x: number, y: number) => number,
  ): bigint {
    const { codec, encoding } = this;
    if (codec) {
      // Rounding to a double first is harmless: it has over 2p + 2 bits for every narrower precision p.
      const result = native(codec.toNumber(a), codec.toNumber(b));
      if (!Number.isNaN(result)) return codec.fromNumber(result);
    }
    return encoding.encode(exact(encoding.decode(a), encoding.decode(b))).bits;
  }
}

const byName = new Map(FloatFormat.all.map((format) => [format.name, format]));
const f64 = byName.get("f64")!;
