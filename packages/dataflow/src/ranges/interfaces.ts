import {
  type Attribute,
  defineDialectInterface,
  defineOpInterface,
  DenseElementsAttr,
  type DialectInterface,
  indexType,
  IntegerAttr,
  IntegerType,
  MemRefType,
  type Operation,
  type OpInterface,
  ShapedType,
  type Type,
  UnrankedMemRefType,
  type Value,
} from "@irc/ir-core";
import { IntRange } from "./int-range.ts";

/** What a rule may ask of the analysis. */
export interface KnownRanges {
  /** The target's, if it was given. Otherwise `index` is taken at 64 bits. */
  readonly indexWidth: number | undefined;
  /** The range of an integer or `index`, or of all the elements of a vector or tensor of them. */
  of(value: Value): IntRange;
  /** The width of that range. */
  widthOf(value: Value): number;
}

export interface RangeInferenceMethods {
  /**
   * The range of an integer that `op` defines: a result, or a region's argument that no operand is
   * forwarded to. It must hold whenever the value is not poison. Undefined claims nothing.
   */
  rangeOf(op: Operation, value: Value, known: KnownRanges): IntRange | undefined;
  /** An operand that the ranges show to equal the only result, as `x` does in `x % 8` if it is below 8. */
  equalOperand(op: Operation, known: KnownRanges): Value | undefined;
}

export const RangeInference: OpInterface<RangeInferenceMethods, "equalOperand"> = defineOpInterface<
  RangeInferenceMethods,
  "equalOperand"
>("RangeInference", { defaults: { equalOperand: () => undefined } });

/** Marks the dialect whose constants stand for an integer when the integer's own dialect has none. */
export const DefaultConstants: DialectInterface<object> = defineDialectInterface("DefaultConstants");

/** The bounds of a wider integer take too long to compute with. */
const WIDEST_RANGE = 4096;

/** The width of the ranges of a type's values; 0 if it has none. */
export function rangeWidthOf(type: Type, indexWidth: number): number {
  if (type instanceof IntegerType) return type.width <= WIDEST_RANGE ? type.width : 0;
  if (type === indexType) return indexWidth;
  const holdsValues =
    type instanceof ShapedType && !(type instanceof MemRefType || type instanceof UnrankedMemRefType);
  return holdsValues ? rangeWidthOf(type.elementType, indexWidth) : 0;
}

/** Past this many elements, a constant is data rather than something that control flow depends on. */
const MAX_SCANNED_ELEMENTS = 4096;

/** The range of an integer attribute, or of dense elements. */
export function rangeOfAttribute(attribute: Attribute | undefined, width: number): IntRange | undefined {
  if (attribute instanceof IntegerAttr) return IntRange.constant(width, attribute.value);
  if (!(attribute instanceof DenseElementsAttr)) return undefined;
  const count = attribute.isSplat ? Math.min(1, attribute.length) : attribute.length;
  let range: IntRange | undefined;
  for (let i = 0; i < count && count <= MAX_SCANNED_ELEMENTS; i++) {
    const element = rangeOfAttribute(attribute.at(i), width);
    if (!element) return undefined;
    range = range?.union(element) ?? element;
  }
  return range;
}
