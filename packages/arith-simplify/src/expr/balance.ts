import type { Expr, ExprPool } from "./expr.ts";

interface Signed {
  readonly expr: Expr;
  readonly isSubtracted: boolean;
}

/** Rebrackets `a + b - c + ...` as a tree of logarithmic depth and the same size. */
export function balanceSum(pool: ExprPool, sum: Expr): Expr {
  let level: Signed[] = [];
  for (; sum.kind === "add" || sum.kind === "sub"; sum = sum.operands[0])
    level.push({ expr: sum.operands[1], isSubtracted: sum.kind === "sub" });
  level = [{ expr: sum, isSubtracted: false }, ...level.toReversed()];
  while (level.length > 1) {
    const joined: Signed[] = [];
    for (let i = 0; i < level.length; i += 2) {
      const [{ expr, isSubtracted }, next] = [level[i], level.at(i + 1)];
      const kind = isSubtracted === next?.isSubtracted ? "add" : "sub";
      joined.push({ expr: next ? pool.apply(kind, expr, next.expr) : expr, isSubtracted });
    }
    level = joined;
  }
  return level[0].expr;
}
