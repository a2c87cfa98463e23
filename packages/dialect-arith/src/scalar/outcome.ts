import type { Int } from "@irc/ir-core";

/** The operation gives no value, which is harmless until something depends on it. */
export const POISON: unique symbol = Symbol("poison");

/** Running the operation at all is an error, as dividing by zero is. */
export const UNDEFINED_BEHAVIOUR: unique symbol = Symbol("undefined behaviour");

export type Fault = typeof POISON | typeof UNDEFINED_BEHAVIOUR;

/** An integer is its signed value, so the i1 `true` is -1. A float is its bit pattern, always as a `bigint`. */
export type Scalar = Int;

export const isFault = (outcome: Scalar | Fault): outcome is Fault => typeof outcome === "symbol";

export const fromBoolean = (truth: boolean): Int => (truth ? -1 : 0);
