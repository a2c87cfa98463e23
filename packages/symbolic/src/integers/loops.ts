import type { Expr, ExprPool } from "@irc/arith-simplify";
import { type InductionVariable, type Int, Loop, type Operation, Value } from "@irc/ir-core";
import { all, partsOf } from "../expressions.ts";
import { type LoopRange, LoopRanges } from "../interfaces.ts";
import type { Scope } from "./scope.ts";

/** A `LoopRange`, with the unknown that stands for its variable. */
export interface Counter extends Omit<LoopRange, "variable"> {
  readonly variable: Expr;
}

function rangeOf(induction: InductionVariable, scope: Scope): LoopRange | undefined {
  const { pool } = scope;
  const { variable, isUnsigned } = induction;
  if (scope.widthOf(variable.type) < 2) return undefined;
  const exprOf = (bound: Value | Int | undefined): Expr | undefined =>
    bound instanceof Value
      ? scope.signed(bound)
      : bound === undefined
        ? bound
        : scope.constant(bound, variable.type);
  const [lower, upper, step] = [induction.lower, induction.upper, induction.step].map(exprOf);
  if (!lower || !upper || !step || (step.kind === "integer" && step.value <= 0)) return undefined;
  const isNatural = (bound: Expr): boolean => scope.proves(pool.apply("le", pool.integer(0), bound));
  if (isUnsigned && ![lower, upper, step].every(isNatural)) return undefined;
  return { variable, lower, upper, step: step.kind === "integer" ? step.value : undefined };
}

/** One for each variable of a loop. There are none unless all are understood. */
export function countersOf(op: Operation, scope: Scope): Counter[] {
  const ranges =
    LoopRanges.of(op)?.ranges(op, scope) ??
    Loop.of(op)
      ?.inductionVariables(op)
      .map((induction) => rangeOf(induction, scope));
  if (!ranges?.every((range) => range !== undefined)) return [];
  return ranges.map((range) => ({ ...range, variable: scope.counter(range.variable) }));
}

/** What holds of the variable in every iteration. With a constant step, it holds of no other number. */
export function isIteration(pool: ExprPool, { variable, lower, upper, step = 1 }: Counter): Expr {
  const conditions = [
    ...partsOf("max", lower).map((bound) => pool.apply("le", bound, variable)),
    ...partsOf("min", upper).map((bound) => pool.apply("lt", variable, bound)),
  ];
  if (step === 1) return all(pool, conditions);
  const phase = pool.apply("floormod", pool.apply("sub", variable, lower), pool.integer(step));
  return all(pool, [...conditions, pool.apply("eq", phase, pool.integer(0))]);
}
