// Where a terminator goes, whichever of the three branches it is.
import { Branch as BranchInterface, Builder, type Operation } from "@irc/ir-core";
import { Branch, BranchConditional, buildSwitch, switchCases, type SwitchTarget } from "../ops/branches.ts";

/** A block and the values for its arguments. */
export type Target = SwitchTarget;

/** In the order of its successors: a switch's default comes first. */
export function targetsOf(terminator: Operation): Target[] {
  return terminator.successors.map((block, index) => ({
    block,
    operands: (BranchInterface.of(terminator)?.forwardedOperands(terminator, index) ?? []).map(
      (use) => use.value,
    ),
  }));
}

/** Sets all targets at once, which keeps a large switch linear. A switch is replaced by a new one. */
export function setTargets(terminator: Operation, [first, ...rest]: readonly Target[]): void {
  if (terminator.is(Branch))
    Branch.update(terminator, { target: first.block, targetOperands: first.operands });
  else if (terminator.is(BranchConditional))
    BranchConditional.update(terminator, {
      trueTarget: first.block,
      trueTargetOperands: first.operands,
      falseTarget: rest[0].block,
      falseTargetOperands: rest[0].operands,
    });
  else {
    const cases = switchCases(terminator).map(({ literal }, i) => ({ literal, ...rest[i] }));
    buildSwitch(Builder.before(terminator), terminator.operand(0), first, cases);
    terminator.erase();
  }
}
