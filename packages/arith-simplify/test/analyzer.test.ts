import { describe, expect, test } from "vitest";
import { Analyzer, evaluate, parseExpr, printExpr, simplifyReduction, simplifyText } from "../src/index.ts";
import { parseQuery } from "../src/expr/parse.ts";

function setUp() {
  const analyzer = new Analyzer();
  const e = (text: string) => parseExpr(analyzer.pool, text);
  return { analyzer, e, simplify: (text: string) => printExpr(analyzer.simplify(e(text))) };
}

function assumeQuery(text: string) {
  const analyzer = new Analyzer();
  const { expr, condition } = parseQuery(analyzer.pool, text);
  analyzer.assume(condition);
  return { analyzer, expr };
}

test.each([
  ["x", -Infinity, Infinity],
  ["x + y where 0 <= x && x < 5 && y > 1", 2, Infinity],
  ["x*y where -3 <= x && x <= 4 && -8 <= y && y <= 2", -32, 24],
  ["(x + 1)*(y - 2) where 0 <= x && x <= 3 && 3 <= y && y <= 5", 1, 12],
  ["x*x + 1", 1, Infinity],
  ["x/y where -9 <= x && x <= 4 && -2 <= y && y <= 0", -4, 9],
  ["truncdiv(x, y) where -9 <= x && x <= 4 && y >= 2", -4, 2],
  ["x%y where 0 < y && y <= 10", 0, 9],
  ["x%-4", -3, 0],
  ["truncmod(x, y) where -3 <= x && 0 < y && y <= 10", -3, 9],
  ["x*4%16", 0, 12],
  ["x/4%8*4 + x%4", 0, 31],
  ["min(x, 7) + max(y, 0) where x > 2 && y < 4", 3, 10],
  ["select(x < 0, 0, x + 1) where x < 10", 0, 10],
  ["select(x < 0, 0 - x, x) where -9 < x && x < 4", 0, 8],
  ["x - y where y < z && z < x && x < y + 9", 2, 8],
  ["x + 1 where 0 <= x && x < 18446744073709551616", 1, 2n ** 64n],
])("the bounds of %s", (text, min, max) => {
  const { analyzer, expr } = assumeQuery(text);
  expect(analyzer.bounds(expr)).toEqual({ min, max });
});

test.each([
  ["7", 0, 7],
  ["x*6 + y*4 + 5", 2, 1],
  ["(x*4 + 2)*(y*6 + 1)", 4, 2],
  ["(x*12 + 7)/3", 4, 2],
  ["(x*4 + 1)%12", 4, 1],
  ["truncmod(x*4 + 1, 12)", 4, 1],
  ["min(x*6 + 1, y*9 + 4)", 3, 1],
  ["select(p, x*4 + 1, y*8 + 5)", 4, 1],
  ["x + 1 where x%6 == 2", 6, 3],
  ["x*2 + y where truncmod(x, 3) == 1 && y%12 == 0", 6, 2],
])("the modular set of %s", (text, modulus, residue) => {
  const { analyzer, expr } = assumeQuery(text);
  expect(analyzer.modularSet(expr)).toEqual({ modulus, residue });
});

describe("scopes", () => {
  test("an assumption ends with its scope, and takes later ones with it", () => {
    const { analyzer, e, simplify } = setUp();
    const leaveOuter = analyzer.assume(e("x < y && x%4 == 0"));
    const leaveInner = analyzer.assume(e("y < z"));
    expect([analyzer.canProve(e("x < z")), simplify("x%2")]).toEqual([true, "0"]);
    leaveOuter();
    expect([analyzer.canProve(e("y < z")), simplify("x%2")]).toEqual([false, "floormod(x, 2)"]);
    analyzer.assume(e("z < 0"));
    leaveInner();
    expect(analyzer.canProve(e("z < 0"))).toBe(true);
  });

  test("`assuming` leaves its scope when the body throws", () => {
    const { analyzer, e } = setUp();
    expect(() => analyzer.assuming(e("x > 0"), () => e("("))).toThrow("expected an expression");
    expect(analyzer.canProve(e("x > 0"))).toBe(false);
  });

  test("a variable is bound to a range or to an expression", () => {
    const { analyzer, e, simplify } = setUp();
    analyzer.bind(e("j"), { min: 0n, max: 7n });
    analyzer.assume(e("k < 16"));
    const leave = analyzer.bind(e("k"), e("i*8 + j"));
    expect([simplify("k/8"), simplify("k"), simplify("i < 2")]).toEqual(["i", "i * 8 + j", "true"]);
    expect(() => analyzer.bind(e("i"), e("k + 1"))).toThrow("contains it");
    expect(() => analyzer.bind(e("k"), e("0"))).toThrow("already bound");
    leave();
    expect(simplify("k/8")).toBe("floordiv(k, 8)");
  });

  test("arguments of the wrong type are refused", () => {
    const { analyzer, e } = setUp();
    expect(() => analyzer.assume(e("x + 1"))).toThrow("expected a condition");
    expect(() => analyzer.bounds(e("x < 1"))).toThrow("expected an integer");
    expect(() => analyzer.bind(e("x + 1"), e("2"))).toThrow("only a variable");
  });
});

