// An expression gives a value only where that is not poison. So a value may stand in for part of another
// only if it is poison no more often, and these lists are how that is known.
import type { Value } from "@irc/ir-core";

export interface Poisoning {
  /** It is poison only if one of these is. */
  readonly possible: readonly Value[];
  /** It is poison whenever one of these is. */
  readonly certain: readonly Value[];
}

export const NEVER_POISON: Poisoning = { possible: [], certain: [] };

export function poisonedBy(value: Value): Poisoning {
  const only = [value];
  return { possible: only, certain: only };
}

function union(a: readonly Value[], b: readonly Value[]): readonly Value[] {
  if (a.length === 0 || a === b) return b;
  const added = b.filter((value) => !a.includes(value));
  return added.length === 0 ? a : [...a, ...added];
}

/** For what is poison if either is. */
export function either(a: Poisoning, b: Poisoning): Poisoning {
  if (a === NEVER_POISON || b === NEVER_POISON) return a === NEVER_POISON ? b : a;
  return { possible: union(a.possible, b.possible), certain: union(a.certain, b.certain) };
}

/** For what is one of the two, though which is not known. */
export function oneOf(a: Poisoning, b: Poisoning): Poisoning {
  return {
    possible: union(a.possible, b.possible),
    certain: a.certain.filter((value) => b.certain.includes(value)),
  };
}

/** Whether `original` is poison whenever `standIn` is. */
export function mayStandIn(standIn: Poisoning, original: Poisoning): boolean {
  return standIn.possible.every((value) => original.certain.includes(value));
}
