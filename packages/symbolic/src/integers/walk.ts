import type { Expr } from "@irc/arith-simplify";
import { IntegerRanges, solve } from "@irc/dataflow";
import {
  type Block,
  DominatorTree,
  indexType,
  isolatedFromAbove,
  type Operation,
  type Region,
} from "@irc/ir-core";
import { all } from "../expressions.ts";
import { Choice, RegionInvariant } from "../interfaces.ts";
import { type Counter, countersOf, isIteration } from "./loops.ts";
import type { Scope } from "./scope.ts";
import { Variables } from "./variables.ts";

export interface TargetOptions {
  /** The width of `index` on the target. The default is 64, and the result may be wrong at any other width. */
  readonly indexWidth?: number | undefined;
}

/** Whether no fact or value may be taken into the regions of `op`. */
export const isSealed = (op: Operation): boolean =>
  op.mayHave(isolatedFromAbove) || op.regions.some((region) => region.isGraph);

/** Calls `visit` for each function, or other part of `root` that is worked on alone, with unknowns of its own. */
export function forEachUnit(
  root: Operation,
  { indexWidth = indexType.width }: TargetOptions,
  visit: (unit: Operation, variables: Variables) => void,
): void {
  const ranges = solve(root, IntegerRanges, { indexWidth });
  const units: Operation[] = [];
  root.walk((op) => {
    if (op.regions.length > 0 && (op === root || isSealed(op) || op.parentRegion?.isGraph)) units.push(op);
  }, "pre");
  for (const unit of units) if (!unit.isErased) visit(unit, new Variables(ranges));
}

/** How control enters the regions of an operation. */
export interface Entry {
  /** What holds in each region. */
  readonly conditions: readonly Expr[];
  /** Whether exactly one of the conditions holds, and that region runs once. */
  readonly isChoice: boolean;
  readonly counters: readonly Counter[];
}

export function entryOf(op: Operation, scope: Scope): Entry {
  const choices = Choice.of(op)?.conditions(op, scope);
  if (choices) return { conditions: choices, isChoice: true, counters: [] };
  const { pool } = scope;
  const counters = countersOf(op, scope);
  const invariant =
    RegionInvariant.of(op)?.invariant(op, scope) ??
    all(
      pool,
      counters.map((counter) => isIteration(pool, counter)),
    );
  return { conditions: op.regions.map(() => invariant), isChoice: false, counters };
}

/** What the only edge into `block` tells, if it comes from `dominator`. */
function edgeCondition(block: Block, dominator: Block | undefined, scope: Scope): Expr | undefined {
  if (block.incomingEdgeCount !== 1) return undefined;
  const [{ owner, index }] = block.incomingEdges;
  return owner.block === dominator ? Choice.of(owner)?.conditions(owner, scope)?.[index] : undefined;
}

/** Visits each reachable block after its dominators, under `condition` and those of the branches that lead to it. */
export function forEachBlock(
  region: Region,
  condition: Expr,
  scope: Scope,
  visit: (block: Block) => void,
): void {
  if (region.isEmpty || region.isGraph) return;
  const tree = region.hasOneBlock ? undefined : new DominatorTree(region);
  const pending: (Block | (() => void))[] = [region.entry];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (typeof next === "function") next();
    else if (next.isEntry || next.incomingEdgeCount > 0) {
      const known = next.isEntry ? condition : edgeCondition(next, tree?.immediateDominator(next), scope);
      pending.push(scope.assume(known ?? scope.pool.true));
      visit(next);
      for (const child of tree?.children(next) ?? []) pending.push(child);
    }
  }
}

/** Records what the results of `op` are, as it is written. */
export function defineResults(op: Operation, scope: Scope): void {
  for (let i = 0, count = op.resultCount; i < count; i++) {
    const term = scope.interpret(op, op.result(i));
    if (term) scope.define(op.result(i), term);
  }
}
