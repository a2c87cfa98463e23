// A scalar and a splat obey the same algebra, so folds and patterns read and make them alike.
import {
  type Attribute,
  DenseElementsAttr,
  elementTypeOf,
  FloatAttr,
  type FloatFormat,
  FloatType,
  type Int,
  IntegerAttr,
  isNumeric,
  type NumericType,
  ShapedType,
  type Type,
} from "@irc/ir-core";

const uniformElement = (constant: Attribute | undefined): Attribute | undefined =>
  constant instanceof DenseElementsAttr && constant.isSplat ? constant.at(0) : constant;

/** The signed value of an integer constant, or of every element of a splat. The i1 `true` is -1. */
export function uniformInt(constant: Attribute | undefined): Int | undefined {
  const element = uniformElement(constant);
  return element instanceof IntegerAttr ? element.value : undefined;
}

/** A float constant, or the one element of a splat. */
export function uniformFloat(constant: Attribute | undefined): FloatAttr | undefined {
  const element = uniformElement(constant);
  return element instanceof FloatAttr ? element : undefined;
}

/** A shape that is not static has none. */
export const hasConstants = (type: Type): boolean =>
  isNumeric(elementTypeOf(type)) && (!(type instanceof ShapedType) || type.hasStaticShape);

/** The constant of `type` that is `value` throughout, if it has constants. */
export function uniformAttr(type: Type, value: Int | boolean): Attribute | undefined {
  if (!isNumeric(type))
    return hasConstants(type) ? DenseElementsAttr.splat(type as ShapedType, value) : undefined;
  if (type instanceof FloatType) return FloatAttr.get(type, Number(value));
  return IntegerAttr.get(type, typeof value === "boolean" ? Number(value) : value);
}

/** The bits in a number, or in each element of a container of numbers. */
export const elementWidth = (type: Type): number => (elementTypeOf(type) as NumericType).width;

export const elementFormat = (type: Type): FloatFormat => (elementTypeOf(type) as FloatType).format;
