import { expect, test } from "vitest";
import { Analyzer, evaluate, parseExpr, printExpr } from "../src/index.ts";
import { namesIn, seeded } from "./support.ts";

const SEEDS = 250 * Number(process.env.FUZZ_SCALE ?? 1);

/** An expression that depends on residues, and a condition on residues or small ranges. Most are near misses of an identity. */
function residueQuery(seed: number) {
  const random = seeded(Math.imul(seed, 0x9e3779b1));
  const pick = <T>(...options: T[]) => options[random(0, options.length - 1)];
  const either = (...options: (() => string)[]) => pick(...options)();
  const divisor = () => pick(2, 2, 3, 3, 4, 6, -2, -3);
  const small = () => random(-1, 3);
  const linear = () => pick("x", "x", "x", "y", `(x + ${small()})`, `(x*${small()} + y)`, "min(x, 1)");
  const remainder = () => `${either(linear, () => `${linear()}*${linear()}`)} % ${divisor()}`;
  const test = () => `${remainder()} ${pick("==", "==", "!=", "<")} ${pick(0, 0, 1, 2)}`;
  const part = () => `(${either(linear, remainder, remainder, () => `${linear()} / ${divisor()}`)})`;
  const run = (c: number, scale = small()) =>
    Array.from({ length: c }, (_, i) => `(x + ${i + (random(0, 5) ? 0 : c - 1)})/${c}*${scale}`).join(" + ");
  const expr = either(
    () => `${part()}*${part()} ${pick("%", "/")} ${divisor()} * ${small()}`,
    () => `${part()}*${part()}*${linear()} ${pick("+", "%")} ${divisor()}`,
    () => `select(${test()}, ${either(part, () => `${small()}`)}, ${either(part, () => `${small()}`)})`,
    () => `${pick("min", "max")}(${part()}, ${part()}) - ${part()}`,
    () => `${test()} ${pick("&&", "||")} ${test()}`,
    () => `x / ${divisor()} == ${pick("y", "y + 1", "2")} && ${test()}`,
    () => `${part()}*${part()} ${pick("==", "<", "<=", ">")} ${pick(0, 1)}`,
    () => `truncdiv(${linear()}*${divisor() * small()} + truncmod(x, ${divisor()})*${small()}, ${divisor()})`,
    () => `x ${pick("%", "/")} ${divisor() * divisor()}`,
    () => run(random(3, 4)),
  );
  const range = (name: string, low = small()) => `${low} <= ${name} && ${name} <= ${low + random(1, 4)}`;
  const fact = () =>
    either(
      test,
      test,
      () => `x % ${divisor()} == 0`,
      () => range(pick("x", "y")),
    );
  return [expr, ["true", ...Array.from({ length: random(0, 3) }, fact)].join(" && ")];
}

// The points reach below zero and past the tables, which start at zero.
test("expressions of residues keep their value at every point of a box", () => {
  const faults: string[] = [];
  let shrunk = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const analyzer = new Analyzer();
    const query = residueQuery(seed);
    const [expr, condition] = query.map((text) => parseExpr(analyzer.pool, text));
    const result = analyzer.assuming(condition, () => analyzer.simplify(expr));
    const reach = namesIn(expr, condition).includes("y") ? 6 : 0;
    let [points, isWrong] = [0, result.size > expr.size];
    for (let x = -37; x <= 37; x++) {
      for (let y = -reach; y <= reach; y++) {
        const point = (name: string) => (name === "x" ? x : y);
        if (evaluate(condition, point) !== 1) continue;
        points++;
        isWrong ||= evaluate(result, point) !== evaluate(expr, point);
      }
    }
    if (isWrong) faults.push(`${query.join(" where ")} => ${printExpr(result)}`);
    if (points > 0 && result.size < expr.size) shrunk++;
  }
  expect(faults).toEqual([]);
  expect(shrunk).toBeGreaterThan(SEEDS / 3);
});
