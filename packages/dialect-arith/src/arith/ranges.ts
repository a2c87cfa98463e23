import {
  type BinaryRule,
  type IntRange,
  type KnownRanges,
  type NoWrap,
  RangeInference,
  ranges,
  type Reading,
} from "@irc/dataflow/ranges";
import type { Attachment, Implementation, OpDefinition, Operation, Value } from "@irc/ir-core";
import { binaryRanges, identities } from "../ranges.ts";
import { type IntegerOperation, NO_SIGNED_WRAP, NO_UNSIGNED_WRAP } from "../scalar/integer.ts";
import { overflowFlagsOf } from "./attributes.ts";
import * as operations from "./operations.ts";

function noWrapOf(op: Operation): NoWrap | undefined {
  const flags = overflowFlagsOf(op);
  return flags === 0
    ? undefined
    : { nsw: (flags & NO_SIGNED_WRAP) !== 0, nuw: (flags & NO_UNSIGNED_WRAP) !== 0 };
}

/** One rule for each result. */
function binary(
  rules: readonly BinaryRule[],
  identity?: (typeof identities)[IntegerOperation],
): Implementation {
  return RangeInference.implement({
    // An i0 has no range, though the carry of its sum does.
    rangeOf: (op, { index }, known) =>
      known.widthOf(op.operand(0)) > 0
        ? rules[index](known.of(op.operand(0)), known.of(op.operand(1)), noWrapOf(op))
        : undefined,
    equalOperand(op, known) {
      const position = identity?.(known.of(op.operand(0)), known.of(op.operand(1)));
      return position === undefined ? undefined : op.operand(position);
    },
  });
}

function cast(convert: (source: IntRange, width: number, op: Operation) => IntRange): Implementation {
  return RangeInference.implement({
    // A bitcast's source may be a float.
    rangeOf: (op, result, known) =>
      known.widthOf(op.operand(0)) > 0
        ? convert(known.of(op.operand(0)), known.widthOf(result), op)
        : undefined,
  });
}

const resizing = (reading: Reading): Implementation => cast((source, width) => source.resize(width, reading));

const comparison = RangeInference.implement({
  rangeOf(op, _result, known) {
    const { predicate, lhs, rhs } = operations.CmpI.view(op);
    return known.widthOf(lhs) > 0 ? ranges.compare(predicate, known.of(lhs), known.of(rhs)) : undefined;
  },
});

function chosenBy(select: Operation, known: KnownRanges): Value | undefined {
  const condition = known.of(select.operand(0)).constant;
  return condition === undefined ? undefined : select.operand(condition === 0 ? 2 : 1);
}

const selection = RangeInference.implement({
  rangeOf(op, _result, known) {
    const chosen = chosenBy(op, known);
    return chosen ? known.of(chosen) : known.of(op.operand(1)).union(known.of(op.operand(2)));
  },
});

export const arithRanges: readonly Attachment[] = [
  ...Object.values<OpDefinition>(operations).flatMap((definition): Attachment[] => {
    const name = definition.name.slice("arith.".length) as IntegerOperation;
    return Object.hasOwn(binaryRanges, name)
      ? [[definition, binary([binaryRanges[name]], identities[name])]]
      : [];
  }),
  [operations.AddUIExtended, binary([ranges.add, ranges.carry])],
  [operations.MulSIExtended, binary([ranges.mul, ranges.mulHighSigned])],
  [operations.MulUIExtended, binary([ranges.mul, ranges.mulHighUnsigned])],
  [operations.ExtSI, resizing("signed")],
  [operations.ExtUI, resizing("unsigned")],
  [operations.IndexCast, resizing("signed")],
  [operations.IndexCastUI, resizing("unsigned")],
  [operations.Bitcast, resizing("signed")],
  [operations.TruncI, cast((source, width, op) => ranges.truncate(source, width, noWrapOf(op)))],
  [operations.CmpI, comparison],
  [operations.Select, selection],
];
