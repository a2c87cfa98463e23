import type { Context } from "../context.ts";
import { type Expr, type ExprKind, ExprPool, fold } from "../expr/expr.ts";
import { parseExpr } from "../expr/parse.ts";
import { proves } from "../facts/prover.ts";
import { toFormula } from "../normal/normalize.ts";
import { rules } from "./rules.ts";

interface Pattern {
  readonly from: Expr;
  readonly to: Expr;
  readonly when: Expr;
}

type Match = ReadonlyMap<string, Expr>;

const COMMUTATIVE: ReadonlySet<ExprKind> = new Set(["add", "mul", "min", "max", "eq", "ne"]);
const NO_MATCH: Match = new Map();

let patternsByRoot: Map<ExprKind, Pattern[]> | undefined;

function compileRules(): Map<ExprKind, Pattern[]> {
  const pool = new ExprPool();
  const table = new Map<ExprKind, Pattern[]>();
  for (const rule of rules()) {
    const [from, to, when] = [rule.from, rule.to, rule.when].map((text) => parseExpr(pool, text));
    table.set(from.kind, [...(table.get(from.kind) ?? []), { from, to, when }]);
  }
  return table;
}

/** Whether the operations agree, whatever the names stand for. It allocates nothing, and most rules stop here. */
function hasShape(pattern: Expr, expr: Expr): boolean {
  if (pattern.name !== "") return true;
  if (pattern.kind !== expr.kind || pattern.value !== expr.value) return false;
  const { operands } = pattern;
  let agrees = true;
  for (let i = 0; agrees && i < operands.length; i++) agrees = hasShape(operands[i], expr.operands[i]);
  if (agrees || !COMMUTATIVE.has(expr.kind)) return agrees;
  return hasShape(operands[0], expr.operands[1]) && hasShape(operands[1], expr.operands[0]);
}

/** Every way to extend `match` so that `pattern` is `expr`. */
function matches(pattern: Expr, expr: Expr, match: Match): Match[] {
  if (pattern.name !== "") {
    const bound = match.get(pattern.name);
    if (bound) return bound === expr ? [match] : [];
    return pattern.isBoolean === expr.isBoolean ? [new Map(match).set(pattern.name, expr)] : [];
  }
  if (!hasShape(pattern, expr)) return [];
  const orders = COMMUTATIVE.has(expr.kind) ? [expr.operands, expr.operands.toReversed()] : [expr.operands];
  return orders.flatMap((operands) =>
    pattern.operands.reduce(
      (found, part, i) => found.flatMap((partial) => matches(part, operands[i], partial)),
      [match],
    ),
  );
}

function instantiate(pool: ExprPool, template: Expr, match: Match): Expr {
  return fold<Expr>(template, (node, operands) => {
    if (node.kind === "integer") return pool.integer(node.value);
    if (node.kind === "truth") return pool.truth(node.value === 1);
    return match.get(node.name) ?? pool.withOperands(node, operands);
  });
}

/** What each rule that applies at the root of `expr` makes of it. */
export function rewrites(cx: Context, expr: Expr): Expr[] {
  const results: Expr[] = [];
  for (const { from, to, when } of (patternsByRoot ??= compileRules()).get(expr.kind) ?? []) {
    if (!hasShape(from, expr)) continue;
    const match = matches(from, expr, NO_MATCH).find(
      (found) => when.kind === "truth" || proves(cx, toFormula(cx, instantiate(cx.pool, when, found))),
    );
    if (match) results.push(instantiate(cx.pool, to, match));
  }
  return results;
}
