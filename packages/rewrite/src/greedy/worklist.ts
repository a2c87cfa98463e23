import { type Block, IdMap, noMemoryEffect, type Operation, type Value } from "@irc/ir-core";
import type { RewriteListener } from "../rewriter.ts";

/** A value with more uses than this is as good as unchanged by losing one. */
const FEW_USES = 4;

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
  private readonly abandoned: Operation[] = [];
  private readonly isQueued = new IdMap<Operation, boolean>();
  /** Operations with a change inside. They wait for the stack to drain, so that a large body is not rescanned for each. */
  private readonly enclosing = new Set<Operation>();
  private latestBlock: Block | undefined = undefined;

  push(op: Operation): void {
    if (this.isQueued.get(op) === true || (this.admits && !this.admits(op))) return;
    this.isQueued.set(op, true);
    this.stack.push(op);
  }

  pop(): Operation | undefined {
    for (let op = this.abandoned.pop(); op; op = this.abandoned.pop())
      if (op.block !== undefined && !op.hasUses && (!this.admits || this.admits(op))) return op;
    for (;;) {
      if (this.stack.length === 0) this.releaseEnclosing();
      const op = this.stack.pop();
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
    this.push(op);
    this.noteChangeIn(op.block);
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
      if (producer.resultCount === 1 && producer.has(noMemoryEffect)) this.abandoned.push(producer);
      else if (hasAtMost(value, FEW_USES)) this.push(producer);
    }
    for (let i = 0, count = op.successorCount; i < count; i++) this.bereft.push(op.successor(i));
  }

  private noteChangeIn(block: Block | undefined): void {
    if (block === this.latestBlock) return;
    this.latestBlock = block;
    let parent = block?.parentOp;
    for (; parent && parent !== this.scope && !this.enclosing.has(parent); parent = parent.parentOp)
      this.enclosing.add(parent);
  }

  private releaseEnclosing(): void {
    this.latestBlock = undefined;
    if (this.enclosing.size === 0) return;
    for (const op of [...this.enclosing].reverse()) this.push(op);
    this.enclosing.clear();
  }
}
