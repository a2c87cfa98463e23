import { defineDialectInterface, type DialectInterface } from "../define/interface.ts";
import type { Block } from "../ir/block.ts";
import type { Builder } from "../ir/builder.ts";
import type { Operation } from "../ir/operation.ts";
import type { Region } from "../ir/region.ts";
import type { Value } from "../ir/value.ts";

export interface InliningMethods {
  /** Whether this dialect's `call` may be replaced by the body of `callee`. */
  canInlineCall(call: Operation, callee: Operation): boolean;
  /** Whether `body` may be put into `destination`, which is a region of one of this dialect's operations. */
  canInlineInto(destination: Region, body: Region): boolean;
  /**
   * Whether this dialect's `op`, at any depth in a callee, may be copied into `destination`.
   * `actual` gives the call's operand for an argument of the callee, and any other value unchanged.
   */
  canInlineOperation(op: Operation, destination: Region, actual: (value: Value) => Value): boolean;
  /** Builds a branch that stands in for this dialect's return. Without it, only single blocks are inlined. */
  buildBranch?(builder: Builder, terminator: Operation, continuation: Block): void;
}

/** A dialect's consent to inlining. One without it is never inlined; the defaults allow everything. */
export const Inlining: DialectInterface<InliningMethods, keyof InliningMethods> = defineDialectInterface<
  InliningMethods,
  keyof InliningMethods
>("Inlining", {
  defaults: { canInlineCall: () => true, canInlineInto: () => true, canInlineOperation: () => true },
});
