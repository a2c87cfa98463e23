import type { Context } from "../context.ts";
import { type Expr, isDivision, smaller } from "../expr/expr.ts";
import { rewrites } from "./rewrite.ts";
import { simplify } from "./value.ts";

/** How many alternatives may be in progress, one inside another. */
const MAX_SPECULATION = 3;

/** Simplifies an equivalent form that may well be larger, in case it comes out smaller. */
export function attempt(cx: Context, alternative: Expr): Expr | undefined {
  // Half of the budget is kept for the work that is sure to be needed.
  if (cx.speculation >= MAX_SPECULATION || cx.work <= cx.budget / 2) return undefined;
  cx.speculation++;
  const result = simplify(cx, alternative);
  cx.speculation--;
  return result;
}

/** Moves the operation into the branches of a select among its operands, or among the terms of a sum. */
function intoSelect(cx: Context, expr: Expr, levels: number = 2): Expr | undefined {
  if (expr.kind === "select") return undefined;
  for (const [index, operand] of expr.operands.entries()) {
    const choice =
      operand.kind === "select"
        ? operand
        : levels > 0 && operand.depth > 1 && intoSelect(cx, operand, levels - 1);
    if (!choice) continue;
    const branch = (side: number): Expr =>
      cx.pool.withOperands(expr, expr.operands.with(index, choice.operands[side]));
    return cx.pool.apply("select", choice.operands[0], branch(1), branch(2));
  }
  return undefined;
}

/** Division by a constant is monotonic, so it moves into a minimum or maximum. */
function intoExtremum(cx: Context, expr: Expr): Expr | undefined {
  if (expr.kind !== "floordiv" && expr.kind !== "truncdiv") return undefined;
  const [{ kind, operands }, divisor] = expr.operands;
  if ((kind !== "min" && kind !== "max") || divisor.kind !== "integer" || divisor.value === 0)
    return undefined;
  const quotients = operands.map((operand) => cx.pool.withOperands(expr, [operand, divisor]));
  return cx.pool.chain((kind === "min") === divisor.value > 0 ? "min" : "max", quotients);
}

/** Such a form is hard to read, so it is kept only when it is strictly the smallest. */
const hasNegativeDivisor = ({ kind, operands }: Expr): boolean => isDivision(kind) && operands[1].value < 0;

/** `best`, or anything smaller that a rule or a case split makes of it or of `rebuilt`, which is equal to it. */
export function improve(cx: Context, best: Expr, rebuilt: Expr): Expr {
  for (const form of best === rebuilt ? [best] : [best, rebuilt]) {
    if (form.depth < 2) continue;
    for (const alternative of [intoSelect(cx, form), intoExtremum(cx, form), ...rewrites(cx, form)]) {
      const result = alternative && attempt(cx, alternative);
      if (result)
        best = best.operands.some(hasNegativeDivisor) ? smaller(result, best) : smaller(best, result);
    }
  }
  return best;
}
