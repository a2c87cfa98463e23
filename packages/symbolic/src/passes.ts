import type { Operation } from "@irc/ir-core";
import { definePass, integerOption } from "@irc/pass-manager";
import { forEachBufferUnit } from "./buffers/analysis.ts";
import { type PropagateStatistics, Propagator } from "./buffers/propagate.ts";
import { attachBuiltInDialects } from "./dialects/index.ts";
import { Simplifier, type SimplifyStatistics } from "./integers/simplify.ts";
import { forEachUnit, type TargetOptions } from "./integers/walk.ts";

/** Does what `--arith-simplify` does inside `root`, and returns whether it changed anything. */
export function simplifyArithmetic(
  root: Operation,
  options: TargetOptions = {},
  statistics: SimplifyStatistics = { simplified: 0, decided: 0 },
): boolean {
  attachBuiltInDialects(root.context);
  let hasChanged = false;
  forEachUnit(root, options, (unit, variables) => {
    if (new Simplifier(unit, variables, statistics).run()) hasChanged = true;
  });
  return hasChanged;
}

/** Does what `--propagate-buffer-values` does inside `root`, and returns whether it changed anything. */
export function propagateValues(
  root: Operation,
  options: TargetOptions = {},
  statistics: PropagateStatistics = { loads: 0, stores: 0 },
): boolean {
  attachBuiltInDialects(root.context);
  let hasChanged = false;
  forEachBufferUnit(root, options, (unit) => {
    if (new Propagator(unit, statistics).run()) hasChanged = true;
  });
  return hasChanged;
}

const options = {
  indexWidth: integerOption("The width of 'index' on the target. The result may be wrong at any other.", 64, {
    min: 2,
    max: 64,
  }),
};

export const arithSimplify = definePass("arith-simplify", {
  summary:
    "Simplifies integer arithmetic under loop bounds, conditions and assertions, and removes the conditions that they decide.",
  options,
  statistics: {
    simplified: "values and maps simplified",
    decided: "conditionals, branches, assertions and loops decided",
  },
  run: (root, run) => simplifyArithmetic(root, run.options, run.statistics),
});

export const propagateBufferValues = definePass("propagate-buffer-values", {
  summary:
    "Replaces the loads whose values are known, and removes the stores that change nothing or are never read.",
  options,
  statistics: { loads: "loads replaced", stores: "stores removed" },
  run: (root, run) => propagateValues(root, run.options, run.statistics),
});
