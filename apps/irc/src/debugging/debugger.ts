import { Diagnostic, type Operation, unknownLocation } from "@irc/ir-core";
import type { Instrumentation, PassManager, RunOptions } from "@irc/pass-manager";
import { Failure, report, reportFailure } from "../failure.ts";
import { writeOutput } from "../output.ts";
import { Passes } from "../passes.ts";
import type { PrintFlags } from "../printing.ts";
import { writeStderr } from "../streams.ts";
import { Actions } from "./actions.ts";
import type { DebugFlags } from "./flags.ts";
import { irDumps, rootOf } from "./ir-dumps.ts";
import { pipelineAround, reproducerOf, takeSavedPipeline } from "./reproducer.ts";
import { statisticsOf } from "./statistics.ts";
import { Timing } from "./timing.ts";

const writeLines = (lines: readonly string[]): void => writeStderr(`${lines.join("\n")}\n`);

/** Runs passes under the debugging flags, and gathers reports over all the inputs of a run. */
export class Debugger {
  readonly timing = new Timing();
  private readonly flags: DebugFlags;
  private readonly dumps: Instrumentation;
  private readonly actions: Actions | undefined;
  private readonly managers = new Set<PassManager>();

  constructor(flags: DebugFlags & PrintFlags, passNames: readonly string[]) {
    const { logActionsTo, mlirDebugCounter, mlirPrintDebugCounter } = flags;
    if (flags.mlirPassPipelineLocalReproducer && !flags.mlirPassPipelineCrashReproducer)
      throw new Failure("a local reproducer needs a file: add --mlir-pass-pipeline-crash-reproducer=FILE");
    this.flags = flags;
    this.dumps = irDumps(flags, passNames);
    const watchesActions = logActionsTo || mlirDebugCounter || mlirPrintDebugCounter;
    this.actions = watchesActions ? new Actions(mlirDebugCounter ?? [], Boolean(logActionsTo)) : undefined;
  }

  async run(passes: Passes, op: Operation, options: RunOptions): Promise<void> {
    if (this.flags.runReproducer) await this.runOne(Passes.fromText(takeSavedPipeline(op)), op, options);
    await this.runOne(passes, op, options);
  }

  /** Shows the reports, whether the run succeeded or not. */
  async finish(): Promise<void> {
    const { logActionsTo, mlirPassStatistics, mlirPrintDebugCounter, mlirTiming } = this.flags;
    if (mlirPassStatistics)
      writeLines(["Pass statistics:", ...[...this.managers].flatMap((it) => statisticsOf(it))]);
    if (mlirTiming) writeLines(this.timing.report());
    if (!this.actions) return;
    if (logActionsTo === "-") for (const line of this.actions.log) writeStderr(line);
    else if (logActionsTo)
      await writeOutput(logActionsTo, (sink) => this.actions?.log.forEach((line) => sink(line)));
    if (mlirPrintDebugCounter) writeLines(this.actions.report());
    for (const warning of this.actions.warnings) report(Diagnostic.warning(unknownLocation, warning));
  }

  private async runOne(passes: Passes, root: Operation, options: RunOptions): Promise<void> {
    const { mlirPassPipelineCrashReproducer: file, mlirPassPipelineLocalReproducer: isLocal } = this.flags;
    const manager = await passes.managerFor(root.name, root.context);
    if (this.flags.dumpPassPipeline && !this.managers.has(manager)) writeLines([String(manager)]);
    this.managers.add(manager);

    let reproducer = file && !isLocal ? reproducerOf(root, String(manager)) : undefined;
    let hasFailed = false;
    const snapshots: Instrumentation = {
      beforePass(step, op) {
        if (isLocal && !hasFailed) reproducer = reproducerOf(rootOf(op), pipelineAround(step, op));
      },
      afterPassFailed: () => void (hasFailed = true),
    };
    const { checkAgainst } = this.flags;
    const check =
      checkAgainst === undefined
        ? undefined
        : new (await import("./behaviour-check.ts")).BehaviourCheck(root, checkAgainst);
    root.context.actionHandler = check?.counting(this.actions?.handle) ?? this.actions?.handle;
    try {
      const instrumentations = [snapshots, check ?? {}, this.dumps, this.timing];
      await passes.run(root, { ...options, instrumentations });
    } catch (error) {
      if (file && reproducer) {
        const note = new Diagnostic(
          "note",
          unknownLocation,
          `to repeat the failure, run '${file}' with --run-reproducer`,
        );
        // A file that cannot be written must not hide the failure of the pass.
        await writeOutput(file, reproducer).then(() => report(note), reportFailure);
      }
      throw check ? check.explain(error, manager) : error;
    }
  }
}
