import { cached, int, type Int } from "@irc/ir-core";

/** The integers from `low` to `high`, inclusive and unbounded. It is empty if `low` is the greater. */
export interface Interval {
  readonly low: Int;
  readonly high: Int;
}

/** How the bits of a machine integer are read. */
export type Reading = "signed" | "unsigned";

interface Limits {
  readonly modulus: Int;
  readonly signed: Interval;
  readonly unsigned: Interval;
}

const limitsByWidth = new Map<number, Limits>();
const fullByWidth = new Map<number, IntRange>();

const computeLimits = (width: number): Limits => ({
  modulus: int.pow2(width),
  signed: { low: int.minSigned(width), high: int.maxSigned(width) },
  unsigned: { low: 0, high: int.maxUnsigned(width) },
});

export const limitsOf = (width: number): Limits => cached(limitsByWidth, width, computeLimits);

export function overlap(a: Interval, b: Interval): Interval {
  return { low: int.max(a.low, b.low), high: int.min(a.high, b.high) };
}

const covers = (outer: Interval, inner: Interval): boolean =>
  outer.low <= inner.low && inner.high <= outer.high;

function hull(a: Interval | undefined, b: Interval): Interval {
  return a ? { low: int.min(a.low, b.low), high: int.max(a.high, b.high) } : b;
}

/** Gathers integers of any size into the two parts of a range. */
class Halves {
  negative: Interval | undefined = undefined;
  positive: Interval | undefined = undefined;

  /** Returns false, adding nothing, if the interval has every pattern of bits. */
  addWrapped(interval: Interval, width: number, { modulus, signed, unsigned }: Limits): boolean {
    if (covers(signed, interval)) return this.add(interval);
    const span = int.sub(interval.high, interval.low);
    if (span >= unsigned.high) return false;
    const low = int.toSigned(interval.low, width);
    const high = int.add(low, span);
    if (high > signed.high) this.add({ low: signed.low, high: int.sub(high, modulus) });
    return this.add({ low, high: int.min(high, signed.high) });
  }

  private add(interval: Interval): true {
    const { low, high } = interval;
    if (low < 0) this.negative = hull(this.negative, high < 0 ? interval : { low, high: -1 });
    if (high >= 0) this.positive = hull(this.positive, low >= 0 ? interval : { low: 0, high });
    return true;
  }
}

/**
 * What is known of a machine integer: bounds on its signed reading and on its unsigned one.
 * Those four numbers are kept as an interval of negative values and one of non-negative values.
 * That says the same, leaves each bound as tight as the others allow, and makes most arithmetic
 * monotonic on each part. A range is never empty.
 */
export class IntRange {
  readonly width: number;
  /** One or two intervals in the signed reading, the negative one first. Neither has both signs. */
  readonly parts: readonly Interval[];
  /** Whether it has every value of its width. */
  readonly isFull: boolean;

  private constructor(width: number, parts: readonly Interval[], isFull: boolean = false) {
    this.isFull = isFull;
    this.width = width;
    this.parts = parts;
  }

  private static readonly makeFull = (width: number): IntRange => {
    const { low, high } = limitsOf(width).signed;
    return new IntRange(
      width,
      [
        { low, high: -1 },
        { low: 0, high },
      ],
      true,
    );
  };

  /** Every value of a width, which is at least 1. There is one such object for each width. */
  static full(width: number): IntRange {
    return cached(fullByWidth, width, IntRange.makeFull);
  }

  static constant(width: number, value: Int): IntRange {
    const signed = int.toSigned(value, width);
    return new IntRange(width, [{ low: signed, high: signed }]);
  }

  /** The integers from `low` to `high`, each cut to `width` bits. So the bounds may be signed or unsigned. */
  static between(width: number, low: Int, high: Int): IntRange {
    return IntRange.covering(width, [{ low, high }]);
  }

