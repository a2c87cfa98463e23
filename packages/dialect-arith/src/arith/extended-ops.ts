// Operations that also give what does not fit in the ordinary result.
import {
  allTypesMatch,
  type Attribute,
  boolLike,
  commutative,
  defineOp,
  elementwise,
  type FoldOutcome,
  type FoldResult,
  type Implementation,
  type Int,
  integerLike,
  type Operation,
  pure,
} from "@irc/ir-core";
import { computes, foldResult, widthIn } from "../computation.ts";
import type { Definition } from "../definition-types.ts";
import { extendedArithmetic, integerArithmetic, type IntegerFunction } from "../scalar/integer.ts";
import { elementWidth, uniformAttr, uniformInt } from "../uniform.ts";
import { exampleOn } from "./constant.ts";

function computesPair(...functions: readonly IntegerFunction[]): Implementation {
  return computes((op, evaluation, resultIndex) => {
    const width = widthIn(evaluation, op.result().type);
    return (a: Int, b: Int) => functions[resultIndex](a, b, width, 0);
  });
}

const pair = (first: FoldResult | undefined, second: FoldResult | undefined): FoldOutcome =>
  first && second && [first, second];

function foldPair(op: Operation, constants: readonly (Attribute | undefined)[]): FoldOutcome {
  return pair(foldResult(op, constants, 0), foldResult(op, constants, 1));
}

const leftAndZero = (op: Operation): FoldOutcome => pair(op.operand(0), uniformAttr(op.result(1).type, 0));

export const AddUIExtended = defineOp("arith.addui_extended", {
  summary: "Adds unsigned integers, and tells whether the sum wrapped.",
  example: exampleOn("i32", "%sum, %carry = arith.addui_extended %a, %b : i32, i1"),
  operands: { lhs: integerLike, rhs: integerLike },
  results: { sum: integerLike, overflow: boolLike },
  traits: [pure, commutative, allTypesMatch("lhs", "rhs", "sum"), elementwise],
  interfaces: [computesPair(integerArithmetic.addi, extendedArithmetic.addui_extended)],
  format: "$lhs `,` $rhs attr-dict `:` type($sum) `,` type($overflow)",
  fold: ({ operation }, { lhs, rhs }) =>
    uniformInt(rhs) === 0 ? leftAndZero(operation) : foldPair(operation, [lhs, rhs]),
});

function extendedProduct(
  name: "mulsi_extended" | "mului_extended",
  summary: string,
): Definition<"lhs" | "rhs", "low" | "high"> {
  return defineOp(`arith.${name}`, {
    summary,
    example: exampleOn("i32", `%low, %high = arith.${name} %a, %b : i32`),
    operands: { lhs: integerLike, rhs: integerLike },
    results: { low: integerLike, high: integerLike },
    traits: [pure, commutative, allTypesMatch("lhs", "rhs", "low", "high"), elementwise],
    interfaces: [computesPair(integerArithmetic.muli, extendedArithmetic[name])],
    format: "$lhs `,` $rhs attr-dict `:` type($lhs)",
    fold({ operation, low }, { lhs, rhs }) {
      const factor = uniformInt(rhs);
      if (factor === 0) return pair(rhs, rhs);
      const isOne = factor === (elementWidth(low.type) === 1 ? -1 : 1);
      return isOne && name === "mului_extended" ? leftAndZero(operation) : foldPair(operation, [lhs, rhs]);
    },
  });
}

export const MulSIExtended = extendedProduct(
  "mulsi_extended",
  "Gives both halves of the full product of signed integers.",
);

export const MulUIExtended = extendedProduct(
  "mului_extended",
  "Gives both halves of the full product of unsigned integers.",
);
