// The types of slices.
import { DYNAMIC, type MemRefType, type Mixed, type Strides } from "@irc/ir-core";
import { plus, stridesOf, times, viewType } from "./strides.ts";

/** In each dimension, `size` elements that start at `offset` and lie `stride` apart. */
export interface Slice<Item = Mixed> {
  readonly offsets: readonly Item[];
  readonly sizes: readonly Item[];
  readonly strides: readonly Item[];
}

export function sliceLayout(source: MemRefType, slice: Slice<number>): Strides {
  const { strides, offset } = stridesOf(source);
  return {
    strides: strides.map((stride, i) => times(stride, slice.strides[i])),
    offset: strides.reduce((sum, stride, i) => plus(sum, times(stride, slice.offsets[i])), offset),
  };
}

/** The type of a slice of a strided memref. It has the dimensions in `kept`, by default all. */
export function sliceType(source: MemRefType, slice: Slice<number>, kept?: readonly number[]): MemRefType {
  const { strides, offset } = sliceLayout(source, slice);
  const pick = (items: readonly number[]): readonly number[] => kept?.map((i) => items[i]) ?? items;
  return viewType(source, pick(slice.sizes), { strides: pick(strides), offset });
}

/**
 * Picks `rank` dimensions in order, each of which `matches` its new position, and leaves out only
 * those of size 1. Taking the first match loses nothing: a later one could be left out instead.
 */
export function keepDimensions(
  sizes: readonly number[],
  rank: number,
  matches: (dimension: number, position: number) => boolean,
): number[] | undefined {
  const kept: number[] = [];
  for (let dimension = 0; dimension < sizes.length; dimension++) {
    if (kept.length < rank && matches(dimension, kept.length)) kept.push(dimension);
    else if (sizes[dimension] !== 1) return undefined;
  }
  return kept.length === rank ? kept : undefined;
}

/** The dimensions of a slice that a strided `result` keeps, if it has their sizes and strides. */
export function keptBy(result: MemRefType, sizes: readonly number[], layout: Strides): number[] | undefined {
  const { shape, rank } = result;
  const { strides } = stridesOf(result);
  const exact = (from: number, to: number): boolean =>
    sizes[from] === shape[to] && layout.strides[from] === strides[to];
  // No address depends on the stride of a unit dimension, so one may borrow that of another.
  const borrowed = (from: number, to: number): boolean =>
    exact(from, to) || (sizes[from] === 1 && shape[to] === 1);
  return (
    keepDimensions(sizes, rank, exact) ??
    (keepDimensions(sizes, rank, (from, to) => layout.strides[from] === strides[to]) &&
      keepDimensions(sizes, rank, borrowed))
  );
}

/**
 * Whether MLIR can tell from the types that a slice keeps these dimensions. Among unit dimensions
 * with one stride, it takes the first ones for those left out, and refuses the IR if that does not fit.
 */
export function isEvidentReduction(
  sizes: readonly number[],
  { strides }: Strides,
  kept: readonly number[],
): boolean {
  const leftOut = strides.filter((_, i) => !kept.includes(i));
  const presumed = strides.filter((stride, i) => {
    const at = sizes[i] === 1 ? leftOut.indexOf(stride) : -1;
    if (at >= 0) leftOut.splice(at, 1);
    return at < 0;
  });
  return presumed.every((stride, i) => stride === strides[kept[i]]);
}

/** Where a slice certainly runs past the end of `shape`, if it does. */
export function sliceOverrun(shape: readonly number[], slice: Slice<number>): string | undefined {
  for (const [i, extent] of shape.entries()) {
    const first = slice.offsets[i];
    const last = plus(first, times(plus(slice.sizes[i], -1), slice.strides[i]));
    const furthest = Math.max(first, last);
    if (extent !== DYNAMIC && furthest >= extent)
      return `reaches index ${furthest} in dimension ${i}, which has size ${extent}`;
  }
  return undefined;
}
