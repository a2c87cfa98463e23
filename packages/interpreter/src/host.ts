// Values as JavaScript code gives and takes them.
import {
  ComplexType,
  DYNAMIC,
  FloatAttr,
  FloatType,
  i1,
  indexType,
  type IndexType,
  int,
  type Int,
  type IntegerType,
  IRError,
  isIntegerOrIndex,
  isMemRef,
  MemRefType,
  type Operation,
  sameItems,
  ShapedType,
  type Type,
} from "@irc/ir-core";
import { MOST_ELEMENTS } from "./engine/constants.ts";
import type { Machine } from "./semantics/machine.ts";
import { denseStrides, MemRef } from "./semantics/memref.ts";
import { Trap } from "./semantics/trap.ts";
import { Elements, Poison, type RuntimeValue } from "./semantics/values.ts";

/**
 * An integer is a `number`, or a `bigint` past 2^53, and an `i1` a boolean. A float is a `number`, or a `FloatAttr`
 * if it is wider than a double. Vectors and tensors are nested arrays. A memref is a `MemRef`, and may be given
 * as nested arrays, which are copied, or as a typed array, which is shared. Numbers may be given as text.
 */
export type HostValue = RuntimeValue;

/** Nothing, one value, or an array of several. */
export type HostResults = HostValue | void;
export type HostFunction = (...args: never[]) => HostResults | Promise<HostResults>;

/** Groups a row-major list by a shape. */
export function nest<T>(items: readonly T[], shape: readonly number[]): unknown {
  const strides = denseStrides(shape);
  const group = (dimension: number, start: number): unknown =>
    dimension === shape.length
      ? items[start]
      : Array.from({ length: shape[dimension] }, (_, i) =>
          group(dimension + 1, start + i * strides[dimension]),
        );
  return group(0, 0);
}

export const itemTypeOf = (type: Type): Type =>
  type instanceof ShapedType || type instanceof ComplexType ? type.elementType : type;

export function toHost(value: RuntimeValue, type: Type): HostValue {
  if (value instanceof Poison) return value;
  if (value instanceof Elements)
    return nest(
      value.items.map((item) => toHost(item, itemTypeOf(type))),
      value.shape,
    ) as HostValue;
  if (type instanceof FloatType)
    return type.width > 64
      ? FloatAttr.fromBits(type, value as bigint)
      : type.format.toNumber(value as bigint);
  if (type === i1) return value !== 0;
  return isIntegerOrIndex(type) && type.signedness === "unsigned"
    ? int.toUnsigned(value as Int, type.width)
    : value;
}

/** The elements of a buffer, as nested arrays. One that was never written is `Poison`. */
export function contentsOf(memref: MemRef): HostValue {
  if (memref.length > MOST_ELEMENTS)
    throw new Trap("limit", `cannot list the elements of a buffer that has more than ${MOST_ELEMENTS}`);
  const items = memref.readAll(memref.allocation.origin).map((item) => toHost(item, memref.elementType));
  return nest(items, memref.sizes) as HostValue;
}

function refuse(value: unknown, type: Type, reason: string = ""): never {
  const shown = ArrayBuffer.isView(value)
    ? `this ${value.constructor.name}`
    : Array.isArray(value)
      ? "this list"
      : `'${String(value)}'`;
  throw new IRError(`${shown} is not a value of type ${type}${reason && `: ${reason}`}`);
}

function integerFrom(value: unknown, type: IntegerType | IndexType, width: number): Int {
  let whole: Int | undefined;
  if (typeof value === "bigint" || Number.isInteger(value)) whole = int.from(value as Int);
  else if (type === i1 && /^(true|false)$/.test(String(value))) whole = Number(String(value) === "true");
  else if (typeof value === "string" && /^-?(\d+|0x[\da-f]+)$/i.test(value))
    whole = int.from(value.startsWith("-") ? -BigInt(value.slice(1)) : BigInt(value));
  if (whole === undefined) return refuse(value, type);
  const fits = int.fitsSigned(whole, width) || int.fitsUnsigned(whole, width);
  return fits ? int.toSigned(whole, width) : refuse(value, type, `it does not fit in ${width} bits`);
}

function floatFrom(value: unknown, type: FloatType): bigint {
  if (value instanceof FloatAttr && value.type === type) return value.bits;
  if (typeof value === "number") return type.format.fromNumber(value);
  if (typeof value !== "string" || !/^[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf|nan)$/i.test(value))
    return refuse(value, type);
  return type.format.fromNumber(Number(value.replace(/inf/i, "Infinity")));
}

