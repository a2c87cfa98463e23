import { isRemovable, type Operation, SymbolOp, type Use, Value } from "@irc/ir-core";
import { SparseBackwardAnalysis } from "../bases/sparse-backward.ts";
import type { Fact, Subject } from "../report.ts";
import { flag, type States } from "../solver/states.ts";

/**
 * A value is live if it can influence an effect or what an outside caller sees: by being used for it,
 * by deciding whether it happens, or by flowing into a live value, through calls too.
 */
export class Liveness extends SparseBackwardAnalysis<true> {
  private readonly needed: States<Operation, true> = this.createStates(flag);

  isLive(value: Value): boolean {
    return this.stateOf(value) === true;
  }

  /** Whether it has an effect or a live result, or ends a block of an operation that does. */
  isNeeded(op: Operation): boolean {
    return this.needed.get(op) === true;
  }

  join(): true {
    return true;
  }

  override isTop(): boolean {
    return true;
  }

  override visitOperation(op: Operation): void {
    if (!this.isReached(op.requireBlock())) return;
    if (!this.isNeeded(op) && this.findsNeeded(op)) this.needed.raise(op, true);
    super.visitOperation(op);
  }

  override describe(subject: Subject): Fact | undefined {
    if (!(subject instanceof Value)) return undefined;
    return { text: this.isLive(subject) ? "live" : "dead", data: this.isLive(subject) };
  }

  /** Whether an operation that is not a terminator matters even if its results do not. */
  protected isObservable(op: Operation): boolean {
    return !isRemovable(op);
  }

  protected exitState(): true {
    return true;
  }

  protected transfer(op: Operation): [] | undefined {
    return this.isNeeded(op) ? undefined : [];
  }

  protected override externalCall(call: Operation): [] | undefined {
    return this.transfer(call);
  }

  protected override unforwardedOperand({ owner }: Use): true | undefined {
    return this.isNeeded(owner) || undefined;
  }

  private findsNeeded(op: Operation): boolean {
    const parent = op.parentOp as Operation;
    if (op.results.some((result) => this.isLive(result))) return true;
    if (op !== op.block?.terminator) return this.isObservable(op);
    return (
      parent === this.solver.root ||
      !op.definition ||
      SymbolOp.of(parent) !== undefined ||
      this.isNeeded(parent)
    );
  }
}
