import type { Expr, ExprKind } from "./expr.ts";

/** How tightly each infix operator binds, as in C. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]].flatMap(
    (symbols, level) => symbols.map((symbol): [string, number] => [symbol, level + 1]),
  ),
);
const ADDITIVE = 5;
const PREFIX = 7;

export const SYMBOLS: Partial<Record<ExprKind, string>> = {
  or: "||",
  and: "&&",
  eq: "==",
  ne: "!=",
  lt: "<",
  le: "<=",
  add: "+",
  sub: "-",
  mul: "*",
};

type Piece = string | Expr;

function operand(expr: Expr, least: number): Piece[] {
  const symbol = SYMBOLS[expr.kind];
  return symbol && PRECEDENCE.get(symbol)! < least ? ["(", expr, ")"] : [expr];
}

function pieces({ kind, operands, name, value }: Expr): Piece[] {
  if (kind === "integer") return [String(value)];
  if (kind === "truth") return [value ? "true" : "false"];
  if (operands.length === 0) return [name];
  let [a, b] = operands;
  if (kind === "not") return ["!", ...operand(a, PREFIX)];
  if (kind === "neg")
    return a.kind === "neg" || a.kind === "integer" ? ["-(", a, ")"] : ["-", ...operand(a, PREFIX)];
  let symbol = SYMBOLS[kind];
  if (!symbol) return [`${kind}(`, a, ...operands.slice(1).flatMap((next) => [", ", next]), ")"];
  if (symbol[0] === "<" && a.kind === "integer" && b.kind !== "integer")
    [a, b, symbol] = [b, a, `>${symbol.slice(1)}`];
  // Readers should not have to know how `&&` ranks against `||`, or one comparison against another.
  const level = PRECEDENCE.get(symbol)!;
  const isLogic = kind === "and" || kind === "or";
  const right = isLogic ? PRECEDENCE.get("==")! : Math.max(level + 1, ADDITIVE);
  const left = level >= ADDITIVE || (isLogic && a.kind === kind) ? level : right;
  return [...operand(a, left), ` ${symbol} `, ...operand(b, right)];
}

/** The text of `expr`, which `parseExpr` reads back as the same expression. */
export function printExpr(expr: Expr): string {
  let text = "";
  const stack: Piece[] = [expr];
  for (let piece = stack.pop(); piece !== undefined; piece = stack.pop()) {
    if (typeof piece === "string") text += piece;
    else stack.push(...pieces(piece).toReversed());
  }
  return text;
}
