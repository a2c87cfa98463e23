// Removes the seams that making constructs leaves in a region.
import { type Block, type Operation, type Region, sameItems, Builder } from "@irc/ir-core";
import { Branch, BranchConditional } from "../../ops/branches.ts";
import { isConstantSource } from "../../ops/constants.ts";

/** Blocks of a loop that must keep their places: nothing joins the header, and the other joins nothing before it. */
export interface LoopBlocks {
  readonly header: Block;
  readonly continuing: Block;
}

/** The branch that ends `block`, if it can go only one way. */
function onlyWayOn(block: Block): ReturnType<typeof Branch.match> {
  const fork = BranchConditional.match(block.last);
  if (
    !fork ||
    fork.trueTarget !== fork.falseTarget ||
    !sameItems(fork.trueTargetOperands, fork.falseTargetOperands)
  )
    return Branch.match(block.last);
  const { operation, trueTarget: target, trueTargetOperands: targetOperands } = fork;
  const branch = Builder.before(operation).create(Branch, { target, targetOperands });
  operation.erase();
  return branch;
}

/** Makes one block of `block` and those that always follow it and nothing else. */
function absorbFollowers(block: Block, loop: LoopBlocks | undefined): void {
  for (let branch = onlyWayOn(block); branch; branch = onlyWayOn(block)) {
    const { target, targetOperands, operation } = branch;
    const isFixed = target === block || target === loop?.header || target === loop?.continuing;
    if (isFixed || target.region !== block.region || target.incomingEdgeCount > 1) return;
    operation.erase();
    target.arguments.forEach((argument, i) => argument.replaceAllUsesWith(targetOperands[i]));
    for (const op of target.operations) block.insert(op);
    target.erase();
  }
}

/** Whether nothing leads to `block`, and it has nothing to show but its terminator. */
function isIdle(block: Block): boolean {
  const servesOnlyBlock = (op: Operation): boolean =>
    op.resultCount === 1 &&
    isConstantSource(op.result()) &&
    op.result().users.every((user) => user.block === block);
  return (
    block.incomingEdgeCount === 0 &&
    block.arguments.every((argument) => !argument.hasUses) &&
    block.operations.slice(0, -1).every(servesOnlyBlock)
  );
}

/** `fixed` is a selection's header, which keeps its branch. */
export function straighten(region: Region, loop?: LoopBlocks, fixed: Block | undefined = loop?.header): void {
  for (const block of region.blocks)
    if (!block.isEntry && block !== loop?.continuing && isIdle(block)) block.erase();
  for (let block = region.first; block; block = block.next) if (block !== fixed) absorbFollowers(block, loop);
}
