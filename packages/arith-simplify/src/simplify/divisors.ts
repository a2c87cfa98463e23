import type { Context } from "../context.ts";
import { type Expr, flatten, fold, isDivision } from "../expr/expr.ts";
import { refutes } from "../facts/prover.ts";
import { allOf, type Formula, zero } from "../normal/formula.ts";
import { toPoly } from "../normal/normalize.ts";

/** The factors of the divisors in `expr`, other than constants that are not zero. */
function divisorsIn(expr: Expr): Set<Expr> {
  const divisors = new Set<Expr>();
  fold(expr, ({ kind, operands }) => {
    if (isDivision(kind))
      for (const factor of flatten("mul", operands[1])) if (factor.value === 0) divisors.add(factor);
  });
  return divisors;
}

/**
 * Whether `result` has a value wherever `source` has one. A divisor that was simplified under a
 * branch's condition could be zero where the branch is not taken, and machines compute both branches.
 */
export function keepsDivisorsSafe(cx: Context, source: Expr, result: Expr): boolean {
  const known = divisorsIn(source);
  const fresh = [...divisorsIn(result)].filter((divisor) => !known.has(divisor));
  if (fresh.length === 0) return true;
  const given = [...known].map((divisor): Formula => ({ kind: "ne", poly: toPoly(cx, divisor) }));
  return fresh.every((divisor) => refutes(cx, allOf(zero(toPoly(cx, divisor)), ...given)));
}
