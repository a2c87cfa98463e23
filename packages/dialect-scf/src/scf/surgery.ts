// Edits that several patterns and passes share.
import { constant, XOrI } from "@irc/dialect-arith";
import {
  type Block,
  type Builder,
  constantIntOf,
  indexType,
  type Mixed,
  type Operation,
  type Region,
  type Value,
} from "@irc/ir-core";
import type { Rewriter } from "@irc/rewrite";
import { terminatorOf } from "./yield.ts";

/** Whether the region does nothing but end, or is absent. */
export const isIdle = ({ first }: Region): boolean => first?.first === first?.last;

/** What a region of one block yields; nothing if it is absent. */
export const yieldedBy = (region: Region): Value[] => (region.isEmpty ? [] : terminatorOf(region).operands);

/** `c`, if `value` is `c xor true`. */
export function negationOf(value: Value): Value | undefined {
  const xor = XOrI.match(value);
  return xor && constantIntOf(xor.rhs) === -1 ? xor.lhs : undefined;
}

export const indexValue = (builder: Builder, index: Mixed): Value =>
  typeof index === "number" ? constant(builder, indexType, index) : index;

/** Moves all of `block` but its terminator before `anchor`, and returns what the terminator was given. */
export function spliceBefore(
  rewriter: Rewriter,
  block: Block,
  anchor: Operation,
  args: readonly Value[] = [],
): Value[] {
  const exit = block.last as Operation;
  rewriter.inlineBlockBefore(block, anchor, args);
  const { operands } = exit;
  rewriter.erase(exit);
  return operands;
}

/** Replaces `op` by one with only the results in `kept`, in that order. The others must be unused. */
export function keepResults(rewriter: Rewriter, op: Operation, kept: readonly Value[]): true {
  const narrowed = rewriter.recreate(op, { resultTypes: kept.map(({ type }) => type) });
  kept.forEach((result, i) => rewriter.replaceAllUses(result, narrowed.result(i)));
  return rewriter.erase(op);
}

/** Runs the body of an `scf.parallel` once before `anchor`, and returns `accumulated` combined with what it gives. */
export function spliceIteration(
  rewriter: Rewriter,
  body: Block,
  anchor: Operation,
  point: readonly Value[],
  accumulated: readonly Value[],
): Value[] {
  const reduce = body.last as Operation;
  rewriter.inlineBlockBefore(body, anchor, point);
  const combined = accumulated.map(
    (sum, i) => spliceBefore(rewriter, reduce.regions[i].entry, reduce, [sum, reduce.operand(i)])[0],
  );
  rewriter.erase(reduce);
  return combined;
}
