import { defineOp, elementwise, type Int, integerLike, pure, sameOperandsAndResultType } from "@irc/ir-core";
import { exampleOn } from "../arith/constant.ts";
import { computes, foldBinary, foldUnary, widthIn } from "../computation.ts";
import type { Definition } from "../definition-types.ts";
import { bitFunctions, integerPower } from "../scalar/math.ts";

const TRAITS = [pure, sameOperandsAndResultType, elementwise];

function unary(name: keyof typeof bitFunctions, summary: string): Definition<"operand", "result"> {
  return defineOp(`math.${name}`, {
    summary,
    example: `%a = arith.constant 6 : i32\n%r = math.${name} %a : i32`,
    operands: { operand: integerLike },
    results: { result: integerLike },
    traits: TRAITS,
    interfaces: [
      computes((op, evaluation) => {
        const width = widthIn(evaluation, op.result().type);
        return (a: Int) => bitFunctions[name](a, width);
      }),
    ],
    format: "$operand attr-dict `:` type($result)",
    fold: ({ operation }, { operand }) => foldUnary(operation, operand),
  });
}

export const AbsI = unary("absi", "The magnitude of a signed integer. The least integer stays as it is.");
export const CountLeadingZeros = unary("ctlz", "Counts the zeros above the highest set bit.");
export const CountTrailingZeros = unary("cttz", "Counts the zeros below the lowest set bit.");
export const CtPop = unary("ctpop", "Counts the bits that are set.");

export const IPowI = defineOp("math.ipowi", {
  summary: "Raises a signed integer to a signed power, wrapping on overflow.",
  example: exampleOn("i32", "%r = math.ipowi %a, %b : i32"),
  operands: { lhs: integerLike, rhs: integerLike },
  results: { result: integerLike },
  traits: TRAITS,
  interfaces: [
    computes((op, evaluation) => {
      const width = widthIn(evaluation, op.result().type);
      return (base: Int, exponent: Int) => integerPower(base, exponent, width);
    }),
  ],
  format: "$lhs `,` $rhs attr-dict `:` type($result)",
  fold: ({ operation }, { lhs, rhs }) => foldBinary(operation, lhs, rhs),
});
