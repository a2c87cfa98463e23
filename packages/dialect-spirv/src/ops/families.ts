// Operations that work on each component of scalars or vectors, by the shape of their syntax.
import {
  defineOp,
  i1,
  type Int,
  type OpBehaviour,
  type OpView,
  pure,
  sameOperandsAndResultType,
  sameTypeOperands,
  type Trait,
  type Type,
  type TypeConstraint,
  typeDerived,
  VectorType,
  f32,
  i32,
} from "@irc/ir-core";
import { type Algebra, foldBinary, foldInvolution } from "../folding.ts";
import { bools } from "../types/constraints.ts";
import { inFunction, type Member, type Values } from "./support.ts";

export interface Variation {
  readonly traits?: readonly Trait[];
  /** Stands in for `pure`. */
  readonly purity?: readonly Trait[];
  readonly algebra?: Algebra;
  /** The arithmetic of an operation that undoes itself. */
  readonly involution?: (a: Int) => Int;
}

/** A type that passes `constraint`, for an example. */
export const sampleOf = (constraint: TypeConstraint): Type =>
  [f32, i32].find((type) => constraint.test(type)) ?? i1;

interface Shape<Operand extends string> {
  readonly operands: readonly Operand[];
  readonly format: string;
  readonly traits: readonly Trait[];
  readonly result?: TypeConstraint;
  /** How many times the syntax names a type, if more than once. */
  readonly typeCount?: number;
}

export type Family<Operand extends string> = (
  name: string,
  summary: string,
  type: TypeConstraint,
  variation?: Variation,
) => Member<Values<Operand>>;

function foldOf({ algebra, involution }: Variation): OpBehaviour["fold"] {
  if (algebra)
    return ({ operation }: OpView, known: Partial<Record<string, never>>) =>
      foldBinary(algebra, operation, known.operand1, known.operand2);
  return (
    involution &&
    (({ operation }: OpView, known: Partial<Record<string, never>>) =>
      foldInvolution(involution, operation, known.operand))
  );
}

export function family<const Operand extends string>(shape: Shape<Operand>): Family<Operand> {
  const { operands, format, typeCount = 1 } = shape;
  const names = operands.map((operand) => `%${operand}`);
  return (name, summary, type, variation = {}) => {
    const sample = sampleOf(type);
    const types = Array.from({ length: typeCount }, () => sample).join(", ");
    return defineOp(`spirv.${name}`, {
      summary,
      example: inFunction(
        names.map((each) => `${each}: ${sample}`).join(", "),
        `%r = spirv.${name} ${names.join(", ")} : ${types}`,
      ),
      operands: Object.fromEntries(operands.map((operand) => [operand, type])) as Values<Operand>,
      results: { result: shape.result ?? type },
      traits: [...(variation.purity ?? [pure]), ...shape.traits, ...(variation.traits ?? [])],
      format,
      fold: foldOf(variation),
    });
  };
}

const boolsLike = (type: Type): Type => (type instanceof VectorType ? type.withElementType(i1) : i1);
const ONE_TYPE = "operands attr-dict `:` type($result)";
const UNARY = "$operand `:` type($operand) attr-dict";

/** Operands and a result of one type, with the attributes before the type. */
export const uniform = <const Operand extends string>(...operands: Operand[]): Family<Operand> =>
  family({ operands, format: ONE_TYPE, traits: [sameOperandsAndResultType] });

export const binary = uniform("operand1", "operand2");

/** An operand and a result of one type, with the attributes after the type. */
export const unary = family({ operands: ["operand"], format: UNARY, traits: [sameOperandsAndResultType] });

export const predicate = family({
  operands: ["operand"],
  format: UNARY,
  result: bools,
  traits: [typeDerived("result", "operand", boolsLike)],
});

export const comparison = family({
  operands: ["operand1", "operand2"],
  format: "$operand1 `,` $operand2 `:` type($operand1) attr-dict",
  result: bools,
  traits: [sameTypeOperands, typeDerived("result", "operand1", boolsLike)],
});
