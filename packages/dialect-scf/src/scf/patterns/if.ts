import { constant, Select, XOrI } from "@irc/dialect-arith";
import { constantIntOf, i1, type Value } from "@irc/ir-core";
import { definePattern, type Pattern } from "@irc/rewrite";
import { assume } from "../../assume.ts";
import { If } from "../conditionals.ts";
import { isIdle, yieldedBy } from "../surgery.ts";

export const ifPatterns: readonly Pattern[] = [
  // if c { A } else {} = if c { A }
  definePattern("if-empty-else", If, ({ operation, elseRegion }, rewriter) => {
    if (operation.resultCount > 0 || elseRegion.isEmpty || !isIdle(elseRegion)) return false;
    return rewriter.modify(operation, () => rewriter.eraseBlock(elseRegion.entry));
  }),

  // c is true in the first region of `if c`, and false in the second.
  definePattern("if-known-condition", If, ({ operation, condition }, rewriter) =>
    operation.regions.map(({ first }, i) => assume(rewriter, condition, i === 0, first)).includes(true),
  ),

  // if c { …; yield x } else { …; yield y } gives c ? x : y, where x and y come from outside
  definePattern("if-result-to-select", If, ({ operation, condition, thenRegion, elseRegion }, rewriter) => {
    if (operation.resultCount === 0) return false;
    const choose = (whenTrue: Value, whenFalse: Value): Value =>
      whenTrue.type === i1 && constantIntOf(whenTrue) === 0 && constantIntOf(whenFalse) === -1
        ? rewriter.createOrFold(XOrI, { lhs: condition, rhs: constant(rewriter, i1, true) })
        : rewriter.createOrFold(Select, { condition, true_value: whenTrue, false_value: whenFalse });
    const [first, second] = [yieldedBy(thenRegion), yieldedBy(elseRegion)];
    const chosen = operation.results.filter(
      ({ hasUses, index }) =>
        hasUses && !thenRegion.contains(first[index]) && !elseRegion.contains(second[index]),
    );
    for (const result of chosen)
      rewriter.replaceAllUses(result, choose(first[result.index], second[result.index]));
    return chosen.length > 0;
  }),
];
