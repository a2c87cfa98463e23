import { AddI, NO_SIGNED_WRAP, NO_UNSIGNED_WRAP, overflowFlagsOf } from "@irc/dialect-arith";
import { constantOf, type Int, type ViewOf } from "@irc/ir-core";
import { definePattern, type Pattern } from "@irc/rewrite";
import { For } from "../for.ts";
import { isIdle, yieldedBy } from "../surgery.ts";
import { integerOf, tripCount } from "../trip-count.ts";

function knownTripCount({ lowerBound, upperBound, step, unsignedCmp }: ViewOf<typeof For>): Int | undefined {
  if (lowerBound === upperBound) return 0;
  // From x to x + n is as far as from 0 to n, provided that the sum does not wrap.
  const sum = AddI.match(upperBound);
  const isOffset =
    sum?.lhs === lowerBound &&
    overflowFlagsOf(sum.operation) & (unsignedCmp ? NO_UNSIGNED_WRAP : NO_SIGNED_WRAP);
  const lower = isOffset ? 0 : integerOf(constantOf(lowerBound), unsignedCmp);
  const upper = integerOf(constantOf(isOffset ? sum.rhs : upperBound), unsignedCmp);
  return tripCount(lower, upper, integerOf(constantOf(step), unsignedCmp));
}

export const forPatterns: readonly Pattern[] = [
  // A loop of no iterations is its initial values, and one of a single iteration is its body.
  // One that runs and only yields values from outside is those values.
  definePattern(
    "for-known-trip-count",
    For,
    (loop, rewriter) => {
      const count = knownTripCount(loop);
      if (count === undefined) return false;
      const { body, lowerBound, initArgs } = loop;
      if (count === 0) return rewriter.replace(loop, initArgs);
      if (count === 1) return rewriter.replaceWithBlock(loop, body.entry, [lowerBound, ...initArgs]);
      if (!isIdle(body)) return false;
      const yielded = yieldedBy(body);
      return !yielded.some((value) => body.contains(value)) && rewriter.replace(loop, yielded);
    },
    { benefit: 2 },
  ),
];
