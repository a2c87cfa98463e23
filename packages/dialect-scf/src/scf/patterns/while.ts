import { CmpI, constant, negatedPredicate, Select } from "@irc/dialect-arith";
import { i1, type Operation, type Region, type Value, type ViewOf } from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { If } from "../conditionals.ts";
import { isIdle, keepResults, spliceBefore, yieldedBy } from "../surgery.ts";
import { Condition, While } from "../while.ts";
import { terminatorOf } from "../yield.ts";

const testOf = (before: Region): ViewOf<typeof Condition> => Condition.view(terminatorOf(before));

/** Makes `test` pass `args`, for which the body has been given arguments. Those past the old ones get new, unused results. */
function passInstead(rewriter: Rewriter, loop: Operation, test: Operation, args: readonly Value[]): true {
  rewriter.update(test, Condition, { args });
  const widened = rewriter.recreate(loop, { resultTypes: args.map(({ type }) => type) });
  return rewriter.replace(loop, widened.results.slice(0, loop.resultCount));
}

export const whilePatterns: readonly Pattern[] = [
  // condition(c) c: the body gets true
  definePattern("while-known-condition", While, ({ before, after }, rewriter) => {
    const { condition, args } = testOf(before);
    if (condition.hasOneUse) return false;
    const copies = after.arguments.filter(({ hasUses, index }) => hasUses && args[index] === condition);
    for (const copy of copies) rewriter.replaceAllUses(copy, constant(rewriter, i1, true));
    return copies.length > 0;
  }),

  // condition(x < y) x: in the body, x < y is true and x >= y is false
  definePattern("while-known-comparison", While, ({ before, after }, rewriter) => {
    const { condition, args } = testOf(before);
    const test = CmpI.match(condition);
    if (!test) return false;
    const asTested = (value: Value): Value =>
      value === after.arguments[value.index] ? args[value.index] : value;
    const users: Operation[] = [];
    for (let i = 0; i < args.length; i++) {
      if (args[i] !== test.lhs && args[i] !== test.rhs) continue;
      for (let use = after.arguments[i].firstUse; use; use = use.next)
        if (use.owner.is(CmpI)) users.push(use.owner);
    }
    if (users.length === 0) return false;
    let changed = false;
    for (const user of new Set(users)) {
      const again = CmpI.match(user);
      if (!again || asTested(again.lhs) !== test.lhs || asTested(again.rhs) !== test.rhs) continue;
      const isSame = again.predicate === test.predicate;
      if (isSame || again.predicate === negatedPredicate[test.predicate])
        changed = rewriter.replace(again, constant(rewriter, i1, isSame));
    }
    return changed;
  }),

  // r = if c { A; yield x } else { yield y }; condition(c) r   =   condition(c) y, with a body that starts with A and gets x
  definePattern("while-sink-if", While, ({ operation: loop, before, after }, rewriter) => {
    const branch = If.match(terminatorOf(before).previous);
    if (!branch) return false;
    const { operation: test, condition, args } = testOf(before);
    if (branch.condition !== condition || !isIdle(branch.elseRegion)) return false;
    if (branch.results.some(({ users }) => users.some((user) => user !== test))) return false;

    const body = after.entry;
    const extras = branch.thenRegion.capturedValues.filter((value) => before.contains(value));
    for (const value of extras)
      rewriter.replaceUsesIf(value, rewriter.addArgument(body, value.type), ({ owner }) =>
        branch.thenRegion.contains(owner),
      );
    const whenFalse = yieldedBy(branch.elseRegion);
    const whenTrue = spliceBefore(rewriter, branch.thenRegion.entry, body.first ?? test);
    // A result may be passed in several positions, and the body must get its true value in each.
    args.forEach(
      (value, i) =>
        value.definingOp === branch.operation &&
        rewriter.replaceAllUses(body.arguments[i], whenTrue[value.index]),
    );
    rewriter.replace(branch, whenFalse);
    return passInstead(rewriter, loop, test, [...test.operands.slice(1), ...extras]);
  }),

  // condition(c) (c ? x : y): the body gets x, and the result is y
  definePattern("while-known-selection", While, ({ operation: loop, before, after }, rewriter) => {
    if (terminatorOf(before).operand(0).hasOneUse) return false;
    const { operation: test, condition, args } = testOf(before);
    const position = args.findIndex(
      (value, i) =>
        Select.match(value)?.condition === condition &&
        (after.arguments[i].hasUses || loop.result(i).hasUses),
    );
    const choice = Select.match(args[position]);
    if (!choice) return false;
    rewriter.replaceAllUses(after.arguments[position], rewriter.addArgument(after.entry, choice.result.type));
    return passInstead(rewriter, loop, test, [...args.with(position, choice.false_value), choice.true_value]);
  }),

  // before(a, b) { condition(c) b, a } = before(a, b) { condition(c) a, b }, with the body and the results reordered
  definePattern("while-align-arguments", While, ({ operation: loop, before, after }, rewriter) => {
    const { operation: test, args } = testOf(before);
    const own = before.arguments;
    if (args.length !== own.length || args.every((value, i) => value === own[i])) return false;
    const positions = new Map(args.map((value, i) => [value, i]));
    if (!own.every((argument) => positions.has(argument))) return false;

    const order = own.map((argument) => positions.get(argument) as number);
    const old = [...after.arguments];
    for (const i of order) rewriter.replaceAllUses(old[i], rewriter.addArgument(after.entry, old[i].type));
    rewriter.eraseArguments(after.entry, ({ index }) => index < old.length);
    rewriter.update(test, Condition, { args: own });
    return keepResults(
      rewriter,
      loop,
      order.map((i) => loop.result(i)),
    );
  }),
];