test("a divisor is not made zero in a branch that is not taken", () => {
  const { analyzer, e } = setUp();
  const result = analyzer.simplify(e("select(y > 0, x / max(y, 1), 7)"));
  expect(evaluate(result, () => 0)).toBe(7);
});

describe("huge expressions", () => {
  test("a long sum collapses", () => {
    expect(simplifyText(`x${" + y - 1".repeat(5000)}`)).toBe("y * 5000 + x - 5000");
  });

  test("the ends of a long sum cancel", () => {
    const names = Array.from({ length: 400 }, (_, i) => `v${i}`);
    expect(simplifyText(`${names.join(" + ")} + 1 - ${names.join(" - ")}`)).toBe("1");
  });

  test("a long conjunction keeps only its strongest bound", () => {
    expect(simplifyText(Array.from({ length: 500 }, (_, i) => `x < ${Math.abs(i - 200)}`).join(" && "))).toBe(
      "x < 0",
    );
  });

  test.each(["add", "mul", "min", "floormod", "truncdiv"] as const)(
    "a deep, shared nest of %s keeps its value",
    (kind) => {
      const analyzer = new Analyzer({ budget: 20_000 });
      const { pool } = analyzer;
      let expr = pool.variable("x");
      for (let i = 0; i < 3000; i++) {
        const other = pool.apply(
          "max",
          pool.apply("sub", expr, pool.variable(`v${i % 50}`)),
          pool.integer(1),
        );
        expr = pool.apply(kind, expr, other);
      }
      const valueOf = (name: string) => (name === "x" ? 1 : name.length);
      expect(evaluate(analyzer.simplify(expr), valueOf)).toBe(evaluate(expr, valueOf));
    },
  );

  test("a call that ran out of budget does not weaken the next", () => {
    const analyzer = new Analyzer({ budget: 300 });
    const terms = Array.from({ length: 60 }, (_, i) => `(v${i}/4*4 + v${i}%4)`);
    analyzer.simplify(parseExpr(analyzer.pool, terms.join(" + ")));
    expect(printExpr(analyzer.simplify(parseExpr(analyzer.pool, terms[59])))).toBe("v59");
  });

  test("very many hard calls are held to the average budget, and easy ones save it up again", () => {
    const analyzer = new Analyzer({ budget: 3000, averageBudget: 20 });
    const sum = (i: number) => ["a", "b", "c", "d"].map((v) => `(${v}${i}/4*4 + ${v}${i}%4)`).join(" + ");
    const isSolved = (i: number) => analyzer.simplify(parseExpr(analyzer.pool, sum(i))).size === 7;
    let solved = 0;
    while (solved < 20_000 && isSolved(solved)) solved++;
    expect(solved).toBeGreaterThan(200);
    expect(solved).toBeLessThan(20_000);
    for (let i = 0; i < 200; i++) analyzer.bounds(analyzer.pool.integer(i));
    expect(isSolved(20_000)).toBe(true);
  });
});

test("a reduction is simplified under its axes, and loses the components that it does not need", () => {
  const { analyzer, e } = setUp();
  const component = (name: string, combine: string, source: string) => ({
    accumulator: e(name),
    element: e(`${name}1`),
    combine: e(combine),
    identity: e("2 - 2"),
    source: e(source),
  });
  const reduced = simplifyReduction(analyzer, {
    axes: [{ variable: e("k"), start: e("0"), end: e("4 + 4") }],
    condition: e("k < 9 && k < n"),
    components: [
      component("unused", "unused + unused1 + best", "k"),
      component("best", "max(best, best1) + unused*0", "min(k, n)"),
      component("at", "select(best1 > best, at1, at)", "(i*8 + k)%8"),
    ],
    result: 2,
  });
  expect(reduced.components.map((c) => [c.accumulator, c.identity, c.source].map(printExpr))).toEqual([
    ["best", "0", "k"],
    ["at", "0", "k"],
  ]);
  expect([reduced.result, printExpr(reduced.condition), printExpr(reduced.axes[0].end)]).toEqual([
    1,
    "k < n",
    "8",
  ]);
  expect(analyzer.canProve(e("k < 8"))).toBe(false);
});
