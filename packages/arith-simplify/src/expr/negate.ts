import type { Expr, ExprPool } from "./expr.ts";

/** Conditions past this size are negated with a `!`, since shared subexpressions would be visited once per use. */
const MAX_SIZE = 2000;

/** The opposite condition, with the negation pushed down to the comparisons. */
export function negate(pool: ExprPool, condition: Expr): Expr {
  const { kind, operands } = condition;
  const [a, b] = operands;
  switch (kind) {
    case "truth":
      return pool.truth(!condition.value);
    case "not":
      return a;
    case "lt":
    case "le":
      return pool.apply(kind === "lt" ? "le" : "lt", b, a);
    case "eq":
    case "ne":
      return pool.apply(kind === "eq" ? "ne" : "eq", a, b);
    case "and":
    case "or":
      if (condition.size > MAX_SIZE) break;
      return pool.apply(kind === "and" ? "or" : "and", negate(pool, a), negate(pool, b));
    default:
  }
  return pool.apply("not", condition);
}

/** A boolean `select`, `==` or `!=` in terms of `&&` and `||`; `undefined` for anything else. */
export function expandChoice(pool: ExprPool, { kind, operands }: Expr): Expr | undefined {
  const [a, b, c] = operands;
  const choose = (yes: Expr, no: Expr): Expr =>
    pool.apply("or", pool.apply("and", a, yes), pool.apply("and", negate(pool, a), no));
  if (kind === "select") return choose(b, c);
  if (kind === "eq" && a.isBoolean) return choose(b, negate(pool, b));
  if (kind === "ne" && a.isBoolean) return choose(negate(pool, b), b);
  return undefined;
}
