import { type AffineExpr, IntegerSet } from "@irc/ir-core";
import { definePattern, type Pattern } from "@irc/rewrite";
import { tripCount } from "../application.ts";
import { For, forBounds } from "../ops/for.ts";
import { constraintsOf, If } from "../ops/if.ts";
import { yieldOf } from "../ops/yield.ts";
import { LoopFacts } from "../simplify/loop-facts.ts";

// for i = 4 to 4 { … } = the initial values
const loopWithNoTrips = definePattern(
  "affine-for-no-trips",
  For,
  (op, rewriter) => tripCount(forBounds(op.operation)) === 0 && rewriter.replace(op, op.inits),
);

function decide(facts: LoopFacts, constraint: AffineExpr, isEquality: boolean): boolean | undefined {
  const { min = -Infinity, max = Infinity } = facts.intervalOf(constraint);
  if (max < 0 || (isEquality && min > 0)) return false;
  return min >= 0 && (!isEquality || max === 0) ? true : undefined;
}

// if (true, c) = if (c); if (true) { a } else { b } = a; if (false, c) { a } else { b } = b
const decidedConstraints = definePattern("affine-if-decided", If, (op, rewriter) => {
  const { dimCount, symbolCount, constraints, isEquality } = op.condition;
  const facts = new LoopFacts(constraintsOf(op.operation));
  const outcomes = constraints.map((constraint, i) => decide(facts, constraint, isEquality[i]));
  if (outcomes.includes(false))
    return op.elseRegion.isEmpty ? rewriter.erase(op) : rewriter.replaceWithBlock(op, op.elseRegion.entry);
  if (!outcomes.includes(undefined)) return rewriter.replaceWithBlock(op, op.thenRegion.entry);
  if (!outcomes.includes(true)) return false;
  const isOpen = (_: unknown, i: number): boolean => outcomes[i] === undefined;
  const condition = IntegerSet.get(
    dimCount,
    symbolCount,
    constraints.filter(isOpen),
    isEquality.filter(isOpen),
  );
  return rewriter.update(op, If, { condition });
});

// if (c) { a } else {} = if (c) { a }
const emptyElse = definePattern("affine-if-empty-else", If, ({ operation, elseRegion }, rewriter) => {
  if (operation.resultCount > 0 || elseRegion.isEmpty || yieldOf(elseRegion).previous) return false;
  return rewriter.modify(operation, () => rewriter.eraseBlock(elseRegion.entry));
});

export const controlFlowPatterns: readonly Pattern[] = [loopWithNoTrips, decidedConstraints, emptyElse];
