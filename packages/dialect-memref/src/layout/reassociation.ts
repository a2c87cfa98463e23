// The types that come of merging and splitting dimensions.
import { counted, DYNAMIC, type Int, type MemRefType, sameItems } from "@irc/ir-core";
import {
  dynamicCount,
  hasIdentityLayout,
  mayBeEqual,
  spelled,
  stridesOf,
  times,
  viewType,
} from "./strides.ts";

/** For each dimension of the collapsed shape, the run of expanded dimensions that it stands for. */
export type Reassociation = readonly (readonly number[])[];

/** The size of a group of dimensions once it is merged. */
export function mergedSize(shape: readonly number[], group: readonly number[]): number {
  return group.some((i) => shape[i] === DYNAMIC)
    ? DYNAMIC
    : group.reduce((size, i) => times(size, shape[i]), 1);
}

/** Why `groups` does not relate the two shapes, if it does not. */
export function reassociationFault(
  collapsed: readonly number[],
  expanded: readonly number[],
  groups: Reassociation,
): string | undefined {
  if (collapsed.length > expanded.length)
    return `needs its expanded type to have at least rank ${collapsed.length}, as its collapsed type has`;
  if (groups.length !== collapsed.length)
    return `needs ${counted(collapsed.length, "group")}, one for each collapsed dimension, but has ${groups.length}`;
  if (groups.length === 0)
    return expanded.every((size) => size === 1)
      ? undefined
      : "can relate rank 0 only to dimensions of size 1";
  const listed = groups.flat();
  if (listed.length !== expanded.length || listed.some((dimension, i) => dimension !== i))
    return `needs its groups to list the dimensions from 0 to ${expanded.length - 1} in order`;
  if (groups.some((group) => group.length === 0)) return "has an empty group";
  const wrong = groups.findIndex((group, i) => mergedSize(expanded, group) !== collapsed[i]);
  if (wrong < 0) return undefined;
  const sizes = groups[wrong].map((i) => spelled(expanded[i])).join("x");
  return `relates a dimension of size ${spelled(collapsed[wrong])} to ${sizes} in group #${wrong}`;
}

/** The type of a strided memref whose dimensions are split into `shape`. */
export function expandedType(source: MemRefType, shape: readonly Int[], groups: Reassociation): MemRefType {
  if (hasIdentityLayout(source)) return viewType(source, shape);
  const { strides: outer, offset } = stridesOf(source);
  const strides = shape.map(() => 1);
  groups.forEach((group, i) => {
    let stride = outer[i];
    for (const dimension of group.toReversed()) {
      strides[dimension] = stride;
      stride = times(stride, Number(shape[dimension]));
    }
  });
  return viewType(source, shape, { strides, offset });
}

/** The stride of a merged group, or undefined if its elements are certainly not evenly spaced. */
function mergedStride(
  shape: readonly number[],
  strides: readonly number[],
  group: readonly number[],
): number | undefined {
  // The innermost dimension that is not of size 1 gives the stride; a dynamic one may yet be 1.
  const innermost = group.findLast((i) => shape[i] !== 1) ?? group[0];
  const merged = shape[innermost] === DYNAMIC && innermost !== group[0] ? DYNAMIC : strides[innermost];
  let span = merged;
  for (const dimension of group.toReversed()) {
    if (shape[dimension] !== 1 && !mayBeEqual(span, strides[dimension])) return undefined;
    span = times(span, shape[dimension]);
  }
  return merged;
}

/** The type of a strided memref whose `groups` are merged, unless one is certainly not contiguous. */
export function collapsedType(source: MemRefType, groups: Reassociation): MemRefType | undefined {
  const shape = groups.map((group) => mergedSize(source.shape, group));
  if (hasIdentityLayout(source)) return viewType(source, shape);
  const { strides: inner, offset } = stridesOf(source);
  const strides = groups.map((group) => mergedStride(source.shape, inner, group));
  return strides.every((stride) => stride !== undefined)
    ? viewType(source, shape, { strides, offset })
    : undefined;
}

/** One grouping that does what `coarse` does to the result of `fine`. */
export function composeGroups(fine: Reassociation, coarse: Reassociation): Reassociation {
  return coarse.map((group) => group.flatMap((i) => fine[i]));
}

/** The grouping that, composed with `fine`, gives `coarse`, if no group of `fine` straddles two. */
export function factorGroups(fine: Reassociation, coarse: Reassociation): Reassociation | undefined {
  const groups = coarse.map((group) => fine.flatMap((part, i) => (group.includes(part[0]) ? [i] : [])));
  return composeGroups(fine, groups).every((group, i) => sameItems(group, coarse[i])) ? groups : undefined;
}

/**
 * How many dimensions of `expanded` go to each of `collapsed`, given only that the two have equally
 * many elements. That fixes one dynamic size but not two: static sizes are matched from both ends,
 * and the dynamic one, or else the last, takes what remains.
 */
export function groupLengths(
  expanded: readonly number[],
  collapsed: readonly number[],
): number[] | undefined {
  if (dynamicCount(collapsed) > 1 || expanded.includes(0) || collapsed.includes(0)) return undefined;
  const rest = [...expanded];
  const lengthFor = (size: number, take: () => number | undefined): number | undefined => {
    for (let length = 1, product = 1; ; length++) {
      product = times(product, take() ?? DYNAMIC);
      if (product === size) return length;
      if (product === DYNAMIC) return undefined;
    }
  };
  const open = collapsed.includes(DYNAMIC) ? collapsed.indexOf(DYNAMIC) : collapsed.length - 1;
  const before = collapsed.slice(0, open).map((size) => lengthFor(size, () => rest.shift()));
  const after = collapsed
    .slice(open + 1)
    .toReversed()
    .map((size) => lengthFor(size, () => rest.pop()));
  const lengths = [...before, rest.length, ...after.toReversed()];
  return lengths.every((length) => length !== undefined) ? lengths : undefined;
}

/** Consecutive groups of these lengths. */
export function groupsOfLengths(lengths: readonly number[]): Reassociation {
  let next = 0;
  return lengths.map((length) => Array.from({ length }, () => next++));
}
