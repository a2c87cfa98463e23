import { constantLike, type Operation, type Value } from "@irc/ir-core";
import { definePass, integerOption } from "@irc/pass-manager";
import { applyPatternsGreedily, ConstantPool } from "@irc/rewrite";
import { IntegerRanges } from "../analyses/integer-ranges.ts";
import { DefaultConstants, RangeInference } from "../ranges/interfaces.ts";
import { solve } from "../solver/solver.ts";
import { forEachDefinition, replaceUses } from "./definitions.ts";

const UNSTATED = 0;

export const intRangeOptimizations = definePass("int-range-optimizations", {
  summary:
    "Replaces the integers and comparisons that their ranges decide, then folds and erases what is left over.",
  options: {
    indexWidth: integerOption("The width of 'index' on the target; 0 if it is not known.", UNSTATED, {
      min: 0,
      max: 64,
    }),
  },
  statistics: { replaced: "values replaced by a constant or an operand" },
  run(root, { options: { indexWidth }, statistics }) {
    const { context } = root;
    const ranges = solve(root, IntegerRanges, {
      indexWidth: indexWidth === UNSTATED ? undefined : indexWidth,
    });
    const pool = new ConstantPool(root);
    const fallback = context.loadedDialects.find((dialect) => DefaultConstants.of(dialect, context));

    const constantFor = (value: Value): Value | undefined => {
      const { block, type } = value;
      const attribute = ranges.constantOf(value);
      const owner = value.definingOp ?? block?.parentOp;
      if (!attribute || !block || !owner) return undefined;
      return (
        pool.get(block, owner, attribute, type) ?? (fallback && pool.get(block, fallback, attribute, type))
      );
    };
    const equalOperand = (op: Operation | undefined): Value | undefined =>
      op?.resultCount === 1 && ranges.stateOf(op.result())
        ? RangeInference.of(op)?.equalOperand(op, ranges)
        : undefined;

    // Nothing is replaced until all is decided, since the analysis knows nothing of new values.
    const replacements: [Value, Value][] = [];
    const decide = (value: Value): void => {
      const replacement = value.hasUses ? (constantFor(value) ?? equalOperand(value.definingOp)) : undefined;
      if (replacement && replacement !== value) replacements.push([value, replacement]);
    };
    forEachDefinition(root, {
      argument: decide,
      operation(op) {
        if (!op.has(constantLike)) for (let i = 0; i < op.resultCount; i++) decide(op.result(i));
      },
    });
    // Last first, so that a replacement which is itself replaced passes its new uses on.
    for (const [value, replacement] of replacements.reverse()) replaceUses(value, replacement);
    statistics.replaced += replacements.length;

    const { changed } = applyPatternsGreedily(root, [], { regionSimplification: "aggressive" });
    return changed || replacements.length > 0;
  },
});
