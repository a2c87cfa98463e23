import {
  type Code,
  compiles,
  Elements,
  elementwise,
  Poison,
  type RuntimeValue,
} from "@irc/interpreter/semantics";
import type { Attachment, Int, Operation, Type } from "@irc/ir-core";
import { floatArithmetic, type FloatFunction } from "../scalar/float.ts";
import { integerArithmetic, type IntegerFunction } from "../scalar/integer.ts";
import { isFault } from "../scalar/outcome.ts";
import { computationSemantics } from "../semantics.ts";
import { elementFormat } from "../uniform.ts";
import * as operations from "./operations.ts";
import { type AtomicRMWKind, reductionOperation } from "./reductions.ts";

/** Poison in the value that is not chosen does no harm. */
const choose = (condition: RuntimeValue, whenTrue: RuntimeValue, whenFalse: RuntimeValue): RuntimeValue =>
  condition === 0 ? whenFalse : condition === -1 ? whenTrue : condition;
const chooseEach = elementwise(choose);

const select = compiles(operations.Select, ({ operation, result }, code) => {
  const [[condition, a, b], out] = [code.slots(operation.operands), code.slot(result)];
  code.emit((r) => {
    r[out] = (r[condition] instanceof Elements ? chooseEach : choose)(r[condition], r[a], r[b]);
  });
});

export const arithSemantics: readonly Attachment[] = [
  select,
  ...computationSemantics(Object.values(operations)),
];

/** What `buildReduction` computes, for the semantics of `op`. */
export function reductionFunction(
  kind: AtomicRMWKind,
  type: Type,
  op: Operation,
  code: Code,
): (current: RuntimeValue, operand: RuntimeValue) => RuntimeValue {
  const name = reductionOperation(kind)?.name.slice("arith.".length);
  if (name === undefined) return (_, operand) => operand;
  const onFloats = (floatArithmetic as Partial<Record<string, FloatFunction>>)[name];
  const onIntegers = (integerArithmetic as Record<string, IntegerFunction>)[name];
  const width = code.widthOf(type);
  return elementwise((a, b) => {
    if (a instanceof Poison || b instanceof Poison) return a instanceof Poison ? a : b;
    const outcome = onFloats
      ? onFloats(a as bigint, b as bigint, elementFormat(type))
      : onIntegers(a as Int, b as Int, width, 0);
    return isFault(outcome) ? new Poison(op, "had no result that fits its type") : outcome;
  });
}
