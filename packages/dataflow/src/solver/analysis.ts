import type { Block, Operation } from "@irc/ir-core";
import type { Fact, Facts, Names, Subject } from "../report.ts";
import type { ControlFlow } from "./control-flow.ts";
import type { Solver } from "./solver.ts";
import type { Lattice, States } from "./states.ts";

export type AnalysisKind<A extends Analysis = Analysis> = new (solver: Solver) => A;

/**
 * Something that the solver runs to a fixed point. Each block and operation is visited once, and again
 * whenever a state that the visit read has changed. Most analyses extend one of the four bases instead.
 */
export abstract class Analysis implements Facts {
  /** The order of the visits. All forward analyses settle before a backward one starts. */
  readonly direction: "forward" | "backward" = "forward";
  protected readonly solver: Solver;
  protected readonly flow: ControlFlow;

  constructor(solver: Solver) {
    this.solver = solver;
    this.flow = solver.flow;
  }

  /** Runs before any visit. Two analyses that need each other can `require` here. */
  initialize(): void {}

  visitBlock(_block: Block): void {}

  visitOperation(_op: Operation): void {}

  /** Runs once, when nothing is left to visit. What it raises is propagated. */
  finish(): void {}

  /** What `irc analyze` shows beside a value, an operation or a block. */
  describe(_subject: Subject, _names: Names): Fact | undefined {
    return undefined;
  }

  /** The only way to reach another analysis, so one that is read is always run. */
  protected require<A extends Analysis>(kind: AnalysisKind<A>): A {
    return this.solver.load(kind);
  }

  protected createStates<Anchor extends object, State>(lattice: Lattice<State>): States<Anchor, State> {
    return this.solver.createStates(lattice, this);
  }
}
