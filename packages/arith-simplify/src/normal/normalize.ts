import { int } from "@irc/ir-core";
import { type Context, MAX_DEPTH } from "../context.ts";
import type { Expr } from "../expr/expr.ts";
import { expandChoice, negate } from "../expr/negate.ts";
import { recordUnder, under } from "../facts/assume.ts";
import { boundRows } from "../facts/axioms.ts";
import * as interval from "../facts/interval.ts";
import { refutes } from "../facts/prover.ts";
import { rangeOf } from "../facts/range.ts";
import { simplifyCondition } from "../simplify/logic.ts";
import { topTerm } from "./atom.ts";
import { floorDivide, remainder, truncDivide } from "./division.ts";
import { maximum, minimum } from "./extremum.ts";
import { allOf, type Formula, nonNegative, opposite, truth } from "./formula.ts";
import * as poly from "./polynomial.ts";
import type { Poly } from "./polynomial.ts";
import { joinShiftedQuotients } from "./quotient.ts";

// Past these limits a product stays whole, and a condition is one unknown.
const MAX_PRODUCT_TERMS = 48;
const MAX_DEGREE = 12;
const MAX_COEFFICIENT_BITS = 4096;
const MAX_CONDITION_SIZE = 4000;

const opaque = (cx: Context, expr: Expr): Poly => cx.atoms.leaf(expr).poly;

/** The normal form of an integer expression under the present assumptions. */
export function toPoly(cx: Context, expr: Expr): Poly {
  if (expr.kind === "integer") return poly.constant(expr.value);
  if (expr.kind === "variable") {
    const bound = cx.bindings.get(expr);
    if (bound) return toPoly(cx, bound);
    const { bounds, replacement, poly: self } = cx.atoms.leaf(expr);
    return bounds.min === bounds.max ? poly.constant(bounds.min) : (replacement ?? self);
  }
  const { polys } = cx.memo;
  let p = polys.get(expr);
  if (!p) {
    p = expr.depth <= MAX_DEPTH && cx.spend(1) ? normalize(cx, expr) : opaque(cx, expr);
    cx.spend(p.terms.length);
    polys.set(expr, p);
  }
  return p;
}

function normalize(cx: Context, expr: Expr): Poly {
  const { kind, operands } = expr;
  if (kind === "select") return select(cx, expr);
  const a = toPoly(cx, operands[0]);
  if (kind === "neg") return poly.negative(a);
  const b = toPoly(cx, operands[1]);
  if (kind === "add") return joinShiftedQuotients(poly.add(a, b));
  if (kind === "sub") return joinShiftedQuotients(poly.subtract(a, b));
  if (kind === "min") return minimum(cx, a, b);
  if (kind === "max") return maximum(cx, a, b);
  if (kind === "mul") return isTooBig(a, b) ? opaque(cx, expr) : product(cx, a, b);
  if (poly.isZero(b) || (!poly.isConstant(b) && isTooBig(a, b))) return opaque(cx, expr);
  if (kind === "floordiv") return floorDivide(cx, a, b);
  if (kind === "truncdiv") return truncDivide(cx, a, b);
  return remainder(cx, a, b, kind === "floormod");
}

function isTooBig(a: Poly, b: Poly): boolean {
  const isHuge = (value: int.Int): boolean =>
    typeof value === "bigint" && !int.fitsSigned(value, MAX_COEFFICIENT_BITS);
  const hasHuge = (p: Poly): boolean =>
    isHuge(p.constant) || p.terms.some((term) => isHuge(term.coefficient));
  if (hasHuge(a) || hasHuge(b)) return true;
  if (poly.isConstant(a) || poly.isConstant(b)) return false;
  const degree = (p: Poly): number =>
    p.terms.reduce((most, term) => Math.max(most, term.atom.factors.length), 0);
  return a.terms.length * b.terms.length > MAX_PRODUCT_TERMS || degree(a) + degree(b) > MAX_DEGREE;
}

function product(cx: Context, a: Poly, b: Poly): Poly {
  const result = cx.atoms.multiply(a, b);
  if (poly.isConstant(a) || poly.isConstant(b) || result.terms.length < 2) return result;
  // Multiplying out hides what the factors' ranges say, so keep that as a fact.
  const range = poly.equals(a, b)
    ? interval.square(rangeOf(cx, a))
    : interval.multiply(rangeOf(cx, a), rangeOf(cx, b));
  const known = rangeOf(cx, result);
  const news = {
    min: range.min > known.min ? range.min : -Infinity,
    max: range.max < known.max ? range.max : Infinity,
  };
  // Only questions about its leading term need it. A factor, or a lower term, may be in very many products.
  for (const row of boundRows(result, news)) recordUnder(cx, nonNegative(row), [topTerm(result).atom]);
  return result;
}

function select(cx: Context, { operands }: Expr): Poly {
  let condition = simplifyCondition(cx, operands[0]);
  if (condition.kind === "truth") return toPoly(cx, operands[condition.value ? 1 : 2]);
  let otherwise = negate(cx.pool, condition);
  let yes = under(cx, [condition], () => toPoly(cx, operands[1]));
  let no = under(cx, [otherwise], () => toPoly(cx, operands[2]));
  if (otherwise.size < condition.size || (otherwise.size === condition.size && otherwise.id < condition.id))
    [condition, otherwise, yes, no] = [otherwise, condition, no, yes];

  const holds = toFormula(cx, condition);
  const fails = opposite(holds);
  const gap = poly.subtract(yes, no);
  if (poly.isZero(gap)) return yes;
  if (!poly.isConstant(gap)) {
    const [isAbove, isBelow] = [nonNegative(poly.offset(gap, -1)), nonNegative(poly.complement(gap))];
    const never = (side: Formula, order: Formula): boolean => refutes(cx, allOf(side, order));
    const [takesLesser, takesGreater] = [never(holds, isAbove), never(holds, isBelow)];
    if (takesLesser && takesGreater) return no;
    const [leavesGreater, leavesLesser] = [never(fails, isBelow), never(fails, isAbove)];
    if (leavesGreater && leavesLesser) return yes;
    if (takesLesser && leavesGreater) return minimum(cx, yes, no);
    if (takesGreater && leavesLesser) return maximum(cx, yes, no);
  }
  return cx.atoms.compound("select", [yes, no], condition, holds).poly;
}

/** A condition as the prover takes it. A flag, or anything too large, is an unknown that is true when at least zero. */
export function toFormula(cx: Context, expr: Expr): Formula {
  const { kind, operands } = expr;
  if (kind === "truth") return truth(expr.value === 1);
  const bound = kind === "flag" ? cx.bindings.get(expr) : undefined;
  if (bound) return toFormula(cx, bound);
  const isTooLarge = expr.depth > MAX_DEPTH || (operands[0]?.isBoolean && expr.size > MAX_CONDITION_SIZE);
  if (kind === "flag" || isTooLarge || !cx.spend(1)) return nonNegative(opaque(cx, expr));
  if (kind === "not") return opposite(toFormula(cx, operands[0]));
  if (kind === "and" || kind === "or")
    return { kind, parts: operands.map((operand) => toFormula(cx, operand)) };
  const expanded = expandChoice(cx.pool, expr);
  if (expanded) return toFormula(cx, expanded);
  const left = toPoly(cx, operands[0]);
  const gap = poly.subtract(toPoly(cx, operands[1]), left);
  if (kind === "eq" || kind === "ne") return { kind, poly: gap };
  return nonNegative(kind === "lt" ? poly.offset(gap, -1) : gap);
}
