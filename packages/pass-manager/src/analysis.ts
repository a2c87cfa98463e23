import { cached, Dominance, IRError, type Operation } from "@irc/ir-core";
import type { Instrumentation } from "./instrumentation.ts";

/** A fact about an operation and what is in it, which is kept until a pass changes them. */
export interface Analysis<Result = unknown> {
  readonly name: string;
  /** Analyses that this asks for become its dependencies: it is dropped when they are. */
  compute(op: Operation, analyses: AnalysisManager): Result;
}

export function defineAnalysis<Result>(
  name: string,
  compute: (op: Operation, analyses: AnalysisManager) => Result,
): Analysis<Result> {
  return { name, compute };
}

export const dominanceAnalysis: Analysis<Dominance> = defineAnalysis("dominance", () => new Dominance());

interface Entry {
  readonly analysis: Analysis;
  readonly op: Operation;
  readonly dependents: Set<Entry>;
  result: unknown;
}

export class AnalysisManager {
  private readonly entries = new Map<Operation, Map<Analysis, Entry>>();
  /** For each operation, the children at or under which something is cached, so invalidation never walks the IR. */
  private readonly children = new Map<Operation, Set<Operation>>();
  private readonly computing: Entry[] = [];
  private readonly instrumentations: readonly Instrumentation[];

  constructor(instrumentations: readonly Instrumentation[] = []) {
    this.instrumentations = instrumentations;
  }

  get<Result>(analysis: Analysis<Result>, op: Operation): Result {
    return this.use(this.entries.get(op)?.get(analysis) ?? this.compute(analysis, op)) as Result;
  }

  /** The result, only if it is already known. */
  cached<Result>(analysis: Analysis<Result>, op: Operation): Result | undefined {
    const entry = this.entries.get(op)?.get(analysis);
    return entry && (this.use(entry) as Result);
  }

  /** Says that `op` changed, which drops the analyses of it, of what is in it and of what is around it. */
  invalidate(op: Operation, preserved: readonly Analysis[] = []): void {
    const stale = new Set<Entry>();
    const collect = (subject: Operation): void => {
      for (const entry of this.entries.get(subject)?.values() ?? [])
        if (subject.isErased || !preserved.includes(entry.analysis)) stale.add(entry);
    };
    for (let parent = op.parentOp; parent; parent = parent.parentOp) collect(parent);
    const inside = new Set([op]);
    for (const subject of inside) {
      collect(subject);
      for (const child of this.children.get(subject) ?? []) inside.add(child);
    }
    for (const entry of stale) {
      for (const dependent of entry.dependents) stale.add(dependent);
      const entries = this.entries.get(entry.op);
      if (entries?.get(entry.analysis) === entry) entries.delete(entry.analysis);
    }
    // What survives may have moved, so it is filed afresh.
    for (const subject of inside) this.children.delete(subject);
    for (const subject of inside) {
      if (this.entries.get(subject)?.size) this.file(subject);
      else this.entries.delete(subject);
    }
  }

  private use(entry: Entry): unknown {
    const dependent = this.computing.at(-1);
    if (dependent) entry.dependents.add(dependent);
    return entry.result;
  }

  private compute(analysis: Analysis, op: Operation): Entry {
    if (this.computing.some((entry) => entry.analysis === analysis && entry.op === op))
      throw new IRError(`the analysis '${analysis.name}' depends on itself`);
    const entry: Entry = { analysis, op, dependents: new Set(), result: undefined };
    this.computing.push(entry);
    for (const hooks of this.instrumentations) hooks.beforeAnalysis?.(analysis, op);
    try {
      entry.result = analysis.compute(op, this);
    } finally {
      this.computing.pop();
      for (const hooks of this.instrumentations.toReversed()) hooks.afterAnalysis?.(analysis, op);
    }
    cached(this.entries, op, () => new Map<Analysis, Entry>()).set(analysis, entry);
    this.file(op);
    return entry;
  }

  private file(op: Operation): void {
    for (let child = op; child.parentOp; child = child.parentOp)
      cached(this.children, child.parentOp, () => new Set<Operation>()).add(child);
  }
}
