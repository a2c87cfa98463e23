import {
  type Attribute,
  bf16,
  f16,
  f32,
  f64,
  FloatAttr,
  i32,
  i64,
  indexType,
  int,
  type Int,
  type IntegerAttr,
  IntegerType,
  type Located,
  type NumericType,
  type Type,
  VectorType,
} from "@irc/ir-core";
import type { StoredType } from "../reflection.ts";
import { refuse } from "../refusal.ts";

export const INDEX_WIDTH = 32;

export const widthOf = (type: Type): number =>
  type === indexType ? INDEX_WIDTH : (type as NumericType).width;

export const isShaderFloat = (type: Type): boolean => type === f16 || type === f32 || type === f64;

const isShaderInteger = (type: Type): type is IntegerType =>
  type instanceof IntegerType && type.signedness === "signless" && type.width > 0 && type.width <= 64;

/** Whether it is an integer that shaders can compute with only inside a wider one. */
export const isNarrow = (type: Type): boolean => isShaderInteger(type) && type !== i32 && type !== i64;

export const lanesOf = (type: Type): number => (type instanceof VectorType ? type.elementCount : 1);

export const containerOf = (type: Type): IntegerType => (widthOf(type) <= 32 ? i32 : i64);

export const refuseType = (type: Type, at: Located): never =>
  refuse(
    at,
    `a shader has no values of type ${type}; it has signless integers of up to 64 bits, index, bf16, f16, f32 and f64`,
  );

/** How a scalar lies in a buffer. An integer takes the next power of two of bytes, and a bf16 is its bits. */
export function storedTypeOf(type: Type, at: Located): StoredType {
  if (isShaderFloat(type)) return `f${widthOf(type)}` as StoredType;
  if (type !== indexType && type !== bf16 && !isShaderInteger(type)) refuseType(type, at);
  return `i${Math.max(8, 2 ** Math.ceil(Math.log2(widthOf(type))))}` as StoredType;
}

/** The bits of a scalar constant, as a signed number. */
export const bitsOf = (scalar: Attribute): Int =>
  scalar instanceof FloatAttr
    ? int.toSigned(int.from(scalar.bits), scalar.type.width)
    : (scalar as IntegerAttr).signed;
