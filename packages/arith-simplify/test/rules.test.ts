import { afterAll, expect, test } from "vitest";
import { evaluate, type Expr, ExprPool, parseExpr } from "../src/index.ts";
import { rules } from "../src/simplify/rules.ts";
import { namesIn } from "./support.ts";
import { startZ3 } from "./z3.ts";

const z3 = await startZ3(20_000);
afterAll(() => z3.stop());

const pool = new ExprPool();
const parse = (...texts: string[]) => texts.map((text) => parseExpr(pool, text)) as [Expr, Expr, Expr];

/** Compares at every point with coordinates from -6 to 6. */
function agreesOnSmallDomain(from: Expr, to: Expr, when: Expr) {
  const names = namesIn(from, to);
  let checked = 0;
  for (let point = 0; point < 13 ** names.length; point++) {
    const at = (expr: Expr) =>
      evaluate(expr, (name) => (Math.floor(point / 13 ** names.indexOf(name)) % 13) - 6);
    if (at(when) !== 1 || at(from) === undefined) continue;
    if (at(from) !== at(to)) return false;
    checked++;
  }
  return checked > 0;
}

test("every rule is proved, or holds on a small domain where Z3 cannot decide", async () => {
  const counts = { equal: 0, undecided: 0, different: 0 };
  for (const { name, from, to, when } of rules()) {
    const sides = parse(from, to, when);
    const verdict = await z3.compare(...sides);
    counts[verdict]++;
    expect(verdict === "equal" || (verdict === "undecided" && agreesOnSmallDomain(...sides)), name).toBe(
      true,
    );
  }
  // docs/simplifier.md gives these counts.
  expect(counts).toEqual({ equal: 38, undecided: 4, different: 0 });
});

test.each([
  ["min(x / z, y / z)", "min(x, y) / z"],
  ["truncdiv(x, 2)", "x / 2"],
  ["x % -3", "x % 3"],
  ["x", "x * y / y"],
])("both checks reject %s as %s", async (from, to) => {
  const sides = parse(from, to, "true");
  expect(await z3.compare(...sides)).toBe("different");
  expect(agreesOnSmallDomain(...sides)).toBe(false);
});
