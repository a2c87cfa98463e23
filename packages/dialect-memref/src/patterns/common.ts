import type { MemRefType, Mixed, Operation, Value } from "@irc/ir-core";
import type { Rewriter } from "@irc/rewrite";
import { castObstacle } from "../layout/casts.ts";
import { MemRefCast } from "../ops/casts.ts";
import { resolved } from "../ops/slices.ts";

/**
 * Replaces `op` by the buffer of type `type` that `build` makes, cast back to the type that the users
 * expect. If the two types contradict each other, the program is undefined there and is left alone.
 */
export function replaceThroughCast(
  rewriter: Rewriter,
  op: Operation,
  type: MemRefType,
  build: () => Value,
): boolean {
  const dest = op.result().type as MemRefType;
  if (castObstacle(type, dest)) return false;
  const source = build();
  return rewriter.replace(op, type === dest ? source : rewriter.create(MemRefCast, { source, dest }));
}

/** A size or offset as a number, if it is a constant that a type may hold. */
export function resolvedExtent(item: Mixed): Mixed {
  const value = resolved(item);
  return typeof value === "number" && value >= 0 ? value : item;
}
