import { int } from "@irc/ir-core";
import type { Context, Spelling } from "../context.ts";
import type { Expr, OperatorKind } from "../expr/expr.ts";
import { type Atom, topTerm } from "../normal/atom.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly, Term } from "../normal/polynomial.ts";
import { maximumViews } from "./maximum-views.ts";
import { productViews } from "./product-views.ts";
import { quotientViews } from "./quotient-views.ts";
import { type Part, type Sum, sumSize, writeSum } from "./sum.ts";

/** One way to take an atom out of a polynomial, which then is `scale * expr + rest`. */
export interface View extends Part {
  readonly rest: Poly;
}

/** Longer polynomials are written term by term. */
const MAX_SEARCHED_TERMS = 32;
/** After this many steps a search follows only its most promising view. */
const SEARCH_STEPS = 24;
const MAX_SPELLINGS = 4;

/** Remembers how the input wrote `p`, so that the output need never be worse. */
export function noteSpelling(cx: Context, p: Poly, expr: Expr): void {
  if (poly.isConstant(p)) return;
  const { atom } = topTerm(p);
  const known = cx.memo.spellings.get(atom) ?? [];
  if (known.some((other) => other.expr === expr)) return;
  cx.memo.spellings.set(atom, [...known.slice(1 - MAX_SPELLINGS), { poly: p, expr }]);
}

function spellingsOf(cx: Context, atom: Atom): readonly Spelling[] {
  const noted = cx.memo.spellings.get(atom) ?? [];
  if (cx.replaced.length === 0) return noted;
  const solved = cx.replaced.slice(-8).filter(({ replacement }) => {
    return !poly.isConstant(replacement!) && topTerm(replacement!).atom === atom;
  });
  return [...noted, ...solved.map((variable) => ({ poly: variable.replacement!, expr: variable.expr! }))];
}

export function renderAtom(cx: Context, atom: Atom): Expr {
  if (atom.kind === "leaf") return atom.expr!;
  const args = atom.args.map((arg) => render(cx, arg));
  if (atom.kind === "select") return cx.pool.apply("select", atom.expr!, args[0], args[1]);
  return cx.pool.chain(atom.kind === "product" ? "mul" : (atom.kind satisfies OperatorKind), args);
}

function viewsOf(cx: Context, p: Poly, top: Term): View[] {
  const { atom, coefficient } = top;
  const rest = poly.without(p, atom);
  const views: View[] = [];
  if (atom.kind === "max") maximumViews(cx, top, rest, views);
  else if (atom.divisor !== 0) quotientViews(cx, top, rest, views);
  else views.push({ scale: coefficient, expr: renderAtom(cx, atom), rest });
  if (atom.kind === "product") productViews(cx, p, atom, views);
  for (const spelling of spellingsOf(cx, atom)) {
    const own = poly.coefficientOf(spelling.poly, atom);
    if (!poly.divides(own, coefficient) || views.some((view) => view.expr === spelling.expr)) continue;
    const scale = int.truncDiv(coefficient, own);
    views.push({ scale, expr: spelling.expr, rest: poly.addScaled(p, spelling.poly, int.neg(scale)) });
  }
  return views;
}

/** Chooses the parts in which `p` is smallest, by a search over the views of one atom after another. */
export function arrange(cx: Context, p: Poly): Sum {
  return isPlain(cx, p) || p.terms.length > MAX_SEARCHED_TERMS ? termByTerm(cx, p, []) : searchViews(cx, p);
}

const isPlain = (cx: Context, p: Poly): boolean =>
  p.terms.every(({ atom }) => atom.kind === "leaf" && cx.replaced.length === 0);

function termByTerm(cx: Context, p: Poly, taken: readonly Part[]): Sum {
  const parts = p.terms.map((term) => ({ scale: term.coefficient, expr: renderAtom(cx, term.atom) }));
  return { parts: parts.concat(taken), constant: p.constant };
}

function searchViews(cx: Context, p: Poly): Sum {
  let best: Sum | undefined;
  let bestSize = Infinity;
  let steps = 0;
  const search = (left: Poly, taken: readonly Part[], takenSize: number): void => {
    if (takenSize > bestSize) return;
    const isTooLong = left.terms.length + taken.length > MAX_SEARCHED_TERMS;
    if (isPlain(cx, left) || isTooLong || !cx.spend(left.terms.length + 2)) {
      const sum = termByTerm(cx, left, taken);
      const size = sumSize(sum);
      if (size < bestSize) [best, bestSize] = [sum, size];
      return;
    }
    const views = viewsOf(cx, left, topTerm(left));
    if (views.length > 1) views.sort((a, b) => estimate(a) - estimate(b));
    for (const view of views) {
      if (view.scale === 0) search(view.rest, taken, takenSize);
      else search(view.rest, [view, ...taken], takenSize + view.expr.size + 1);
      if (++steps > SEARCH_STEPS) return;
    }
  };
  search(p, [], 0);
  return best!;
}

function estimate({ scale, expr, rest }: View): number {
  let size = expr.size + (poly.isUnit(scale) ? 0 : 2) + (rest.constant === 0 ? 0 : 2);
  for (const { atom, coefficient } of rest.terms) size += atom.rank + (poly.isUnit(coefficient) ? 2 : 4);
  return size;
}

/** The smallest expression found for `p`. */
export function render(cx: Context, p: Poly): Expr {
  if (poly.isConstant(p)) return cx.pool.integer(p.constant);
  const { atom } = p.terms[0];
  if (atom.kind === "leaf" && poly.equals(p, atom.poly)) return atom.expr!;
  const { rendered } = cx.memo;
  const hash = poly.hashPoly(p);
  const known = rendered.get(hash);
  if (known && poly.equals(known.poly, p)) return known.expr;
  const expr = writeSum(cx.pool, arrange(cx, p));
  rendered.set(hash, { poly: p, expr });
  return expr;
}
