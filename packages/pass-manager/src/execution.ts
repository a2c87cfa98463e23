import {
  Diagnostic,
  DiagnosticError,
  IRError,
  isolatedFromAbove,
  type Operation,
  PluginError,
  verify,
} from "@irc/ir-core";
import { AnalysisManager } from "./analysis.ts";
import type { Instrumentation } from "./instrumentation.ts";
import { anchorNameOf, canRunOn } from "./pass.ts";
import type { PassManager, PassStep } from "./pass-manager.ts";

/** The anchor of a manager that runs on every operation that all its passes can run on. */
export const ANY = "any";

export interface RunOptions {
  /** Whether to verify after each pass that changes something. The default is true. */
  readonly verifyEach?: boolean;
  readonly instrumentations?: readonly Instrumentation[];
}

function refuse(op: Operation, message: string): never {
  throw new DiagnosticError(Diagnostic.error(op, message));
}

function isFor(manager: PassManager, op: Operation): boolean {
  if (manager.anchor !== ANY) return op.name === manager.anchor;
  return (
    op.has(isolatedFromAbove) && manager.steps.every((step) => !("pass" in step) || canRunOn(step.pass, op))
  );
}

function assertStillValid(op: Operation, culprit: string): void {
  const errors = verify(op);
  // A note would be one more thing for a test of diagnostics to expect, so the message says it.
  const blamed = errors.map(({ location, message, notes }) => {
    const error = Diagnostic.error(location, `${message} (after ${culprit})`);
    error.notes.push(...notes);
    return error;
  });
  if (blamed.length > 0) throw new DiagnosticError(blamed);
}

/** One run of a pipeline, with the analyses that its passes share. */
export class Execution {
  private readonly verifyEach: boolean;
  private readonly before: readonly Instrumentation[];
  private readonly after: readonly Instrumentation[];
  private readonly analyses: AnalysisManager;

  constructor({ verifyEach = true, instrumentations = [] }: RunOptions) {
    this.verifyEach = verifyEach;
    this.before = instrumentations;
    this.after = instrumentations.toReversed();
    this.analyses = new AnalysisManager(instrumentations);
  }

  start(manager: PassManager, op: Operation): boolean {
    const { context } = op;
    for (const dialect of manager.dialects) {
      if (typeof dialect !== "string") context.addDialect(dialect);
      else if (context.needsLoading(dialect))
        throw new IRError(
          `a pass needs the dialect '${dialect}': await context.loadDialects(["${dialect}"]) first`,
        );
      else if (!context.dialect(dialect))
        refuse(op, `a pass needs the dialect '${dialect}', which no plugin offers`);
    }
    if (manager.anchor !== ANY && manager.anchor !== op.name)
      refuse(op, `the pipeline is for '${manager.anchor}', so it cannot run on '${op.name}'`);
    return this.pipeline(manager, op);
  }

  private pipeline(manager: PassManager, op: Operation): boolean {
    if (manager.steps.length > 0 && !op.has(isolatedFromAbove)) {
      const reason = op.definition ? "is not isolated from above" : "is not registered";
      refuse(op, `passes cannot run on '${op.name}', as it ${reason}`);
    }
    for (const hooks of this.before) hooks.beforePipeline?.(manager, op);
    try {
      let changed = false;
      for (const step of manager.steps)
        changed = ("pass" in step ? this.pass(step, op) : this.nested(step, op)) || changed;
      return changed;
    } finally {
      for (const hooks of this.after) hooks.afterPipeline?.(manager, op);
    }
  }

  /** The children are independent, so one that fails does not hide the faults of the others. */
  private nested(manager: PassManager, parent: Operation): boolean {
    const errors: Diagnostic[] = [];
    let changed = false;
    for (const region of parent.regions) {
      for (let block = region.first; block; block = block.next) {
        for (let op = block.first; op; op = op.next) {
          if (!isFor(manager, op)) continue;
          try {
            changed = this.pipeline(manager, op) || changed;
          } catch (error) {
            if (!(error instanceof DiagnosticError)) throw error;
            errors.push(...error.diagnostics);
          }
        }
      }
    }
    if (errors.length > 0) throw new DiagnosticError(errors);
    // References between the children can be checked only from here.
    if (changed && this.verifyEach) assertStillValid(parent, `the passes on '${manager.anchor}'`);
    return changed;
  }

  private pass(step: PassStep, op: Operation): boolean {
    const { pass } = step;
    if (!canRunOn(pass, op)) {
      const nest = anchorNameOf(pass) ?? ANY;
      refuse(
        op,
        `the pass '${pass.name}' cannot run on '${op.name}'; nest it, as in '${nest}(${pass.name})'`,
      );
    }
    for (const hooks of this.before) hooks.beforePass?.(step, op);
    let changed = false;
    try {
      const run = (): void => {
        changed = this.invoke(step, op);
      };
      const { actionHandler } = op.context;
      if (actionHandler) actionHandler({ tag: "pass-execution", name: pass.name, op }, run);
      else run();
      if (op.isErased) refuse(op, `the pass '${pass.name}' erased the operation that it was run on`);
      if (changed) this.analyses.invalidate(op, pass.preserves);
      if (changed && this.verifyEach) assertStillValid(op, `the pass '${pass.name}'`);
    } catch (error) {
      this.analyses.invalidate(op);
      for (const hooks of this.after) hooks.afterPassFailed?.(step, op, error);
      throw error;
    }
    for (const hooks of this.after) hooks.afterPass?.(step, op, changed);
    return changed;
  }

  private invoke({ pass, options, statistics }: PassStep, op: Operation): boolean {
    let pipelineChanged = false;
    const runPipeline = (manager: PassManager, target: Operation): boolean => {
      if (!op.contains(target))
        throw new IRError(`a pipeline cannot run outside the '${op.name}' of its pass`);
      // The calling pass may have changed the target since its analyses were made.
      this.analyses.invalidate(target);
      const changed = this.start(manager, target);
      pipelineChanged ||= changed;
      return changed;
    };
    try {
      const outcome: unknown = pass.run(op, { options, statistics, analyses: this.analyses, runPipeline });
      if (outcome instanceof Promise) {
        outcome.catch(() => undefined);
        throw new IRError("it returned a promise, but a pass must finish before it returns");
      }
      // A pass that does not say is taken to have changed something.
      return outcome !== false || pipelineChanged;
    } catch (error) {
      const plugin = op.context.registry.providerOf("passes", pass.name);
      if (plugin === undefined || error instanceof DiagnosticError || error instanceof PluginError)
        throw error;
      throw new PluginError(plugin, `running the pass '${pass.name}'`, error);
    }
  }
}
