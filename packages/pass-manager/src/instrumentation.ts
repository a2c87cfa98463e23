import type { Operation } from "@irc/ir-core";
import type { Analysis } from "./analysis.ts";
import type { PassManager, PassStep } from "./pass-manager.ts";

/** Watches a run. With several, the `before` hooks are called in order and the `after` hooks in reverse. */
export interface Instrumentation {
  beforePipeline?(pipeline: PassManager, op: Operation): void;
  /** Called after a failure too, as is `afterAnalysis`. */
  afterPipeline?(pipeline: PassManager, op: Operation): void;
  beforePass?(step: PassStep, op: Operation): void;
  /** Called once what the pass left has been verified. */
  afterPass?(step: PassStep, op: Operation, changed: boolean): void;
  /** The pass threw, or left IR that does not verify. */
  afterPassFailed?(step: PassStep, op: Operation, error: unknown): void;
  beforeAnalysis?(analysis: Analysis, op: Operation): void;
  afterAnalysis?(analysis: Analysis, op: Operation): void;
}
