import {
  defineAttribute,
  defineBitEnum,
  defineEnum,
  type Operation,
  unwrapped,
  withDefault,
} from "@irc/ir-core";
import { floatPredicates } from "../scalar/float.ts";
import { integerPredicates, NO_SIGNED_WRAP, NO_UNSIGNED_WRAP } from "../scalar/integer.ts";

export const fastMathFlags = defineBitEnum(
  "fast-math flag",
  { none: 0, reassoc: 1, nnan: 2, ninf: 4, nsz: 8, arcp: 16, contract: 32, afn: 64, fast: 127 },
  ",",
);

export const FastMathAttr = defineAttribute("arith.fastmath", {
  summary: "The liberties that may be taken with a float operation.",
  example: "#arith.fastmath<nnan,ninf>",
  parameters: { value: fastMathFlags },
});

export const fastMathKind = unwrapped(FastMathAttr);
export const fastMathProperty = withDefault(fastMathKind, 0);
export const FAST_MATH_SYNTAX = "(`fastmath` `` $fastmath^)?";

export const overflowFlags = defineBitEnum(
  "wrapping flag",
  { none: 0, nsw: NO_SIGNED_WRAP, nuw: NO_UNSIGNED_WRAP },
  ", ",
);

export const OverflowAttr = defineAttribute("arith.overflow", {
  summary: "The kinds of wrap-around, signed and unsigned, that make an integer result poison.",
  example: "#arith.overflow<nsw, nuw>",
  parameters: { value: overflowFlags },
});

export const overflowProperty = withDefault(unwrapped(OverflowAttr), 0);
export const OVERFLOW_SYNTAX = "(`overflow` `` $overflowFlags^)?";

/** The overflow flags of any operation; none if it cannot have them. */
export function overflowFlagsOf(op: Operation): number {
  const flags = op.attribute("overflowFlags");
  return flags && OverflowAttr.test(flags) ? flags.parameters.value : 0;
}

export const integerPredicate = defineEnum("predicate on integers", integerPredicates);
export const floatPredicate = defineEnum("predicate on floats", floatPredicates);

/** MLIR's names for the rounding modes, in its order. */
export const ROUNDING_MODES = {
  to_nearest_even: "nearestEven",
  downward: "downward",
  upward: "upward",
  toward_zero: "towardZero",
  to_nearest_away: "nearestAway",
} as const;

export const roundingMode = defineEnum(
  "rounding mode",
  Object.keys(ROUNDING_MODES) as (keyof typeof ROUNDING_MODES)[],
);
