// Turns several conditionals into one.
import { Select } from "@irc/dialect-arith";
import type { Operation, Region, Use, Value } from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { If } from "../conditionals.ts";
import { isIdle, negationOf, spliceBefore, yieldedBy } from "../surgery.ts";
import { terminatorOf } from "../yield.ts";

/** The regions of `other` that run when `condition` is true and when it is false, if it is an `scf.if` that this decides. */
function regionsUnder(condition: Value, other: Operation | undefined): readonly Region[] | undefined {
  if (!other?.is(If)) return undefined;
  const tested = other.operand(0);
  if (tested === condition) return other.regions;
  return negationOf(tested) === condition || negationOf(condition) === tested
    ? other.regions.toReversed()
    : undefined;
}

/** A region that runs `parts` in turn and yields all that they yield. Each sees the values of those before it directly. */
function concatenate(rewriter: Rewriter, parts: readonly Region[]): Region | undefined {
  if (parts.length === 0) return undefined;
  const members = new Set(parts);
  const isInPart = ({ owner }: Use): boolean => {
    let region = owner.parentRegion;
    while (region && !members.has(region)) region = region.parentRegion;
    return region !== undefined;
  };
  for (const part of parts)
    yieldedBy(part).forEach((value, i) =>
      rewriter.replaceUsesIf((part.parentOp as Operation).result(i), value, isInPart),
    );
  const exit = terminatorOf(parts[parts.length - 1]);
  const values = parts.flatMap(yieldedBy);
  const start = exit.requireBlock().first as Operation;
  for (const part of parts.slice(0, -1)) spliceBefore(rewriter, part.entry, start);
  rewriter.modify(exit, () => exit.setOperands(values));
  return parts[parts.length - 1];
}

/** Merges `first` and all the conditionals straight after it that its condition decides. */
function mergeRun(rewriter: Rewriter, first: Operation): true {
  const condition = first.operand(0);
  const run = [first];
  for (let next = first.next; next && regionsUnder(condition, next); next = next.next) run.push(next);
  const results = run.flatMap((op) => op.results);
  const [thenRegion, elseRegion] = [0, 1].map((side) =>
    concatenate(
      rewriter,
      run.map((op) => (regionsUnder(condition, op) as Region[])[side]).filter(({ isEmpty }) => !isEmpty),
    ),
  );
  const merged = rewriter.before(first).create(If, {
    condition,
    results: results.map(({ type }) => type),
    thenRegion,
    elseRegion,
    attributes: first.attributes,
  });
  results.forEach((result, i) => rewriter.replaceAllUses(result, merged.operation.result(i)));
  for (const op of run) rewriter.erase(op);
  return true;
}

export const ifMergingPatterns: readonly Pattern[] = [
  // if (not c) { A } else { B } = if c { B } else { A }
  definePattern("if-negated-condition", If, ({ operation, condition, thenRegion, elseRegion }, rewriter) => {
    const positive = elseRegion.isEmpty ? undefined : negationOf(condition);
    if (!positive) return false;
    return rewriter.modify(operation, () => {
      const [first, second] = [thenRegion.entry, elseRegion.entry];
      thenRegion.insert(second);
      elseRegion.insert(first);
      operation.setOperand(0, positive);
    });
  }),

  // if c { A } else { B }; if c { C } else { D } = if c { A; C } else { B; D }
  definePattern("if-merge-adjacent", If, ({ operation, condition }, rewriter) => {
    if (!regionsUnder(condition, operation.previous) && !regionsUnder(condition, operation.next))
      return false;
    // Merging from the start of the run moves each operation only once.
    let first = operation;
    while (regionsUnder(first.operand(0), first.previous)) first = first.previous as Operation;
    return mergeRun(rewriter, first);
  }),

  // if c { if d { A } } = if (c ? d : c) { A }
  // An `and` would not do: d may be poison when c is false, and must then not be branched on.
  definePattern("if-merge-nested", If, (outer, rewriter) => {
    const inner = If.match(outer.thenRegion.entry.first);
    if (!inner || inner.operation.next !== terminatorOf(outer.thenRegion)) return false;
    if (!isIdle(outer.elseRegion) || !isIdle(inner.elseRegion)) return false;
    const [whenTrue, whenFalse, innerFalse] = [outer.thenRegion, outer.elseRegion, inner.elseRegion].map(
      yieldedBy,
    );
    const isInner = (value: Value): boolean => value.definingOp === inner.operation;
    if (whenTrue.some((value, i) => isInner(value) && innerFalse[value.index] !== whenFalse[i])) return false;

    const { condition, operation } = outer;
    const choose = (true_value: Value, false_value: Value): Value =>
      rewriter.createOrFold(Select, { condition, true_value, false_value });
    for (const [i, value] of whenTrue.entries())
      if (!isInner(value)) rewriter.replaceAllUses(operation.result(i), choose(value, whenFalse[i]));
    rewriter.setUse(operation.use(0), choose(inner.condition, condition));
    return rewriter.replaceWithBlock(inner, inner.thenRegion.entry);
  }),
];
