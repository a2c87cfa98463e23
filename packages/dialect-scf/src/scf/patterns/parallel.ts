import {
  constantIntOf,
  type InductionVariable,
  indexType,
  type Int,
  Loop,
  type Mixed,
  type Operation,
  type Value,
} from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { boundFields, Forall, forallBounds } from "../forall.ts";
import { ParallelCombining } from "../interfaces.ts";
import { Parallel } from "../parallel.ts";
import { indexValue, keepResults, spliceBefore, spliceIteration } from "../surgery.ts";
import { knownIndex, tripCount } from "../trip-count.ts";
import { terminatorOf } from "../yield.ts";

interface Dimension {
  readonly variable: Value;
  readonly lower: Mixed;
  readonly count: Int | undefined;
}

function dimensionsOf(op: Operation): Dimension[] {
  const variables = Loop.of(op)?.inductionVariables(op) as (InductionVariable &
    Record<"lower" | "upper" | "step", Mixed>)[];
  return variables.map(({ variable, lower, upper, step }) => ({
    variable,
    lower,
    count: lower === upper ? 0 : tripCount(knownIndex(lower), knownIndex(upper), knownIndex(step)),
  }));
}

/** The variable of a dimension with one iteration is its lower bound. Returns whether any was in use. */
function pinSingles(rewriter: Rewriter, dimensions: readonly Dimension[]): boolean {
  const pinned = dimensions.filter(({ count, variable }) => count === 1 && variable.hasUses);
  for (const { variable, lower } of pinned) rewriter.replaceAllUses(variable, indexValue(rewriter, lower));
  return pinned.length > 0;
}

/** Takes the dimensions with one iteration out of the body, and returns the filter that takes them out of a list of bounds. */
function dropSingles(
  rewriter: Rewriter,
  op: Operation,
  dimensions: readonly Dimension[],
): <T>(bounds: readonly T[]) => T[] {
  pinSingles(rewriter, dimensions);
  rewriter.eraseArguments(op.regions[0].entry, ({ index }) => dimensions.at(index)?.count === 1);
  return (bounds) => bounds.filter((_, i) => dimensions[i].count !== 1);
}

export const parallelPatterns: readonly Pattern[] = [
  // A dimension of no iterations leaves the initial values, and one of a single iteration need not be a dimension.
  definePattern("parallel-trivial-dimensions", Parallel, (loop, rewriter) => {
    const { operation: op, lowerBound, upperBound, step, initVals, body } = loop;
    const dimensions = dimensionsOf(op);
    if (dimensions.some(({ count }) => count === 0)) return rewriter.replace(op, initVals);
    if (dimensions.every(({ count }) => count === 1))
      return rewriter.replace(op, spliceIteration(rewriter, body.entry, op, lowerBound, initVals));
    if (!dimensions.some(({ count }) => count === 1)) return false;
    const rest = dropSingles(rewriter, op, dimensions);
    return rewriter.update(op, Parallel, {
      lowerBound: rest(lowerBound),
      upperBound: rest(upperBound),
      step: rest(step),
    });
  }),

  // parallel (i) { parallel (j) { A } } = parallel (i, j) { A }, if the bounds of j do not depend on i
  definePattern("parallel-merge-nested", Parallel, (outer, rewriter) => {
    const { body } = outer;
    const inner = Parallel.match(body.entry.first);
    if (!inner || inner.operation.next !== terminatorOf(body)) return false;
    if (outer.operation.resultCount + inner.operation.resultCount > 0) return false;
    if (inner.operation.operands.some((value) => body.contains(value))) return false;
    rewriter.update(outer, Parallel, {
      lowerBound: [...outer.lowerBound, ...inner.lowerBound],
      upperBound: [...outer.upperBound, ...inner.upperBound],
      step: [...outer.step, ...inner.step],
    });
    const variables = inner.step.map(() => rewriter.addArgument(body.entry, indexType));
    return rewriter.replaceWithBlock(inner, inner.body.entry, variables);
  }),

  // forall (i) in (constant 4) = forall (i) in (4)
  definePattern("forall-constant-bounds", Forall, ({ operation: op }, rewriter) => {
    let changed = false;
    const fold = (bound: Mixed): Mixed => {
      const known = typeof bound === "number" ? undefined : constantIntOf(bound);
      if (typeof known !== "number") return bound;
      changed = true;
      return known;
    };
    const { lower, upper, step } = forallBounds(op);
    const folded = { lower: lower.map(fold), upper: upper.map(fold), step: step.map(fold) };
    return changed && rewriter.update(op, Forall, boundFields(folded));
  }),

  // A shared tensor that nothing writes, or whose result is unused, is its initial value.
  definePattern(
    "forall-unshared-outputs",
    Forall,
    ({ operation: op, outputs, body, staticStep: { length: rank } }, rewriter) => {
      const writes = terminatorOf(body).regions[0];
      const writersOf = (result: Value): Operation[] =>
        body.arguments[rank + result.index].users.filter((user) => writes.contains(user));
      const isDropped = op.results.map((result) =>
        writersOf(result).every((writer) => {
          const destinations = result.hasUses
            ? undefined
            : ParallelCombining.of(writer)?.destinations(writer);
          return destinations?.every(({ value }) => value === body.arguments[rank + result.index]);
        }),
      );
      if (!isDropped.includes(true)) return false;
      for (const result of op.results.filter((_, i) => isDropped[i])) {
        for (const writer of new Set(writersOf(result))) rewriter.erase(writer);
        for (const value of [result, body.arguments[rank + result.index]])
          rewriter.replaceAllUses(value, outputs[result.index]);
      }
      rewriter.eraseArguments(body.entry, ({ index }) => index >= rank && isDropped[index - rank]);
      rewriter.update(op, Forall, { outputs: outputs.filter((_, i) => !isDropped[i]) });
      return keepResults(
        rewriter,
        op,
        op.results.filter((_, i) => !isDropped[i]),
      );
    },
  ),

  // As for scf.parallel, but a dimension that is mapped to hardware stays, and so does a loop that writes shares.
  definePattern(
    "forall-trivial-dimensions",
    Forall,
    ({ operation: op, outputs, mapping, body }, rewriter) => {
      const dimensions = dimensionsOf(op);
      if (mapping?.length) return pinSingles(rewriter, dimensions);
      if (dimensions.some(({ count }) => count === 0)) return rewriter.replace(op, outputs);
      if (dimensions.every(({ count }) => count === 1)) {
        if (!terminatorOf(body).regions[0].entry.isEmpty) return pinSingles(rewriter, dimensions);
        spliceBefore(rewriter, body.entry, op, [
          ...dimensions.map(({ lower }) => indexValue(rewriter, lower)),
          ...outputs,
        ]);
        return rewriter.replace(op, outputs);
      }
      if (!dimensions.some(({ count }) => count === 1)) return false;
      const { lower, upper, step } = forallBounds(op);
      const rest = dropSingles(rewriter, op, dimensions);
      return rewriter.update(
        op,
        Forall,
        boundFields({ lower: rest(lower), upper: rest(upper), step: rest(step) }),
      );
    },
  ),
];
