import {
  Block,
  Branch,
  cached,
  IdMap,
  isolatedFromAbove,
  isRemovable,
  isTriviallyDead,
  type Operation,
  type Region,
  type Value,
} from "@irc/ir-core";
import type { Rewriter } from "../rewriter.ts";
import { stopForwarding, valuesAlong } from "./edges.ts";

/** Finds what matters in one region, starting from the assumption that nothing does. So dead cycles are found too. */
class Liveness {
  readonly liveOps = new IdMap<Operation, true>();
  readonly liveArguments = new Set<Value>();
  private readonly region: Region;
  /** For each block argument, the values that branches pass to it. */
  private readonly sources = new Map<Value, Value[]>();
  private readonly pending: Value[] = [];

  constructor(region: Region) {
    this.region = region;
    for (let block = region.first; block; block = block.next) {
      if (block.arguments.length > 0) this.linkArguments(block);
      for (let op = block.first; op; op = op.next) if (!isRemovable(op)) this.keep(op);
    }
    for (let value = this.pending.pop(); value; value = this.pending.pop()) {
      if (value.definingOp) this.keep(value.definingOp);
      else if (!this.liveArguments.has(value)) {
        this.liveArguments.add(value);
        for (const source of this.sources.get(value) ?? []) this.need(source);
      }
    }
  }

  private linkArguments(block: Block): void {
    const { arguments: args } = block;
    if (block.isEntry) for (const argument of args) this.need(argument);
    for (const edge of block.incomingEdges) {
      valuesAlong(edge).forEach((value, i) => {
        if (value) cached(this.sources, args[i], (): Value[] => []).push(value);
        else this.need(args[i]);
      });
    }
  }

  private need(value: Value): void {
    if (value.block?.region === this.region) this.pending.push(value);
  }

  private keep(op: Operation): void {
    if (this.liveOps.has(op)) return;
    this.liveOps.set(op, true);
    const forwarded = forwardedPositions(op);
    for (let i = 0, count = op.operandCount; i < count; i++) if (!forwarded?.has(i)) this.need(op.operand(i));
    if (op.has(isolatedFromAbove)) return;
    for (const region of op.regions) {
      region.walk((nested) => {
        for (let i = 0, count = nested.operandCount; i < count; i++) this.need(nested.operand(i));
      });
    }
  }
}

function forwardedPositions(op: Operation): Set<number> | undefined {
  const branch = Branch.of(op);
  if (!branch || op.operandCount === 0) return undefined;
  return new Set(op.successors.flatMap((_, i) => branch.forwardedOperands(op, i).map((use) => use.index)));
}

/** Erases the operations and block arguments directly in `region` on which nothing observable depends. */
export function eraseDeadCode(rewriter: Rewriter, region: Region): boolean {
  const { liveOps, liveArguments } = new Liveness(region);
  const isDead = (argument: Value): boolean => !liveArguments.has(argument);
  const shrinking = region.blocks.filter((block) => block.arguments.some(isDead));
  stopForwarding(rewriter, shrinking, isDead);

  // Dead operations may use one another, so they can only go together.
  const bin = new Block();
  for (let block = region.first; block; block = block.next) {
    for (let op = block.first, next; op; op = next) {
      next = op.next;
      if (!liveOps.has(op)) bin.insert(op);
    }
  }
  const isChanged = shrinking.length > 0 || !bin.isEmpty;
  rewriter.eraseBlock(bin);
  for (const block of shrinking) rewriter.eraseArguments(block, isDead);
  return isChanged;
}

/** Erases the unused operations in `parent`, last first, short of isolated ones. It spares patterns a look at them. */
export function sweepDeadOperations(parent: Operation): boolean {
  const { regions } = parent;
  let isChanged = false;
  for (let i = 0; i < regions.length; i++) {
    for (let block = regions[i].last; block; block = block.previous) {
      for (let op = block.last, previous; op; op = previous) {
        previous = op.previous;
        if (isTriviallyDead(op)) {
          op.erase();
          isChanged = true;
        } else if (op.regions.length > 0 && !op.has(isolatedFromAbove) && sweepDeadOperations(op))
          isChanged = true;
      }
    }
  }
  return isChanged;
}
