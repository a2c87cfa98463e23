import {
  DYNAMIC,
  indexType,
  type Located,
  MemRefType,
  type Operation,
  type Strides,
  type Type,
  type Value,
} from "@irc/ir-core";
import type { Draft, DraftBuffer } from "../draft.ts";
import type { Calculator } from "../expand/calculator.ts";
import { refuse } from "../refusal.ts";
import { INDEX_WIDTH } from "./types.ts";

/** A memref, as a part of a flat buffer. Element `(i, j)` is at `offset + i * strides[0] + j * strides[1]`. */
export interface View {
  /** The buffer, or an index that tells which it is. */
  readonly buffer: Value;
  /** The operation that allocates it, if one does. */
  readonly allocation?: Operation;
  readonly offset: Value;
  readonly sizes: readonly Value[];
  readonly strides: readonly Value[];
}

export function stridesOf(type: MemRefType, at: Located): Strides {
  return (
    type.strided ??
    refuse(at, `a shader needs a layout to be strides and an offset, which that of ${type} is not`)
  );
}

/** The strides of a dense, row-major memref. */
export function denseStrides(c: Calculator, sizes: readonly Value[], innermost: Value): Value[] {
  const strides = sizes.map(() => innermost);
  for (let i = sizes.length - 2; i >= 0; i--) strides[i] = c.mul(strides[i + 1], sizes[i + 1]);
  return strides;
}

/** The elements that a buffer needs in order to hold a memref, or `DYNAMIC`. */
export function extentOf(type: MemRefType, at: Located): number {
  const { shape } = type;
  if (shape.includes(0)) return 0;
  const { strides, offset } = stridesOf(type, at);
  if ([...shape, ...strides, offset].includes(DYNAMIC)) return DYNAMIC;
  const extent = shape.reduce((sum, size, i) => sum + (size - 1) * Math.max(strides[i], 0), offset + 1);
  return extent < 2 ** (INDEX_WIDTH - 1)
    ? extent
    : refuse(at, `${type} has too many elements for a shader, in which an index has ${INDEX_WIDTH} bits`);
}

/** Adds a flat buffer to the kernel for `memref` to be a view of. */
export function addBuffer(
  draft: Draft,
  memref: Value<MemRefType>,
  facts: Omit<DraftBuffer, "value">,
): Value<MemRefType> {
  const { type } = memref;
  const extent = extentOf(type, memref);
  if (extent === DYNAMIC && facts.space !== "storage")
    refuse(
      memref,
      `${facts.space} memory needs a size that is known in advance, which ${type} does not have`,
    );
  // No shader has an array of no elements.
  const flat = flatType(extent === 0 ? 1 : extent, type.elementType);
  const value = draft.addArgument(flat, memref, memref.name);
  draft.buffers.push({ value, ...facts });
  return value;
}

export const flatType = (length: number, elementType: Type): MemRefType =>
  MemRefType.get([length], elementType);

/** The view of all of `buffer` that `memref` is, where `dynamic` supplies what its type leaves open. */
export function wholeView(
  c: Calculator,
  memref: Value<MemRefType>,
  buffer: Value<MemRefType>,
  dynamic: (role: "size" | "stride" | "offset", dimension?: number) => Value = () =>
    refuse(memref, `the layout of ${memref.type} must be known in advance`),
): View {
  const { type } = memref;
  const part = (value: number, role: "size" | "stride" | "offset", dimension?: number): Value =>
    value === DYNAMIC ? dynamic(role, dimension) : c.constant(indexType, value);
  const sizes = type.shape.map((size, i) => part(size, "size", i));
  const layout = stridesOf(type, memref);
  const strides = type.layout
    ? layout.strides.map((stride, i) => part(stride, "stride", i))
    : denseStrides(c, sizes, c.constant(indexType, 1));
  return { buffer, sizes, strides, offset: part(layout.offset, "offset") };
}
