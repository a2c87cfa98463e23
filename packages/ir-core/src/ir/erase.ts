import { IRError } from "../support/errors.ts";
import type { Block } from "./block.ts";
import type { Operation } from "./operation.ts";
import type { Value } from "./value.ts";

/** Erases IR that may refer to itself. It checks first, so a refusal leaves everything as it was. */
function eraseTogether(roots: readonly Operation[], rootBlocks: readonly Block[]): void {
  const ops = new Set(roots);
  const blocks = [...rootBlocks];
  for (const root of roots) root.walk((op) => void ops.add(op));
  for (const op of ops)
    for (const region of op.regions) for (const block of region.blocks) blocks.push(block);

  const check = (value: Value): void => {
    for (let use = value.firstUse; use; use = use.next)
      if (!ops.has(use.owner)) throw stillUsed(value, use.owner);
  };
  for (const op of ops) op.results.forEach(check);
  for (const block of blocks) {
    block.arguments.forEach(check);
    const branch = block.incomingEdges.find((edge) => !ops.has(edge.owner));
    if (branch) throw new IRError(`a block cannot be erased while '${branch.owner.name}' branches to it`);
  }

  for (const op of ops) op.release();
  for (const block of blocks) {
    for (const argument of block.arguments) argument.markErased();
    block.detach();
  }
}

function stillUsed(value: Value, user: Operation): IRError {
  const what = value.definingOp ? `'${value.definingOp.name}'` : "a block";
  return new IRError(`${what} cannot be erased while '${user.name}' uses one of its values`);
}

export function eraseOperation(op: Operation): void {
  if (op.regions.length > 0 || op.hasUses) eraseTogether([op], []);
  else op.release();
}

export function eraseBlocks(blocks: readonly Block[]): void {
  eraseTogether(
    blocks.flatMap((block) => block.operations),
    blocks,
  );
}
