// Simplification by a table of values, for what the normal form cannot see: products and choices that depend on a residue.
import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import { type Expr, type ExprKind, type Int, smaller } from "../expr/expr.ts";
import { negate } from "../expr/negate.ts";
import { countPoints, MAX_POINTS, MAX_TABULATED_SIZE, Periodic, progression } from "../facts/periodic.ts";
import { rangeOf } from "../facts/range.ts";
import { toPoly } from "../normal/normalize.ts";
import { divides } from "../normal/polynomial.ts";
import { writeSum } from "../output/sum.ts";

/** An unknown with at most this many values is tried at each. */
const MAX_VALUES = 4;
const CHOICES: ReadonlySet<ExprKind> = new Set(["min", "max", "select", "and", "or"]);

type Column = readonly Int[];

const isIrregular = ({ kind, operands }: Expr): boolean =>
  kind === "mul" ? operands[0].kind !== "integer" && operands[1].kind !== "integer" : CHOICES.has(kind);
const hasIrregular = (expr: Expr): boolean => isIrregular(expr) || expr.operands.some(hasIrregular);

function fewValuesOf(cx: Context, expr: Expr): Int[] | undefined {
  const { min, max } = rangeOf(cx, toPoly(cx, expr));
  if (min === -Infinity || max === Infinity || min > max) return undefined;
  const count = Number(int.sub(max, min)) + 1;
  return count <= MAX_VALUES ? progression(min, 1, count) : undefined;
}

/** `scale * part + constant`, if that has the target's values. */
function fitLine(cx: Context, target: Column, part: Expr, values: Column): Expr | undefined {
  const other = values.findIndex((value) => value !== values[0]);
  if (other < 0 || part.isBoolean) return undefined;
  const [rise, run] = [int.sub(target[other], target[0]), int.sub(values[other], values[0])];
  if (!divides(run, rise)) return undefined;
  const scale = int.truncDiv(rise, run);
  const constant = int.sub(target[0], int.mul(scale, values[0]));
  const fits = values.every((value, i) => int.add(int.mul(scale, value), constant) === target[i]);
  return fits ? writeSum(cx.pool, { parts: [{ scale, expr: part }], constant }) : undefined;
}

/** The part, or a comparison of it with a constant, or the opposite of either, if that has the target's values. */
function fitTest({ pool }: Context, target: Column, part: Expr, values: Column): Expr | undefined {
  for (const truth of [1, 0]) {
    const agrees = (test: (value: Int) => boolean): boolean =>
      values.every((value, i) => test(value) === (target[i] === truth));
    const greatest = values.filter((_, i) => target[i] === truth).reduce(int.max);
    let test: Expr | undefined;
    if (part.isBoolean) test = agrees((value) => value === 1) ? part : undefined;
    else if (agrees((value) => value === greatest)) test = pool.apply("eq", part, pool.integer(greatest));
    else if (agrees((value) => value <= greatest))
      test = pool.apply("lt", part, pool.integer(int.add(greatest, 1)));
    if (test) return truth ? test : negate(pool, test);
  }
  return undefined;
}

/** What the root may be written with: its own parts, and remainders and quotients of its unknowns. None has a larger shape. */
function* candidates(
  { pool }: Context,
  { shape, parts, unknowns }: Periodic,
  columns: ReadonlyMap<Expr, Column>,
): Generator<[Expr, Column]> {
  for (const [part, { degree }] of parts) if (degree <= shape.degree) yield [part, columns.get(part)!];
  for (let divisor = 2; divisor <= shape.period; divisor++) {
    if (shape.period % divisor !== 0) continue;
    for (const unknown of unknowns.keys()) {
      if (unknown.isBoolean) continue;
      const values = columns.get(unknown)!;
      const by = pool.integer(divisor);
      yield [pool.apply("floormod", unknown, by), values.map((value) => int.floorMod(value, divisor))];
      if (shape.degree > 0)
        yield [pool.apply("floordiv", unknown, by), values.map((value) => int.floorDiv(value, divisor))];
    }
  }
}

/**
 * `expr`, or something smaller with the same table of values. Two polynomials of degree `d` that agree at `d + 1`
 * points along each axis are equal, so a table of that many periods is a proof.
 */
export function shrinkByTable(cx: Context, expr: Expr): Expr {
  if (expr.size > MAX_TABULATED_SIZE || cx.work <= cx.budget / 2 || !hasIrregular(expr)) return expr;
  const periodic = new Periodic(expr, (unknown) => fewValuesOf(cx, unknown));
  const { shape, parts, unknowns } = periodic;
  const repeats = shape.period > 1 || [...unknowns].some(([unknown, few]) => few && !unknown.isBoolean);
  if (!repeats || ![...parts.keys()].some((part) => isIrregular(part) && !unknowns.has(part))) return expr;
  const length = shape.period * (shape.degree + 1);
  if (length > MAX_POINTS) return expr;
  const axes = new Map([...unknowns].map(([unknown, few]) => [unknown, few ?? progression(0, 1, length)]));
  const points = countPoints(axes);
  if (points > MAX_POINTS || !cx.spend(points)) return expr;

  const columns = periodic.tabulate(axes);
  const target = columns.get(expr)!;
  let best = expr;
  if (target.every((value) => value === target[0]))
    best = expr.isBoolean ? cx.pool.truth(target[0] === 1) : cx.pool.integer(target[0]);
  for (const [part, values] of candidates(cx, periodic, columns))
    if (part.size < best.size)
      best = smaller(best, (expr.isBoolean ? fitTest : fitLine)(cx, target, part, values));
  cx.hasTabulated ||= best !== expr;
  return best;
}
