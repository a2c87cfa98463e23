import { type Block, IdMap, noMemoryEffect, type Operation, type Value } from "@irc/ir-core";
import type { RewriteListener } from "../rewriter.ts";

/** A value with more uses than this is as good as unchanged by losing one. */
const FEW_USES = 4;

/** A look at a wider operation costs too much to take one after each change to an operand or a user. */
const MOST_CHEAP_WIDTH = 64;

const isWide = (op: Operation): boolean =>
  op.operandCount + op.resultCount + op.successorCount > MOST_CHEAP_WIDTH;

/** Whether `value` has no more than `limit` uses. */
function hasAtMost(value: Value, limit: number): boolean {
  let use = value.firstUse;
  for (let count = 0; use && count < limit; count++) use = use.next;
  return use === undefined;
}

/** The operations that are worth another look, kept up to date by listening to a rewriter. */
export class Worklist implements RewriteListener {
  /** Which operations may enter. Undefined admits all. */
  admits: ((op: Operation) => boolean) | undefined = undefined;
  /** Enclosing operations are revisited up to this one, exclusive. */
  scope: Operation | undefined = undefined;
  /** Hears of each operation that is new or has moved, nested ones too. */
  onArrival: ((op: Operation) => void) | undefined = undefined;
  /** Blocks that have lost an incoming edge. */
  readonly bereft: Block[] = [];
  private readonly stack: Operation[] = [];
  /** Simple producers that have lost a use. Only one that is left unused needs a look. */
  private readonly maybeUnused: Operation[] = [];
  /** Wide operations that wait for another look until all else is done. */
  private readonly postponed: Operation[] = [];
  private readonly isQueued = new IdMap<Operation, boolean>();
  /** The stack up to this height is the seeds that have not had their turn. */
  private seedCount = 0;
  /** Operations with a change inside. They wait until the seeds have left them, so a large body is not rescanned for each. */
  private readonly enclosing = new Set<Operation>();
  /** The blocks for which `enclosing` was last added to, and last released. */
  private changedBlock: Block | undefined = undefined;
  private seedBlock: Block | undefined = undefined;

  /** Starts a round, in which the last of `ops` comes first. */
  seed(ops: readonly Operation[]): void {
    for (const op of ops) this.push(op);
    this.seedCount = this.stack.length;
  }

  /** Reverses the order of all that is waiting. */
  turnAround(): void {
    this.seedCount = this.stack.reverse().length;
  }

  push(op: Operation): void {
    if (this.isQueued.get(op) === true || (this.admits && !this.admits(op))) return;
    this.isQueued.set(op, true);
    this.stack.push(op);
  }

  pop(): Operation | undefined {
    for (let op = this.maybeUnused.pop(); op; op = this.maybeUnused.pop())
      if (op.block !== undefined && !op.hasUses && (!this.admits || this.admits(op))) return op;
    for (;;) {
      if (this.stack.length === this.seedCount && this.enclosing.size > 0) this.releaseEnclosing();
      const isSeed = this.stack.length === this.seedCount;
      const op = this.stack.pop() ?? this.postponed.pop();
      if (isSeed) this.seedCount = this.stack.length;
      else if (op?.block !== undefined && isWide(op)) {
        this.postponed.push(op);
        continue;
      }
      if (op === undefined) return undefined;
      this.isQueued.set(op, false);
      if (op.block !== undefined) return op;
    }
  }

  clear(): void {
    while (this.pop());
    this.bereft.length = 0;
  }

  inserted(op: Operation): void {
    if (op.regions.length === 0) this.arrive(op);
    else op.walk((each) => this.arrive(each));
    this.noteChangeIn(op.block);
  }

  modifying(op: Operation): void {
    this.release(op);
  }

  modified(op: Operation): void {
    // A pattern on a user may look through `op` at what has changed.
    let use = op.resultCount === 1 ? op.result().firstUse : undefined;
    for (let count = 0; use && count < FEW_USES; count++, use = use.next) this.push(use.owner);
    this.push(op);
    this.noteChangeIn(op.block);
  }

  abandoned({ definingOp, block }: Value): void {
    if (definingOp) this.push(definingOp);
    else this.noteChangeIn(block);
  }

  erasing(op: Operation): void {
    if (op.regions.length === 0) this.release(op);
    else op.walk((each) => this.release(each));
    this.noteChangeIn(op.block);
  }

  private arrive(op: Operation): void {
    this.onArrival?.(op);
    this.push(op);
  }

  /** `op` is letting go of its operands and successors, which may leave them dead or with one user. */
  private release(op: Operation): void {
    for (let i = 0, count = op.operandCount; i < count; i++) {
      const value = op.operand(i);
      const producer = value.definingOp;
      if (producer === undefined) continue;
      if (producer.resultCount === 1 && producer.has(noMemoryEffect)) this.maybeUnused.push(producer);
      else if (hasAtMost(value, FEW_USES)) this.push(producer);
    }
    for (let i = 0, count = op.successorCount; i < count; i++) this.bereft.push(op.successor(i));
  }

  private noteChangeIn(block: Block | undefined): void {
    if (block === this.changedBlock) return;
    this.changedBlock = block;
    let parent = block?.parentOp;
    for (; parent && parent !== this.scope && !this.enclosing.has(parent); parent = parent.parentOp)
      this.enclosing.add(parent);
  }

  private releaseEnclosing(): void {
    const next = this.stack.at(-1);
    if (next && next.block === this.seedBlock) return;
    this.seedBlock = next?.block;
    this.changedBlock = undefined;
    const around = new Set<Operation>();
    for (let op = next; op && op !== this.scope; op = op.parentOp) around.add(op);
    for (const op of [...this.enclosing].reverse()) {
      if (around.has(op)) continue;
      this.enclosing.delete(op);
      this.push(op);
    }
  }
}
