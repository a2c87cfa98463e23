import { Diagnostic, DiagnosticError, dialectNameOf, type Operation, PluginError } from "@irc/ir-core";
import type { Trap, TrapKind } from "../semantics/trap.ts";

/** The program stopped at a fault. */
export class ExecutionError extends DiagnosticError {
  readonly kind: TrapKind;
  readonly operation: Operation;

  /** `notes` come after the trap's own, and `task` names the one in which it happened. */
  constructor(trap: Trap, operation: Operation, notes: readonly Diagnostic[] = [], task?: string) {
    const diagnostic = Diagnostic.error(
      operation,
      `'${operation.name}' ${trap.message}${task ? `, in ${task}` : ""}`,
    );
    diagnostic.notes.push(...trap.notes, ...notes);
    super(diagnostic);
    this.kind = trap.kind;
    this.operation = operation;
  }

  /** @internal */
  addNotes(notes: readonly Diagnostic[]): this {
    this.diagnostics[0].notes.push(...notes);
    this.message = this.diagnostics.join("\n");
    return this;
  }
}

const MOST_CALLS_SHOWN = 12;

/** A note for each call, innermost first. Those of a recursion are counted, not repeated. */
export function describeCalls(calls: readonly Operation[]): Diagnostic[] {
  const runs: { op: Operation; count: number }[] = [];
  for (const op of calls.toReversed()) {
    if (runs.at(-1)?.op === op) runs[runs.length - 1].count++;
    else runs.push({ op, count: 1 });
  }
  const notes = runs
    .slice(0, MOST_CALLS_SHOWN)
    .map(
      ({ op, count }) =>
        new Diagnostic("note", op, `called from here${count > 1 ? ` (${count} times)` : ""}`),
    );
  const hidden = runs.slice(MOST_CALLS_SHOWN).reduce((sum, { count }) => sum + count, 0);
  return hidden > 0
    ? [...notes, new Diagnostic("note", calls[0], `and by way of ${hidden} more calls, from here`)]
    : notes;
}

const thrownByHost = new WeakSet<object>();

/** Calls the embedder, whose exceptions are its own and reach it unchanged. */
export function callHost<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (error instanceof Object) thrownByHost.add(error);
    throw error;
  }
}

/** Lays an unexpected exception at the door of the plugin whose operation was at work. */
export function blame(op: Operation, error: unknown): unknown {
  const isExplained =
    error instanceof DiagnosticError || error instanceof PluginError || thrownByHost.has(error as object);
  const plugin = op.context.registry.providerOf("dialects", dialectNameOf(op.name));
  return isExplained || plugin === undefined ? error : new PluginError(plugin, `running '${op.name}'`, error);
}
