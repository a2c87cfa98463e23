import { type Operation } from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { type Application, AppliesMaps, type Extremum } from "../application.ts";
import { Apply, Max, Min } from "../ops/apply.ts";
import { For } from "../ops/for.ts";
import { AffineScope, plainlyMisusesNoDimension } from "../scope.ts";
import {
  type ApplicationRewrite,
  compose,
  mergeExtrema,
  rewritten,
  withResults,
} from "../simplify/compose.ts";
import { LoopFacts } from "../simplify/loop-facts.ts";

function rewriteApplications(op: Operation, rewriter: Rewriter, rewrite: ApplicationRewrite): boolean {
  const after = rewritten(op, rewrite);
  return after !== undefined && rewriter.modify(op, () => AppliesMaps.of(op)?.setApplications(op, after));
}

// f(apply g(x), 3) = (f ∘ g)(x), with 3 written into the map. Loops and conditions do this as they fold.
const composeMaps = definePattern(
  "affine-compose-maps",
  AppliesMaps,
  (op, rewriter) =>
    op.regions.length === 0 && rewriteApplications(op, rewriter, (application) => compose(op, application)),
);

function decisive(application: Application, kind: Extremum): Application | undefined {
  const { results } = application.map;
  if (results.length === 1) return undefined;
  const kept = new LoopFacts(application).decisive(results, kind);
  return kept.length < results.length ? withResults(application, kept) : undefined;
}

// max(0, i) = i and min(a, a) = a, in the bounds of a loop
const pruneBounds = definePattern("affine-for-prune-bounds", For, ({ operation }, rewriter) =>
  rewriteApplications(operation, rewriter, (bound, i) => decisive(bound, i === 0 ? "max" : "min")),
);

function extremumPatterns(kind: Extremum, definition: typeof Min): Pattern[] {
  return [
    // min(a, min(b, c)) = min(a, b, c)
    definePattern(`affine-${kind}-merge`, definition, ({ operation }, rewriter) =>
      rewriteApplications(operation, rewriter, (application) =>
        mergeExtrema(operation, application, definition),
      ),
    ),
    // min(a, b) = min(a), when a is b or is never above it
    definePattern(`affine-${kind}-prune`, definition, ({ operation }, rewriter) =>
      rewriteApplications(operation, rewriter, (application) => decisive(application, kind)),
    ),
    // min(a) = a
    definePattern(
      `affine-${kind}-of-one`,
      definition,
      (op, rewriter) =>
        op.map.results.length === 1 &&
        plainlyMisusesNoDimension(op, AffineScope.of(op.operation)) &&
        rewriter.replaceWith(op, Apply, { map: op.map, operands: op.operands }),
    ),
  ];
}

export const mapPatterns: readonly Pattern[] = [
  composeMaps,
  pruneBounds,
  ...extremumPatterns("min", Min),
  ...extremumPatterns("max", Max),
];
