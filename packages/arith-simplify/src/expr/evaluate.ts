import { int } from "@irc/ir-core";
import { type Expr, fold, type Int, isDivision, type OperatorKind } from "./expr.ts";

export const OPERATIONS: Record<OperatorKind, (a: Int, b: Int, c: Int) => Int> = {
  add: int.add,
  sub: int.sub,
  mul: int.mul,
  neg: int.neg,
  min: int.min,
  max: int.max,
  floordiv: int.floorDiv,
  floormod: int.floorMod,
  truncdiv: int.truncDiv,
  truncmod: int.truncMod,
  select: (condition, a, b) => (condition ? a : b),
  lt: (a, b) => Number(a < b),
  le: (a, b) => Number(a <= b),
  eq: (a, b) => Number(a === b),
  ne: (a, b) => Number(a !== b),
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  not: (a) => Number(!a),
};

/** The value of `expr`, with 1 and 0 for true and false, or `undefined` if any divisor in it is zero. */
export function evaluate(expr: Expr, valueOf: (name: string) => number | bigint): Int | undefined {
  return fold<Int | undefined>(expr, ({ kind, name, value }, operands) => {
    if (kind === "integer" || kind === "truth") return value;
    if (kind === "variable") return int.from(valueOf(name));
    if (kind === "flag") return valueOf(name) ? 1 : 0;
    if (operands.includes(undefined) || (operands[1] === 0 && isDivision(kind))) return undefined;
    return OPERATIONS[kind](operands[0]!, operands[1]!, operands[2]!);
  });
}
