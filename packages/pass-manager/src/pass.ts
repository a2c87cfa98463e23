import type { Dialect, Operation, Trait } from "@irc/ir-core";
import type { Analysis, AnalysisManager } from "./analysis.ts";
import type { Options, OptionValues } from "./options.ts";
import type { PassManager } from "./pass-manager.ts";

/** An operation's name or definition, a trait, or an interface. */
export type PassAnchor = string | { readonly name: string; readonly dialectName: string } | Trait | OpFilter;

interface OpFilter {
  readonly name: string;
  of(op: Operation): unknown;
}

/** What a pass has at hand while it runs on one operation. */
export interface PassRun<Values = OptionValues, Statistic extends string = string> {
  readonly options: Values;
  /** Counters to add to. They last over all the runs of this step of the pipeline. */
  readonly statistics: Record<Statistic, number>;
  readonly analyses: AnalysisManager;
  /** Runs passes on this operation or one in it, and says whether they changed it. */
  readonly runPipeline: (pipeline: PassManager, op: Operation) => boolean;
}

export interface PassSpec<O extends Options = Options, Statistic extends string = string> {
  /** One sentence. */
  readonly summary: string;
  readonly description?: string;
  /** What it can run on. The default is any operation that is isolated from above. */
  readonly anchor?: PassAnchor;
  /** Dialects whose operations it may make, and that the input may not have loaded. */
  readonly dialects?: readonly (Dialect | string)[];
  readonly options?: O;
  /** What each counter counts. */
  readonly statistics?: Readonly<Record<Statistic, string>>;
  /** Analyses that stay true whatever it changes. */
  readonly preserves?: readonly Analysis[];
  /**
   * Works inside `op`, and returns whether it may have changed anything: after `false`, analyses are kept
   * and nothing is verified. It fails by throwing a `DiagnosticError`.
   */
  run(op: Operation, run: PassRun<OptionValues<NoInfer<O>>, NoInfer<Statistic>>): boolean;
}

export interface Pass<O extends Options = Options, Statistic extends string = string> extends PassSpec<
  O,
  Statistic
> {
  /** Its name in pipelines and on the command line. */
  readonly name: string;
}

export function definePass<O extends Options = Record<never, never>, Statistic extends string = never>(
  name: string,
  spec: PassSpec<O, Statistic>,
): Pass<O, Statistic> {
  return { ...spec, name };
}

export interface PipelineSpec<O extends Options = Options> {
  readonly summary: string;
  readonly options?: O;
  /** Its text, such as `canonicalize,func.func(cse)`. A pass for another operation is nested for it. */
  passes(options: OptionValues<NoInfer<O>>): string;
}

/** A sequence of passes that can be named wherever a pass can. */
export interface NamedPipeline<O extends Options = Options> extends PipelineSpec<O> {
  readonly name: string;
}

export function definePipeline<O extends Options = Record<never, never>>(
  name: string,
  spec: PipelineSpec<O>,
): NamedPipeline<O> {
  return { ...spec, name };
}

/** The one kind of operation that a pass runs on, if it names one. */
export function anchorNameOf({ anchor }: Pass): string | undefined {
  return typeof anchor === "string" ? anchor : anchor && "dialectName" in anchor ? anchor.name : undefined;
}

export function canRunOn({ anchor }: Pass, op: Operation): boolean {
  if (anchor === undefined) return true;
  if (typeof anchor === "string") return op.name === anchor;
  if ("dialectName" in anchor) return op.name === anchor.name;
  return "of" in anchor ? anchor.of(op) !== undefined : op.has(anchor);
}

declare module "@irc/ir-core" {
  interface Contributions {
    passes: Pass;
    pipelines: NamedPipeline;
  }
}