  /** The least range that has the low `width` bits of all these integers. With none, nothing is claimed. */
  static covering(width: number, intervals: readonly Interval[]): IntRange {
    const limits = limitsOf(width);
    const halves = new Halves();
    for (let i = 0; i < intervals.length; i++) {
      const interval = intervals[i];
      if (interval.low <= interval.high && !halves.addWrapped(interval, width, limits))
        return IntRange.full(width);
    }
    const { negative, positive } = halves;
    const { signed } = limits;
    const only = negative ?? positive;
    if (!negative || !positive) return only ? new IntRange(width, [only]) : IntRange.full(width);
    const isFull =
      negative.high === -1 &&
      positive.low === 0 &&
      negative.low === signed.low &&
      positive.high === signed.high;
    return isFull ? IntRange.full(width) : new IntRange(width, [negative, positive]);
  }

  get smin(): Int {
    return this.parts[0].low;
  }

  get smax(): Int {
    return this.parts[this.parts.length - 1].high;
  }

  get umin(): Int {
    return int.toUnsigned(this.parts[this.parts.length - 1].low, this.width);
  }

  get umax(): Int {
    return int.toUnsigned(this.parts[0].high, this.width);
  }

  /** The only value, in the signed reading, if there is just one. */
  get constant(): Int | undefined {
    return this.smin === this.smax ? this.smin : undefined;
  }

  bounds(reading: Reading): Interval {
    return reading === "signed" ? { low: this.smin, high: this.smax } : { low: this.umin, high: this.umax };
  }

  partsAs(reading: Reading): readonly Interval[] {
    if (reading === "signed" || this.smin >= 0) return this.parts;
    const { modulus } = limitsOf(this.width);
    const { low, high } = this.parts[0];
    const upper = { low: int.add(low, modulus), high: int.add(high, modulus) };
    return this.parts.length === 1 ? [upper] : [upper, this.parts[1]];
  }

  /** Whether it has the low bits of `value`. */
  has(value: Int): boolean {
    const signed = int.toSigned(value, this.width);
    return this.parts.some(({ low, high }) => low <= signed && signed <= high);
  }

  contains(other: IntRange): boolean {
    // Each part of the other can only lie in the part of its own sign, which is the first or the last.
    const { parts } = this;
    const inner = other.parts;
    return (
      covers(parts[inner[0].low < 0 ? 0 : parts.length - 1], inner[0]) &&
      (inner.length === 1 || covers(parts[parts.length - 1], inner[1]))
    );
  }

  /** This very range, if it contains the other. */
  union(other: IntRange): IntRange {
    if (this.contains(other)) return this;
    return other.contains(this) ? other : IntRange.covering(this.width, [...this.parts, ...other.parts]);
  }

  /** Undefined if they have no value in common. */
  intersect(other: IntRange): IntRange | undefined {
    if (other.contains(this)) return this;
    const shared = this.parts
      .flatMap((part) => other.parts.map((otherPart) => overlap(part, otherPart)))
      .filter(({ low, high }) => low <= high);
    return shared.length > 0 ? IntRange.covering(this.width, shared) : undefined;
  }

  /** `grown`, with each bound that has moved pushed as far as it can go without changing sign. */
  widen(grown: IntRange): IntRange {
    const parts = grown.parts.map((part) => {
      const limit = IntRange.full(this.width).parts[part.low < 0 ? 0 : 1];
      const old = this.parts.find((candidate) => covers(limit, candidate)) ?? part;
      return {
        low: part.low < old.low ? limit.low : old.low,
        high: part.high > old.high ? limit.high : old.high,
      };
    });
    return IntRange.covering(this.width, parts);
  }

  /** Truncated, or extended as `reading` says. */
  resize(width: number, reading: Reading): IntRange {
    if (width === this.width) return this;
    return width < this.width && this.isFull
      ? IntRange.full(width)
      : IntRange.covering(width, this.partsAs(reading));
  }

  toString(): string {
    if (this.isFull) return "any";
    if (this.width === 1) return this.constant === 0 ? "false" : "true";
    if (this.constant !== undefined) return String(this.constant);
    const signed = `[${this.smin}, ${this.smax}]`;
    const hasGap = this.parts.length === 2 && (this.parts[0].high < -1 || this.parts[1].low > 0);
    return hasGap ? `${signed} unsigned [${this.umin}, ${this.umax}]` : signed;
  }
}
