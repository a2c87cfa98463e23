// Views that arrange the same elements in another shape.
import {
  affineMapProperty,
  type AffineMap,
  anyMemRef,
  arrayProperty,
  constantIntOf,
  defineOp,
  denseArrayProperty,
  DYNAMIC,
  type FoldOutcome,
  i8,
  i64,
  indexType,
  integerProperty,
  type MemRefType,
  mixedListDirective,
  pure,
  rankedMemRef,
  sameItems,
  shapedOf,
  signlessIntegerOrIndex,
  type Value,
  variadic,
  ViewLike,
} from "@irc/ir-core";
import {
  collapsedType,
  expandedType,
  type Reassociation,
  reassociationFault,
} from "../layout/reassociation.ts";
import { dynamicCount, metadataOf, spelled, stridesOf, viewType } from "../layout/strides.ts";
import {
  checkDense,
  checkDynamicSizeCount,
  checkResultType,
  checkSameElement,
  checkSameSpace,
  exampleOn,
  linearMemRef,
  stridedMemRef,
} from "./common.ts";
import { checkMixedList } from "./slices.ts";

const viewLike = { traits: [pure], interfaces: [ViewLike.implement({})] };
const reassociation = arrayProperty(arrayProperty(integerProperty(i64)));

interface Regrouping {
  readonly src: Value<MemRefType>;
  readonly result: Value<MemRefType>;
  readonly reassociation: Reassociation;
}

/** `op(inverse(x))` is `x` if it has the type of `x`, and its dynamic sizes cannot have been shared out anew. */
function foldRegrouping(op: Regrouping, inverse: Regrouping | undefined): FoldOutcome {
  const { type } = op.result;
  if (op.src.type === type) return op.src;
  if (inverse?.src.type !== type) return undefined;
  // With no elements, any dynamic size would do.
  if (type.shape.includes(0) && !type.hasStaticShape) return undefined;
  const groups = op.reassociation;
  const undone = inverse.reassociation;
  const isDetermined = (group: readonly number[]): boolean =>
    type.rank < op.src.type.rank || dynamicCount(group.map((i) => type.shape[i])) < 2;
  const restoresSizes =
    type.dynamicDimensionCount < 2 ||
    (groups.length === undone.length &&
      groups.every((group, i) => sameItems(group, undone[i]) && isDetermined(group)));
  return restoresSizes ? inverse.src : undefined;
}

export const ExpandShape = defineOp("memref.expand_shape", {
  ...viewLike,
  summary: "Views a buffer with each dimension split into a group of dimensions.",
  example: exampleOn(
    "memref<12xf32>",
    "%grid = memref.expand_shape %m [[0, 1]] output_shape [3, 4] : memref<12xf32> into memref<3x4xf32>",
  ),
  operands: { src: stridedMemRef, output_shape: variadic(indexType) },
  results: { result: stridedMemRef },
  properties: { reassociation, static_output_shape: denseArrayProperty(i64) },
  format:
    "$src $reassociation `output_shape` custom<List>($output_shape, $static_output_shape) attr-dict " +
    "`:` type($src) `into` type($result)",
  directives: { List: mixedListDirective() },
  resultNames: () => "expand_shape",
  verify({
    src: { type: from },
    result: { type: to },
    reassociation: groups,
    output_shape,
    static_output_shape: sizes,
  }) {
    const verdict =
      reassociationFault(from.shape, to.shape, groups) ??
      checkResultType(to, expandedType(from, to.exactShape, groups)) ??
      checkMixedList("output sizes", sizes, output_shape, to.rank);
    const at = to.shape.findIndex((size, i) => size !== DYNAMIC && size !== sizes[i]);
    return (
      verdict ??
      (at < 0 ? undefined : `sets size #${at} to ${spelled(sizes[at])}, but ${to} has ${to.shape[at]} there`)
    );
  },
  fold: (op): FoldOutcome => foldRegrouping(op, CollapseShape.match(op.src)),
});

export const CollapseShape = defineOp("memref.collapse_shape", {
  ...viewLike,
  summary: "Views a buffer with each group of dimensions merged into one. A group must be contiguous.",
  example: exampleOn(
    "memref<3x4xf32>",
    "%flat = memref.collapse_shape %m [[0, 1]] : memref<3x4xf32> into memref<12xf32>",
  ),
  operands: { src: stridedMemRef },
  results: { result: stridedMemRef },
  properties: { reassociation },
  format: "$src $reassociation attr-dict `:` type($src) `into` type($result)",
  resultNames: () => "collapse_shape",
  verify({ src: { type: from }, result: { type: to }, reassociation: groups }) {
    const fault = reassociationFault(to.shape, from.shape, groups);
    if (fault) return fault;
    const expected = collapsedType(from, groups);
    return expected ? checkResultType(to, expected) : `merges dimensions of ${from} that are not contiguous`;
  },
  fold: (op): FoldOutcome => foldRegrouping(op, ExpandShape.match(op.src)),
});

