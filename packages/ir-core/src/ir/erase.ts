import { IRError } from "../support/errors.ts";
import type { Block } from "./block.ts";
import type { Operation } from "./operation.ts";
import type { Value } from "./value.ts";

/** IR that is erased as a whole, and so may refer to itself. */
class Erasure {
  private readonly ops = new Set<Operation>();
  private readonly blocks: Block[] = [];

  addOperation(op: Operation): void {
    const { regions } = op;
    this.ops.add(op);
    for (let i = 0; i < regions.length; i++)
      for (let block = regions[i].first; block; block = block.next) this.addBlock(block);
  }

  addBlock(block: Block): void {
    this.blocks.push(block);
    for (let op = block.first; op; op = op.next) this.addOperation(op);
  }

  /** It checks first, so a refusal leaves everything as it was. */
  carryOut(): void {
    const { blocks } = this;
    const ops = [...this.ops];
    for (let i = 0; i < ops.length; i++)
      for (let k = 0; k < ops[i].resultCount; k++) this.checkUses(ops[i].result(k));
    for (let i = 0; i < blocks.length; i++) this.checkBlock(blocks[i]);
    for (let i = 0; i < ops.length; i++) ops[i].release();
    for (let i = 0; i < blocks.length; i++) {
      const args = blocks[i].arguments;
      for (let k = 0; k < args.length; k++) args[k].markErased();
      blocks[i].detach();
    }
  }

  private checkBlock({ arguments: args, edges }: Block): void {
    for (let i = 0; i < args.length; i++) this.checkUses(args[i]);
    if (edges === undefined) return;
    for (const { owner } of edges)
      if (!this.ops.has(owner))
        throw new IRError(`a block cannot be erased while '${owner.name}' branches to it`);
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
