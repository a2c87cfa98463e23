// Removes the seams that making constructs leaves in a region.
import { type Block, type Operation, type Region, sameItems, Builder } from "@irc/ir-core";
import { Branch, BranchConditional, Unreachable } from "../../ops/branches.ts";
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

/** Whether `block` has nothing to show but its terminator. */
function isIdle(block: Block): boolean {
  const servesOnlyBlock = (op: Operation): boolean =>
    op.resultCount === 1 &&
    isConstantSource(op.result()) &&
    op.result().users.every((user) => user.block === block);
  return (
    block.arguments.every((argument) => !argument.hasUses) &&
    block.operations.slice(0, -1).every(servesOnlyBlock)
  );
}

/**
 * A merge block that no branch reaches is no longer part of any construct, so it may not branch into
 * one. It keeps its operations, as do the blocks after it, but leads nowhere.
 */
function isolateDeadBlocks(region: Region, loop: LoopBlocks | undefined): void {
  const live = new Set([region.entry, loop?.continuing ?? region.entry]);
  for (const block of live) for (const next of block.successors) if (next.region === region) live.add(next);
  const dead = region.blocks.filter((block) => !live.has(block));
  for (const { last } of dead) {
    if (!last?.successorCount) continue;
    Builder.before(last).create(Unreachable, {});
    last.erase();
  }
  for (const block of dead) if (isIdle(block)) block.erase();
}

/** `fixed` is a selection's header, which keeps its branch. */
export function straighten(region: Region, loop?: LoopBlocks, fixed: Block | undefined = loop?.header): void {
  isolateDeadBlocks(region, loop);
  for (let block = region.first; block; block = block.next) if (block !== fixed) absorbFollowers(block, loop);
}
