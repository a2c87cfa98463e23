// Which memref types can describe one buffer.
import { DYNAMIC, haveCompatibleShapes, MemRefType, type UnrankedMemRefType } from "@irc/ir-core";
import { mayBeEqual, metadataOf } from "./strides.ts";

export type AnyMemRefType = MemRefType | UnrankedMemRefType;

/** What stops `memref.cast` from turning one type into the other, if anything does. */
export function castObstacle(from: AnyMemRefType, to: AnyMemRefType): string | undefined {
  if (from.elementType !== to.elementType) return "their element types differ";
  if (from.memorySpace !== to.memorySpace) return "their memory spaces differ";
  if (!from.shape && !to.shape) return "both are unranked";
  if (!haveCompatibleShapes([from, to])) return "their shapes differ";
  if (!(from instanceof MemRefType && to instanceof MemRefType) || from.layout === to.layout)
    return undefined;
  const [before, after] = [metadataOf(from), metadataOf(to)];
  return before && after && before.every((value, i) => mayBeEqual(value, after[i]))
    ? undefined
    : "their layouts differ";
}

/** Whether `precise` states everything that `vague`, which it can be cast to, does. */
export function isAtLeastAsStatic(precise: MemRefType, vague: MemRefType): boolean {
  const [known, claimed] = [metadataOf(precise), metadataOf(vague)];
  return !!known && !!claimed && claimed.every((value, i) => value === DYNAMIC || value === known[i]);
}
