// What vectors, arrays, matrices and structs have in common.
import { elementTypeOf, type Type, VectorType } from "@irc/ir-core";
import { isStruct, structMembers } from "./struct.ts";
import { ArrayType, CooperativeMatrixType, MatrixType, RuntimeArrayType, TensorArmType } from "./types.ts";

/** How many parts a composite has; undefined if that is not known before it runs, or if it is no composite. */
export function partCount(type: Type): number | undefined {
  if (type instanceof VectorType) return type.elementCount;
  if (isStruct(type)) return structMembers(type).length;
  if (MatrixType.test(type)) return type.parameters.columns;
  return ArrayType.test(type) && typeof type.parameters.length === "number"
    ? type.parameters.length
    : undefined;
}

/** The type of a composite's part, whatever the index unless it is a struct. Undefined if it is no composite. */
export function partType(type: Type, index: number): Type | undefined {
  if (type instanceof VectorType) return type.elementType;
  if (isStruct(type)) return structMembers(type)[index]?.type;
  if (MatrixType.test(type)) return type.parameters.columnType;
  const hasElements =
    ArrayType.test(type) ||
    RuntimeArrayType.test(type) ||
    CooperativeMatrixType.test(type) ||
    TensorArmType.test(type);
  return hasElements ? type.parameters.elementType : undefined;
}

/** The type that literal indices reach, or the rest of a sentence that says why they reach none. */
export function typeAtIndices(composite: Type, indices: readonly number[]): Type | string {
  let type = composite;
  for (const index of indices) {
    const part = partType(type, index);
    if (!part || index < 0 || index >= (partCount(type) ?? Infinity))
      return `has the index ${index}, but ${type} has no such part`;
    type = part;
  }
  return type;
}

/** The scalar in a vector, a matrix or a cooperative matrix, and any other type itself. */
export function componentType(type: Type): Type {
  return elementTypeOf(MatrixType.test(type) ? type.parameters.columnType : type);
}

/** The length of a vector, and 1 for anything else. */
export const componentCount = (type: Type): number => (type instanceof VectorType ? type.elementCount : 1);

/** The bits in a number, or in each number of a vector or matrix. */
export const componentWidth = (type: Type): number => (componentType(type) as Type & { width: number }).width;
