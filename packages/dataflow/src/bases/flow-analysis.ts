import type { Block, Operation } from "@irc/ir-core";
import { DeadCode } from "../analyses/dead-code.ts";
import { Analysis } from "../solver/analysis.ts";
import type { Transfer } from "../solver/control-flow.ts";
import type { Lattice, States } from "../solver/states.ts";

/** What the four bases share: each is its own lattice, and looks only at code that can be reached. */
export abstract class FlowAnalysis<Anchor extends object, State> extends Analysis implements Lattice<State> {
  protected readonly deadCode: DeadCode = this.require(DeadCode);
  protected readonly states: States<Anchor, State> = this.createStates(this);

  abstract join(old: State, incoming: State): State;
  equals?(a: State, b: State): boolean;
  widen?(old: State, joined: State): State;
  isTop?(state: State): boolean;

  protected isReached(block: Block): boolean {
    return this.deadCode.isReached(block);
  }

  protected transfersFrom(op: Operation): readonly Transfer[] {
    return this.deadCode.transfersFrom(op);
  }
}
