import { readdirSync, readFileSync } from "node:fs";
import { evaluate, type Expr, foldExpr } from "../src/index.ts";

const CASES = new URL("cases/", import.meta.url);

/** The files of `QUERY => SMALLEST KNOWN ANSWER` lines. */
export const caseFiles = readdirSync(CASES).map((file) => ({
  file,
  cases: readFileSync(new URL(file, CASES), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(" => ")),
}));

/** A seeded source of integers from `min` to `max`. */
export function seeded(seed: number) {
  return (min: number, max: number) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return min + Math.floor((seed / 2 ** 32) * (max - min + 1));
  };
}

export function namesIn(...exprs: Expr[]) {
  const names = new Set<string>();
  for (const expr of exprs) foldExpr(expr, (node) => node.name && names.add(node.name));
  return [...names];
}

/** Random points at which `condition` holds and `expr` has a value. */
export function* pointsOf(expr: Expr, condition: Expr, wanted: number, tries: number) {
  const random = seeded(expr.size);
  const names = namesIn(expr, condition);
  for (let i = 0; i < tries && wanted > 0; i++) {
    const reach = [2, 5, 12, 40, 700][i % 5];
    const point = new Map(names.map((name) => [name, random(i % 3 ? -reach : 0, reach)]));
    const at = (e: Expr) => evaluate(e, (name) => point.get(name) ?? 0);
    if (at(condition) !== 1 || at(expr) === undefined) continue;
    wanted--;
    yield { point, at };
  }
}
