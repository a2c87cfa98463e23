import { type Int, type Operation, sameItems } from "@irc/ir-core";
import { Trap } from "./trap.ts";

/**
 * An integer is its signed value as an `Int`, so `true` is -1. A float is its bit pattern, always as a `bigint`.
 * A vector, tensor or complex number is `Elements`, a memref a `MemRef`, and a function its operation. A value of
 * any type may be `Poison`. A dialect's own types are whatever it chooses.
 */
export type RuntimeValue = Int | string | boolean | object | undefined;

/** No value. It may be passed around and computed with, but nothing that the program does may depend on it. */
export class Poison {
  readonly origin: Operation;
  /** Completes a sentence that starts with the origin's name. */
  readonly reason: string;

  constructor(origin: Operation, reason: string) {
    this.origin = origin;
    this.reason = reason;
  }

  /** The fault of an operation that depends on this. */
  trap(predicate: string): Trap {
    const cause = `the poison arose where '${this.origin.name}' ${this.reason}`;
    return new Trap("undefined", predicate).note(this.origin, cause);
  }
}

/** A vector or a tensor. It is never changed. */
export class Elements {
  readonly shape: readonly number[];
  /** In row-major order. Each may be poison by itself. */
  readonly items: readonly RuntimeValue[];

  constructor(shape: readonly number[], items: readonly RuntimeValue[]) {
    this.shape = shape;
    this.items = items;
  }
}

/** `value`, which the operation cannot do without. `role` is what it is used as, such as "a condition". */
export function defined<T extends RuntimeValue = Int>(value: RuntimeValue, role: string): T {
  if (value instanceof Poison) throw value.trap(`uses poison as ${role}`);
  return value as T;
}

export const isTrue = (condition: RuntimeValue): boolean =>
  condition === -1 || (condition !== 0 && defined(condition, "a condition") !== 0);

type Operator = (...operands: RuntimeValue[]) => RuntimeValue;

/** Applies `apply` to each element of vectors and tensors. A lone operand, or lone poison, stands for every element. */
export function elementwise(apply: Operator): Operator {
  return (...operands) => {
    const [first, ...others] = operands.filter((operand) => operand instanceof Elements);
    if (!first) return apply(...operands);
    const misfit = others.find(({ shape }) => !sameItems(shape, first.shape));
    if (misfit)
      throw new Trap(
        "undefined",
        `has operands of the shapes ${first.shape.join("x")} and ${misfit.shape.join("x")}`,
      );
    const at = (i: number): RuntimeValue =>
      apply(...operands.map((operand) => (operand instanceof Elements ? operand.items[i] : operand)));
    return new Elements(
      first.shape,
      first.items.map((_, i) => at(i)),
    );
  };
}
