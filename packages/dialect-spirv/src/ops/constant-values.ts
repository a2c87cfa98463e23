// The attributes that stand for constants, and how they are written.
import {
  ArrayAttr,
  type AsmParser,
  type AsmPrinter,
  type Attribute,
  counted,
  DenseElementsAttr,
  FloatAttr,
  IntegerAttr,
  isNumeric,
  noneType,
  SparseElementsAttr,
  TensorType,
  type Type,
  unitAttr,
  VectorType,
} from "@irc/ir-core";
import { partCount, partType } from "../types/composite.ts";
import { ArrayType, CooperativeMatrixType } from "../types/types.ts";

/** A flat list of numbers may fill nested arrays. */
function flatFault({ type: given }: DenseElementsAttr | SparseElementsAttr, type: Type): string | undefined {
  let [element, count] = [type, 1];
  while (ArrayType.test(element))
    [element, count] = [element.parameters.elementType, count * (partCount(element) ?? NaN)];
  const fits =
    element !== type && isNumeric(element) && element === given.elementType && count === given.elementCount;
  return fits ? undefined : `cannot fill ${type} with ${given}`;
}

/**
 * Why `value` is no constant of `type`, if it is not. A list gives the parts of an array, a matrix
 * or a struct, and `unit` in a list is a part that is null throughout.
 */
export function constantFault(value: Attribute, type: Type): string | undefined {
  if (value instanceof IntegerAttr || value instanceof FloatAttr)
    return value.type === type ? undefined : `cannot give ${type} the value ${value}`;
  if (value instanceof DenseElementsAttr || value instanceof SparseElementsAttr) {
    if (CooperativeMatrixType.test(type) && !(value instanceof DenseElementsAttr && value.isSplat))
      return "can fill a cooperative matrix only with a splat";
    return value.type === type ? undefined : flatFault(value, type);
  }
  const count = type instanceof VectorType ? undefined : partCount(type);
  if (!(value instanceof ArrayAttr) || count === undefined) return `cannot give ${type} the value ${value}`;
  if (value.items.length !== count) return `has ${counted(value.items.length, "value")} for ${type}`;
  for (const [i, item] of value.items.entries()) {
    const fault = item === unitAttr ? undefined : constantFault(item, partType(type, i) as Type);
    if (fault) return fault;
  }
  return undefined;
}

/** A value, and then `: type` unless the value's own type is the one. */
export function parseConstantValue(parser: AsmParser): { value: Attribute; type: Type } {
  const value = parser.attribute();
  const own = value.valueType ?? noneType;
  if (own === noneType || own instanceof TensorType) parser.expect(":");
  else if (!parser.accept(":")) return { value, type: own };
  return { value, type: parser.type() };
}

export function printConstantValue(printer: AsmPrinter, value: Attribute, type: Type): void {
  printer.text(" ").attribute(value);
  if (value.valueType !== type) printer.text(" : ").type(type);
}
