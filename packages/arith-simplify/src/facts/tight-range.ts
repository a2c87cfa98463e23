import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import type { Int } from "../expr/expr.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly } from "../normal/polynomial.ts";
import { type Interval, isOpen } from "./interval.ts";
import { isConstrained, isNonNegative } from "./prover.ts";
import { rangeOf } from "./range.ts";

/** An open end is searched for only within this many bits. */
const SEARCH_BITS = 64;

/** The greatest lower bound on `p` that can be proved, by doubling steps up from a known one. */
function raise(cx: Context, p: Poly, known: Int): Int {
  const holds = (bound: Int): boolean => isNonNegative(cx, poly.offset(p, int.neg(bound)));
  let bound = isOpen(known) ? int.neg(int.pow2(SEARCH_BITS)) : known;
  if (isOpen(known) && !holds(bound)) return known;
  let bits = 0;
  while (bits <= SEARCH_BITS && holds(int.add(bound, int.pow2(bits))))
    bound = int.add(bound, int.pow2(bits++));
  while (--bits >= 0) if (holds(int.add(bound, int.pow2(bits)))) bound = int.add(bound, int.pow2(bits));
  return bound;
}

/** The range of `p`, narrowed by the prover where conditions or choices bear on it. */
export function tightRange(cx: Context, p: Poly): Interval {
  const range = rangeOf(cx, p);
  if (!isConstrained(p) && !p.terms.some(({ atom }) => atom.kind === "select" || atom.kind === "max"))
    return range;
  return { min: raise(cx, p, range.min), max: int.neg(raise(cx, poly.negative(p), int.neg(range.max))) };
}
