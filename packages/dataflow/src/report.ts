import type { Block, Operation, Value } from "@irc/ir-core";
import type { SolverOptions } from "./solver/solver.ts";

export type Subject = Value | Operation | Block;

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };

/** One line of text, perhaps with a form for programs to read. */
export type Fact = string | { readonly text: string; readonly data: Json };

/** How a report refers to a value (`%0`), a block (`^bb1`) or an operation (`memref.store at 4:3`). */
export type Names = (subject: Subject) => string;

export interface Facts {
  describe(subject: Subject, names: Names): Fact | undefined;
}

/** What a plugin lists under `analyses`, for `irc analyze`. It need not use the solver. */
export interface AnalysisReport {
  /** One sentence. */
  readonly summary: string;
  run(root: Operation, options: SolverOptions): Facts;
}

declare module "@irc/ir-core" {
  interface Contributions {
    analyses: AnalysisReport;
  }
}
