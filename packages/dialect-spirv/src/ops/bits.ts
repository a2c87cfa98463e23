import { integerArithmetic } from "@irc/dialect-arith";
import {
  allTypesMatch,
  commutative,
  defineOp,
  int,
  pure,
  sameOperandsAndResultShape,
  type Trait,
} from "@irc/ir-core";
import type { Algebra } from "../folding.ts";
import { integer, integers } from "../types/constraints.ts";
import { binary, family, unary, type Variation } from "./families.ts";
import {
  inFunction,
  type Member,
  signedOperation,
  unsignedOperation,
  usableInSpecConstant,
  type Values,
} from "./support.ts";

const { andi, ori, xori, shli, shrsi, shrui } = integerArithmetic;

const bitwise = (algebra: Algebra): Variation => ({ algebra, traits: [commutative, usableInSpecConstant] });

export const BitwiseAnd = binary(
  "BitwiseAnd",
  "The bits that are set in both operands.",
  integers,
  bitwise({ apply: andi, neutral: -1, absorbing: 0, withItself: "itself" }),
);
export const BitwiseOr = binary(
  "BitwiseOr",
  "The bits that are set in either operand.",
  integers,
  bitwise({ apply: ori, neutral: 0, absorbing: -1, withItself: "itself" }),
);
export const BitwiseXor = binary(
  "BitwiseXor",
  "The bits that are set in exactly one operand.",
  integers,
  bitwise({ apply: xori, neutral: 0, withItself: 0 }),
);
export const Not = unary("Not", "Flips every bit.", integers, {
  traits: [usableInSpecConstant],
  involution: int.not,
});
export const BitCount = unary("BitCount", "Counts the bits that are set.", integers);
export const BitReverse = unary("BitReverse", "Reverses the order of the bits.", integers);

const shift = family({
  operands: ["operand1", "operand2"],
  format: "operands attr-dict `:` type($operand1) `,` type($operand2)",
  typeCount: 2,
  traits: [usableInSpecConstant, sameOperandsAndResultShape, allTypesMatch("operand1", "result")],
});

/** The amount may be wider than the value, so it is checked before it could be cut to the value's width. */
const shifting = (apply: Algebra["apply"]): Variation => ({
  algebra: { neutral: 0, apply: (a, b, width) => apply(a, b < 0 || b > width ? width : b, width, 0) },
});

export const ShiftLeftLogical = shift(
  "ShiftLeftLogical",
  "Shifts left, filling with zeros.",
  integers,
  shifting(shli),
);
export const ShiftRightLogical = shift(
  "ShiftRightLogical",
  "Shifts right, filling with zeros.",
  integers,
  shifting(shrui),
);
export const ShiftRightArithmetic = shift(
  "ShiftRightArithmetic",
  "Shifts right, filling with the sign.",
  integers,
  shifting(shrsi),
);

const FIELD = "operands attr-dict `:` type($base) `,` type($offset) `,` type($count)";

export const BitFieldInsert = defineOp("spirv.BitFieldInsert", {
  summary: "Replaces a run of bits with the low bits of another value.",
  example: inFunction("%a: i32, %b: i32, %n: i8", "%r = spirv.BitFieldInsert %a, %b, %n, %n : i32, i8, i8"),
  operands: { base: integers, insert: integers, offset: integer, count: integer },
  results: { result: integers },
  traits: [pure, allTypesMatch("base", "insert", "result")],
  format: FIELD,
});

function extraction(name: string, filler: string, sign: Trait): Member<Values<"base" | "offset" | "count">> {
  return defineOp(`spirv.${name}`, {
    summary: `Moves a run of bits to the low end, filling with ${filler}.`,
    example: inFunction("%a: i32, %n: i8", `%r = spirv.${name} %a, %n, %n : i32, i8, i8`),
    operands: { base: integers, offset: integer, count: integer },
    results: { result: integers },
    traits: [pure, sign, allTypesMatch("base", "result")],
    format: FIELD,
  });
}

export const BitFieldSExtract = extraction("BitFieldSExtract", "its top bit", signedOperation);
export const BitFieldUExtract = extraction("BitFieldUExtract", "zeros", unsignedOperation);
