import { type Operation, sameItems, UnrealizedConversionCast, type Value } from "@irc/ir-core";
import type { Rewriter } from "../rewriter.ts";

/** The values, further up a chain of whole casts, that have the types to which `cast` converts. */
function originalsOf(cast: Operation): readonly Value[] | undefined {
  const { resultTypes } = cast;
  const seen = new Set<Operation>();
  for (let step: Operation | undefined = cast; step?.is(UnrealizedConversionCast) && !seen.has(step);) {
    seen.add(step);
    const inputs: readonly Value[] = step.operands;
    if (sameItems(step.operandTypes, resultTypes))
      return inputs.some((input) => input.definingOp === cast) ? undefined : inputs;
    step = inputs[0]?.definingOp;
    if (step && !sameItems(step.results, inputs)) break;
  }
  return undefined;
}

/** Removes those of `casts` that undo earlier casts or are unused, and returns the rest. */
export function reconcileCasts(rewriter: Rewriter, casts: readonly Operation[]): Operation[] {
  for (const cast of casts) {
    const originals = cast.isErased ? undefined : originalsOf(cast);
    if (originals) rewriter.replace(cast, originals);
  }
  const listed = new Set(casts);
  const pending = [...casts];
  for (let cast = pending.pop(); cast; cast = pending.pop()) {
    if (cast.isErased || cast.hasUses) continue;
    for (const { definingOp } of cast.operands)
      if (definingOp && listed.has(definingOp)) pending.push(definingOp);
    rewriter.erase(cast);
  }
  return casts.filter((cast) => !cast.isErased);
}
