import { describe, expect, test } from "vitest";
import { parseQuery } from "../src/expr/parse.ts";
import { Analyzer, type Expr, ExprPool, parseExpr, printExpr } from "../src/index.ts";
import { randomQuery } from "./generate.ts";
import { caseFiles, pointsOf } from "./support.ts";

const describeQuery = (expr: Expr, condition: Expr) => `${printExpr(expr)} where ${printExpr(condition)}`;

describe.each(caseFiles)("$file", ({ cases }) => {
  test("every result keeps its value and is as small as the best answer known", () => {
    const faults: string[] = [];
    for (const [query, answer] of cases) {
      const analyzer = new Analyzer();
      const { expr, condition } = parseQuery(analyzer.pool, query);
      const result = analyzer.assuming(condition, () => analyzer.simplify(expr));
      const isWrong = [...pointsOf(expr, condition, 15, 150)].some(({ at }) => at(result) !== at(expr));
      if (isWrong || result.size > parseExpr(analyzer.pool, answer).size)
        faults.push(`${query} => ${printExpr(result)}`);
    }
    expect(faults).toEqual([]);
  });
});

describe.each([
  { budget: 20_000, seeds: 300 },
  { budget: 150, seeds: 600 },
  { budget: 12, seeds: 300 },
])("random expressions with a budget of $budget", ({ budget, seeds }) => {
  test("keep their values, which lie within their bounds and modular sets", () => {
    const faults: string[] = [];
    let points = 0;
    for (let seed = budget; seed < budget + seeds; seed++) {
      const pool = new ExprPool();
      const analyzer = new Analyzer({ pool, budget });
      const { expr, condition } = randomQuery(pool, seed);
      analyzer.assume(condition);
      const result = analyzer.simplify(expr);
      const { min, max } = expr.isBoolean
        ? { min: Number(analyzer.canProve(expr)), max: 1 }
        : analyzer.bounds(expr);
      const { modulus, residue } = expr.isBoolean ? { modulus: 1, residue: 0 } : analyzer.modularSet(expr);
      for (const { at } of pointsOf(expr, condition, 10, 30)) {
        points++;
        const value = at(expr)!;
        const gap = BigInt(value) - BigInt(residue);
        const isInSet = (modulus === 0 ? gap : gap % BigInt(modulus)) === 0n;
        if (at(result) !== value || result.size > expr.size || value < min || value > max || !isInSet)
          faults.push(describeQuery(expr, condition));
      }
    }
    expect(faults).toEqual([]);
    expect(points).toBeGreaterThan(seeds * 4);
  });
});
