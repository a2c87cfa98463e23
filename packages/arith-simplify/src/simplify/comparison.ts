import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import { type ComparisonKind, type Expr, smaller } from "../expr/expr.ts";
import { negate } from "../expr/negate.ts";
import { modularSetOf } from "../facts/congruence.ts";
import { isNonNegative, isPositive, refutes } from "../facts/prover.ts";
import { rangeOf } from "../facts/range.ts";
import { isQuotient } from "../normal/atom.ts";
import { divideAway, sharedFactors } from "../normal/division.ts";
import { commonFactors, divideExactly } from "../normal/factor.ts";
import { allOf, type Formula, type Literal, nonNegative, opposite, zero } from "../normal/formula.ts";
import { toFormula } from "../normal/normalize.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly } from "../normal/polynomial.ts";
import { clearQuotient } from "../normal/quotient.ts";
import { arrange, render } from "../output/render.ts";
import { type Part, writeSum } from "../output/sum.ts";
import { attempt, improve } from "./alternatives.ts";
import { rebuild } from "./value.ts";

/** The value of a `ge` or `eq` literal, if the assumptions settle it. */
export function decide(cx: Context, literal: Literal): boolean | undefined {
  const p = literal.poly;
  const { min, max } = rangeOf(cx, p);
  if (max < 0) return false;
  if (literal.kind === "ge" && min >= 0) return true;
  if (literal.kind === "eq") {
    if (min === 0 && max === 0) return true;
    if (min > 0 || modularSetOf(p).residue !== 0) return false;
  }
  // The comparison has a value only where its own divisors are not zero.
  const quotients = p.terms
    .flatMap((term) => term.atom.factors)
    .filter((atom) => isQuotient(atom) && atom.divisor === 0);
  const defined = [...new Set(quotients)].map((atom): Formula => ({ kind: "ne", poly: atom.args[1] }));
  if (refutes(cx, allOf(literal, ...defined))) return false;
  return refutes(cx, allOf(opposite(literal), ...defined)) ? true : undefined;
}

/** `0 < p`, `0 <= p` or `0 == p`, with the parts of `p` on whichever side is shorter. */
function writeSides(cx: Context, kind: ComparisonKind, p: Poly): Expr {
  const { pool } = cx;
  const flip = (parts: readonly Part[]): Part[] =>
    parts.map(({ scale, expr }) => ({ scale: int.neg(scale), expr }));
  const compare = (left: readonly Part[], right: readonly Part[], constant: int.Int): Expr => {
    const goesRight = right.length === 0 || (left.length > 0 && constant > 0);
    const a = writeSum(pool, { parts: flip(left), constant: goesRight ? 0 : int.neg(constant) });
    const b = writeSum(pool, { parts: right, constant: goesRight ? constant : 0 });
    return kind === "eq" && b.kind !== "integer" ? pool.apply(kind, b, a) : pool.apply(kind, a, b);
  };
  let best: Expr | undefined;
  for (const kept of p.constant === 0 ? [p] : [poly.withConstant(p, 0), p]) {
    const { parts, constant } = arrange(cx, kept);
    const total = int.add(constant, int.sub(p.constant, kept.constant));
    const [left, right] = [parts.filter((part) => part.scale < 0), parts.filter((part) => part.scale > 0)];
    const split = compare(left, right, total);
    best = smaller(best ?? split, split);
    if (left.length > 0 && right.length > 0) best = smaller(best, compare([], parts, total));
  }
  return best!;
}

/** A polynomial with fewer terms, factors or quotients that is at least zero exactly when `p` is. */
function reduceInequality(cx: Context, p: Poly): Poly | undefined {
  // `p >= 0` is `floor(p / g) >= 0` for any positive `g`.
  for (const factor of sharedFactors(p, 0)) {
    const quotient = divideAway(cx, p, poly.constant(factor));
    if (quotient) return quotient;
  }
  for (const factor of new Set(
    p.terms.flatMap(({ atom }) => (atom.kind === "product" ? atom.factors : [])),
  )) {
    const sign = isPositive(cx, factor.poly) ? 1 : isPositive(cx, poly.negative(factor.poly)) ? -1 : 0;
    const quotient = sign === 0 ? undefined : divideAway(cx, p, poly.scale(factor.poly, sign));
    if (quotient) return quotient;
  }
  for (const { atom, coefficient } of p.terms) {
    if (atom.kind !== "floordiv" || atom.divisor !== 0 || !poly.isUnit(coefficient)) continue;
    const [dividend, divisor] = atom.args;
    if (!isNonNegative(cx, divisor)) continue;
    const signed = coefficient > 0 ? dividend : poly.add(poly.complement(dividend), divisor);
    return poly.add(signed, cx.atoms.multiply(poly.without(p, atom), divisor));
  }
  return clearQuotient(p);
}

