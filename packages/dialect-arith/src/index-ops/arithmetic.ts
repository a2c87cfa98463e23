import {
  commutative,
  defineOp,
  indexType,
  noMemoryEffect,
  pure,
  type Trait,
  type TypeConstraint,
} from "@irc/ir-core";
import type { Definition } from "../definition-types.ts";
import { integerComputation, integerFold } from "../integer-family.ts";
import type { IntegerOperation } from "../scalar/integer.ts";

function binary(
  name: string,
  arithmetic: IntegerOperation,
  traits: readonly Trait[],
  summary: string,
): Definition<"lhs" | "rhs", "result"> {
  const fold = integerFold(arithmetic);
  return defineOp(`index.${name}`, {
    summary,
    example: `%a = index.constant 6\n%b = index.constant 3\n%r = index.${name} %a, %b`,
    operands: { lhs: index, rhs: index },
    results: { result: index },
    traits,
    interfaces: [integerComputation(arithmetic)],
    format: "$lhs `,` $rhs attr-dict",
    fold: ({ operation }, { lhs, rhs }) => fold(operation, lhs, rhs),
  });
}

const index: TypeConstraint = { summary: "index", test: (type) => type === indexType, only: indexType };
const TOTAL = [pure];
const COMMUTATIVE = [pure, commutative];
const MAY_TRAP = [noMemoryEffect];

export const Add = binary("add", "addi", COMMUTATIVE, "Adds two indices, wrapping on overflow.");
export const Sub = binary("sub", "subi", TOTAL, "Subtracts one index from another, wrapping on overflow.");
export const Mul = binary("mul", "muli", COMMUTATIVE, "Multiplies two indices, wrapping on overflow.");
export const DivS = binary("divs", "divsi", MAY_TRAP, "Divides signed indices, rounding toward zero.");
export const DivU = binary("divu", "divui", MAY_TRAP, "Divides unsigned indices, rounding down.");
export const CeilDivS = binary("ceildivs", "ceildivsi", MAY_TRAP, "Divides signed indices, rounding up.");
export const CeilDivU = binary("ceildivu", "ceildivui", MAY_TRAP, "Divides unsigned indices, rounding up.");
export const FloorDivS = binary(
  "floordivs",
  "floordivsi",
  MAY_TRAP,
  "Divides signed indices, rounding down.",
);
export const RemS = binary("rems", "remsi", MAY_TRAP, "The signed remainder, with the sign of the dividend.");
export const RemU = binary("remu", "remui", MAY_TRAP, "The remainder of dividing unsigned indices.");
export const MaxS = binary("maxs", "maxsi", COMMUTATIVE, "The greater of two signed indices.");
export const MaxU = binary("maxu", "maxui", COMMUTATIVE, "The greater of two unsigned indices.");
export const MinS = binary("mins", "minsi", COMMUTATIVE, "The lesser of two signed indices.");
export const MinU = binary("minu", "minui", COMMUTATIVE, "The lesser of two unsigned indices.");
export const Shl = binary(
  "shl",
  "shli",
  TOTAL,
  "Shifts an index left. Shifting by its width or more gives poison.",
);
export const ShrS = binary("shrs", "shrsi", TOTAL, "Shifts an index right, repeating the sign bit.");
export const ShrU = binary("shru", "shrui", TOTAL, "Shifts an index right, filling with zeros.");
export const And = binary("and", "andi", COMMUTATIVE, "The bits that are set in both indices.");
export const Or = binary("or", "ori", COMMUTATIVE, "The bits that are set in either index.");
export const XOr = binary("xor", "xori", COMMUTATIVE, "The bits in which two indices differ.");
