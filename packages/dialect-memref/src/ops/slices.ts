// Views that are described by offsets, sizes and strides.
import {
  anyMemRef,
  constantIntOf,
  counted,
  defineOp,
  denseArrayProperty,
  DYNAMIC,
  type FoldOutcome,
  i64,
  indexType,
  joinMixed,
  type Mixed,
  mixedListDirective,
  pure,
  sameItems,
  splitMixed,
  type Value,
  variadic,
  type Verdict,
  ViewLike,
  type ViewOf,
} from "@irc/ir-core";
import {
  keepDimensions,
  keptBy,
  type Slice,
  sliceLayout,
  sliceOverrun,
  sliceType,
} from "../layout/slices.ts";
import { dynamicCount, isFullyStatic, metadataOf, spelled, stridesOf } from "../layout/strides.ts";
import { MemRefCast, withSource } from "./casts.ts";
import { checkSameElement, checkSameSpace, exampleOn, stridedMemRef } from "./common.ts";

const PARTS = ["offsets", "sizes", "strides"] as const;

/** A slice as an operation holds it: numbers, and an operand for each that is `DYNAMIC`. */
export interface StoredSlice extends Slice<Value> {
  readonly static_offsets: readonly number[];
  readonly static_sizes: readonly number[];
  readonly static_strides: readonly number[];
}

export function sliceOf(op: StoredSlice): Slice {
  return {
    offsets: joinMixed(op.static_offsets, op.offsets),
    sizes: joinMixed(op.static_sizes, op.sizes),
    strides: joinMixed(op.static_strides, op.strides),
  };
}

export function staticSliceOf(op: StoredSlice): Slice<number> {
  return { offsets: op.static_offsets, sizes: op.static_sizes, strides: op.static_strides };
}

/** The builder arguments for a slice. */
export function storedSlice(slice: Slice): StoredSlice {
  const [offsets, sizes, strides] = PARTS.map((part) => splitMixed<Value>(slice[part]));
  return {
    offsets: offsets.dynamics,
    sizes: sizes.dynamics,
    strides: strides.dynamics,
    static_offsets: offsets.statics,
    static_sizes: sizes.statics,
    static_strides: strides.statics,
  };
}

/** `item` as a number, if it is a constant that a number holds exactly. */
export function resolved(item: Mixed): Mixed {
  const constant = typeof item === "number" ? item : constantIntOf(item);
  return typeof constant === "number" ? constant : item;
}

export function areAll(items: readonly Mixed[], constant: number): boolean {
  return items.every((item) => resolved(item) === constant);
}

/** Whether a slice starts at the first element and skips none. */
export function isLeadingSlice({ offsets, strides }: Slice): boolean {
  return areAll(offsets, 0) && areAll(strides, 1);
}

export function checkMixedList(
  name: string,
  statics: readonly number[],
  operands: readonly Value[],
  length: number,
): Verdict {
  if (statics.length !== length)
    return `needs ${counted(length, "item")} in its ${name}, but has ${statics.length}`;
  const needed = dynamicCount(statics);
  return needed === operands.length
    ? undefined
    : `needs ${counted(needed, "operand")} for its dynamic ${name}, but has ${operands.length}`;
}

function checkSlice(op: StoredSlice, offsetCount: number, rank: number): Verdict {
  const statics = staticSliceOf(op);
  for (const part of PARTS) {
    const verdict = checkMixedList(part, statics[part], op[part], part === "offsets" ? offsetCount : rank);
    if (verdict) return verdict;
    const negative =
      part === "strides" ? undefined : statics[part].find((item) => item < 0 && item !== DYNAMIC);
    if (negative !== undefined) return `has ${negative} among its ${part}, which cannot be negative`;
  }
  return undefined;
}

const indices = variadic(indexType);
const numbers = denseArrayProperty(i64);
const sliceOperands = { offsets: indices, sizes: indices, strides: indices };
const sliceLike = {
  results: { result: stridedMemRef },
  properties: { static_offsets: numbers, static_sizes: numbers, static_strides: numbers },
  traits: [pure],
  interfaces: [ViewLike.implement({})],
  directives: { List: mixedListDirective() },
};
const list = (part: string): string => `custom<List>($${part}, $static_${part})`;
const TYPES = "attr-dict `:` type($source) `to` type($result)";

