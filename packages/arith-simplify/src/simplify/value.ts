import { type Context, MAX_DEPTH } from "../context.ts";
import { type Expr, smaller } from "../expr/expr.ts";
import { negate } from "../expr/negate.ts";
import { under } from "../facts/assume.ts";
import { isOpen } from "../facts/interval.ts";
import { isConstrained, isNonNegative } from "../facts/prover.ts";
import { rangeOf } from "../facts/range.ts";
import { toPoly } from "../normal/normalize.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly } from "../normal/polynomial.ts";
import { noteSpelling, render } from "../output/render.ts";
import { improve } from "./alternatives.ts";
import { simplifyCondition } from "./logic.ts";
import { shrinkByTable } from "./tables.ts";

/** The smallest form found for an expression of either type. */
export const simplify = (cx: Context, expr: Expr): Expr =>
  expr.isBoolean ? simplifyCondition(cx, expr) : simplifyValue(cx, expr);

const hasChoice = ({ kind, operands }: Expr): boolean =>
  kind === "min" ||
  kind === "max" ||
  kind === "select" ||
  kind === "and" ||
  kind === "or" ||
  operands.some(hasChoice);

/** Simplifies a whole expression. Rules see a newly written minimum, maximum or condition only in a second pass. */
export function settle(cx: Context, expr: Expr): Expr {
  const once = smaller(simplify(cx, expr), expr);
  const mayShrink =
    once !== expr &&
    once.size <= MAX_WALKED_SIZE &&
    (cx.replaced.length > 0 || cx.hasTabulated || (once.size > 5 && hasChoice(once)));
  return mayShrink ? smaller(once, simplify(cx, once)) : once;
}

/** Runs a simplifier once for each expression and set of assumptions, while the budget lasts. */
export function memoized(cx: Context, expr: Expr, simplifier: (cx: Context, expr: Expr) => Expr): Expr {
  const { simplified } = cx.memo;
  let result = simplified.get(expr);
  if (result) return result;
  if (expr.depth > MAX_DEPTH || !cx.spend(2)) return expr;
  result = simplifier(cx, expr);
  simplified.set(expr, result);
  return result;
}

function simplifyValue(cx: Context, expr: Expr): Expr {
  if (expr.kind === "integer") return expr;
  if (expr.kind !== "variable") return memoized(cx, expr, simplifyOperation);
  const bound = cx.bindings.get(expr);
  if (bound) return simplifyValue(cx, bound);
  return constantValue(cx, toPoly(cx, expr)) ?? expr;
}

function constantValue(cx: Context, p: Poly): Expr | undefined {
  const { min, max } = rangeOf(cx, p);
  if (min === max) return cx.pool.integer(min);
  if (!isConstrained(p)) return undefined;
  if (!isOpen(min) && isNonNegative(cx, poly.subtract(poly.constant(min), p))) return cx.pool.integer(min);
  if (!isOpen(max) && isNonNegative(cx, poly.subtract(p, poly.constant(max)))) return cx.pool.integer(max);
  return undefined;
}

function isLinear({ kind, operands }: Expr): boolean {
  if (kind === "mul") return operands[0].kind === "integer" || operands[1].kind === "integer";
  return kind === "add" || kind === "sub" || kind === "neg";
}

/** Sums past this size may be mostly shared subexpressions, which only the memo visits once. */
const MAX_WALKED_SIZE = 64;

/** The same operation on simplified operands. A sum is one operation, however it is bracketed. */
export function rebuild(cx: Context, expr: Expr): Expr {
  const { kind, operands } = expr;
  if (kind !== "select") {
    const staysInSum = isLinear(expr) && expr.size <= MAX_WALKED_SIZE;
    const visit = (operand: Expr): Expr =>
      staysInSum && isLinear(operand) ? rebuild(cx, operand) : simplify(cx, operand);
    return cx.pool.withOperands(expr, operands.map(visit));
  }
  const condition = simplifyCondition(cx, operands[0]);
  if (condition.kind === "truth") return simplify(cx, operands[condition.value ? 1 : 2]);
  const yes = under(cx, [condition], () => simplify(cx, operands[1]));
  const no = under(cx, [negate(cx.pool, condition)], () => simplify(cx, operands[2]));
  if (yes === no) return yes;
  if (condition.kind === "not") return cx.pool.apply("select", condition.operands[0], no, yes);
  return cx.pool.apply("select", condition, yes, no);
}

function simplifyOperation(cx: Context, expr: Expr): Expr {
  const p = toPoly(cx, expr);
  const fixed = constantValue(cx, p);
  if (fixed) return fixed;
  if (
    cx.replaced.length === 0 &&
    p.terms.every(({ atom }) => atom.kind === "leaf" && atom.expr!.kind === "variable")
  ) {
    const plain = render(cx, p);
    if (plain.size <= expr.size) return plain;
  }
  const rebuilt = rebuild(cx, expr);
  const rendered = render(cx, p);
  // A select keeps the input's order of branches on a tie; anything else takes the canonical form.
  let best =
    expr.kind === "select" && rendered.kind === "select"
      ? smaller(rebuilt, rendered)
      : smaller(rendered, rebuilt);
  best = shrinkByTable(cx, improve(cx, best, rebuilt));
  if (best.size < rendered.size || !isLinear(best)) noteSpelling(cx, p, best);
  if (best.size < rendered.size) cx.memo.rendered.set(poly.hashPoly(p), { poly: p, expr: best });
  return best;
}
