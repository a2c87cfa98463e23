import { type IntRange, type KnownRanges, RangeInference } from "@irc/dataflow/ranges";
import type { Attachment, Value } from "@irc/ir-core";
import { Await, Execute } from "./tasks.ts";

/** The range of what a task yields for one of its values. */
function rangeOfPayload(future: Value, known: KnownRanges): IntRange | undefined {
  const yielded = Execute.match(future)?.bodyRegion.entry.last?.operand(future.index - 1);
  return yielded && known.of(yielded);
}

export const asyncRanges: readonly Attachment[] = [
  [Await, RangeInference.implement({ rangeOf: (op, _, known) => rangeOfPayload(op.operand(0), known) })],
  [
    Execute,
    RangeInference.implement({
      rangeOf: (op, { index }, known) => rangeOfPayload(Execute.view(op).bodyOperands[index], known),
    }),
  ],
];