export const Reshape = defineOp("memref.reshape", {
  summary: "Views a dense buffer in the shape that a second buffer holds.",
  example: exampleOn(
    "memref<12xf32>",
    "%sizes = memref.alloc() : memref<2xindex>",
    "%grid = memref.reshape %m(%sizes) : (memref<12xf32>, memref<2xindex>) -> memref<?x?xf32>",
  ),
  operands: { source: anyMemRef, shape: shapedOf(linearMemRef, signlessIntegerOrIndex) },
  results: { result: anyMemRef },
  interfaces: viewLike.interfaces,
  effects: { shape: "read" },
  format: "$source `(` $shape `)` attr-dict `:` functional-type(operands, results)",
  resultNames: () => "reshape",
  verify({ source: { type: from }, result: { type: to }, shape }) {
    const rank = to.shape?.length;
    const fits = rank === undefined || rank === shape.type.shape[0];
    return (
      checkSameElement(from, to) ??
      checkDense(from, to) ??
      (fits ? undefined : `needs a shape of length ${rank} to give ${to}, but has ${shape.type}`)
    );
  },
});

/** The type of a strided memref whose dimension `i` is the one that result `i` of `permutation` names. */
export function transposedType(source: MemRefType, permutation: AffineMap): MemRefType {
  const { strides, offset } = stridesOf(source);
  const permuted = <T>(items: readonly T[]): T[] =>
    permutation.results.map(({ position }) => items[position]);
  return viewType(source, permuted(source.exactShape), { strides: permuted(strides), offset });
}

export const Transpose = defineOp("memref.transpose", {
  ...viewLike,
  summary: "Views a buffer with its dimensions in another order.",
  example: exampleOn(
    "memref<3x4xf32>",
    "%t = memref.transpose %m (i, j) -> (j, i) : memref<3x4xf32> to memref<4x3xf32, strided<[1, 4]>>",
  ),
  operands: { in: stridedMemRef },
  results: { result: stridedMemRef },
  properties: { permutation: affineMapProperty },
  format: "$in custom<BareMap>($permutation) attr-dict `:` type($in) `to` type($result)",
  directives: {
    BareMap: {
      parse: (parser) => [parser.affineMap()],
      print: (printer, _op, map: AffineMap) => void printer.text(map.toString()),
    },
  },
  resultNames: () => "transpose",
  verify({ in: { type: from }, result: { type: to }, permutation }) {
    if (!permutation.isPermutation || permutation.dimCount !== from.rank)
      return `needs a permutation of the dimensions of ${from}, not ${permutation.toString()}`;
    const expected = transposedType(from, permutation);
    const isSameLayout = sameItems(metadataOf(to) as number[], metadataOf(expected) as number[]);
    return (
      checkSameElement(from, to) ??
      checkSameSpace(from, to) ??
      (isSameLayout ? undefined : checkResultType(to, expected))
    );
  },
  fold({ operation, in: source, result, permutation }): FoldOutcome {
    if (permutation.isIdentity && source.type === result.type) return source;
    const earlier = Transpose.match(source);
    if (!earlier) return undefined;
    Transpose.update(operation, { in: earlier.in, permutation: permutation.compose(earlier.permutation) });
    return "updated";
  },
});

export const View = defineOp("memref.view", {
  ...viewLike,
  summary:
    "Views the bytes of a buffer, from some offset on, as a dense buffer of any shape and element type.",
  example: exampleOn("memref<64xi8>", "%words = memref.view %m[%i][] : memref<64xi8> to memref<2x4xi32>"),
  operands: { source: shapedOf(linearMemRef, i8), byte_shift: indexType, sizes: variadic(indexType) },
  results: { result: rankedMemRef },
  format: "$source `[` $byte_shift `]` `` `[` $sizes `]` attr-dict `:` type($source) `to` type($result)",
  resultNames: () => "view",
  verify: ({ source: { type: from }, result: { type: to }, sizes }) =>
    checkDense(from, to) ?? checkSameSpace(from, to) ?? checkDynamicSizeCount(to, sizes.length),
  fold: ({ source, result, byte_shift }) =>
    source.type === result.type && source.type.hasStaticShape && constantIntOf(byte_shift) === 0
      ? source
      : undefined,
});
