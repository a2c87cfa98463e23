import type { Expr, ExprPool, OperatorKind } from "../src/index.ts";
import { seeded } from "./support.ts";

const FLAVOURS: OperatorKind[][] = [
  ["add", "add", "sub", "mul", "floordiv", "floormod"],
  ["add", "sub", "mul", "truncdiv", "truncmod", "neg"],
  ["add", "sub", "mul", "min", "max", "select"],
  ["add", "sub", "mul", "neg", "min", "max", "select", "floordiv", "floormod", "truncdiv", "truncmod"],
];
const CONSTANTS = [1, 2, 2, 3, 4, 4, 6, 8, 12, 16, -1, -2, -3, -4, 0, 5];

/** A seeded random expression and condition. Subexpressions recur, so that there is something to cancel. */
export function randomQuery(pool: ExprPool, seed: number, depth = 4) {
  const random = seeded(Math.imul(seed, 0x9e3779b1));
  const pick = <T>(options: readonly T[]) => options[random(0, options.length - 1)];
  const kinds = pick(FLAVOURS);
  const made: Expr[] = [];
  const variable = () => pool.variable(pick(["x", "x", "y", "z"]));
  const constant = () => pool.integer(random(0, 200) ? pick(CONSTANTS) : 2n ** 62n);

  function value(levels: number): Expr {
    if (levels <= 0) return random(0, 3) ? variable() : constant();
    if (made.length > 0 && random(0, 4) === 0) return pick(made);
    const kind = pick(kinds);
    const operand = () => value(levels - random(1, 2));
    if (kind === "neg") return pool.apply(kind, operand());
    if (kind === "select") return pool.apply(kind, condition(levels - 2), operand(), operand());
    made.push(pool.apply(kind, operand(), /mul|div|mod/.test(kind) && random(0, 4) ? constant() : operand()));
    return made.at(-1)!;
  }

  function condition(levels: number): Expr {
    const choice = random(0, 19);
    const part = () => condition(levels - 1);
    if (choice === 0) return pool.flag(pick(["p", "q"]));
    if (levels <= 0 || choice < 7)
      return pool.apply(
        pick(["lt", "le", "eq", "ne"] as const),
        value(random(0, levels + 1)),
        value(random(-1, 1)),
      );
    if (choice === 7) return pool.apply("not", part());
    if (choice === 8) return pool.apply(pick(["eq", "ne"] as const), part(), part());
    if (choice === 9) return pool.apply("select", part(), part(), part());
    return pool.apply(choice % 2 ? "and" : "or", part(), part());
  }

  const expr = random(0, 2) ? value(depth) : condition(depth - 1);
  const fact = () =>
    pick([
      () => pool.apply("le", pool.integer(pick([0, 0, 1, -4])), variable()),
      () => pool.apply("lt", variable(), constant()),
      () => pool.apply(pick(["lt", "eq"] as const), variable(), value(1)),
      () =>
        pool.apply(
          "eq",
          pool.apply(pick(["floormod", "truncmod"] as const), value(1), constant()),
          pool.integer(random(0, 1)),
        ),
      () => condition(1),
    ])();
  return { expr, condition: pool.chain("and", [pool.true, ...Array.from({ length: random(0, 3) }, fact)]) };
}
