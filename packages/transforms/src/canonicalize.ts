import {
  type Context,
  Diagnostic,
  DiagnosticError,
  didYouMean,
  type Operation,
  sameItems,
} from "@irc/ir-core";
import {
  booleanOption,
  definePass,
  enumOption,
  integerOption,
  listOption,
  stringOption,
} from "@irc/pass-manager";
import { applyPatternsGreedily, canonicalizationPatterns, PatternSet } from "@irc/rewrite";

const NO_LIMIT = -1;
const USUAL_ITERATIONS = 10;

const patternSets = new WeakMap<
  Context,
  { readonly dialects: readonly object[]; readonly set: PatternSet }
>();

/** Kept until another dialect loads, since the pass may run on each of very many functions. */
function patternsOf(context: Context): PatternSet {
  const dialects = context.loadedDialects;
  let known = patternSets.get(context);
  if (!known || !sameItems(known.dialects, dialects))
    patternSets.set(context, (known = { dialects, set: new PatternSet(canonicalizationPatterns(context)) }));
  return known.set;
}

function choosePatterns(op: Operation, enabled: readonly string[], disabled: readonly string[]): PatternSet {
  const all = patternsOf(op.context);
  if (enabled.length === 0 && disabled.length === 0) return all;
  const names = all.patterns.map(({ name }) => name);
  // The pattern's dialect may simply not be in this input, so only a near miss is worth a word.
  for (const name of [...enabled, ...disabled]) {
    const hint = names.includes(name) ? "" : didYouMean(name, names);
    if (hint)
      op.context.report(Diagnostic.warning(op, `no canonicalization pattern is called '${name}'${hint}`));
  }
  return new PatternSet(
    all.patterns.filter(
      ({ name }) => (enabled.length === 0 || enabled.includes(name)) && !disabled.includes(name),
    ),
  );
}

export const canonicalize = definePass("canonicalize", {
  summary: "Folds operations and applies each dialect's simplifying patterns until nothing changes.",
  options: {
    topDown: booleanOption("Start from the first operation, and not from the last.", true),
    regionSimplify: enumOption(
      "Erase unreachable blocks and dead arguments (normal), and merge identical blocks too (aggressive).",
      ["disabled", "normal", "aggressive"],
      "normal",
    ),
    maxIterations: integerOption(
      "How often to go over each function at most; -1 for no limit.",
      USUAL_ITERATIONS,
      {
        min: NO_LIMIT,
      },
    ),
    maxNumRewrites: integerOption(
      "How many rewrites one iteration may make; -1 for as many as converge.",
      NO_LIMIT,
      {
        min: NO_LIMIT,
      },
    ),
    testConvergence: booleanOption("Fail if a limit is reached first."),
    disablePatterns: listOption(stringOption("Names of patterns to leave out.")),
    enablePatterns: listOption(stringOption("Names of the only patterns to use.")),
  },
  run(op, { options }) {
    const { topDown, maxIterations, maxNumRewrites } = options;
    const patterns = choosePatterns(op, options.enablePatterns, options.disablePatterns);
    const { changed, nonConvergence } = applyPatternsGreedily(op, patterns, {
      topDown,
      regionSimplification: options.regionSimplify,
      maxIterations: maxIterations === NO_LIMIT ? Infinity : maxIterations,
      maxRewrites: maxNumRewrites === NO_LIMIT ? undefined : maxNumRewrites,
    });
    if (!nonConvergence) return changed;
    if (options.testConvergence) throw new DiagnosticError(nonConvergence);
    const isStoppedOnPurpose =
      maxNumRewrites !== NO_LIMIT || (maxIterations !== NO_LIMIT && maxIterations < USUAL_ITERATIONS);
    if (isStoppedOnPurpose) return changed;
    const warning = Diagnostic.warning(nonConvergence.location, nonConvergence.message);
    warning.notes.push(...nonConvergence.notes);
    op.context.report(warning);
    return changed;
  },
});
