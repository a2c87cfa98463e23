import { Block, Call, type Operation } from "@irc/ir-core";
import type { Transfer } from "../solver/control-flow.ts";
import { endOf, pointAfter, pointBefore, type ProgramPoint, startOf } from "../solver/points.ts";
import { isExit, type Routine } from "../solver/routines.ts";
import { FlowAnalysis } from "./flow-analysis.ts";

abstract class DenseAnalysis<State> extends FlowAnalysis<ProgramPoint | Routine, State> {
  /**
   * The state on the far side of an operation, which may have regions that no interface explains.
   * It is not asked about one that control passes through by transfers.
   */
  protected abstract transfer(op: Operation, state: State): State;

  /** `transfer` for a call whose callee is unknown, only declared, or out of scope. */
  protected externalCall(call: Operation, state: State): State {
    return this.transfer(call, state);
  }

  /** What a state becomes as control passes between blocks, or into or out of a region or a callee. */
  protected across(_transfer: Transfer, state: State): State {
    return state;
  }

  /** Whether `transfer` would change no state, so that the points on both sides can share one. */
  protected isTransparent(_op: Operation): boolean {
    return false;
  }

  /** Undefined if no execution gets there. */
  stateAt(point: ProgramPoint): State | undefined {
    return this.states.get(point);
  }

  stateBefore(op: Operation): State | undefined {
    return op.block && this.states.get(pointBefore(op));
  }

  stateAfter(op: Operation): State | undefined {
    return this.states.get(pointAfter(op));
  }

  override visitOperation(op: Operation): void {
    if (!this.isReached(op.requireBlock())) return;
    const isForward = this.direction === "forward";
    let isStep = !this.flow.isRouted(op);
    for (const transfer of this.transfersFrom(op)) {
      const { from, to } = transfer;
      const state = this.states.get(isForward ? from : to);
      if (state !== undefined)
        this.states.raise(isForward ? to : from, this.across(transfer, state), transfer.closesLoop);
      // The callee may return in ways that its exit does not see.
      isStep ||= transfer.callee?.hasPlainReturns === false;
    }
    if (!isStep) return;
    const [near, far] = isForward ? [pointBefore(op), pointAfter(op)] : [pointAfter(op), pointBefore(op)];
    const isCall = Call.of(op) !== undefined;
    if (!isCall && this.isTransparent(op)) return this.states.unify(near, far);
    const state = this.states.get(near);
    if (state !== undefined)
      this.states.raise(far, isCall ? this.externalCall(op, state) : this.transfer(op, state));
  }
}

/** A state for each program point, which follows from what ran before it. */
export abstract class DenseForwardAnalysis<State> extends DenseAnalysis<State> {
  /** The state at the start of a block that is entered from somewhere unknown. */
  protected abstract entryState(block: Block): State;

  override visitBlock(block: Block): void {
    if (block.isEntry && block.region && this.flow.isOpen(block.region) && this.isReached(block))
      this.states.raise(startOf(block), this.entryState(block));
  }
}

/** A state for each program point, which follows from what may run after it. */
export abstract class DenseBackwardAnalysis<State> extends DenseAnalysis<State> {
  override readonly direction = "backward";

  /** The state at the end of a block that is left for somewhere unknown, or that leads only to an endless loop. */
  protected abstract exitState(block: Block): State;

  override visitBlock(block: Block): void {
    if (isExit(block) && block.region && this.flow.isOpen(block.region) && this.isReached(block))
      this.states.raise(endOf(block), this.exitState(block));
  }

  override finish(): void {
    for (const point of this.flow.points) {
      if (point instanceof Block && this.isReached(point) && this.stateAt(endOf(point)) === undefined)
        this.states.raise(endOf(point), this.exitState(point));
    }
  }
}
