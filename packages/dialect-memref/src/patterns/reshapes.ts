import { constant, IndexCast, MulI } from "@irc/dialect-arith";
import {
  constantIntOf,
  indexType,
  joinMixed,
  type MemRefType,
  type Mixed,
  type Operation,
  splitMixed,
  type Value,
  type ViewOf,
} from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import {
  collapsedType,
  composeGroups,
  expandedType,
  factorGroups,
  groupLengths,
  groupsOfLengths,
  type Reassociation,
  reassociationFault,
} from "../layout/reassociation.ts";
import { hasIdentityLayout } from "../layout/strides.ts";
import { Load } from "../ops/access.ts";
import { beforeForgetfulCast } from "../ops/casts.ts";
import { Dim } from "../ops/queries.ts";
import { CollapseShape, ExpandShape, Reshape } from "../ops/reshapes.ts";
import { replaceThroughCast, resolvedExtent } from "./common.ts";

type Buffer = Value<MemRefType>;

const outputSizesOf = (op: ViewOf<typeof ExpandShape>): Mixed[] =>
  joinMixed(op.static_output_shape, op.output_shape);

/** Replaces `op` by a collapse of `src`, if that is valid. */
function collapse(rewriter: Rewriter, op: Operation, src: Buffer, reassociation: Reassociation): boolean {
  const result = collapsedType(src.type, reassociation);
  if (!result || reassociationFault(result.shape, src.type.shape, reassociation)) return false;
  return replaceThroughCast(
    rewriter,
    op,
    result,
    () => rewriter.create(CollapseShape, { src, reassociation, result }).result,
  );
}

/** Replaces `op` by an expansion of `src` to `shape`, if that is valid. Only then is `sizes` called. */
function expand(
  rewriter: Rewriter,
  op: Operation,
  src: Buffer,
  reassociation: Reassociation,
  shape: readonly number[],
  sizes: () => readonly Mixed[],
): boolean {
  if (reassociationFault(src.type.shape, shape, reassociation)) return false;
  const result = expandedType(src.type, shape, reassociation);
  return replaceThroughCast(rewriter, op, result, () => {
    const { statics, dynamics } = splitMixed<Value>(sizes());
    return rewriter.create(ExpandShape, {
      src,
      reassociation,
      result,
      static_output_shape: statics,
      output_shape: dynamics,
    }).result;
  });
}

function product(rewriter: Rewriter, factors: readonly Mixed[]): Mixed {
  const known = factors.reduce<number>((all, factor) => (typeof factor === "number" ? all * factor : all), 1);
  const values = factors.filter((factor) => typeof factor !== "number");
  if (values.length === 0) return known;
  if (known !== 1) values.push(constant(rewriter, indexType, known));
  return values.reduce((lhs, rhs) => rewriter.create(MulI, { lhs, rhs }).result);
}

/** Merging two regroupings of a buffer with a layout could lose a stride that only their types state. */
const isDense = ({ type }: Buffer): boolean => hasIdentityLayout(type);

/** collapse(collapse(x)) = collapse(x) */
const collapseOfCollapse = definePattern("collapse-of-collapse", CollapseShape, (op, rewriter) => {
  const first = CollapseShape.match(op.src);
  if (!first || !isDense(first.src)) return false;
  return collapse(rewriter, op.operation, first.src, composeGroups(first.reassociation, op.reassociation));
});

/** expand(expand(x)) = expand(x) */
const expandOfExpand = definePattern("expand-of-expand", ExpandShape, (op, rewriter) => {
  const first = ExpandShape.match(op.src);
  if (!first || !isDense(first.src)) return false;
  const groups = composeGroups(op.reassociation, first.reassociation);
  return expand(rewriter, op.operation, first.src, groups, op.result.type.shape, () => outputSizesOf(op));
});

