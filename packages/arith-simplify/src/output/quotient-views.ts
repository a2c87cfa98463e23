import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import type { DivisionKind, Expr, Int } from "../expr/expr.ts";
import { rangeOf } from "../facts/range.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly, Term } from "../normal/polynomial.ts";
import { type Fraction, mirror, throughFinerQuotient } from "../normal/quotient.ts";
import { render, type View } from "./render.ts";

const divide = (cx: Context, kind: DivisionKind, dividend: Poly, divisor: Int): Expr =>
  cx.pool.apply(kind, render(cx, dividend), cx.pool.integer(divisor));

/**
 * Adds `scale * (a / c) + rest`, or the same with a remainder, and the forms of it with other signs
 * that avoid a negation. Where `a` is not negative, those of truncating division serve too.
 */
function addDivision(
  cx: Context,
  kind: DivisionKind,
  [a, c]: Fraction,
  scale: Int,
  rest: Poly,
  views: View[],
): void {
  views.push({ scale, expr: divide(cx, kind, a, c), rest });
  const isNegated = a.constant <= 0 && a.terms.every((term) => term.coefficient < 0);
  const isQuotient = kind === "floordiv" || kind === "truncdiv";
  if (isNegated) {
    const expr = divide(cx, kind, poly.negative(a), int.neg(c));
    views.push({ scale: isQuotient ? scale : int.neg(scale), expr, rest });
  }
  if (scale !== -1 && !isNegated) return;
  if (kind.startsWith("floor") && rangeOf(cx, a).min < 0) return;
  if (isNegated) {
    const expr = divide(cx, isQuotient ? "truncdiv" : "truncmod", poly.negative(a), c);
    views.push({ scale: int.neg(scale), expr, rest });
  } else if (isQuotient && poly.isZero(rest))
    views.push({ scale: 1, expr: divide(cx, "truncdiv", a, int.neg(c)), rest });
}

/** A dividend with the same floor remainder, in which coefficients are 1 or -1 wherever they can be. */
function reduceModulo(p: Poly, c: Int): Poly {
  const reduce = ({ coefficient }: Term): Int => {
    const residue = int.floorMod(coefficient, c);
    if (residue === 0 || residue === 1) return residue;
    return residue === int.sub(c, 1) ? -1 : coefficient;
  };
  const reduced = poly.mapCoefficients(p, reduce, int.floorMod(p.constant, c));
  return reduced.terms.some((term) => term.coefficient !== -1) || reduced.constant !== 0 ? reduced : p;
}

/** Views of `k * (a / c) + rest` for a constant `c`. */
export function quotientViews(cx: Context, { atom, coefficient }: Term, rest: Poly, views: View[]): void {
  const floors = atom.kind === "floordiv";
  const own = atom.args[0];

  // `k * (a / c)` is `k / c * (a - a % c)`.
  const asRemainder = (k: Int, a: Poly, c: Int): void => {
    if (!poly.divides(c, k) || !poly.sharesAtom(a, rest)) return;
    const times = int.truncDiv(k, c);
    const fraction: Fraction = [floors ? reduceModulo(a, c) : a, c];
    addDivision(
      cx,
      floors ? "floormod" : "truncmod",
      fraction,
      int.neg(times),
      poly.addScaled(rest, a, times),
      views,
    );
  };
  // `k * (a / c + r)` is `k * ((a + c * r) / c)`, which is smaller when `r` merges with `a`.
  const absorbing = (k: Int, a: Poly): void => {
    const share = (outer: Int, inner: Int): Int =>
      inner !== 0 && poly.divides(k, outer) ? int.truncDiv(outer, k) : 0;
    const shareOf = (term: Term): Int => share(term.coefficient, poly.coefficientOf(a, term.atom));
    const moved = poly.mapCoefficients(rest, shareOf, share(rest.constant, a.constant));
    if (poly.isZero(moved) && (a === own || (a.constant !== 0 && k !== 1))) return;
    const fraction: Fraction = [poly.addScaled(a, moved, atom.divisor), atom.divisor];
    addDivision(cx, "floordiv", fraction, k, poly.addScaled(rest, moved, int.neg(k)), views);
  };

  addDivision(cx, floors ? "floordiv" : "truncdiv", [own, atom.divisor], coefficient, rest, views);
  asRemainder(coefficient, own, atom.divisor);
  const finer = throughFinerQuotient(rest, atom);
  if (finer) asRemainder(coefficient, ...finer);
  if (!floors) return;
  absorbing(coefficient, own);
  if (own.constant !== 0 || coefficient === -1) {
    const mirrored = mirror(own, atom.divisor);
    absorbing(int.neg(coefficient), mirrored);
    asRemainder(int.neg(coefficient), mirrored, atom.divisor);
  }
  for (const other of rest.terms) {
    if (other.atom.kind !== "floordiv" || other.atom.divisor !== atom.divisor) continue;
    if (poly.sameTerms(other.atom.args[0], own)) shiftedView(cx, { atom, coefficient }, other, rest, views);
    // Quotients of congruent dividends differ by a plain sum, so one can stand for both.
    for (const sign of [1, -1]) {
      const dividend = sign > 0 ? other.atom.args[0] : mirror(other.atom.args[0], atom.divisor);
      const [whole, left] = poly.splitMultiples(poly.subtract(own, dividend), atom.divisor);
      if (!poly.isZero(left)) continue;
      const replacement = poly.addScaled(whole, other.atom.poly, sign);
      views.push({
        scale: 0,
        expr: cx.pool.integer(0),
        rest: poly.addScaled(rest, replacement, coefficient),
      });
    }
  }
}

/** The difference of two quotients whose dividends differ by a constant: `(a + k) / c - a / c` is `(a % c + k) / c`. */
function shiftedView(cx: Context, first: Term, second: Term, rest: Poly, views: View[]): void {
  const c = first.atom.divisor;
  const [low, high] =
    first.atom.args[0].constant < second.atom.args[0].constant ? [first, second] : [second, first];
  const base = low.atom.args[0];
  if (low.coefficient !== int.neg(high.coefficient)) return;
  const scale = high.coefficient;
  const whole = poly.divides(scale, rest.constant) ? int.truncDiv(rest.constant, scale) : 0;
  const shift = int.add(int.sub(high.atom.args[0].constant, base.constant), int.mul(whole, c));
  const remainder = divide(cx, "floormod", base, c);
  const dividend = cx.pool.apply(shift < 0 ? "sub" : "add", remainder, cx.pool.integer(int.abs(shift)));
  const others = poly.offset(poly.without(rest, second.atom), int.neg(int.mul(whole, scale)));
  views.push({ scale, expr: cx.pool.apply("floordiv", dividend, cx.pool.integer(c)), rest: others });
}
