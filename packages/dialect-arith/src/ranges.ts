// The range rules of the integer arithmetic that arith and index share.
import { type BinaryRule, type IntRange, ranges } from "@irc/dataflow/ranges";
import { int } from "@irc/ir-core";
import type { IntegerOperation } from "./scalar/integer.ts";

export const binaryRanges: Readonly<Record<IntegerOperation, BinaryRule>> = {
  addi: ranges.add,
  subi: ranges.sub,
  muli: ranges.mul,
  divsi: ranges.divSigned,
  divui: ranges.divUnsigned,
  ceildivsi: ranges.ceilDivSigned,
  ceildivui: ranges.ceilDivUnsigned,
  floordivsi: ranges.floorDivSigned,
  remsi: ranges.remSigned,
  remui: ranges.remUnsigned,
  andi: ranges.and,
  ori: ranges.or,
  xori: ranges.xor,
  shli: ranges.shiftLeft,
  shrsi: ranges.shiftRightSigned,
  shrui: ranges.shiftRightUnsigned,
  maxsi: ranges.maxSigned,
  minsi: ranges.minSigned,
  maxui: ranges.maxUnsigned,
  minui: ranges.minUnsigned,
};

/** The position of an operand that the result equals throughout these ranges. */
type Identity = (a: IntRange, b: IntRange) => 0 | 1 | undefined;

function choosing(left: "sle" | "sge" | "ule" | "uge"): Identity {
  return (a, b) => (ranges.decide(left, a, b) ? 0 : ranges.decide(left, b, a) ? 1 : undefined);
}

/** Whether `mask` is a run of low ones that covers every value of `range`. */
function keepsAllOf(mask: IntRange, range: IntRange): boolean {
  const bits = mask.constant;
  return bits !== undefined && int.and(bits, int.add(bits, 1)) === 0 && range.umax <= mask.umax;
}

export const identities: Readonly<Partial<Record<IntegerOperation, Identity>>> = {
  remsi: (a, b) => (b.smin > int.max(a.smax, int.neg(a.smin)) ? 0 : undefined),
  remui: (a, b) => (a.umax < b.umin ? 0 : undefined),
  andi: (a, b) => (keepsAllOf(b, a) ? 0 : keepsAllOf(a, b) ? 1 : undefined),
  maxsi: choosing("sge"),
  minsi: choosing("sle"),
  maxui: choosing("uge"),
  minui: choosing("ule"),
};
