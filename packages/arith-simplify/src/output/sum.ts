import { int } from "@irc/ir-core";
import type { Expr, ExprPool, Int } from "../expr/expr.ts";
import { isUnit } from "../normal/polynomial.ts";

/** `scale * expr`. */
export interface Part {
  readonly scale: Int;
  readonly expr: Expr;
}

export interface Sum {
  readonly parts: readonly Part[];
  readonly constant: Int;
}

/** The size of `writeSum(sum)`, without building it. */
export function sumSize({ parts, constant }: Sum): number {
  let size = constant !== 0 || parts.length === 0 ? 1 : -1;
  let needsNegation = size < 0;
  for (let i = 0; i < parts.length; i++) {
    const { scale, expr } = parts[i];
    size += expr.size + 1;
    if (scale !== -1) needsNegation = false;
    if (isUnit(scale)) continue;
    let first = 0;
    while (parts[first].scale !== scale && parts[first].scale !== int.neg(scale)) first++;
    if (first === i) size += 2;
  }
  return needsNegation ? size + 1 : size;
}

/** Makes `4 * x - 4 * y` the one part `4 * (x - y)`, and puts large scales first. */
function group(pool: ExprPool, parts: readonly Part[]): Part[] {
  const grouped: Part[] = [];
  const order = (a: Part, b: Part): number =>
    Number(int.sub(int.abs(b.scale), int.abs(a.scale))) || Number(b.scale > 0) - Number(a.scale > 0);
  for (const part of parts.toSorted(order)) {
    const last = grouped.at(-1);
    if (!last || isUnit(part.scale) || int.abs(last.scale) !== int.abs(part.scale)) {
      grouped.push(part);
      continue;
    }
    const expr = pool.apply(last.scale === part.scale ? "add" : "sub", last.expr, part.expr);
    grouped[grouped.length - 1] = { scale: last.scale, expr };
  }
  return grouped;
}

/** The smallest way to write a sum. It starts with whatever avoids a negation. */
export function writeSum(pool: ExprPool, { parts, constant }: Sum): Expr {
  if (parts.length === 0) return pool.integer(constant);
  const times = (expr: Expr, scale: Int): Expr =>
    scale === 1 ? expr : pool.apply("mul", expr, pool.integer(scale));
  const grouped = parts.length === 1 ? parts : group(pool, parts);
  const positive = grouped.find((part) => part.scale > 0);
  const startsWithConstant = !positive && constant !== 0;
  const first = startsWithConstant ? undefined : (positive ?? grouped[0]);
  let sum: Expr;
  if (!first) sum = pool.integer(constant);
  else sum = first.scale === -1 ? pool.apply("neg", first.expr) : times(first.expr, first.scale);
  for (const part of grouped)
    if (part !== first)
      sum = pool.apply(part.scale > 0 ? "add" : "sub", sum, times(part.expr, int.abs(part.scale)));
  if (constant === 0 || startsWithConstant) return sum;
  return pool.apply(constant > 0 ? "add" : "sub", sum, pool.integer(int.abs(constant)));
}
