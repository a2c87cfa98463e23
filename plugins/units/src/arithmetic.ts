import { type Builder, defineOpInterface, type Value } from "@irc/ir-core";

export interface ArithmeticMethods {
  readonly compute: (lhs: number, rhs: number) => number;
  /** Builds the same computation on `f64` values. */
  lower(builder: Builder, lhs: Value, rhs: Value): Value;
}

export const Arithmetic = defineOpInterface<ArithmeticMethods>("units.Arithmetic", {
  summary: "An operation on the magnitudes of two quantities.",
});
