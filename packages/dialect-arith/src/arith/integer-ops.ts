import {
  commutative,
  constantOf,
  defineOp,
  defineTrait,
  elementwise,
  type FoldResult,
  int,
  type Int,
  integerLike,
  noMemoryEffect,
  type OpDefinition,
  type Operation,
  type OpSpec,
  type PropertyFields,
  pure,
  sameOperandsAndResultType,
  Speculation,
  type Trait,
  unitProperty,
  type Value,
} from "@irc/ir-core";
import { holdsIndex, NARROWEST_INDEX } from "../computation.ts";
import type { Definition, Fields, None } from "../definition-types.ts";
import { integerComputation, integerFold } from "../integer-family.ts";
import { EXACT, type IntegerOperation, NO_SIGNED_WRAP, NO_UNSIGNED_WRAP } from "../scalar/integer.ts";
import { uniformAttr, uniformInt } from "../uniform.ts";
import { OVERFLOW_SYNTAX, overflowFlagsOf, overflowProperty } from "./attributes.ts";
import { exampleOn } from "./constant.ts";

/** A fold that looks through the operations that define the operands. */
type Cancellation = (lhs: Value, rhs: Value) => FoldResult | undefined;

type BinarySpec = OpSpec<Fields<"lhs" | "rhs">, Fields<"result">, None, None, None>;
type Binary<Properties extends PropertyFields = None> = Definition<"lhs" | "rhs", "result", Properties>;

interface Row {
  readonly summary: string;
  readonly traits: readonly Trait[];
  readonly cancel?: Cancellation;
}

function binarySpec(
  name: IntegerOperation,
  { summary, traits, cancel }: Row,
  flagSyntax: string = "",
  flagsOf?: (op: Operation) => number,
): Omit<BinarySpec, "properties" | "parse"> {
  const fold = integerFold(name);
  return {
    summary,
    example: exampleOn("i32", `%r = arith.${name} %a, %b : i32`),
    operands: { lhs: integerLike, rhs: integerLike },
    results: { result: integerLike },
    traits: [...traits, sameOperandsAndResultType, elementwise],
    interfaces: [integerComputation(name, flagsOf)],
    format: `$lhs \`,\` $rhs ${flagSyntax} attr-dict \`:\` type($result)`,
    fold: (op, { lhs, rhs }) => fold(op.operation, lhs, rhs) ?? cancel?.(op.lhs, op.rhs),
  };
}

const plain = (name: IntegerOperation, row: Row): Binary => defineOp(`arith.${name}`, binarySpec(name, row));

function withOverflowFlags(
  name: IntegerOperation,
  row: Row,
): Binary<{ overflowFlags: typeof overflowProperty }> {
  const spec = binarySpec(name, row, OVERFLOW_SYNTAX, overflowFlagsOf);
  return defineOp(`arith.${name}`, { ...spec, properties: { overflowFlags: overflowProperty } });
}

function withExactFlag(name: IntegerOperation, row: Row): Binary<{ isExact: typeof unitProperty }> {
  const spec = binarySpec(name, row, "(`exact` $isExact^)?", (op) => (op.attribute("isExact") ? EXACT : 0));
  return defineOp(`arith.${name}`, { ...spec, properties: { isExact: unitProperty } });
}

/** It may run early only if its divisor is a constant that cannot trap. */
function division(trappingDivisors: readonly Int[]): Trait {
  const isSpeculatable = (op: Operation): boolean => {
    const divisor = uniformInt(constantOf(op.operand(1)));
    if (divisor === undefined) return false;
    return !trappingDivisors.includes(
      holdsIndex(op.result().type) ? int.toSigned(divisor, NARROWEST_INDEX) : divisor,
    );
  };
  return defineTrait("division", {
    implies: [noMemoryEffect],
    interfaces: [Speculation.implement({ isSpeculatable })],
  });
}

const TOTAL = [pure];
const COMMUTATIVE = [pure, commutative];
const SIGNED_DIVISION = [division([0, -1])];
const UNSIGNED_DIVISION = [division([0])];

/** If `value` is `known ∘ other` or `other ∘ known`, the other. */
function otherOperand(definition: OpDefinition, value: Value, known: Value): Value | undefined {
  const op = value.definingOp;
  if (!op?.is(definition)) return undefined;
  if (op.operand(1) === known) return op.operand(0);
  return op.operand(0) === known ? op.operand(1) : undefined;
}

const eitherWay =
  (cancel: Cancellation): Cancellation =>
  (lhs, rhs) =>
    cancel(lhs, rhs) ?? cancel(rhs, lhs);

