import { constant } from "@irc/dialect-arith";
import {
  DYNAMIC,
  indexType,
  type MemRefType,
  type Mixed,
  sameItems,
  type Value,
  type ViewOf,
} from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { isEvidentReduction, type Slice, sliceLayout, sliceOverrun, sliceType } from "../layout/slices.ts";
import { hasIdentityLayout, metadataOf, viewType } from "../layout/strides.ts";
import { beforeCast, beforeForgetfulCast } from "../ops/casts.ts";
import { ExtractStridedMetadata } from "../ops/queries.ts";
import { View } from "../ops/reshapes.ts";
import {
  isLeadingSlice,
  keptDimensions,
  ReinterpretCast,
  resolved,
  sliceOf,
  staticSliceOf,
  type StoredSlice,
  storedSlice,
  SubView,
} from "../ops/slices.ts";
import { withConstantSizes } from "./allocation.ts";
import { replaceThroughCast, resolvedExtent } from "./common.ts";

function withConstants({ offsets, sizes, strides }: Slice): Slice {
  return {
    offsets: offsets.map(resolvedExtent),
    sizes: sizes.map(resolvedExtent),
    strides: strides.map(resolved),
  };
}

const operandCountOf = ({ offsets, sizes, strides }: StoredSlice): number =>
  offsets.length + sizes.length + strides.length;

/** Replaces a subview by one that keeps the same dimensions of another slice or source. */
function reslice(
  rewriter: Rewriter,
  op: ViewOf<typeof SubView>,
  source: Value<MemRefType>,
  slice: StoredSlice,
): boolean {
  const statics = staticSliceOf(slice);
  const kept = keptDimensions(op);
  if (sliceOverrun(source.type.shape, statics)) return false;
  if (!isEvidentReduction(statics.sizes, sliceLayout(source.type, statics), kept)) return false;
  const result = sliceType(source.type, statics, kept);
  return replaceThroughCast(
    rewriter,
    op.operation,
    result,
    () => rewriter.create(SubView, { source, result, ...slice }).result,
  );
}

/** subview(x)[%c1][%c4][%c1] = cast(subview(x)[1][4][1]) */
const subviewOfConstants = definePattern("subview-constant-operands", SubView, (op, rewriter) => {
  const slice = storedSlice(withConstants(sliceOf(op)));
  return operandCountOf(slice) < operandCountOf(op) && reslice(rewriter, op, op.source, slice);
});

/** subview(cast(x)) = cast(subview(x)) */
const subviewOfCast = definePattern("subview-of-cast", SubView, (op, rewriter) => {
  const source = beforeForgetfulCast(op.source);
  return source !== undefined && reslice(rewriter, op, source, storedSlice(sliceOf(op)));
});

/** subview(x)[0][all][1] = cast(x) */
const subviewOfAll = definePattern("subview-of-all", SubView, (op, rewriter) => {
  const { operation, source, result } = op;
  const slice = sliceOf(op);
  const isAll =
    result.type.rank === source.type.rank &&
    isLeadingSlice(slice) &&
    sameItems<Mixed>(slice.sizes.map(resolved), source.type.shape);
  return isAll && replaceThroughCast(rewriter, operation, source.type, () => source);
});

/** The offset, sizes and strides that a reinterpretation sets, as numbers wherever they are known. */
function metadataSetBy(op: ViewOf<typeof ReinterpretCast>): Mixed[] {
  const { offsets, sizes, strides } = sliceOf(op);
  return [...offsets, ...sizes, ...strides].map(resolved);
}

/** The results of an extraction after its base buffer, as numbers wherever they are known. */
function metadataReadBy({ operation, source }: ViewOf<typeof ExtractStridedMetadata>): Mixed[] {
  return (metadataOf(source.type) as number[]).map((known, i) =>
    known === DYNAMIC ? operation.result(i + 1) : known,
  );
}

/** reinterpret_cast(extract_strided_metadata(x)) = cast(x), when every part is put back as it was */
const reassembly = definePattern("reinterpret-cast-of-own-metadata", ReinterpretCast, (op, rewriter) => {
  const parts = ExtractStridedMetadata.match(op.source);
  if (!parts || !sameItems(metadataSetBy(op), metadataReadBy(parts))) return false;
  return replaceThroughCast(rewriter, op.operation, parts.source.type, () => parts.source);
});

/** reinterpret_cast(x) to [%c0], [%c4], [%c1] = cast(reinterpret_cast(x) to [0], [4], [1]) */
const reinterpretationOfConstants = definePattern(
  "reinterpret-cast-constant-operands",
  ReinterpretCast,
  (op, rewriter) => {
    const slice = storedSlice(withConstants(sliceOf(op)));
    if (operandCountOf(slice) === operandCountOf(op)) return false;
    const result = viewType(op.result.type, slice.static_sizes, {
      strides: slice.static_strides,
      offset: slice.static_offsets[0],
    });
    return replaceThroughCast(
      rewriter,
      op.operation,
      result,
      () => rewriter.create(ReinterpretCast, { source: op.source, result, ...slice }).result,
    );
  },
);

/** What the type of a buffer states need not be extracted from it. */
const staticMetadata = definePattern("extract-static-metadata", ExtractStridedMetadata, (op, rewriter) => {
  let isChanged = false;
  metadataReadBy(op).forEach((part, i) => {
    const result = op.operation.result(i + 1);
    if (typeof part !== "number" || !result.hasUses) return;
    rewriter.replaceAllUses(result, constant(rewriter, indexType, part));
    isChanged = true;
  });
  return isChanged && rewriter.modify(op, () => {});
});

/** extract_strided_metadata(cast(x)) = extract_strided_metadata(x) */
const metadataOfCast = definePattern("extract-metadata-of-cast", ExtractStridedMetadata, (op, rewriter) => {
  const source = beforeCast(op.source);
  return source?.type.strided !== undefined && rewriter.update(op, ExtractStridedMetadata, { source });
});

/** view(x)[shift][%c4] = cast(view(x)[shift][]) */
const viewOfConstants = definePattern(
  "view-constant-sizes",
  View,
  ({ operation, source, byte_shift, sizes, result }, rewriter) => {
    const next = withConstantSizes(result.type, sizes);
    if (!next) return false;
    const args = { source, byte_shift, sizes: next.sizes, result: next.type };
    return replaceThroughCast(rewriter, operation, next.type, () => rewriter.create(View, args).result);
  },
);

/** view(cast(x)) = view(x) */
const viewOfCast = definePattern("view-of-cast", View, (op, rewriter) => {
  const source = beforeCast(op.source);
  return source !== undefined && hasIdentityLayout(source.type) && rewriter.update(op, View, { source });
});

export const slicePatterns: readonly Pattern[] = [
  subviewOfConstants,
  subviewOfCast,
  subviewOfAll,
  reassembly,
  reinterpretationOfConstants,
  staticMetadata,
  metadataOfCast,
  viewOfConstants,
  viewOfCast,
];
