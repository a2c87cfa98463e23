import { IntRange, type KnownRanges, RangeInference } from "@irc/dataflow/ranges";
import { type Attachment, int, type Mixed, type ShapedType } from "@irc/ir-core";
import { Dim, Rank, sizeOf } from "./ops/queries.ts";

const nonNegative = (width: number): IntRange => IntRange.between(width, 0, int.maxSigned(width));

function rangeOfSize(size: Mixed | undefined, width: number, known: KnownRanges): IntRange {
  if (typeof size === "number") return IntRange.constant(width, size);
  return (size && known.of(size).intersect(nonNegative(width))) ?? nonNegative(width);
}

const dimension = RangeInference.implement({
  rangeOf(op, result, known) {
    const { source, index } = Dim.view(op);
    const width = known.widthOf(result);
    const sizes = (source.type.shape ?? []).flatMap((_, position) =>
      known.of(index).has(position) ? [rangeOfSize(sizeOf(source, position), width, known)] : [],
    );
    return sizes.length > 0 ? sizes.reduce((a, b) => a.union(b)) : nonNegative(width);
  },
});

const rank = RangeInference.implement({
  rangeOf: (op, result, known) =>
    rangeOfSize((op.operand(0).type as ShapedType).shape?.length, known.widthOf(result), known),
});

export const memrefRanges: readonly Attachment[] = [
  [Dim, dimension],
  [Rank, rank],
];
