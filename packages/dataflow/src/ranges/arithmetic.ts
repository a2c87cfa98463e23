// Each function gives a range for every result that is defined. Operands for which the operation is
// poison or undefined behaviour (a zero divisor, too long a shift, a broken promise) are left out.
import { int, type Int } from "@irc/ir-core";
import { type Interval, IntRange, limitsOf, overlap, type Reading } from "./int-range.ts";

/** The promises that an operation does not wrap, in the signed reading and in the unsigned one. */
export interface NoWrap {
  readonly nsw?: boolean;
  readonly nuw?: boolean;
}

export type BinaryRule = (a: IntRange, b: IntRange, noWrap?: NoWrap) => IntRange;

/** Bounds an exact operation on two intervals, neither of which has both signs. */
type IntervalRule = (a: Interval, b: Interval) => Interval;

/** For an operation that is monotonic in each operand while the signs stay as they are. */
function atCorners(operate: (a: Int, b: Int) => Int): IntervalRule {
  return (a, b) => {
    const p = operate(a.low, b.low);
    const q = operate(a.high, b.high);
    const r = b.low === b.high ? p : operate(a.low, b.high);
    const s = b.low === b.high ? q : operate(a.high, b.low);
    return { low: int.min(int.min(p, q), int.min(r, s)), high: int.max(int.max(p, q), int.max(r, s)) };
  };
}

function combine(rule: IntervalRule, left: readonly Interval[], right: readonly Interval[]): Interval[] {
  const results: Interval[] = [];
  for (const a of left) for (const b of right) if (b.low <= b.high) results.push(rule(a, b));
  return results;
}

/** The values of a right operand for which an operation is defined. */
type Domain = (range: IntRange, reading: Reading) => readonly Interval[];

const anyValue: Domain = (range, reading) => range.partsAs(reading);
const divisors: Domain = (range, reading) =>
  range.partsAs(reading).map((part) => (part.low === 0 ? { low: 1, high: part.high } : part));
const shiftAmounts: Domain = (range) =>
  range.parts.map((part) => overlap(part, { low: 0, high: range.width - 1 }));

function lift(reading: Reading, rule: IntervalRule, domain: Domain = anyValue): BinaryRule {
  return (a, b) => IntRange.covering(a.width, combine(rule, a.partsAs(reading), domain(b, reading)));
}

/** The range at `width` of exact results in each reading, less those that `noWrap` rules out. */
function fitted(width: number, exact: (reading: Reading) => readonly Interval[], noWrap: NoWrap): IntRange {
  const within = (reading: Reading): IntRange =>
    IntRange.covering(
      width,
      exact(reading).map((interval) => overlap(interval, limitsOf(width)[reading])),
    );
  const range = noWrap.nsw ? within("signed") : IntRange.covering(width, exact("signed"));
  return noWrap.nuw ? (range.intersect(within("unsigned")) ?? range) : range;
}

function wrapping(rule: IntervalRule, domain: Domain = anyValue): BinaryRule {
  const plain = lift("signed", rule, domain);
  const promising = (a: IntRange, b: IntRange, noWrap: NoWrap): IntRange =>
    fitted(a.width, (reading) => combine(rule, a.partsAs(reading), domain(b, reading)), noWrap);
  return (a, b, noWrap) => (noWrap ? promising(a, b, noWrap) : plain(a, b));
}

/** Saves the wide arithmetic where any value in, beside something other than zero, gives any value out. */
function absorbingFull(rule: BinaryRule): BinaryRule {
  return (a, b, noWrap) => {
    const isAbsorbed = !noWrap && (a.isFull ? b.constant !== 0 : b.isFull && a.constant !== 0);
    return isAbsorbed ? IntRange.full(a.width) : rule(a, b, noWrap);
  };
}

