import { expect, test } from "vitest";
import { Analyzer, printExpr } from "../../packages/arith-simplify/src/index.ts";
import { caseFiles } from "../../packages/arith-simplify/test/support.ts";
import { startZ3 } from "../../packages/arith-simplify/test/z3.ts";
import { parseQuery } from "../../packages/arith-simplify/src/expr/parse.ts";

test("Z3 finds no counterexample to any result of the case tables", { timeout: 600_000 }, async () => {
  const z3 = await startZ3(20_000);
  const verdicts = { equal: [] as string[], undecided: [] as string[], different: [] as string[] };
  for (const [query] of caseFiles.flatMap((file) => file.cases)) {
    const analyzer = new Analyzer();
    const { expr, condition } = parseQuery(analyzer.pool, query);
    const result = analyzer.assuming(condition, () => analyzer.simplify(expr));
    verdicts[await z3.compare(expr, result, condition)].push(`${query} => ${printExpr(result)}`);
  }
  await z3.stop();
  console.log(`${verdicts.equal.length} proved, ${verdicts.undecided.length} undecided`);
  expect(verdicts.different).toEqual([]);
  expect(verdicts.equal.length).toBeGreaterThan(9 * verdicts.undecided.length);
});
