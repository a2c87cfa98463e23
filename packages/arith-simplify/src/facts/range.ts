import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import { type Atom, isQuotient, topTerm } from "../normal/atom.ts";
import { divideExactly } from "../normal/factor.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly, Term } from "../normal/polynomial.ts";
import { throughFinerQuotient } from "../normal/quotient.ts";
import * as interval from "./interval.ts";
import type { Interval } from "./interval.ts";

/** How many atoms may be unfolded for one range; a case split divides what is left among its cases. */
const UNFOLDINGS = 12;
/** Only an atom's newest facts are consulted, so that many assumptions do not slow each query. */
export const MAX_FACTS = 48;

export function atomRange(cx: Context, atom: Atom): Interval {
  if (atom.kind === "leaf") return atom.bounds;
  if (atom.rangeEpoch !== cx.epoch) {
    atom.range = interval.intersect(atom.bounds, rangeFromArguments(cx, atom));
    atom.rangeEpoch = cx.epoch;
  }
  return atom.range;
}

function rangeFromArguments(cx: Context, atom: Atom): Interval {
  const ranges = atom.args.map((arg) => rangeOf(cx, arg));
  if (isQuotient(atom)) return interval.divide(ranges[0], ranges[1], atom.kind === "floordiv");
  if (atom.kind !== "product") return ranges.reduce(atom.kind === "max" ? interval.greater : interval.hull);
  let product = interval.point(1);
  for (let i = 0; i < ranges.length; i++) {
    const isSquare = atom.factors[i] === atom.factors[i + 1];
    product = interval.multiply(product, isSquare ? interval.square(ranges[i++]) : ranges[i]);
  }
  return product;
}

/** Constant bounds on `p`. Cheap: it unfolds atoms that are correlated with other terms, but never calls the prover. */
export function rangeOf(cx: Context, p: Poly, unfoldings: number = UNFOLDINGS): Interval {
  let range = interval.point(p.constant);
  let seen = 0;
  let shared = 0;
  for (const { atom, coefficient } of p.terms) {
    range = interval.addScaled(range, atomRange(cx, atom), coefficient);
    shared |= seen & atom.support;
    seen |= atom.support;
  }
  if (p.terms.length < 2) return range;
  if (p.terms[0].atom.facts.length > 0) range = interval.intersect(range, assumedRange(p));
  if (shared === 0 || unfoldings < 1 || !cx.spend(p.terms.length)) return range;
  const top = topTerm(poly.termsWhere(p, (term) => (term.atom.support & shared) !== 0));
  return interval.intersect(range, unfold(cx, p, top, unfoldings - 1));
}

/** What the assumptions say about exactly these terms. */
function assumedRange(p: Poly): Interval {
  let { min, max } = interval.EVERYTHING;
  for (const fact of p.terms[0].atom.facts.slice(-MAX_FACTS)) {
    if (fact.kind !== "ge") continue;
    if (poly.sameTerms(p, fact.poly)) min = int.max(min, int.sub(p.constant, fact.poly.constant));
    else if (poly.sameTerms(p, fact.poly, -1)) max = int.min(max, int.add(p.constant, fact.poly.constant));
  }
  return { min, max };
}

function unfold(cx: Context, p: Poly, { atom, coefficient }: Term, unfoldings: number): Interval {
  if (atom.kind === "leaf") return interval.EVERYTHING;
  const rest = poly.without(p, atom);
  if (atom.kind === "max" || atom.kind === "select") {
    const share = unfoldings / atom.args.length;
    const cases = atom.args.map((arg) => rangeOf(cx, poly.addScaled(rest, arg, coefficient), share));
    return cases.reduce(
      atom.kind === "select" ? interval.hull : coefficient > 0 ? interval.greater : interval.lesser,
    );
  }
  if (atom.divisor !== 0) {
    // With `c * q = a - r`, a multiple of `p` is a polynomial without `q`, less a multiple of the remainder.
    const [dividend, divisor] = throughFinerQuotient(p, atom) ?? [atom.args[0], atom.divisor];
    if (poly.sharesAtom(dividend, rest)) {
      const common = int.gcd(divisor, coefficient);
      const [multiple, times] = [int.truncDiv(divisor, common), int.truncDiv(coefficient, common)];
      const others = rangeOf(cx, poly.addScaled(poly.scale(rest, multiple), dividend, times), unfoldings);
      const remainder = remainderRange(cx, atom, dividend, poly.constant(divisor), unfoldings);
      return interval.unscale(interval.addScaled(others, remainder, int.neg(times)), multiple);
    }
  }
  for (const quotient of atom.factors) {
    if (!isQuotient(quotient) || quotient.divisor !== 0) continue;
    const [dividend, divisor] = quotient.args;
    const multiple = cx.atoms.multiply(quotient.poly, divisor);
    const withQuotient = poly.termsWhere(p, (term) => term.atom.factors.includes(quotient));
    const times = divideExactly(cx.atoms, withQuotient, multiple);
    if (!times || !poly.isConstant(times)) continue;
    const others = rangeOf(
      cx,
      poly.addScaled(poly.subtract(p, withQuotient), dividend, times.constant),
      unfoldings,
    );
    const remainder = remainderRange(cx, quotient, dividend, divisor, unfoldings);
    return interval.addScaled(others, remainder, int.neg(times.constant));
  }
  return interval.addScaled(rangeOf(cx, rest, unfoldings), atomRange(cx, atom), coefficient);
}

function remainderRange(
  cx: Context,
  quotient: Atom,
  dividend: Poly,
  divisor: Poly,
  unfoldings: number,
): Interval {
  const floors = quotient.kind === "floordiv";
  // A floor remainder by a constant owes nothing to the dividend's range once the quotient can vary.
  const range =
    floors && quotient.divisor !== 0 ? interval.EVERYTHING : rangeOf(cx, dividend, unfoldings / 2);
  return interval.remainder(range, rangeOf(cx, divisor, 0), floors);
}
