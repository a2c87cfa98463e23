import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import { isConstrained, isNonNegative, refutes } from "../facts/prover.ts";
import { allOf, nonNegative } from "./formula.ts";
import * as poly from "./polynomial.ts";
import type { Poly } from "./polynomial.ts";

const MAX_CANDIDATES = 12;

/** `rest + k * max(a, b)` with a positive `k` is the maximum of `rest + k * a` and `rest + k * b`. */
function candidatesOf(p: Poly): Poly[] {
  const maxima = p.terms.filter((term) => term.atom.kind === "max");
  if (maxima.length !== 1) return [p];
  const { atom, coefficient } = maxima[0];
  if (coefficient < 0 || atom.args.length >= MAX_CANDIDATES) return [p];
  return atom.args.map((arg) => poly.addScaled(poly.without(p, atom), arg, coefficient));
}

function neverWins(cx: Context, candidate: Poly, others: readonly Poly[]): boolean {
  const margins = others.map((other) => poly.subtract(other, candidate));
  if (margins.some((margin) => isNonNegative(cx, margin))) return true;
  const isPlain = margins.every(
    (m) => m.terms.length <= 2 && m.terms.every(({ atom }) => atom.kind === "leaf"),
  );
  if (margins.length < 2 || (isPlain && margins.length > 4 && !margins.some((m) => isConstrained(m))))
    return false;
  return refutes(cx, allOf(...margins.map((margin) => nonNegative(poly.complement(margin)))));
}

/**
 * `max(a, b)` in normal form: `base + k * max(0, ...)`, with the base and the factor chosen so that
 * shifted, scaled, reordered and mirrored forms of one maximum share their atom.
 */
export function maximum(cx: Context, a: Poly, b: Poly): Poly {
  const candidates = [...candidatesOf(a), ...candidatesOf(b)];
  if (candidates.length > 2) {
    if (isNonNegative(cx, poly.subtract(a, b))) return a;
    if (isNonNegative(cx, poly.subtract(b, a))) return b;
  }
  for (let i = candidates.length - 1; i >= 0 && candidates.length > 1; i--)
    if (neverWins(cx, candidates[i], candidates.toSpliced(i, 1))) candidates.splice(i, 1);
  if (candidates.length === 1) return candidates[0];
  candidates.sort((x, y) => (poly.leadsNegative(poly.subtract(x, y)) ? -1 : 1));
  const gaps = candidates.map((candidate) => poly.subtract(candidate, candidates[0]));
  const factor = gaps.reduce((common: int.Int, gap) => poly.content(gap, int.gcd(common, gap.constant)), 0);
  const atom = cx.atoms.compound(
    "max",
    gaps.map((gap) => poly.divideTerms(gap, factor)),
  );
  return poly.addScaled(candidates[0], atom.poly, factor);
}

export const minimum = (cx: Context, a: Poly, b: Poly): Poly =>
  poly.negative(maximum(cx, poly.negative(a), poly.negative(b)));
