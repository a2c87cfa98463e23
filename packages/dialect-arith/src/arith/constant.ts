import {
  allTypesMatch,
  anyType,
  Attribute,
  type Builder,
  cached,
  constantLike,
  defineOp,
  DenseAttr,
  ElementsAttr,
  FloatAttr,
  i1,
  indexType,
  type Int,
  IntegerAttr,
  IntegerType,
  IRError,
  pure,
  type Type,
  typedAttribute,
  type Value,
  VectorType,
} from "@irc/ir-core";
import { materializePoison } from "../ub/index.ts";
import { uniformAttr } from "../uniform.ts";

function faultOf(value: Attribute): string | undefined {
  if (!(value instanceof IntegerAttr || value instanceof FloatAttr || value instanceof ElementsAttr))
    return `needs an integer, a float or a list of elements, not ${value}`;
  const type = value.valueType as Type;
  if (type instanceof IntegerType && type.signedness !== "signless")
    return `needs a lone integer to be signless, not ${type}`;
  if (type instanceof VectorType && type.isScalable && !(value instanceof DenseAttr && value.isSplat))
    return "can fill a scalable vector only with a splat";
  return undefined;
}

/** Few values make up most constants, so each name is spelled once. */
const names = new Map<IntegerAttr, string>();

function nameFor({ type, value }: IntegerAttr): string {
  if (type === i1) return value === 0 ? "false" : "true";
  return type === indexType ? `c${value}` : `c${value}_i${type.width}`;
}

export const Constant = defineOp("arith.constant", {
  summary: "Gives an integer, a float, or a vector or tensor that is known in advance.",
  example: "%answer = arith.constant 42 : i32\n%ones = arith.constant dense<1.0> : vector<4xf32>",
  properties: { value: typedAttribute },
  results: { result: anyType },
  traits: [constantLike, pure, allTypesMatch("value", "result")],
  format: "attr-dict $value",
  resultNames: ({ value }) => (value instanceof IntegerAttr ? cached(names, value, nameFor) : "cst"),
  verify: ({ value }) => faultOf(value),
  checksSignatureOnly: true,
});

/** Builds a constant of `type`. A number fills a vector or tensor. */
export function constant(builder: Builder, type: Type, value: Int | boolean | Attribute): Value {
  const attribute = value instanceof Attribute ? value : uniformAttr(type, value);
  if (!attribute) throw new IRError(`a number cannot be a constant of type ${type}`);
  return builder.create(Constant, { value: attribute, result: type }).result;
}

/** The `materializeConstant` of arith, which other dialects may share. Poison needs the ub dialect. */
export function materializeConstant(builder: Builder, value: Attribute, type: Type): Value | undefined {
  const fits = value.valueType === type && faultOf(value) === undefined;
  return fits ? constant(builder, type, value) : materializePoison(builder, value, type);
}

/** An example that applies an operation to `%a` and `%b`. */
export function exampleOn(type: string, use: string): string {
  const point = type.startsWith("f") ? ".0" : "";
  return `%a = arith.constant 6${point} : ${type}\n%b = arith.constant 3${point} : ${type}\n${use}`;
}
