import {
  Block,
  Call,
  Callable,
  cached,
  IdMap,
  type InvocationBounds,
  IRError,
  isSpeculatable,
  Loop,
  MemoryEffects,
  Operation,
  recursiveEffects,
  type Region,
  RegionBranch,
} from "@irc/ir-core";
import type { Fact, Subject } from "../report.ts";
import { Analysis } from "../solver/analysis.ts";
import { reversePostOrder } from "../solver/block-order.ts";
import { ConstantPropagation } from "./constants.ts";
import { DeadCode } from "./dead-code.ts";

const NEVER: InvocationBounds = { lower: 0, upper: 0 };
const ANY_NUMBER: InvocationBounds = { lower: 0, upper: Infinity };

function times(a: InvocationBounds, b: InvocationBounds): InvocationBounds {
  if (a.upper === 0 || b.upper === 0) return NEVER;
  const [lower, upper] = [a.lower * b.lower, a.upper * b.upper];
  return {
    lower: Math.min(lower, Number.MAX_SAFE_INTEGER),
    upper: Number.isSafeInteger(upper) ? upper : Infinity,
  };
}

/** The blocks that lie on a cycle, by Kosaraju's algorithm. `order` is a reverse post-order. */
function blocksOnCycles(
  order: readonly Block[],
  successorsOf: (block: Block) => readonly Block[],
): Set<Block> {
  const unassigned = new Map(order.map((block): [Block, Block[]] => [block, []]));
  for (const block of order) for (const next of successorsOf(block)) unassigned.get(next)?.push(block);
  const cyclic = new Set<Block>();
  for (const start of order) {
    const component = new Set(unassigned.has(start) ? [start] : []);
    for (const block of component) {
      for (const previous of unassigned.get(block) ?? []) {
        if (!unassigned.has(previous) && !component.has(previous)) continue;
        component.add(previous);
        cyclic.add(previous);
      }
      unassigned.delete(block);
    }
  }
  return cyclic;
}

/** How many times each operation starts, each time that a region around it is entered. */
export class ExecutionCounts extends Analysis {
  private readonly deadCode = this.require(DeadCode);
  /** For each operation of a surveyed region, its bounds for one entry of that region. */
  private readonly local = new IdMap<Operation, InvocationBounds>();
  /** For each surveyed region, whether control is sure to leave it. */
  private readonly surveyed = new Map<Region, boolean>();
  private readonly completing = new Map<Operation, boolean>();
  private readonly declared = new Map<Region, InvocationBounds>();

  override initialize(): void {
    this.require(ConstantPropagation);
  }

  /** The lower bound is 0 after anything that may not return: a call, an assertion, a loop with no known end. */
  boundsOf(op: Operation, perEntryOf: Region): InvocationBounds {
    if (!perEntryOf.contains(op)) throw new IRError(`'${op.name}' is not in the region to count by`);
    let bounds = this.localBoundsOf(op);
    for (
      let region = op.parentRegion as Region;
      region !== perEntryOf;
      region = region.parentRegion as Region
    )
      bounds = times(times(bounds, this.entriesOf(region)), this.localBoundsOf(region.parentOp as Operation));
    return bounds;
  }

  /** Counts by the entries of the enclosing function. */
  override describe(subject: Subject): Fact | undefined {
    const { root } = this.solver;
    if (!(subject instanceof Operation) || subject === root || Callable.of(subject)) return undefined;
    const scope = subject.findParent((op) => op === root || Callable.of(op));
    const region = scope?.regions.find((candidate) => candidate.contains(subject)) as Region;
    const { lower, upper } = this.boundsOf(subject, region);
    const text =
      lower === upper ? `${lower}` : upper === Infinity ? `${lower} or more` : `${lower} to ${upper}`;
    return { text: `runs ${text}`, data: { lower, upper: upper === Infinity ? null : upper } };
  }

  private localBoundsOf(op: Operation): InvocationBounds {
    this.survey(op.parentRegion as Region);
    return this.local.get(op) ?? NEVER;
  }

  private declaredEntriesOf(region: Region): InvocationBounds {
    const op = region.parentOp as Operation;
    if (!region.first || !this.deadCode.isReached(region.first)) return NEVER;
    if (!this.declared.has(region)) {
      const constants = this.flow.isRouted(op) ? this.deadCode.constantOperandsOf(op) : undefined;
      const bounds = constants && RegionBranch.of(op)?.invocationBounds(op, constants);
      op.regions.forEach((each, i) => this.declared.set(each, bounds?.[i] ?? ANY_NUMBER));
    }
    return this.declared.get(region) as InvocationBounds;
  }

  /** If control may stop inside the operation, only a first entry that nothing precedes is certain. */
  private entriesOf(region: Region): InvocationBounds {
    const op = region.parentOp as Operation;
    const declared = this.declaredEntriesOf(region);
    if (declared.lower === 0 || this.completes(op)) return declared;
    const isFirst = this.deadCode.transfersFrom(op).every(({ to }) => to === region.first);
    return { lower: isFirst ? 1 : 0, upper: declared.upper };
  }

  /** Whether control is sure to come out of `op`, undefined behaviour aside. */
  private completes(op: Operation): boolean {
    if (Callable.of(op)) return true;
    if (op.regions.length > 0) return cached(this.completing, op, () => this.regionsComplete(op));
    if (op.definition && op === op.block?.terminator) return true;
    // An effect on nothing in particular is how an operation that may stop the program declares itself.
    const effects = Call.of(op) ? undefined : MemoryEffects.of(op)?.effects(op);
    return effects?.every(({ value, symbol }) => value ?? symbol) ?? false;
  }

  private regionsComplete(op: Operation): boolean {
    if (!op.has(recursiveEffects)) return isSpeculatable(op);
    const isCounted = (Loop.of(op)?.inductionVariables(op).length ?? 0) > 0;
    return op.regions.every(
      (region) => (isCounted || this.declaredEntriesOf(region).upper < Infinity) && this.survey(region),
    );
  }

  /** Finds the local bounds of a region's operations, and returns whether control is sure to leave it. */
  private survey(region: Region): boolean {
    return cached(this.surveyed, region, () => {
      if (!region.first || !this.deadCode.isReached(region.first)) return true;
      const order = reversePostOrder(region.first, (block) => this.successorsOf(block));
      const cyclic = blocksOnCycles(order, (block) => this.successorsOf(block));
      const positions = new Map(order.map((block, position) => [block, position]));
      let isSureToLeave = cyclic.size === 0;
      // A block is certain unless some way from an earlier one jumps past it. Stopping jumps past them all.
      let furthest = 0;
      for (const [position, block] of order.entries()) {
        const upper = cyclic.has(block) ? Infinity : 1;
        for (let op = block.first; op; op = op.next) {
          this.local.set(op, { lower: furthest <= position ? 1 : 0, upper });
          if (!this.completes(op)) [isSureToLeave, furthest] = [false, Infinity];
        }
        const jumps = this.successorsOf(block).map((next) => positions.get(next) as number);
        if (jumps.length === 0) furthest = Infinity;
        for (const jump of jumps) furthest = Math.max(furthest, jump > position ? jump : Infinity);
      }
      return isSureToLeave;
    });
  }

  private successorsOf({ last }: Block): Block[] {
    const transfers = last ? this.deadCode.transfersFrom(last) : [];
    return transfers.flatMap(({ kind, to }) => (kind === "branch" && to instanceof Block ? [to] : []));
  }
}
