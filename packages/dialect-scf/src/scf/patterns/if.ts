import { constant, Select, XOrI } from "@irc/dialect-arith";
import { constantIntOf, i1, type Value } from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { assume } from "../../assume.ts";
import { If } from "../conditionals.ts";
import { isIdle } from "../surgery.ts";
import { terminatorOf } from "../yield.ts";

function choose(rewriter: Rewriter, condition: Value, whenTrue: Value, whenFalse: Value): Value {
  return whenTrue.type === i1 && constantIntOf(whenTrue) === 0 && constantIntOf(whenFalse) === -1
    ? rewriter.createOrFold(XOrI, { lhs: condition, rhs: constant(rewriter, i1, true) })
    : rewriter.createOrFold(Select, { condition, true_value: whenTrue, false_value: whenFalse });
}

export const ifPatterns: readonly Pattern[] = [
  // if c { A } else {} = if c { A }
  definePattern("if-empty-else", If, ({ operation, elseRegion }, rewriter) => {
    if (operation.resultCount > 0 || elseRegion.isEmpty || !isIdle(elseRegion)) return false;
    return rewriter.modify(operation, () => rewriter.eraseBlock(elseRegion.entry));
  }),

  // c is true in the first region of `if c`, and false in the second.
  definePattern("if-known-condition", If, ({ operation, condition }, rewriter) => {
    if (condition.hasOneUse) return false;
    const isChanged = assume(rewriter, condition, true, operation.regions[0].first);
    return assume(rewriter, condition, false, operation.regions[1].first) || isChanged;
  }),

  // if c { …; yield x } else { …; yield y } gives c ? x : y, where x and y come from outside
  definePattern("if-result-to-select", If, ({ operation, condition, thenRegion, elseRegion }, rewriter) => {
    let isChanged = false;
    for (let i = 0, count = operation.resultCount; i < count; i++) {
      const result = operation.result(i);
      const whenTrue = terminatorOf(thenRegion).operand(i);
      const whenFalse = terminatorOf(elseRegion).operand(i);
      if (!result.hasUses || thenRegion.contains(whenTrue) || elseRegion.contains(whenFalse)) continue;
      rewriter.replaceAllUses(result, choose(rewriter, condition, whenTrue, whenFalse));
      isChanged = true;
    }
    return isChanged;
  }),
];