const sum: IntervalRule = (a, b) => ({ low: int.add(a.low, b.low), high: int.add(a.high, b.high) });
const difference: IntervalRule = (a, b) => ({ low: int.sub(a.low, b.high), high: int.sub(a.high, b.low) });
const negated = ({ low, high }: Interval): Interval => ({ low: int.neg(high), high: int.neg(low) });
const product = atCorners(int.mul);
const quotient = atCorners(int.truncDiv);
const ceilQuotient = atCorners(int.ceilDiv);
const shiftedRight = atCorners((a, bits) => int.shiftRight(a, Number(bits)));
const least: IntervalRule = (a, b) => ({ low: int.min(a.low, b.low), high: int.min(a.high, b.high) });
const greatest: IntervalRule = (a, b) => ({ low: int.max(a.low, b.low), high: int.max(a.high, b.high) });

/** The remainder of division that rounds down, by positive divisors. */
const modulus: IntervalRule = (a, b) => {
  if (a.low >= 0 && a.high < b.low) return a;
  if (b.low === b.high && int.floorDiv(a.low, b.low) === int.floorDiv(a.high, b.low))
    return { low: int.floorMod(a.low, b.low), high: int.floorMod(a.high, b.low) };
  const high = int.sub(b.high, 1);
  return { low: 0, high: a.low >= 0 ? int.min(a.high, high) : high };
};

const remainder: IntervalRule = (a, b) => {
  const magnitude = b.low < 0 ? negated(b) : b;
  return a.low < 0 ? negated(modulus(negated(a), magnitude)) : modulus(a, magnitude);
};

function bitLength(value: Int): number {
  return value <= 0xffffffff ? 32 - Math.clz32(Number(value)) : value.toString(2).length;
}

/** Ones from the highest bit that varies over the interval down. The bits above are the same throughout. */
const varyingBits = ({ low, high }: Interval): Int => int.maxUnsigned(bitLength(int.xor(low, high)));
const inverted = ({ low, high }: Interval): Interval => ({ low: int.not(high), high: int.not(low) });

const conjunction: IntervalRule = (a, b) => {
  const [freeA, freeB] = [varyingBits(a), varyingBits(b)];
  const low = int.and(int.and(a.low, b.low), int.not(int.or(freeA, freeB)));
  let high = int.and(int.or(a.low, freeA), int.or(b.low, freeB));
  // Clearing bits only lowers a value, unless the sign is among them.
  if (a.low >= 0 || b.low < 0) high = int.min(high, a.high);
  if (b.low >= 0 || a.low < 0) high = int.min(high, b.high);
  return { low, high };
};

const disjunction: IntervalRule = (a, b) => inverted(conjunction(inverted(a), inverted(b)));

const exclusion: IntervalRule = (a, b) => {
  if (b.low === b.high && (b.low === 0 || b.low === -1)) return b.low === 0 ? a : inverted(a);
  const free = int.or(varyingBits(a), varyingBits(b));
  const high = int.or(int.xor(a.low, b.low), free);
  return { low: int.sub(high, free), high };
};

export const add: BinaryRule = absorbingFull(wrapping(sum));
export const sub: BinaryRule = absorbingFull(wrapping(difference));
export const mul: BinaryRule = absorbingFull(wrapping(product));
export const divSigned: BinaryRule = lift("signed", quotient, divisors);
export const divUnsigned: BinaryRule = lift("unsigned", quotient, divisors);
export const ceilDivSigned: BinaryRule = lift("signed", ceilQuotient, divisors);
export const ceilDivUnsigned: BinaryRule = lift("unsigned", ceilQuotient, divisors);
export const floorDivSigned: BinaryRule = lift("signed", atCorners(int.floorDiv), divisors);
export const remSigned: BinaryRule = lift("signed", remainder, divisors);
export const remUnsigned: BinaryRule = lift("unsigned", modulus, divisors);
/** The remainder with the sign of the divisor. */
export const floorMod: BinaryRule = lift(
  "signed",
  (a, b) => (b.low < 0 ? { low: int.add(b.low, 1), high: 0 } : modulus(a, b)),
  divisors,
);
export const minSigned: BinaryRule = lift("signed", least);
export const minUnsigned: BinaryRule = lift("unsigned", least);
export const maxSigned: BinaryRule = lift("signed", greatest);
export const maxUnsigned: BinaryRule = lift("unsigned", greatest);
export const and: BinaryRule = lift("signed", conjunction);
export const or: BinaryRule = lift("signed", disjunction);
export const xor: BinaryRule = absorbingFull(lift("signed", exclusion));
export const shiftLeft: BinaryRule = wrapping(
  atCorners((a, bits) => int.shiftLeft(a, Number(bits))),
  shiftAmounts,
);
export const shiftRightSigned: BinaryRule = lift("signed", shiftedRight, shiftAmounts);
export const shiftRightUnsigned: BinaryRule = lift("unsigned", shiftedRight, shiftAmounts);

