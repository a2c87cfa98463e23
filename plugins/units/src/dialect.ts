import { arithDialect, materializeConstant } from "@irc/dialect-arith";
import { defineDialect, Inlining } from "@irc/ir-core";
import { Canonicalization } from "@irc/rewrite";
import { Add, Div, Mul, Sub } from "./binary.ts";
import { Constant, Magnitude, Measure } from "./ops.ts";
import { rules } from "./rules.ts";
import { semantics } from "./semantics.ts";
import { Amount, Quantity } from "./types.ts";

export const unitsDialect = defineDialect("units", {
  summary: "Arithmetic on physical quantities, whose dimensions are checked.",
  dependencies: [arithDialect],
  types: [Quantity],
  attributes: [Amount],
  operations: [Constant, Measure, Magnitude, Add, Sub, Mul, Div],
  interfaces: [Canonicalization.implement({ patterns: () => rules }), Inlining.implement({})],
  attachments: semantics,
  materializeConstant: (builder, value, type) =>
    Amount.test(value)
      ? builder.create(Constant, { value }).result
      : materializeConstant(builder, value, type),
});
