import type { AffineExpr } from "./expr.ts";

/** Interns values that are described by input counts and a list of expressions. */
export class ExprListTable<T> {
  private readonly buckets = new Map<number, T[]>();

  /** The values that may be equal to the one described. Push the value there if none is. */
  candidates(dimCount: number, symbolCount: number, exprs: readonly AffineExpr[]): T[] {
    let hash = Math.imul(dimCount, 0x9e3779b1) ^ symbolCount;
    for (const expr of exprs) hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) + expr.id;
    // Thirty bits keep the key a small integer.
    hash &= 0x3fffffff;
    let bucket = this.buckets.get(hash);
    if (!bucket) this.buckets.set(hash, (bucket = []));
    return bucket;
  }
}

export function checkInputsDeclared(
  dimCount: number,
  symbolCount: number,
  exprs: readonly AffineExpr[],
): void {
  const seen = new Set(exprs);
  for (const expr of seen) {
    if (expr.isBinary) seen.add(expr.lhs).add(expr.rhs);
    else if (expr.position >= (expr.kind === "dim" ? dimCount : symbolCount))
      throw new RangeError(
        `${expr.toString()} is not among ${dimCount} dimensions and ${symbolCount} symbols`,
      );
  }
}
