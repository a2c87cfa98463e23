import { Call, type Operation, type Use, Value } from "@irc/ir-core";
import type { Fact, Names, Subject } from "../report.ts";
import type { Carrier, Transfer } from "../solver/control-flow.ts";
import { FlowAnalysis } from "./flow-analysis.ts";

/** Undefined where nothing is asked of a value. */
type Demands<State> = readonly (State | undefined)[];

/** A state for each value, which follows from what is done with it. */
export abstract class SparseBackwardAnalysis<State> extends FlowAnalysis<Carrier, State> {
  override readonly direction = "backward";

  /** The state of a value that goes somewhere unknown. */
  protected abstract exitState(value: Value): State;

  /** The states of the operands, from those of the results. Returning nothing gives each its exit state. */
  protected abstract transfer(op: Operation, results: Demands<State>): Demands<State> | undefined;

  /** `transfer` for a call whose callee is unknown, only declared, or out of scope. */
  protected externalCall(_call: Operation, _results: Demands<State>): Demands<State> | undefined {
    return undefined;
  }

  /**
   * The state of an operand that a terminator, a call or a region branch does not forward: a condition,
   * a bound, an indirect callee, or whatever is handed to an operation that no interface explains.
   */
  protected unforwardedOperand(use: Use): State | undefined {
    return this.exitState(use.value);
  }

  /** What a state becomes on its way back along a transfer to `source`. */
  protected across(_transfer: Transfer, state: State, _source: Carrier): State {
    return state;
  }

  /** Undefined if nothing that runs asks anything of the value. */
  stateOf(value: Value): State | undefined {
    return this.states.get(value);
  }

  override describe(subject: Subject, _names: Names): Fact | undefined {
    const state = subject instanceof Value ? this.stateOf(subject) : undefined;
    return state === undefined ? undefined : String(state);
  }

  override visitOperation(op: Operation): void {
    const block = op.requireBlock();
    if (!this.isReached(block)) return;
    for (const transfer of this.transfersFrom(op)) this.backward(transfer);
    const isRouted = this.flow.isRouted(op);
    const endsBlock = op === block.terminator && (op.definition !== undefined || op.resultCount === 0);
    if (isRouted || endsBlock || op.successorCount > 0) this.visitUnforwarded(op);
    else this.compute(op);
  }

  private compute(op: Operation): void {
    const results = op.results.map((result) => this.states.get(result));
    const states = Call.of(op) ? this.externalCall(op, results) : this.transfer(op, results);
    for (let i = 0, count = op.operandCount; i < count; i++)
      this.demand(op.operand(i), states ? states[i] : this.exitState(op.operand(i)));
  }

  private backward(transfer: Transfer): void {
    const { sources, targets, to, closesLoop } = transfer;
    for (let i = 0; i < sources.length; i++) {
      const state = this.states.get(targets[i]);
      if (state !== undefined)
        this.states.raise(sources[i], this.across(transfer, state, sources[i]), closesLoop);
    }
    if ("escapes" in to && to.escapes)
      for (const { value } of transfer.operands) this.demand(value, this.exitState(value));
  }

  private visitUnforwarded(op: Operation): void {
    const forwarded = new Set(this.flow.transfersFrom(op).flatMap(({ operands }) => operands));
    for (const use of op.uses) if (!forwarded.has(use)) this.demand(use.value, this.unforwardedOperand(use));
  }

  private demand(value: Value, state: State | undefined): void {
    if (state !== undefined) this.states.raise(value, state);
  }
}
