import { defineOpInterface, type OpInterface } from "../define/interface.ts";
import type { Operation } from "../ir/operation.ts";
import type { Region } from "../ir/region.ts";
import type { BlockArgument, Use, Value } from "../ir/value.ts";
import type { Int } from "../support/int.ts";
import { EMPTY } from "../support/lists.ts";

/** A variable that starts at `lower` and rises by `step` while it is below `upper`. */
export interface InductionVariable {
  readonly variable: BlockArgument;
  /** Each is undefined where no single value or constant gives it. */
  readonly lower: Value | Int | undefined;
  readonly upper: Value | Int | undefined;
  readonly step: Value | Int | undefined;
  readonly isUnsigned?: boolean;
}

/** A value that one iteration hands to the next. */
export interface CarriedValue {
  readonly initial: Use;
  readonly argument: BlockArgument;
  readonly yielded: Use;
  /** Undefined where no result corresponds to it. */
  readonly result: Value | undefined;
}

export interface LoopMethods {
  /** The regions that repeat. The default is all of them. */
  loopRegions(op: Operation): readonly Region[];
  inductionVariables(op: Operation): readonly InductionVariable[];
  carriedValues(op: Operation): readonly CarriedValue[];
  /** Whether iterations may run in any order or at once. */
  readonly isParallel: boolean;
}

export const Loop: OpInterface<LoopMethods, keyof LoopMethods> = defineOpInterface<
  LoopMethods,
  keyof LoopMethods
>("Loop", {
  defaults: {
    loopRegions: (op) => op.regions,
    inductionVariables: () => EMPTY,
    carriedValues: () => EMPTY,
    isParallel: false,
  },
});
