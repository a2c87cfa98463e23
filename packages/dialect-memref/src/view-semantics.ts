// Running the operations that describe a buffer or view it anew. They are pure, so a bad view is poison.
import {
  type Allocation,
  defined,
  denseStrides,
  evaluates,
  MemRef,
  Poison,
  type Service,
  Trap,
} from "@irc/interpreter/semantics";
import {
  type Attachment,
  cached,
  DYNAMIC,
  type Int,
  MemRefType,
  type Operation,
  sameItems,
  type Type,
} from "@irc/ir-core";
import { type Slice, sliceOverrun } from "./layout/slices.ts";
import { mayBeEqual } from "./layout/strides.ts";
import { AssumeAlignment, DistinctObjects, MemorySpaceCast, MemRefCast } from "./ops/casts.ts";
import { Dim, ExtractAlignedPointerAsIndex, ExtractStridedMetadata, Rank } from "./ops/queries.ts";
import { CollapseShape, ExpandShape, Reshape, Transpose, View } from "./ops/reshapes.ts";
import { keptDimensions, ReinterpretCast, type StoredSlice, SubView } from "./ops/slices.ts";

/** Returns a function that puts the next of `operands` in place of each `DYNAMIC` that it is given. */
export function filler(operands: readonly Int[]): (statics: readonly number[]) => number[] {
  let next = 0;
  return (statics) => statics.map((item) => (item === DYNAMIC ? Number(operands[next++]) : item));
}

function sliceReader({
  static_offsets,
  static_sizes,
  static_strides,
}: StoredSlice): (operands: readonly Int[]) => Slice<number> {
  return (operands) => {
    const fill = filler(operands);
    return { offsets: fill(static_offsets), sizes: fill(static_sizes), strides: fill(static_strides) };
  };
}

export const product = (sizes: readonly number[]): number => sizes.reduce((all, size) => all * size, 1);
const shown = (sizes: readonly number[]): string => `[${sizes.join(", ")}]`;

function checkSizes(op: Operation, sizes: readonly number[]): Poison | undefined {
  return sizes.some((size) => size < 0) ? new Poison(op, `was given the sizes ${shown(sizes)}`) : undefined;
}

function fits({ sizes, strides, offset }: MemRef, type: Type): boolean {
  if (!(type instanceof MemRefType)) return true;
  if (type.rank !== sizes.length || !type.shape.every((size, i) => mayBeEqual(size, sizes[i]))) return false;
  const claimed = type.layout ? type.strided : { offset: 0, strides: denseStrides(sizes) };
  // No address depends on the stride of a unit dimension, and an empty buffer has no addresses.
  if (!claimed || sizes.includes(0)) return true;
  return (
    mayBeEqual(claimed.offset, offset) &&
    strides.every((stride, i) => sizes[i] === 1 || mayBeEqual(claimed.strides[i], stride))
  );
}

/** The buffer with the strides that its type states, where the two differ harmlessly. */
function conformed(buffer: MemRef, type: Type): MemRef {
  const claimed = type instanceof MemRefType ? type.strided : undefined;
  if (!claimed) return buffer;
  const [offset, ...strides] = [claimed.offset, ...claimed.strides].map((item, i) =>
    item === DYNAMIC ? (buffer.strides[i - 1] ?? buffer.offset) : item,
  );
  return buffer.withGeometry({ offset, sizes: buffer.sizes, strides });
}

function outsideOf(shape: readonly number[], slice: Slice<number>): string | undefined {
  if (slice.sizes.includes(0)) return undefined;
  const at = slice.offsets.findIndex(
    (first, i) => Math.min(first, first + (slice.sizes[i] - 1) * slice.strides[i]) < 0,
  );
  return at < 0 ? sliceOverrun(shape, slice) : `reaches a negative index in dimension ${at}`;
}

/** Made-up addresses, which are the same in every run, and far enough apart for allocations not to overlap. */
const addresses: Service<(allocation: Allocation) => number> = () => {
  const PAGE = 4096;
  const known = new WeakMap<Allocation, number>();
  let end = PAGE;
  return (allocation) =>
    cached(known, allocation, () => {
      const start = end;
      end += Math.ceil((allocation.size + 1) / PAGE) * PAGE;
      return start;
    });
};

const same =
  () =>
  (buffer: MemRef): MemRef =>
    buffer;

