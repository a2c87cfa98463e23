import { allTypesMatch, attributeProperty, constantLike, defineOp, f64, FloatAttr, pure } from "@irc/ir-core";
import { Amount, Quantity } from "./types.ts";

const METRE = "%metre = units.constant #units.amount<1.0> : !units.quantity<m = 1>";

export const Constant = defineOp("units.constant", {
  summary: "Gives a known quantity.",
  example: METRE,
  properties: { value: attributeProperty("an amount", (attribute) => Amount.test(attribute)) },
  results: { result: Quantity },
  traits: [pure, constantLike, allTypesMatch("value", "result")],
  format: "attr-dict $value",
  fold: ({ value }) => value,
});

export const Measure = defineOp("units.measure", {
  summary: "Gives a number its units.",
  example: "%two = arith.constant 2.0 : f64\n%time = units.measure %two : <s = 1>",
  operands: { input: f64 },
  results: { result: Quantity },
  traits: [pure],
  format: "$input attr-dict `:` type($result)",
  fold: ({ result }, { input }) =>
    input instanceof FloatAttr ? Amount.get({ magnitude: input, type: result.type }) : undefined,
});

export const Magnitude = defineOp("units.magnitude", {
  summary: "Gives a quantity's number, without its units.",
  example: `${METRE}\n%one = units.magnitude %metre : <m = 1>`,
  operands: { input: Quantity },
  results: { result: f64 },
  traits: [pure],
  format: "$input attr-dict `:` type($input)",
  fold: (_op, { input }) => (input && Amount.test(input) ? input.parameters.magnitude : undefined),
});
