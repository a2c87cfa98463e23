import { IRError } from "../support/errors.ts";
import type { Block } from "./block.ts";
import type { Operation } from "./operation.ts";
import type { Value } from "./value.ts";

/** IR that is erased as a whole, and so may refer to itself. */
class Erasure {
  private readonly ops = new Set<Operation>();
  private readonly blocks: Block[] = [];

  addOperation(op: Operation): void {
    this.ops.add(op);
    for (const region of op.regions)
      for (let block = region.first; block; block = block.next) this.addBlock(block);
  }

  addBlock(block: Block): void {
    this.blocks.push(block);
    for (let op = block.first; op; op = op.next) this.addOperation(op);
  }

  /** It checks first, so a refusal leaves everything as it was. */
  carryOut(): void {
    const { ops, blocks } = this;
    for (const op of ops) for (let i = 0; i < op.resultCount; i++) this.checkUses(op.result(i));
    for (const block of blocks) {
      for (const argument of block.arguments) this.checkUses(argument);
      for (const { owner } of block.incomingEdges) {
        if (!ops.has(owner))
          throw new IRError(`a block cannot be erased while '${owner.name}' branches to it`);
      }
    }
    for (const op of ops) op.release();
    for (const block of blocks) {
      for (const argument of block.arguments) argument.markErased();
      block.detach();
    }
  }

  private checkUses(value: Value): void {
    for (let use = value.firstUse; use; use = use.next) {
      if (this.ops.has(use.owner)) continue;
      const what = value.definingOp ? `'${value.definingOp.name}'` : "a block";
      throw new IRError(`${what} cannot be erased while '${use.owner.name}' uses one of its values`);
    }
  }
}

export function eraseOperation(op: Operation): void {
  if (op.regions.length === 0 && !op.hasUses) return op.release();
  const erasure = new Erasure();
  erasure.addOperation(op);
  erasure.carryOut();
}

export function eraseBlocks(blocks: readonly Block[]): void {
  const erasure = new Erasure();
  for (const block of blocks) erasure.addBlock(block);
  erasure.carryOut();
}