/** collapse(expand(x)) = collapse(x) or expand(x), when one grouping refines the other */
const collapseOfExpand = definePattern("collapse-of-expand", CollapseShape, (op, rewriter) => {
  const first = ExpandShape.match(op.src);
  if (!first || !isDense(first.src)) return false;
  const { operation, reassociation, result } = op;
  if (first.src.type.rank >= result.type.rank) {
    const groups = factorGroups(first.reassociation, reassociation);
    return groups !== undefined && collapse(rewriter, operation, first.src, groups);
  }
  const groups = factorGroups(reassociation, first.reassociation);
  const parts = outputSizesOf(first).map(resolvedExtent);
  const sizes = (): Mixed[] =>
    reassociation.map((group) =>
      product(
        rewriter,
        group.map((i) => parts[i]),
      ),
    );
  return groups !== undefined && expand(rewriter, operation, first.src, groups, result.type.shape, sizes);
});

/** The grouping that leads straight from one shape to the other, when both collapse to a third. */
function groupsBetween(
  high: readonly number[],
  highGroups: Reassociation,
  low: readonly number[],
  lowGroups: Reassociation,
): Reassociation | undefined {
  const sizesIn = (shape: readonly number[], group: readonly number[]): number[] =>
    group.map((i) => shape[i]);
  const lengths =
    highGroups.length === 0
      ? [groupLengths(high, low)]
      : highGroups.map((group, i) => groupLengths(sizesIn(high, group), sizesIn(low, lowGroups[i])));
  return lengths.every((each) => each !== undefined) ? groupsOfLengths(lengths.flat()) : undefined;
}

/** expand(collapse(x)) = collapse(x) or expand(x), when the shapes at the two ends line up */
const expandOfCollapse = definePattern("expand-of-collapse", ExpandShape, (op, rewriter) => {
  const first = CollapseShape.match(op.src);
  if (!first || !isDense(first.src)) return false;
  const [from, to] = [first.src.type.shape, op.result.type.shape];
  if (from.length > to.length) {
    const groups = groupsBetween(from, first.reassociation, to, op.reassociation);
    return groups !== undefined && collapse(rewriter, op.operation, first.src, groups);
  }
  const groups = groupsBetween(to, op.reassociation, from, first.reassociation);
  return (
    groups !== undefined && expand(rewriter, op.operation, first.src, groups, to, () => outputSizesOf(op))
  );
});

/** collapse(cast(x)) = cast(collapse(x)) */
const collapseOfCast = definePattern(
  "collapse-of-cast",
  CollapseShape,
  ({ operation, src, reassociation }, rewriter) => {
    const source = beforeForgetfulCast(src);
    return source !== undefined && collapse(rewriter, operation, source, reassociation);
  },
);

/** expand(cast(x)) = cast(expand(x)), when constants give all the sizes that the type of x calls for */
const expandOfCast = definePattern("expand-of-cast", ExpandShape, (op, rewriter) => {
  const source = beforeForgetfulCast(op.src);
  if (!source) return false;
  const sizes = outputSizesOf(op).map(resolvedExtent);
  if (sizes.some((size) => typeof size === "number" && size < 0)) return false;
  return expand(
    rewriter,
    op.operation,
    source,
    op.reassociation,
    splitMixed<Value>(sizes).statics,
    () => sizes,
  );
});

/** dim(reshape(x, shape), i) = shape[i], read where the reshape reads it, since it may change later */
const dimOfReshape = definePattern("dim-of-reshape", Dim, ({ operation, source, index }, rewriter) => {
  const reshape = Reshape.match(source);
  if (!reshape) return false;
  const { operation: earlier, shape } = reshape;
  // From another block, the load could run when the query would not have, so it must be in bounds.
  const position = constantIntOf(index) ?? -1;
  const isInBounds = position >= 0 && position < shape.type.shape[0];
  const isAvailable = index.block !== earlier.block || (index.definingOp?.isBefore(earlier) ?? true);
  if (!isInBounds && !(operation.block === earlier.block && isAvailable)) return false;
  rewriter.after(earlier);
  const indices = [isInBounds ? constant(rewriter, indexType, position) : index];
  const size = rewriter.create(Load, { memref: shape, indices }).result;
  return rewriter.replace(
    operation,
    size.type === indexType ? size : rewriter.create(IndexCast, { in: size, out: indexType }),
  );
});

export const reshapePatterns: readonly Pattern[] = [
  collapseOfCollapse,
  collapseOfExpand,
  collapseOfCast,
  expandOfExpand,
  expandOfCollapse,
  expandOfCast,
  dimOfReshape,
];
