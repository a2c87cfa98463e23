// Folding of integer and boolean operations. The arithmetic itself is arith's.
import { type IntegerFunction, isFault, uniformAttr, uniformInt } from "@irc/dialect-arith";
import {
  type Attribute,
  DenseElementsAttr,
  type FoldResult,
  int,
  type Int,
  IntegerAttr,
  IntegerType,
  type Operation,
  type Type,
  VectorType,
} from "@irc/ir-core";
import { componentWidth } from "./types/composite.ts";

type Known = Attribute | undefined;

/** The value of an integer constant, or of every element of a splat, read as signed: `true` is -1. */
export function uniformSigned(constant: Known): Int | undefined {
  const value = uniformInt(constant);
  return value === undefined ? undefined : int.toSigned(value, componentWidth(constant?.valueType as Type));
}

/** Applies `apply` to two integer constants, or to each pair of elements. Where it has no value, nothing folds. */
export function foldElementwise(type: Type, lhs: Known, rhs: Known, apply: IntegerFunction): Known {
  if (type instanceof IntegerType && lhs instanceof IntegerAttr && rhs instanceof IntegerAttr) {
    const result = apply(lhs.signed, rhs.signed, lhs.type.width, 0);
    return isFault(result) ? undefined : IntegerAttr.get(type, result);
  }
  if (!(type instanceof VectorType && lhs instanceof DenseElementsAttr && rhs instanceof DenseElementsAttr))
    return undefined;
  const elements = Array.from({ length: type.elementCount }, (_, i) =>
    foldElementwise(type.elementType, lhs.at(i), rhs.at(i), apply),
  );
  return elements.includes(undefined) ? undefined : DenseElementsAttr.get(type, elements as IntegerAttr[]);
}

/** What is known of `x ∘ y`. Constants are signed values, so all ones and `true` are -1. */
export interface Algebra {
  readonly apply: IntegerFunction;
  /** x ∘ neutral = x */
  readonly neutral?: Int;
  /** x ∘ absorbing = absorbing */
  readonly absorbing?: Int;
  /** x ∘ annulling = 0 */
  readonly annulling?: Int;
  /** x ∘ x */
  readonly withItself?: "itself" | Int;
}

const filled = (type: Type, value: Int): Known =>
  type instanceof IntegerType || type instanceof VectorType ? uniformAttr(type, value) : undefined;

/** Commutative operations keep their constant on the right. */
export function foldBinary(algebra: Algebra, op: Operation, lhs: Known, rhs: Known): FoldResult | undefined {
  const [x, { type }] = [op.operand(0), op.result()];
  const known = uniformSigned(rhs);
  if (known !== undefined) {
    if (known === algebra.neutral) return x;
    if (known === algebra.absorbing) return rhs;
    if (known === algebra.annulling) return filled(type, 0);
  }
  const { withItself } = algebra;
  if (withItself !== undefined && x === op.operand(1))
    return withItself === "itself" ? x : filled(type, withItself);
  return lhs && rhs && foldElementwise(type, lhs, rhs, algebra.apply);
}

/** For an operation that undoes itself. */
export function foldInvolution(
  apply: (a: Int) => Int,
  op: Operation,
  operand: Known,
): FoldResult | undefined {
  const inner = op.operand(0).definingOp;
  return inner?.info === op.info
    ? inner.operand(0)
    : foldElementwise(op.result().type, operand, operand, apply);
}
