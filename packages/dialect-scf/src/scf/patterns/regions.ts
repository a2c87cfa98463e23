// Dissolves an operation once it is known which of its regions runs.
import { constantOf, FunctionLike, type Operation, type OpView, RegionBranch } from "@irc/ir-core";
import { definePattern, type Pattern } from "@irc/rewrite";
import { canBecomeBranches, lowerExecuteRegion } from "../branches.ts";
import { ExecuteRegion, If, IndexSwitch } from "../conditionals.ts";
import { Yield } from "../yield.ts";

export const regionPatterns: readonly Pattern[] = [
  // if true { A } else { B } = A, and likewise for index_switch
  definePattern<OpView>("known-region", [If, IndexSwitch], ({ operation: op }, rewriter) => {
    const choice = constantOf(op.operand(0));
    if (!choice && op.regions.length > 1) return false;
    const successors = RegionBranch.of(op)?.entrySuccessors(op, [choice]);
    if (successors?.length !== 1) return false;
    const [{ region }] = successors;
    return region ? rewriter.replaceWithBlock(op, region.entry) : rewriter.erase(op);
  }),

  // execute_region { A } = A, if A is one block or the region around it may have several
  definePattern("inline-execute-region", ExecuteRegion, ({ operation: op, no_inline, body }, rewriter) => {
    if (no_inline) return false;
    if (body.hasOneBlock && body.entry.last?.is(Yield)) return rewriter.replaceWithBlock(op, body.entry);
    const { parentOp } = op;
    if (!parentOp || !(parentOp.is(ExecuteRegion) || FunctionLike.of(parentOp))) return false;
    if (!canBecomeBranches(op)) return false;
    // Splitting the block from its end moves each operation only once.
    const later: Operation[] = [];
    for (let each = op.next; each; each = each.next)
      if (ExecuteRegion.match(each)?.no_inline === false && !each.regions[0].hasOneBlock) later.push(each);
    for (const each of [...later.toReversed(), op]) lowerExecuteRegion(rewriter.locatedAt(each), each);
    return true;
  }),
];