/** (a × b) / b = a, if the product did not wrap. */
function undoProduct(flag: number): Cancellation {
  return (product, divisor) => {
    const factor = otherOperand(MulI, product, divisor);
    return factor && overflowFlagsOf(product.definingOp as Operation) & flag ? factor : undefined;
  };
}

/** x & ~x = 0 and x & (x & y) = x & y; the same for |, with -1. */
function latticeLaws(definition: () => OpDefinition, withComplement: number): Cancellation {
  return eitherWay((x, compound) => {
    if (otherOperand(definition(), compound, x)) return compound;
    const mask = otherOperand(XOrI, compound, x);
    return mask && uniformInt(constantOf(mask)) === -1 ? uniformAttr(x.type, withComplement) : undefined;
  });
}

export const AddI = withOverflowFlags("addi", {
  summary: "Adds two integers, wrapping on overflow.",
  traits: COMMUTATIVE,
  // (a - b) + b = a
  cancel: eitherWay((difference, b): Value | undefined => {
    const inner = SubI.match(difference);
    return inner?.rhs === b ? inner.lhs : undefined;
  }),
});

export const SubI = withOverflowFlags("subi", {
  summary: "Subtracts one integer from another, wrapping on overflow.",
  traits: TOTAL,
  // (a + b) - b = a, and a - (a - b) = b
  cancel(lhs, rhs): Value | undefined {
    const inner = SubI.match(rhs);
    return inner?.lhs === lhs ? inner.rhs : otherOperand(AddI, lhs, rhs);
  },
});

export const MulI = withOverflowFlags("muli", {
  summary: "Multiplies two integers, wrapping on overflow.",
  traits: COMMUTATIVE,
});

export const DivSI = withExactFlag("divsi", {
  summary: "Divides signed integers, rounding toward zero.",
  traits: SIGNED_DIVISION,
  cancel: undoProduct(NO_SIGNED_WRAP),
});

export const DivUI = withExactFlag("divui", {
  summary: "Divides unsigned integers, rounding down.",
  traits: UNSIGNED_DIVISION,
  cancel: undoProduct(NO_UNSIGNED_WRAP),
});

export const CeilDivSI = plain("ceildivsi", {
  summary: "Divides signed integers, rounding up.",
  traits: SIGNED_DIVISION,
});

export const CeilDivUI = plain("ceildivui", {
  summary: "Divides unsigned integers, rounding up.",
  traits: UNSIGNED_DIVISION,
});

export const FloorDivSI = plain("floordivsi", {
  summary: "Divides signed integers, rounding down.",
  traits: SIGNED_DIVISION,
});

export const RemSI = plain("remsi", {
  summary: "The remainder of a signed division, with the sign of the dividend.",
  traits: SIGNED_DIVISION,
});

export const RemUI = plain("remui", {
  summary: "The remainder of an unsigned division.",
  traits: UNSIGNED_DIVISION,
});

export const AndI = plain("andi", {
  summary: "The bits that are set in both integers.",
  traits: COMMUTATIVE,
  cancel: latticeLaws((): OpDefinition => AndI, 0),
});

export const OrI = plain("ori", {
  summary: "The bits that are set in either integer.",
  traits: COMMUTATIVE,
  cancel: latticeLaws((): OpDefinition => OrI, -1),
});

export const XOrI = plain("xori", {
  summary: "The bits in which two integers differ.",
  traits: COMMUTATIVE,
  // (a ^ b) ^ b = a
  cancel: eitherWay((inner, b): Value | undefined => otherOperand(XOrI, inner, b)),
});

export const ShLI = withOverflowFlags("shli", {
  summary: "Shifts bits to the left. Shifting by the width or more gives poison.",
  traits: TOTAL,
});

export const ShRSI = withExactFlag("shrsi", {
  summary: "Shifts bits to the right, repeating the sign bit.",
  traits: TOTAL,
});

export const ShRUI = withExactFlag("shrui", {
  summary: "Shifts bits to the right, filling with zeros.",
  traits: TOTAL,
});

export const MaxSI = plain("maxsi", { summary: "The greater of two signed integers.", traits: COMMUTATIVE });
export const MaxUI = plain("maxui", {
  summary: "The greater of two unsigned integers.",
  traits: COMMUTATIVE,
});
export const MinSI = plain("minsi", { summary: "The lesser of two signed integers.", traits: COMMUTATIVE });
export const MinUI = plain("minui", { summary: "The lesser of two unsigned integers.", traits: COMMUTATIVE });
