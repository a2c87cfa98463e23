// What a constant composite lists. That is its parts, except in the two types that have a shape.
import type { Type } from "@irc/ir-core";
import { partCount, partType } from "../types/composite.ts";
import { CooperativeMatrixType, TensorArmType } from "../types/types.ts";

export function constituentCount(type: Type): number | undefined {
  if (CooperativeMatrixType.test(type)) return 1;
  return TensorArmType.test(type) ? type.parameters.shape?.[0] : partCount(type);
}

export function constituentType(type: Type, index: number): Type | undefined {
  if (!TensorArmType.test(type)) return partType(type, index);
  const { shape = [], elementType } = type.parameters;
  return shape.length > 1 ? TensorArmType.get({ shape: shape.slice(1), elementType }) : elementType;
}