export const SubView = defineOp("memref.subview", {
  ...sliceLike,
  summary: "Views a strided slice of a buffer. The result may leave out dimensions of size 1.",
  example: exampleOn(
    "memref<8x16xf32>",
    "%row = memref.subview %m[%i, 0] [1, 8] [1, 2] : memref<8x16xf32> to memref<8xf32, strided<[2], offset: ?>>",
  ),
  operands: { source: stridedMemRef, ...sliceOperands },
  format: `$source \`\` ${PARTS.map(list).join(" ")} ${TYPES}`,
  resultNames: () => "subview",
  verify(op) {
    const [from, to] = [op.source.type, op.result.type];
    const verdict =
      checkSlice(op, from.rank, from.rank) ?? checkSameSpace(from, to) ?? checkSameElement(from, to);
    if (verdict) return verdict;
    const slice = staticSliceOf(op);
    const layout = sliceLayout(from, slice);
    if (layout.offset === stridesOf(to).offset && keptBy(to, slice.sizes, layout))
      return sliceOverrun(from.shape, slice);
    const kept = keepDimensions(slice.sizes, to.rank, (i, position) => slice.sizes[i] === to.shape[position]);
    return `gives ${sliceType(from, slice, kept)}, not ${to}`;
  },
  fold(op): FoldOutcome {
    const { source, result } = op;
    if (source.type !== result.type) return undefined;
    if (isFullyStatic(source.type)) return source;
    // All of a slice is that slice.
    const outer = SubView.match(source);
    const slice = sliceOf(op);
    return outer && isLeadingSlice(slice) && sameItems(slice.sizes, sliceOf(outer).sizes)
      ? source
      : undefined;
  },
});

/** For each dimension of a subview's result, the dimension of its source that it runs along. */
export function keptDimensions(op: ViewOf<typeof SubView>): number[] {
  return keptBy(op.result.type, op.static_sizes, sliceLayout(op.source.type, staticSliceOf(op))) as number[];
}

export const ReinterpretCast = defineOp("memref.reinterpret_cast", {
  ...sliceLike,
  summary:
    "Views the allocation behind a buffer with a new offset, sizes and strides, ignoring the old ones.",
  example: exampleOn(
    "memref<16xf32>",
    "%grid = memref.reinterpret_cast %m to offset: [0], sizes: [4, 4], strides: [4, 1] : memref<16xf32> to memref<4x4xf32>",
  ),
  operands: { source: anyMemRef, ...sliceOperands },
  format:
    `$source \`to\` \`offset\` \`\` \`:\` ${list("offsets")} \`\` \`,\` \`sizes\` \`\` \`:\` ${list("sizes")} ` +
    `\`\` \`,\` \`strides\` \`\` \`:\` ${list("strides")} ${TYPES}`,
  resultNames: () => "reinterpret_cast",
  verify(op) {
    const [from, to] = [op.source.type, op.result.type];
    const verdict = checkSlice(op, 1, to.rank) ?? checkSameSpace(from, to) ?? checkSameElement(from, to);
    if (verdict) return verdict;
    const given = [...op.static_offsets, ...op.static_sizes, ...op.static_strides];
    const claimed = metadataOf(to) as number[];
    const at = claimed.findIndex((value, i) => value !== DYNAMIC && value !== given[i]);
    if (at < 0) return undefined;
    const part = at === 0 ? "the offset" : at <= to.rank ? `size #${at - 1}` : `stride #${at - 1 - to.rank}`;
    return `sets ${part} to ${spelled(given[at])}, but ${to} has ${claimed[at]} there`;
  },
  fold({ operation, source, result }): FoldOutcome {
    // Only the allocation matters, so views between it and this operation are skipped.
    const slice = SubView.match(source);
    const view =
      ReinterpretCast.match(source) ??
      MemRefCast.match(source) ??
      (slice && areAll(sliceOf(slice).offsets, 0) ? slice : undefined);
    if (view) return withSource(operation, view.source);
    return source.type === result.type && isFullyStatic(result.type) ? source : undefined;
  },
});
