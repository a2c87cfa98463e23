import { integerComparisons, type IntegerPredicate } from "@irc/dialect-arith";
import {
  allTypesMatch,
  commutative,
  defineOp,
  DenseElementsAttr,
  int,
  type IntegerAttr,
  pure,
  SelectLike,
  VectorType,
} from "@irc/ir-core";
import { type Algebra, uniformSigned } from "../folding.ts";
import { componentCount } from "../types/composite.ts";
import { anyValue, bool, bools, floats, integers, vectorOf } from "../types/constraints.ts";
import { comparison, predicate, type Variation } from "./families.ts";
import {
  inFunction,
  type Member,
  signedOperation,
  unsignedOperation,
  usableInSpecConstant,
  type Values,
} from "./support.ts";

type Comparison = Member<Values<"operand1" | "operand2">>;

function comparing(test: IntegerPredicate): Algebra {
  const apply = (a: int.Int, b: int.Int): int.Int => (integerComparisons[test](a, b) ? -1 : 0);
  return { apply, withItself: apply(0, 0) };
}

function integerComparison(name: string, test: IntegerPredicate, relation: string): Comparison {
  const [kind, trait] =
    test[0] === "s"
      ? ["a signed", signedOperation]
      : test[0] === "u"
        ? ["an unsigned", unsignedOperation]
        : ["an", commutative];
  return comparison(name, `Whether ${kind} integer ${relation} another.`, integers, {
    traits: [usableInSpecConstant, trait],
    algebra: comparing(test),
  });
}

export const IEqual = integerComparison("IEqual", "eq", "equals");
export const INotEqual = integerComparison("INotEqual", "ne", "differs from");
export const SLessThan = integerComparison("SLessThan", "slt", "is below");
export const SLessThanEqual = integerComparison("SLessThanEqual", "sle", "is at most");
export const SGreaterThan = integerComparison("SGreaterThan", "sgt", "is above");
export const SGreaterThanEqual = integerComparison("SGreaterThanEqual", "sge", "is at least");
export const ULessThan = integerComparison("ULessThan", "ult", "is below");
export const ULessThanEqual = integerComparison("ULessThanEqual", "ule", "is at most");
export const UGreaterThan = integerComparison("UGreaterThan", "ugt", "is above");
export const UGreaterThanEqual = integerComparison("UGreaterThanEqual", "uge", "is at least");

const symmetric: Variation = { traits: [commutative] };

/** The ordered comparison, which is false for a NaN, and the unordered one, which is true. */
function floatComparisons(name: string, relation: string, variation?: Variation): [Comparison, Comparison] {
  return [
    comparison(`FOrd${name}`, `Whether a float ${relation} another, and neither is NaN.`, floats, variation),
    comparison(`FUnord${name}`, `Whether a float ${relation} another, or either is NaN.`, floats, variation),
  ];
}

export const [FOrdEqual, FUnordEqual] = floatComparisons("Equal", "equals", symmetric);
export const [FOrdNotEqual, FUnordNotEqual] = floatComparisons("NotEqual", "differs from", symmetric);
export const [FOrdLessThan, FUnordLessThan] = floatComparisons("LessThan", "is below");
export const [FOrdLessThanEqual, FUnordLessThanEqual] = floatComparisons("LessThanEqual", "is at most");
export const [FOrdGreaterThan, FUnordGreaterThan] = floatComparisons("GreaterThan", "is above");
export const [FOrdGreaterThanEqual, FUnordGreaterThanEqual] = floatComparisons(
  "GreaterThanEqual",
  "is at least",
);
export const Ordered = comparison("Ordered", "Whether neither float is NaN.", floats, symmetric);
export const Unordered = comparison("Unordered", "Whether either float is NaN.", floats, symmetric);

export const IsNan = predicate("IsNan", "Whether a float is NaN.", floats);
export const IsInf = predicate("IsInf", "Whether a float is infinite.", floats);
export const IsFinite = predicate("IsFinite", "Whether a float is neither infinite nor NaN.", floats);
export const IsNormal = predicate(
  "IsNormal",
  "Whether a float is finite, and neither zero nor subnormal.",
  floats,
);
export const SignBitSet = predicate("SignBitSet", "Whether a float's sign bit is set.", floats);

const connective = (name: string, summary: string, algebra: Algebra): Comparison =>
  comparison(name, summary, bools, { traits: [commutative, usableInSpecConstant], algebra });

export const LogicalAnd = connective("LogicalAnd", "Whether both booleans are true.", {
  apply: int.and,
  neutral: -1,
  absorbing: 0,
  withItself: "itself",
});
export const LogicalOr = connective("LogicalOr", "Whether either boolean is true.", {
  apply: int.or,
  neutral: 0,
  absorbing: -1,
  withItself: "itself",
});
export const LogicalEqual = connective("LogicalEqual", "Whether two booleans agree.", {
  ...comparing("eq"),
  neutral: -1,
});
export const LogicalNotEqual = connective("LogicalNotEqual", "Whether two booleans differ.", {
  ...comparing("ne"),
  neutral: 0,
});
export const LogicalNot = predicate("LogicalNot", "Negates a boolean.", bools, {
  traits: [usableInSpecConstant],
  involution: int.not,
});

function reduction(name: string, summary: string): Member<Values<"vector">> {
  return defineOp(`spirv.${name}`, {
    summary,
    example: inFunction("%v: vector<3xi1>", `%r = spirv.${name} %v : vector<3xi1>`),
    operands: { vector: vectorOf(bool) },
    results: { result: bool },
    traits: [pure],
    format: "$vector attr-dict `:` type($vector)",
  });
}

export const All = reduction("All", "Whether every component of a vector is true.");
export const Any = reduction("Any", "Whether some component of a vector is true.");

export const Select = defineOp("spirv.Select", {
  summary: "Chooses between two values, or between their components if the condition is a vector.",
  example: inFunction("%c: i1, %a: f32, %b: f32", "%r = spirv.Select %c, %a, %b : i1, f32"),
  operands: { condition: bools, true_value: anyValue, false_value: anyValue },
  results: { result: anyValue },
  traits: [pure, usableInSpecConstant, allTypesMatch("true_value", "false_value", "result")],
  interfaces: [
    SelectLike.implement({
      choices: (op) => ({ condition: op.operand(0), whenTrue: op.operand(1), whenFalse: op.operand(2) }),
    }),
  ],
  format: "operands attr-dict `:` type($condition) `,` type($result)",
  verify: ({ condition, result }) =>
    condition.type instanceof VectorType && componentCount(result.type) !== condition.type.elementCount
      ? `has the condition ${condition.type}, so it must choose between vectors of that length, not ${result.type}`
      : undefined,
  fold({ true_value, false_value }, { condition, true_value: ifTrue, false_value: ifFalse }) {
    const known = uniformSigned(condition);
    if (known !== undefined || true_value === false_value) return known === 0 ? false_value : true_value;
    if (!(
      condition instanceof DenseElementsAttr &&
      ifTrue instanceof DenseElementsAttr &&
      ifFalse instanceof DenseElementsAttr
    ))
      return undefined;
    const chosen = Array.from({ length: condition.length }, (_, i) =>
      (condition.numberAt(i) === 0 ? ifFalse : ifTrue).at(i),
    );
    return DenseElementsAttr.get(ifTrue.type, chosen as IntegerAttr[]);
  },
});