export const viewSemantics: readonly Attachment[] = [
  evaluates(Rank, () => (buffer: MemRef) => buffer.sizes.length),
  evaluates(Dim, () => ({ sizes }: MemRef, index: Int) => {
    if (index >= 0 && index < sizes.length) return sizes[Number(index)];
    throw new Trap("undefined", `asks for dimension ${index} of a buffer of rank ${sizes.length}`);
  }),
  evaluates(
    ExtractAlignedPointerAsIndex,
    (_, { machine }) =>
      (buffer: MemRef) =>
        machine.get(addresses)(buffer.allocation) + buffer.base,
  ),
  evaluates(ExtractStridedMetadata, () => (buffer: MemRef) => [
    buffer.withGeometry([]),
    buffer.offset,
    ...buffer.sizes,
    ...buffer.strides,
  ]),

  evaluates(MemorySpaceCast, same),
  evaluates(AssumeAlignment, same),
  evaluates(
    DistinctObjects,
    () =>
      (...buffers: MemRef[]) =>
        buffers.length === 1 ? buffers[0] : buffers,
  ),
  evaluates(
    MemRefCast,
    ({ operation, dest: { type } }) =>
      (buffer: MemRef) =>
        fits(buffer, type)
          ? conformed(buffer, type)
          : new Poison(
              operation,
              `took a buffer with sizes ${shown(buffer.sizes)}, strides ${shown(buffer.strides)} and offset ${buffer.offset} for a ${type}`,
            ),
  ),

  evaluates(SubView, (op) => {
    const [read, kept] = [sliceReader(op), keptDimensions(op)];
    return (source: MemRef, ...operands: Int[]) => {
      const slice = read(operands);
      const overrun = outsideOf(source.sizes, slice);
      if (overrun) return new Poison(op.operation, `was out of bounds: it ${overrun}`);
      const view = source.withGeometry({
        offset: source.strides.reduce((sum, stride, i) => sum + stride * slice.offsets[i], source.offset),
        sizes: kept.map((i) => slice.sizes[i]),
        strides: kept.map((i) => source.strides[i] * slice.strides[i] + 0),
      });
      return checkSizes(op.operation, slice.sizes) ?? conformed(view, op.result.type);
    };
  }),
  evaluates(ReinterpretCast, (op) => {
    const read = sliceReader(op);
    return (source: MemRef, ...operands: Int[]) => {
      const { offsets, sizes, strides } = read(operands);
      return checkSizes(op.operation, sizes) ?? source.withGeometry({ offset: offsets[0], sizes, strides });
    };
  }),
  evaluates(Transpose, ({ permutation }) => (source: MemRef) => {
    const permuted = (items: readonly number[]): number[] =>
      permutation.results.map(({ position }) => items[position]);
    return source.withGeometry({
      offset: source.offset,
      sizes: permuted(source.sizes),
      strides: permuted(source.strides),
    });
  }),
  evaluates(
    ExpandShape,
    ({ operation, reassociation: groups, static_output_shape, result }) =>
      (source: MemRef, ...operands: Int[]) => {
        const sizes = filler(operands)(static_output_shape);
        const parts = groups.map((group) => group.map((i) => sizes[i]));
        if (!sameItems(parts.map(product), source.sizes))
          return new Poison(operation, `split the sizes ${shown(source.sizes)} into ${shown(sizes)}`);
        const strides = parts.flatMap((part, i) =>
          denseStrides(part).map((stride) => stride * source.strides[i] + 0),
        );
        const view = source.withGeometry({
          offset: source.offset,
          sizes,
          strides: sizes.map((_, i) => strides[i] ?? 1),
        });
        return checkSizes(operation, sizes) ?? conformed(view, result.type);
      },
  ),
  evaluates(CollapseShape, ({ operation, reassociation: groups, result }) => (source: MemRef) => {
    const { offset, sizes, strides } = source;
    const runs = groups.map((group) => group.filter((i) => sizes[i] !== 1));
    const isContiguous = (run: number[]): boolean =>
      run.slice(1).every((i, before) => strides[run[before]] === strides[i] * sizes[i]);
    if (!sizes.includes(0) && !runs.every(isContiguous))
      return new Poison(operation, "merged dimensions that are not contiguous");
    const view = source.withGeometry({
      offset,
      sizes: groups.map((group) => product(group.map((i) => sizes[i]))),
      strides: runs.map((run, i) => strides[run.at(-1) ?? groups[i][groups[i].length - 1]]),
    });
    return conformed(view, result.type);
  }),
  evaluates(Reshape, ({ operation, result }) => (source: MemRef, shape: MemRef) => {
    const sizes = shape.readAll(operation).map((size) => Number(defined(size, "a size")));
    const view = source.withGeometry({ offset: source.offset, sizes, strides: denseStrides(sizes) });
    if (view.length === source.length && !checkSizes(operation, sizes) && fits(view, result.type))
      return view;
    throw new Trap(
      "undefined",
      `cannot give ${source.length} elements the sizes ${shown(sizes)} as a ${result.type}`,
    );
  }),
  evaluates(View, ({ operation, result: { type } }) => (source: MemRef, shift: Int, ...operands: Int[]) => {
    const sizes = filler(operands)(type.shape);
    return (
      checkSizes(operation, sizes) ??
      new MemRef(source.allocation, type.elementType, sizes, source.base + source.offset + Number(shift))
    );
  }),
];
