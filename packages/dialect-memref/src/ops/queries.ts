// Operations that ask about a buffer without touching its elements.
import {
  anyMemRef,
  constantIntOf,
  defineOp,
  DYNAMIC,
  type FoldOutcome,
  indexType,
  IntegerAttr,
  isMemRef,
  joinMixed,
  type Mixed,
  noMemoryEffect,
  pure,
  sameVariadicResultSize,
  type ShapedType,
  Speculation,
  typeConstraint,
  type Value,
  variadic,
  ViewLike,
} from "@irc/ir-core";
import type { AnyMemRefType } from "../layout/casts.ts";
import { viewType } from "../layout/strides.ts";
import { Alloc, Alloca } from "./allocation.ts";
import { beforeCast, withSource } from "./casts.ts";
import { exampleOn, stridedMemRef } from "./common.ts";
import { View } from "./reshapes.ts";
import { keptDimensions, ReinterpretCast, sliceOf, SubView } from "./slices.ts";

/** A buffer's size in one dimension, if its type states it or the operation that made it was given it. */
export function sizeOf(memref: Value<AnyMemRefType>, dimension: number): Mixed | undefined {
  const { shape } = memref.type;
  if (shape?.[dimension] !== DYNAMIC)
    return Number.isSafeInteger(shape?.[dimension]) ? shape?.[dimension] : undefined;
  const operands = (Alloc.match(memref) ?? Alloca.match(memref))?.dynamicSizes ?? View.match(memref)?.sizes;
  if (operands) return joinMixed(shape, operands)[dimension];
  const slice = SubView.match(memref);
  if (slice) return sliceOf(slice).sizes[keptDimensions(slice)[dimension]];
  const reinterpreted = ReinterpretCast.match(memref);
  return reinterpreted && sliceOf(reinterpreted).sizes[dimension];
}

const withDimensions = typeConstraint<AnyMemRefType>(
  "a memref that is unranked or has a dimension",
  (type) => isMemRef(type) && type.shape?.length !== 0,
);

export const Dim = defineOp("memref.dim", {
  summary: "Gives a buffer's size in one dimension, which must exist.",
  example: exampleOn("memref<4x8xf32>", "%columns = memref.dim %m, %i : memref<4x8xf32>"),
  operands: { source: withDimensions, index: indexType },
  results: { result: indexType },
  traits: [noMemoryEffect],
  interfaces: [
    Speculation.implement({
      isSpeculatable(op) {
        const index = constantIntOf(op.operand(1)) ?? -1;
        return index >= 0 && index < ((op.operand(0).type as ShapedType).shape?.length ?? 0);
      },
    }),
  ],
  format: "attr-dict $source `,` $index `:` type($source)",
  resultNames: () => "dim",
  fold({ operation, source }, { index }): FoldOutcome {
    const size = index instanceof IntegerAttr ? sizeOf(source, Number(index.value)) : undefined;
    if (size !== undefined) return typeof size === "number" ? IntegerAttr.get(indexType, size) : size;
    const origin = beforeCast(source);
    return origin && origin.type.rank > 0 ? withSource(operation, origin) : undefined;
  },
});

export const Rank = defineOp("memref.rank", {
  summary: "Gives a buffer's number of dimensions.",
  example: exampleOn("memref<4x8xf32>", "%rank = memref.rank %m : memref<4x8xf32>"),
  operands: { memref: anyMemRef },
  results: { result: indexType },
  traits: [pure],
  format: "$memref attr-dict `:` type($memref)",
  fold: ({ memref: { type } }) => type.shape && IntegerAttr.get(indexType, type.shape.length),
});

const EXTRACTION = "$source `:` type($source) `->` type(results) attr-dict";

export const ExtractAlignedPointerAsIndex = defineOp("memref.extract_aligned_pointer_as_index", {
  summary: "Gives the address of the allocation behind a buffer, without the buffer's offset.",
  example: exampleOn(
    "memref<4xf32>",
    "%address = memref.extract_aligned_pointer_as_index %m : memref<4xf32> -> index",
  ),
  operands: { source: anyMemRef },
  results: { aligned_pointer: indexType },
  traits: [pure],
  format: EXTRACTION,
  resultNames: () => "intptr",
});

export const ExtractStridedMetadata = defineOp("memref.extract_strided_metadata", {
  summary: "Takes a buffer apart into its allocation, offset, sizes and strides.",
  example: exampleOn(
    "memref<4xf32>",
    "%base, %offset, %size, %stride = memref.extract_strided_metadata %m : memref<4xf32> -> memref<f32>, index, index, index",
  ),
  operands: { source: stridedMemRef },
  results: {
    base_buffer: stridedMemRef,
    offset: indexType,
    sizes: variadic(indexType),
    strides: variadic(indexType),
  },
  traits: [pure, sameVariadicResultSize],
  interfaces: [ViewLike.implement({})],
  format: EXTRACTION,
  inferResultTypes: ({ source: { type } }) => [
    viewType(type, []),
    ...Array.from({ length: 1 + 2 * type.rank }, () => indexType),
  ],
});