/** The shape of nested arrays that stand for `type`, and their items in row-major order. */
function flatten(value: unknown, type: Type, declared: readonly number[] | undefined): [number[], unknown[]] {
  const shape: number[] = [];
  let items = [value];
  while (declared ? shape.length < declared.length : Array.isArray(items[0])) {
    const wanted = declared?.[shape.length] ?? DYNAMIC;
    const length = wanted === DYNAMIC ? ((items[0] as unknown[] | undefined)?.length ?? 0) : wanted;
    if (!items.every((item) => Array.isArray(item) && item.length === length))
      refuse(
        value,
        type,
        `dimension ${shape.length} needs ${wanted === DYNAMIC ? "lists of one length" : `a list of ${length}`}`,
      );
    shape.push(length);
    items = items.flat();
  }
  return [shape, items];
}

type TypedArray = ArrayBufferView & { readonly length: number; readonly BYTES_PER_ELEMENT: number };

/** One dynamic size can be told from the length. */
function shapeOfArray(array: TypedArray, type: ShapedType, machine: Machine): number[] {
  const scalar = itemTypeOf(type.elementType);
  const isFloatArray = array.constructor.name.startsWith("Float");
  // JavaScript has no arrays of the narrow floats, so those come as their bits.
  const isRightKind = scalar instanceof FloatType ? isFloatArray || scalar.width < 32 : !isFloatArray;
  if (!isRightKind || array.BYTES_PER_ELEMENT !== machine.memory.sizeOf(scalar))
    refuse(array, type, "its elements are of another type");
  const length = array.byteLength / machine.memory.sizeOf(type.elementType);
  const declared = type.shape ?? [DYNAMIC];
  if (declared.filter((size) => size === DYNAMIC).length > 1)
    refuse(array, type, "its length cannot settle several dynamic sizes");
  const known = declared.reduce((product, size) => (size === DYNAMIC ? product : product * size), 1);
  const shape = declared.map((size) => (size === DYNAMIC ? Math.floor(length / known) || 0 : size));
  return shape.reduce((product, size) => product * size, 1) === length
    ? shape
    : refuse(array, type, `it has ${array.length} elements`);
}

function memrefFrom(value: unknown, type: ShapedType, machine: Machine, origin: Operation): MemRef {
  const { elementType } = type;
  const agrees = (declared: readonly number[], actual: readonly number[]): boolean =>
    sameItems(
      declared.map((item, i) => (item === DYNAMIC ? actual[i] : item)),
      actual,
    );
  let memref: MemRef;
  if (value instanceof MemRef) memref = value;
  else if (ArrayBuffer.isView(value)) {
    const shape = shapeOfArray(value as TypedArray, type, machine);
    memref = new MemRef(machine.memory.allocate("heap", origin, elementType, value), elementType, shape);
  } else {
    const [shape, items] = flatten(value, type, type.shape);
    const allocation = machine.memory.allocate("heap", origin, elementType, items.length);
    memref = new MemRef(allocation, elementType, shape).initialize((i) =>
      fromHost(items[i], elementType, machine, origin),
    );
  }
  if (memref.elementType !== elementType || !agrees(type.shape ?? memref.sizes, memref.sizes))
    refuse("this buffer", type);
  const strided = type instanceof MemRefType ? type.strided : memref;
  if (!strided || !agrees([strided.offset, ...strided.strides], [memref.offset, ...memref.strides]))
    refuse(value, type, "it does not have that layout");
  return memref;
}

/** `origin` answers for the memory of a buffer. */
export function fromHost(value: unknown, type: Type, machine: Machine, origin: Operation): RuntimeValue {
  if (value instanceof Poison) return value;
  if (isIntegerOrIndex(type))
    return integerFrom(value, type, type === indexType ? machine.indexWidth : type.width);
  if (type instanceof FloatType) return floatFrom(value, type);
  if (isMemRef(type)) return memrefFrom(value, type, machine, origin);
  if (!(type instanceof ShapedType || type instanceof ComplexType)) return value as RuntimeValue;
  const [shape, items] = flatten(value, type, type instanceof ComplexType ? [2] : type.shape);
  return new Elements(
    shape,
    items.map((item) => fromHost(item, type.elementType, machine, origin)),
  );
}
