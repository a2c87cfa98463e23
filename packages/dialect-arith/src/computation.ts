// Ties each operation to its scalar arithmetic, and folds constants with it.
import {
  type Attribute,
  defineOpInterface,
  DenseElementsAttr,
  elementTypeOf,
  FloatAttr,
  FloatType,
  type Implementation,
  indexType,
  int,
  IntegerAttr,
  type NumericType,
  type Operation,
  type OpInterface,
  RankedType,
  storageSize,
  type Type,
  writeScalar,
} from "@irc/ir-core";
import { type Fault, isFault, POISON, type Scalar } from "./scalar/outcome.ts";
import { poison } from "./ub/index.ts";
import { elementWidth } from "./uniform.ts";

/** The circumstances in which an operation is computed. */
export interface Evaluation {
  readonly indexWidth: number;
  /**
   * A fold gives the plain result where a flag's promise is broken, which is one of the things that
   * poison may become. It gives a fault for whatever it should leave to the target.
   */
  readonly isFolding: boolean;
}

/** From one element of each operand, none of them poison, to one element of a result. */
export type ScalarFunction = (a: never, b: never, c: never) => Scalar | Fault;

export interface ComputationMethods {
  scalarFunction(op: Operation, evaluation: Evaluation, resultIndex: number): ScalarFunction;
}

/** An operation that computes each element of its results from the same element of its operands. */
export const Computation: OpInterface<ComputationMethods> = defineOpInterface("Computation");

export function computes(scalarFunction: ComputationMethods["scalarFunction"]): Implementation {
  return Computation.implement({ scalarFunction });
}

/** The width of the integers in `type` on the target. */
export function widthIn({ indexWidth }: Evaluation, type: Type): number {
  return elementTypeOf(type) === indexType ? indexWidth : elementWidth(type);
}

/** `index` is stored in 64 bits, but a GPU gives it 32. Folds and patterns must be right for both. */
export const NARROWEST_INDEX = 32;

const WIDE: Evaluation = { indexWidth: indexType.width, isFolding: true };
const NARROW: Evaluation = { indexWidth: NARROWEST_INDEX, isFolding: true };

export const holdsIndex = (type: Type): boolean => elementTypeOf(type) === indexType;

/** The widths that the integers in `type` may have, over all targets. */
export function possibleWidths(type: Type): number[] {
  return holdsIndex(type) ? [NARROWEST_INDEX, indexType.width] : [elementWidth(type)];
}

/** The verifier of a cast to or from `index`. */
export function oneSideIsIndex(from: Type, to: Type): string | undefined {
  return holdsIndex(from) === holdsIndex(to)
    ? `needs index on exactly one side, but has ${from} and ${to}`
    : undefined;
}

/** An operand that the operation lacks is given as 0. */
type Evaluator = (a: Scalar, b: Scalar, c: Scalar) => Scalar | Fault;

/** Gives a fault where the answer depends on the width of `index`. */
function evaluatorOf(op: Operation, resultIndex: number): Evaluator {
  const computation = Computation.of(op) as ComputationMethods;
  const wide = computation.scalarFunction(op, WIDE, resultIndex) as Evaluator;
  const operandType = op.operand(0).type;
  const resultType = op.result(resultIndex).type;
  if (!holdsIndex(operandType) && !holdsIndex(resultType)) return wide;
  const narrow = computation.scalarFunction(op, NARROW, resultIndex) as Evaluator;
  const width = widthIn(NARROW, operandType);
  const resultWidth = widthIn(NARROW, resultType);
  return (a, b, c) => {
    const result = wide(a, b, c);
    if (isFault(result)) return result;
    const narrowResult = narrow(int.toSigned(a, width), int.toSigned(b, width), int.toSigned(c, width));
    return narrowResult === int.toSigned(result, resultWidth) ? result : POISON;
  };
}

/** One multiplication of the widest integers takes a second, and printing its result far longer. */
const WIDEST_FOLDED = 4096;

type Numbers = IntegerAttr | FloatAttr | DenseElementsAttr;

const isNumbers = (constant: Attribute | undefined): constant is Numbers =>
  constant instanceof IntegerAttr || constant instanceof FloatAttr || constant instanceof DenseElementsAttr;

function scalarAt(operands: readonly Numbers[], position: number, index: number): Scalar {
  if (position >= operands.length) return 0;
  const constant = operands[position];
  if (constant instanceof DenseElementsAttr) return constant.scalarAt(index);
  return constant instanceof FloatAttr ? constant.bits : constant.signed;
}

const evaluateAt = (evaluate: Evaluator, operands: readonly Numbers[], index: number): Scalar | Fault =>
  evaluate(scalarAt(operands, 0, index), scalarAt(operands, 1, index), scalarAt(operands, 2, index));

function foldElements(
  type: RankedType,
  operands: readonly Numbers[],
  evaluate: Evaluator,
): Attribute | undefined {
  if (!type.hasStaticShape) return undefined;
  const elementType = type.elementType as NumericType;
  const count = operands.every((operand) => (operand as DenseElementsAttr).isSplat) ? 1 : type.elementCount;
  const bytes = new Uint8Array(count * storageSize(elementType));
  for (let i = 0; i < count; i++) {
    const result = evaluateAt(evaluate, operands, i);
    if (isFault(result)) return undefined;
    writeScalar(bytes, i, elementType, int.from(result));
  }
  return DenseElementsAttr.fromBytes(type, bytes);
}

/** One result of a `Computation`, if every operand is known or any is poison. A fault is left for run time. */
export function foldResult(
  op: Operation,
  constants: readonly (Attribute | undefined)[],
  resultIndex: number = 0,
): Attribute | undefined {
  if (constants.includes(poison)) return poison;
  if (!constants.every(isNumbers)) return undefined;
  const { type } = op.result(resultIndex);
  if (elementWidth(type) > WIDEST_FOLDED || elementWidth(op.operand(0).type) > WIDEST_FOLDED)
    return undefined;
  const evaluate = evaluatorOf(op, resultIndex);
  if (constants[0] instanceof DenseElementsAttr)
    return type instanceof RankedType ? foldElements(type, constants, evaluate) : undefined;
  const result = evaluateAt(evaluate, constants, 0);
  if (isFault(result)) return undefined;
  return type instanceof FloatType
    ? FloatAttr.fromBits(type, BigInt(result))
    : IntegerAttr.get(type as IntegerAttr["type"], result);
}

export function foldUnary(op: Operation, operand: Attribute | undefined): Attribute | undefined {
  return operand && foldResult(op, [operand]);
}

export function foldBinary(
  op: Operation,
  lhs: Attribute | undefined,
  rhs: Attribute | undefined,
): Attribute | undefined {
  if (lhs && rhs) return foldResult(op, [lhs, rhs]);
  return lhs === poison || rhs === poison ? poison : undefined;
}
