import {
  boolLike,
  defineOp,
  elementwise,
  floatLike,
  type FoldOutcome,
  i1,
  i64,
  type Int,
  integerEnumProperty,
  integerLike,
  pure,
  sameTypeOperands,
  type Trait,
  typeDerived,
  withElementType,
} from "@irc/ir-core";
import { computes, foldBinary } from "../computation.ts";
import { floatPredicateHolds } from "../scalar/float.ts";
import { integerComparisons, swappedPredicate } from "../scalar/integer.ts";
import { fromBoolean } from "../scalar/outcome.ts";
import { elementFormat, uniformAttr, uniformFloat, uniformInt } from "../uniform.ts";
import { FAST_MATH_SYNTAX, fastMathProperty, floatPredicate, integerPredicate } from "./attributes.ts";
import { exampleOn } from "./constant.ts";
import { unextended } from "./integer-casts.ts";

/** The result has an i1 for each element of `operand`. */
export const givesBooleansFor = (operand: string): Trait =>
  typeDerived("result", operand, (type) => withElementType(type, i1));

const TRAITS = [pure, sameTypeOperands, givesBooleansFor("lhs"), elementwise];

export const CmpI = defineOp("arith.cmpi", {
  summary: "Compares two integers, as signed or unsigned numbers.",
  example: exampleOn("i32", "%less = arith.cmpi slt, %a, %b : i32"),
  properties: { predicate: integerEnumProperty(integerPredicate, i64) },
  operands: { lhs: integerLike, rhs: integerLike },
  results: { result: boolLike },
  traits: TRAITS,
  interfaces: [
    computes((op): ((a: Int, b: Int) => Int) => {
      const holds = integerComparisons[CmpI.view(op).predicate];
      return (a, b) => fromBoolean(holds(a, b));
    }),
  ],
  format: "$predicate `,` $lhs `,` $rhs attr-dict `:` type($lhs)",
  fold(op, constants): FoldOutcome {
    const { lhs, rhs } = op;
    if (lhs === rhs) return uniformAttr(op.result.type, integerComparisons[op.predicate](0, 0));
    if (!constants.lhs && !constants.rhs) return undefined;
    const folded = foldBinary(op.operation, constants.lhs, constants.rhs);
    if (folded) return folded;
    const { predicate, result } = op;
    if (!constants.rhs) {
      CmpI.update(op.operation, { predicate: swappedPredicate[predicate], lhs: rhs, rhs: lhs });
      return "updated";
    }
    // For a boolean b, each of b == true, b != false and ext(b) != 0 is b.
    const known = uniformInt(constants.rhs);
    if (predicate === "eq" && known === -1 && lhs.type === result.type) return lhs;
    const source = predicate === "ne" && known === 0 ? (unextended(lhs) ?? lhs) : undefined;
    return source?.type === result.type ? source : undefined;
  },
});

export const CmpF = defineOp("arith.cmpf", {
  summary: "Compares two floats. A NaN makes an ordered predicate false and an unordered one true.",
  example: exampleOn("f32", "%less = arith.cmpf olt, %a, %b : f32"),
  properties: { predicate: integerEnumProperty(floatPredicate, i64), fastmath: fastMathProperty },
  operands: { lhs: floatLike, rhs: floatLike },
  results: { result: boolLike },
  traits: TRAITS,
  interfaces: [
    computes((op): ((a: bigint, b: bigint) => Int) => {
      const [{ predicate }, format] = [CmpF.view(op), elementFormat(op.operand(0).type)];
      return (a, b) => fromBoolean(floatPredicateHolds(predicate, format.compare(a, b)));
    }),
  ],
  format: `$predicate \`,\` $lhs \`,\` $rhs ${FAST_MATH_SYNTAX} attr-dict \`:\` type($lhs)`,
  fold(op, { lhs, rhs }) {
    if (Number.isNaN(uniformFloat(lhs)?.value) || Number.isNaN(uniformFloat(rhs)?.value))
      return uniformAttr(op.result.type, floatPredicateHolds(op.predicate, undefined));
    return foldBinary(op.operation, lhs, rhs);
  },
});
