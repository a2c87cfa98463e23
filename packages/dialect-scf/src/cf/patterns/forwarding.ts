// Shortens paths through blocks that only jump on.
import { type Block, BlockArgument, type Operation, type Value } from "@irc/ir-core";
import { definePattern, type Pattern } from "@irc/rewrite";
import { Br, CondBr, type Target } from "../ops.ts";
import { CfSwitch, switchCases, targetFields } from "../switch.ts";

const isArgumentOf = (value: Value, block: Block): value is BlockArgument =>
  value instanceof BlockArgument && value.owner === block;

/** The `cf.br` that is all there is to `block`, if nothing else needs the block's arguments. */
function loneJump({ first: jump, arguments: args }: Block): Operation | undefined {
  if (!jump?.is(Br)) return undefined;
  for (const argument of args)
    for (let use = argument.firstUse; use; use = use.next) if (use.owner !== jump) return undefined;
  return jump;
}

/** Where control ends up from `start`. It is `start` itself if there is no shortcut, or if the jumps never end. */
function finalTarget<T extends Target>(start: T): T {
  let target = start;
  let seen: Set<Block> | undefined;
  for (let jump = loneJump(start.block); jump; jump = loneJump(target.block)) {
    const { block, operands } = target;
    if ((seen ??= new Set()).has(block)) return start;
    seen.add(block);
    const passed = jump.operands.map((value) => (isArgumentOf(value, block) ? operands[value.index] : value));
    target = { ...target, block: jump.successor(0), operands: passed };
  }
  return target;
}

/** How many values to search. A longer cycle is missed, which can only make folding in dead code run to its limit. */
const SEARCH_LIMIT = 128;

/** Whether `jump` passes `block` something computed from that block's own arguments. */
function feedsBack(jump: Operation, block: Block): boolean {
  const sources = new Set(jump.operands);
  for (const value of sources) {
    if (isArgumentOf(value, block)) return true;
    if (sources.size < SEARCH_LIMIT)
      for (const operand of value.definingOp?.operands ?? []) sources.add(operand);
  }
  return false;
}

/** The `cf.br` that is the only way into `block`, if the two blocks can be one. */
export function onlyJumpInto(block: Block): Operation | undefined {
  const jump = block.singlePredecessor?.last;
  // In a loop that nothing enters any more, merging would define values in terms of themselves.
  return jump?.is(Br) && jump.block !== block && !feedsBack(jump, block) ? jump : undefined;
}

export const forwardingPatterns: readonly Pattern[] = [
  // ^a: A; br ^b   ^b: B   =   ^a: A; B, if nothing else leads to ^b
  definePattern("br-merge-blocks", Br, ({ operation, dest }, rewriter) => {
    if (!onlyJumpInto(dest)) return false;
    // Starting from the head of the chain moves each operation only once.
    let head = operation.requireBlock();
    for (let jump = onlyJumpInto(head); jump && jump !== operation; jump = onlyJumpInto(head))
      head = jump.requireBlock();
    for (let jump = head.last; jump?.is(Br) && onlyJumpInto(jump.successor(0)); jump = head.last) {
      const [next, operands] = [jump.successor(0), jump.operands];
      rewriter.erase(jump);
      rewriter.mergeBlocks(next, head, operands);
    }
    return true;
  }),

  // br ^a   ^a: br ^b   =   br ^b
  definePattern("br-skip-jumps", Br, ({ operation, dest, destOperands }, rewriter) => {
    const { block, operands } = finalTarget({ block: dest, operands: destOperands });
    return block !== dest && rewriter.update(operation, Br, { dest: block, destOperands: operands });
  }),

  // The same for each side of a conditional branch.
  definePattern("cond-br-skip-jumps", CondBr, (branch, rewriter) => {
    const whenTrue = finalTarget({ block: branch.trueDest, operands: branch.trueDestOperands });
    const whenFalse = finalTarget({ block: branch.falseDest, operands: branch.falseDestOperands });
    if (whenTrue.block === branch.trueDest && whenFalse.block === branch.falseDest) return false;
    return rewriter.update(branch, CondBr, {
      trueDest: whenTrue.block,
      trueDestOperands: whenTrue.operands,
      falseDest: whenFalse.block,
      falseDestOperands: whenFalse.operands,
    });
  }),

  // The same for each case of a switch.
  definePattern(
    "switch-skip-jumps",
    CfSwitch,
    ({ operation, defaultDestination, defaultOperands }, rewriter) => {
      const fallback = finalTarget({ block: defaultDestination, operands: defaultOperands });
      const cases = switchCases(operation).map(finalTarget);
      if ([fallback, ...cases].every(({ block }, i) => block === operation.successor(i))) return false;
      return rewriter.update(operation, CfSwitch, targetFields(fallback, cases));
    },
  ),
];