/** `rest + k * max(a, b)` compared with zero, as conditions on `rest + k * a` and `rest + k * b`. */
function splitMaximum(cx: Context, kind: "le" | "eq", p: Poly): Expr | undefined {
  const term = p.terms.findLast(({ atom }) => atom.kind === "max");
  if (!term) return undefined;
  const { pool } = cx;
  const nought = pool.integer(0);
  const cases = term.atom.args.map((arg) =>
    render(cx, poly.addScaled(poly.without(p, term.atom), arg, term.coefficient)),
  );
  const isMaximum = term.coefficient > 0;
  const each = cases.map((value) => pool.apply(kind, nought, value));
  if (kind === "le") return attempt(cx, pool.chain(isMaximum ? "or" : "and", each));
  const within = cases.map((value) =>
    isMaximum ? pool.apply("le", value, nought) : pool.apply("le", nought, value),
  );
  return attempt(cx, pool.chain("and", [pool.chain("or", each), ...within]));
}

const MAX_REDUCTIONS = 6;
const MAX_REARRANGED_TERMS = 64;

/** The smallest form found for `p >= 0`. */
export function writeInequality(cx: Context, p: Poly): Expr {
  let best: Expr | undefined;
  let form: Poly | undefined = p;
  for (let step = 0; form && step < MAX_REDUCTIONS; step++) {
    if (poly.isConstant(form)) return cx.pool.truth(form.constant >= 0);
    const value = step > 0 ? decide(cx, nonNegative(form)) : undefined;
    if (value !== undefined) return cx.pool.truth(value);
    form = poly.divideTerms(form, poly.content(form));
    const [weak, strict] = [writeSides(cx, "le", form), writeSides(cx, "lt", poly.offset(form, 1))];
    // On a tie, bounds read as `x >= 2` and `x < 8`, but `x > 0`.
    const prefersStrict = weak.operands[1].kind === "integer" || strict.operands[0] === cx.pool.integer(0);
    const written = prefersStrict ? smaller(strict, weak) : smaller(weak, strict);
    best = smaller(smaller(written, best), splitMaximum(cx, "le", form));
    form = reduceInequality(cx, form);
  }
  return best!;
}

/** The smallest form found for `p == 0`. */
export function writeEquation(cx: Context, p: Poly): Expr {
  if (poly.isConstant(p)) return cx.pool.truth(p.constant === 0);
  for (const factor of commonFactors(p)) {
    const cofactor = divideExactly(cx.atoms, p, factor.poly)!;
    if (commonFactors(cofactor).includes(factor)) return writeEquation(cx, cofactor);
    if (!poly.isConstant(cofactor) && refutes(cx, zero(factor.poly))) return writeEquation(cx, cofactor);
    if (!poly.isConstant(cofactor) && refutes(cx, zero(cofactor))) return writeEquation(cx, factor.poly);
  }
  const content = poly.content(p, p.constant);
  const reduced = poly.divideTerms(p, poly.leadsNegative(p) ? int.neg(content) : content);
  let best = smaller(writeSides(cx, "eq", reduced), splitMaximum(cx, "eq", reduced));
  // At one end of its range, an equation is an inequality.
  for (const side of best.size > 3 ? [reduced, poly.negative(reduced)] : [])
    if (isNonNegative(cx, side)) best = smaller(best, writeInequality(cx, poly.negative(side)));
  return best;
}

/** Simplifies a comparison of integers. */
export function simplifyComparison(cx: Context, expr: Expr): Expr {
  if (expr.kind === "ne") return negate(cx.pool, simplifyComparison(cx, negate(cx.pool, expr)));
  const formula = toFormula(cx, expr);
  if (cx.work <= 0 || !("poly" in formula)) return expr;
  const p = formula.poly;
  const value = decide(cx, expr.kind === "eq" ? zero(p) : nonNegative(p));
  if (value !== undefined) return cx.pool.truth(value);
  const rebuilt = rebuild(cx, expr);
  if (p.terms.length > MAX_REARRANGED_TERMS) return rebuilt;
  const written = expr.kind === "eq" ? writeEquation(cx, p) : writeInequality(cx, p);
  // An equation says more to whoever assumes it, so it gives way only to something smaller.
  const best =
    expr.kind === "eq" && written.kind !== "eq" ? smaller(rebuilt, written) : smaller(written, rebuilt);
  return improve(cx, best, rebuilt);
}
