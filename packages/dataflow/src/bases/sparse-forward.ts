import { type Block, type BlockArgument, Call, isolatedFromAbove, type Operation, Value } from "@irc/ir-core";
import type { Fact, Names, Subject } from "../report.ts";
import type { Carrier, Transfer } from "../solver/control-flow.ts";
import { FlowAnalysis } from "./flow-analysis.ts";

/** A state for each value, which follows from the states of the values that it is made of. */
export abstract class SparseForwardAnalysis<State> extends FlowAnalysis<Carrier, State> {
  /** The state of a value that comes from somewhere unknown. */
  protected abstract entryState(value: Value): State;

  /**
   * The states of the results, once every operand has one. A result that is left out gets its entry state.
   * It is not asked about operations whose results come from their regions or from a callee in scope.
   */
  protected abstract transfer(
    op: Operation,
    operands: readonly State[],
  ): readonly (State | undefined)[] | undefined;

  /** `transfer` for a call whose callee is unknown, only declared, or out of scope. */
  protected externalCall(
    _call: Operation,
    _operands: readonly State[],
  ): readonly (State | undefined)[] | undefined {
    return undefined;
  }

  /** The state of an argument that no operand is forwarded to, such as an induction variable. */
  protected argumentState(argument: BlockArgument): State {
    return this.entryState(argument);
  }

  /** What a state becomes on its way along a transfer to `target`. */
  protected across(_transfer: Transfer, state: State, _target: Carrier): State {
    return state;
  }

  /** Undefined if no execution defines the value. */
  stateOf(value: Value): State | undefined {
    return this.states.get(value);
  }

  hasState(value: Value): boolean {
    return this.states.get(value) !== undefined;
  }

  override describe(subject: Subject, _names: Names): Fact | undefined {
    return subject instanceof Value && this.hasState(subject) ? String(this.stateOf(subject)) : undefined;
  }

  override visitBlock(block: Block): void {
    if (!this.isReached(block)) return;
    const { parentOp, region } = block;
    const { root } = this.solver;
    if (block.isEntry && parentOp === root && !root.has(isolatedFromAbove))
      for (const value of region?.capturedValues ?? []) this.states.raise(value, this.entryState(value));
    if (region?.isGraph) this.breakCycles(block);
    if (block.arguments.length === 0) return;
    // An argument's state may follow from the operands around it, such as a loop's bounds.
    if (block.isEntry && parentOp && parentOp !== root && !this.operandStates(parentOp)) return;
    for (const argument of block.arguments)
      if (this.flow.isProduced(argument)) this.states.raise(argument, this.argumentState(argument));
  }

  override visitOperation(op: Operation): void {
    if (!this.isReached(op.requireBlock())) return;
    const transfers = this.transfersFrom(op);
    for (let i = 0; i < transfers.length; i++) this.forward(transfers[i]);
    if (op.resultCount === 0) return;
    if (!this.flow.isRouted(op)) return this.compute(op);
    for (const result of op.results)
      if (this.flow.isProduced(result)) this.states.raise(result, this.entryState(result));
  }

  private compute(op: Operation): void {
    const operands = this.operandStates(op);
    if (!operands) return;
    const states = Call.of(op) ? this.externalCall(op, operands) : this.transfer(op, operands);
    for (let i = 0, count = op.resultCount; i < count; i++) {
      const state = states?.[i];
      this.states.raise(op.result(i), state === undefined ? this.entryState(op.result(i)) : state);
    }
  }

  private forward(transfer: Transfer): void {
    const { sources, targets, closesLoop } = transfer;
    for (let i = 0; i < sources.length; i++) {
      const state = this.states.get(sources[i]);
      if (state !== undefined)
        this.states.raise(targets[i], this.across(transfer, state, targets[i]), closesLoop);
    }
  }

  private operandStates(op: Operation): State[] | undefined {
    const states = new Array<State>(op.operandCount);
    let isComplete = true;
    for (let i = 0; i < states.length; i++) {
      const state = this.states.get(op.operand(i));
      if (state === undefined) isComplete = false;
      else states[i] = state;
    }
    return isComplete ? states : undefined;
  }

  /** In a graph, a value that is used before it is defined may wait for itself. */
  private breakCycles(block: Block): void {
    for (let op = block.first; op; op = op.next) {
      if (op.operandCount === 0 && op.regions.length === 0) continue;
      for (const result of op.results) {
        const isUsedEarly = result.users.some((user) => !op.isBefore(user.ancestorIn(block) ?? op));
        if (isUsedEarly) this.states.raise(result, this.entryState(result));
      }
    }
  }
}
