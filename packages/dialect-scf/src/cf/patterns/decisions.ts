// Removes choices that are already made, or that make no difference.
import { Select } from "@irc/dialect-arith";
import { Unreachable } from "@irc/dialect-arith/ub";
import {
  Branch,
  type BranchMethods,
  constantIntOf,
  constantOf,
  type IntegerAttr,
  type Operation,
  type OpView,
  sameItems,
} from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { assume } from "../../assume.ts";
import { Assert, Br, CondBr } from "../ops.ts";
import { CfSwitch, type SwitchCase, switchCases, targetFields } from "../switch.ts";
import { onlyJumpInto } from "./forwarding.ts";

const branchOf = (op: Operation): BranchMethods => Branch.of(op) as BranchMethods;

/** Replaces `op` by a jump to its successor number `index`, if one is given. */
function alwaysTake(rewriter: Rewriter, op: Operation, index: number | undefined): boolean {
  if (index === undefined) return false;
  const destOperands = branchOf(op)
    .forwardedOperands(op, index)
    .map(({ value }) => value);
  return rewriter.replaceWith(op, Br, { dest: op.successor(index), destOperands });
}

function keepCases(rewriter: Rewriter, op: Operation, isKept: (each: SwitchCase) => boolean): boolean {
  const { defaultDestination: block, defaultOperands: operands } = CfSwitch.view(op);
  const kept = switchCases(op).filter(isKept);
  if (kept.length === 0) return alwaysTake(rewriter, op, 0);
  return (
    kept.length + 1 < op.successorCount &&
    rewriter.update(op, CfSwitch, targetFields({ block, operands }, kept))
  );
}

export const decisionPatterns: readonly Pattern[] = [
  // assert true = nothing
  definePattern(
    "assert-true",
    Assert,
    (check, rewriter) => constantIntOf(check.arg) === -1 && rewriter.erase(check),
  ),

  // cond_br true, ^a, ^b = br ^a, and likewise for a switch on a constant
  definePattern<OpView>("branch-on-constant", [CondBr, CfSwitch], ({ operation: op }, rewriter) => {
    const known = constantOf(op.operand(0));
    return known !== undefined && alwaysTake(rewriter, op, branchOf(op).chosenSuccessor(op, [known]));
  }),

  // cond_br c, ^a(x), ^a(y) = br ^a(c ? x : y)
  definePattern("cond-br-same-target", CondBr, (branch, rewriter) => {
    const { condition, trueDest: dest, trueDestOperands: whenTrue, falseDestOperands: whenFalse } = branch;
    if (dest !== branch.falseDest) return false;
    // Selections pay only if the blocks can then merge, and not if the target is about to be skipped anyway.
    const isPendingMerge = dest.last?.is(Br) && onlyJumpInto(dest.last.successor(0));
    if ((dest.incomingEdgeCount > 2 || isPendingMerge) && !sameItems(whenTrue, whenFalse)) return false;
    const destOperands = whenTrue.map((value, i) =>
      rewriter.createOrFold(Select, { condition, true_value: value, false_value: whenFalse[i] }),
    );
    return rewriter.replaceWith(branch, Br, { dest, destOperands });
  }),

  // In a block that only one side of a cond_br on c leads to, another cond_br on c takes that side.
  definePattern("cond-br-after-cond-br", CondBr, ({ operation, condition }, rewriter) => {
    const block = operation.requireBlock();
    if (block.incomingEdgeCount !== 1) return false;
    const [{ owner, index }] = block.incomingEdges;
    return CondBr.match(owner)?.condition === condition && alwaysTake(rewriter, operation, index);
  }),

  // After cond_br c, ^a, ^b: c is true in ^a and false in ^b, if nothing else leads there.
  definePattern("cond-br-known-condition", CondBr, ({ operation, condition }, rewriter) =>
    operation.successors
      .map((block, i) => block.incomingEdgeCount === 1 && assume(rewriter, condition, i === 0, block))
      .includes(true),
  ),

  // cond_br c, ^a, ^b   ^a: unreachable   =   br ^b
  definePattern("cond-br-to-unreachable", CondBr, ({ operation }, rewriter) => {
    const never = operation.successors.findIndex(({ first }) => first?.is(Unreachable));
    return never >= 0 && alwaysTake(rewriter, operation, 1 - never);
  }),

  // switch x [default: ^a, 1: ^a, …] = switch x [default: ^a, …], and with no case left, br ^a
  definePattern(
    "switch-needless-cases",
    CfSwitch,
    ({ operation, defaultDestination, defaultOperands }, rewriter) => {
      // Only the first case for a value counts, so a later one must not outlive it.
      const seen = new Set<IntegerAttr>();
      return keepCases(rewriter, operation, ({ value, block, operands }) => {
        const isFirst = seen.size < seen.add(value).size;
        return isFirst && !(block === defaultDestination && sameItems(operands, defaultOperands));
      });
    },
  ),

  // In a block that only one case of a switch on x leads to, x is that case; after its default, x is none of them.
  definePattern("switch-after-switch", CfSwitch, ({ operation, flag }, rewriter) => {
    const block = operation.requireBlock();
    if (block.incomingEdgeCount !== 1) return false;
    const [{ owner, index }] = block.incomingEdges;
    const earlier = CfSwitch.match(owner);
    if (earlier?.flag !== flag) return false;
    if (index > 0)
      return alwaysTake(
        rewriter,
        operation,
        branchOf(operation).chosenSuccessor(operation, [earlier.case_values?.at(index - 1)]),
      );
    const excluded = new Set(switchCases(owner).map(({ value }) => value));
    return keepCases(rewriter, operation, ({ value }) => !excluded.has(value));
  }),
];
