import {
  ArrayAttr,
  type Attribute,
  ComplexType,
  DenseAttr,
  DenseElementsAttr,
  DenseResourceAttr,
  ElementsAttr,
  FloatAttr,
  FloatType,
  int,
  IntegerAttr,
  SparseElementsAttr,
  type Type,
} from "@irc/ir-core";
import { denseStrides } from "../semantics/memref.ts";
import { Trap } from "../semantics/trap.ts";
import { Elements, type RuntimeValue } from "../semantics/values.ts";

/** The longest list of values that is made of a constant or a buffer. */
export const MOST_ELEMENTS: number = 2 ** 25;

type WidthOf = (type: Type) => number;

function itemsOfDense(dense: DenseAttr, widthOf: WidthOf): RuntimeValue[] {
  const { elementType } = dense.type;
  const itemAt = (index: number): RuntimeValue => {
    if (!(dense instanceof DenseElementsAttr)) return dense.at(index);
    if (elementType instanceof ComplexType)
      return new Elements(
        [2],
        (dense.at(index) as ArrayAttr).items.map((part) => runtimeValueOf(part, widthOf)),
      );
    const scalar = dense.scalarAt(index);
    return elementType instanceof FloatType ? scalar : int.toSigned(scalar, widthOf(elementType));
  };
  if (dense.isSplat) return new Array<RuntimeValue>(dense.length).fill(itemAt(0));
  return Array.from({ length: dense.length }, (_, index) => itemAt(index));
}

function itemsOfSparse({ type, indices, values }: SparseElementsAttr, widthOf: WidthOf): RuntimeValue[] {
  const zeros = DenseElementsAttr.get(type, type.elementType instanceof ComplexType ? [0, 0] : [0]);
  const items = itemsOfDense(zeros, widthOf);
  const strides = denseStrides(type.shape);
  itemsOfDense(values, widthOf).forEach((item, row) => {
    items[strides.reduce((sum, stride, i) => sum + stride * indices.numberAt(row * type.rank + i), 0)] = item;
  });
  return items;
}

function itemsOf(attribute: ElementsAttr, widthOf: WidthOf): RuntimeValue[] {
  if (attribute instanceof DenseAttr) return itemsOfDense(attribute, widthOf);
  if (attribute instanceof SparseElementsAttr) return itemsOfSparse(attribute, widthOf);
  const blob = attribute instanceof DenseResourceAttr ? attribute.handle.blob : undefined;
  if (!blob) throw new Trap("unsupported", `cannot run: the file lacks the data of ${attribute}`);
  return itemsOfDense(DenseElementsAttr.fromBytes(attribute.type, blob.bytes), widthOf);
}

export function runtimeValueOf(attribute: Attribute, widthOf: WidthOf): RuntimeValue {
  if (attribute instanceof IntegerAttr) return int.toSigned(attribute.value, widthOf(attribute.type));
  if (attribute instanceof FloatAttr) return attribute.bits;
  if (!(attribute instanceof ElementsAttr)) return attribute;
  const elements = attribute as ElementsAttr;
  const shape = elements.type.shape ?? [];
  if (shape.reduce((product, size) => product * size, 1) > MOST_ELEMENTS)
    throw new Trap(
      "limit",
      `has more than ${MOST_ELEMENTS} elements, which is the most that a constant can have`,
    );
  return new Elements(shape, itemsOf(elements, widthOf));
}