/** The bits of an exact result that lie above the operands' width. */
function upperHalf(reading: Reading, rule: IntervalRule): BinaryRule {
  return (a, b) => lift(reading, (x, y) => shiftedRight(rule(x, y), { low: a.width, high: a.width }))(a, b);
}

export const mulHighSigned: BinaryRule = upperHalf("signed", product);
export const mulHighUnsigned: BinaryRule = upperHalf("unsigned", product);
/** The one bit that an unsigned sum carries out. */
export const carry: BinaryRule = (a, b) => upperHalf("unsigned", sum)(a, b).resize(1, "unsigned");

export function truncate(a: IntRange, width: number, noWrap?: NoWrap): IntRange {
  return noWrap ? fitted(width, (reading) => a.partsAs(reading), noWrap) : a.resize(width, "signed");
}

export type Comparison = "eq" | "ne" | `${"s" | "u"}${"lt" | "le" | "gt" | "ge"}`;

function isBelow(a: IntRange, b: IntRange, reading: Reading): boolean | undefined {
  const [left, right] = [a.bounds(reading), b.bounds(reading)];
  return left.high < right.low ? true : left.low >= right.high ? false : undefined;
}

function isEqual(a: IntRange, b: IntRange): boolean | undefined {
  if (a.constant !== undefined && a.constant === b.constant) return true;
  return a.isFull || b.isFull || a.intersect(b) ? undefined : false;
}

/** The outcome of a comparison, if the ranges decide it. */
export function decide(comparison: Comparison, a: IntRange, b: IntRange): boolean | undefined {
  const isReversed = comparison.endsWith("gt") || comparison.endsWith("le");
  const outcome =
    comparison === "eq" || comparison === "ne"
      ? isEqual(a, b)
      : isBelow(isReversed ? b : a, isReversed ? a : b, comparison[0] === "s" ? "signed" : "unsigned");
  // ne, le and ge are the negations of eq, gt and lt.
  return outcome === undefined ? undefined : outcome !== comparison.endsWith("e");
}

/** The one-bit result of a comparison. */
export function compare(comparison: Comparison, a: IntRange, b: IntRange): IntRange {
  const outcome = decide(comparison, a, b);
  return outcome === undefined ? IntRange.full(1) : IntRange.constant(1, outcome ? 1 : 0);
}

/** A variable that starts at `lower` and rises by `step` while it is below `upper`. */
export function induction(lower: IntRange, upper: IntRange, step: IntRange, reading: Reading): IntRange {
  const { low: first, high: latestStart } = lower.bounds(reading);
  const { low: stride, high: longestStride } = step.bounds(reading);
  if (longestStride <= 0) return stride === 0 ? lower : IntRange.full(lower.width);
  const distance = int.max(0, int.sub(int.sub(upper.bounds(reading).high, 1), first));
  const slack = first === latestStart && stride === longestStride ? int.floorMod(distance, stride) : 0;
  return IntRange.between(lower.width, first, int.add(first, int.sub(distance, slack)));
}
