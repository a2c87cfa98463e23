import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import type { Expr } from "../expr/expr.ts";
import { isNonNegative } from "../facts/prover.ts";
import { type Atom, isQuotient } from "../normal/atom.ts";
import { divideExactly, dividePolys } from "../normal/factor.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly } from "../normal/polynomial.ts";
import { render, type View } from "./render.ts";

/** `expr * factor + rest`, with the factor's content and sign as the view's scale. */
function scaledView(cx: Context, expr: Expr, factor: Poly, rest: Poly): View {
  if (poly.isConstant(factor)) return { scale: factor.constant, expr, rest };
  const content = poly.content(factor, factor.constant);
  const scale = factor.terms.every((term) => term.coefficient < 0) ? int.neg(content) : content;
  return { scale, expr: cx.pool.apply("mul", expr, render(cx, poly.divideTerms(factor, scale))), rest };
}

/** Views of a polynomial that has `product`: with each of its factors taken out of all terms that have it. */
export function productViews(cx: Context, p: Poly, product: Atom, views: View[]): void {
  for (const factor of new Set(product.factors)) {
    const [cofactor, rest] = dividePolys(cx.atoms, p, factor.poly);
    if (cofactor.terms.length > 1 || cofactor.constant !== 0)
      views.push(scaledView(cx, render(cx, factor.poly), cofactor, rest));

    // The cofactor may divide other terms too: `x * (a + b) + y * (a + b)`.
    const content = poly.content(cofactor, cofactor.constant);
    const common = poly.divideTerms(cofactor, poly.leadsNegative(cofactor) ? int.neg(content) : content);
    const [whole, left] = dividePolys(cx.atoms, p, common);
    if (left.terms.length < rest.terms.length && poly.coefficientOf(left, product) === 0)
      views.push(scaledView(cx, render(cx, common), whole, left));

    if (isQuotient(factor) && factor.divisor === 0) remainderViews(cx, factor, cofactor, rest, views);
  }
}

/** `q * cofactor + rest` with a remainder in place of the quotient `q`, whose divisor is not a constant. */
function remainderViews(cx: Context, quotient: Atom, cofactor: Poly, rest: Poly, views: View[]): void {
  const kind = quotient.kind === "floordiv" ? "floormod" : "truncmod";
  const add = (dividend: Poly, divisor: Poly): void => {
    const times = divideExactly(cx.atoms, cofactor, divisor);
    if (!times) return;
    const remainder = cx.pool.apply(kind, render(cx, dividend), render(cx, divisor));
    views.push(
      scaledView(cx, remainder, poly.negative(times), poly.add(rest, cx.atoms.multiply(times, dividend))),
    );
  };
  const [dividend, divisor] = quotient.args;
  add(dividend, divisor);
  // `a / (m * n)` is also `(a / m) / n`, whose remainder is the split `a / m % n`.
  for (const finer of new Set(rest.terms.flatMap((term) => term.atom.factors))) {
    if (finer.kind !== quotient.kind || !poly.equals(finer.args[0], dividend)) continue;
    const ratio = divideExactly(cx.atoms, divisor, finer.args[1]);
    if (ratio && (kind === "truncmod" || isNonNegative(cx, ratio))) add(finer.poly, ratio);
  }
}
