// One try of a fold or a pattern, as every driver makes it.
import { Diagnostic, DiagnosticError, type Operation } from "@irc/ir-core";
import { foldOperation, isFoldable } from "./fold.ts";
import { isFed, type Pattern } from "./pattern.ts";
import type { Rewriter } from "./rewriter.ts";

/** Folding, in the shape of a pattern. */
export const folding: Pattern = {
  name: "fold",
  benefit: Infinity,
  dialect: undefined,
  appliesTo: isFoldable,
  feeders: undefined,
  apply(op, rewriter) {
    const folded = foldOperation(op);
    if (folded === undefined) return false;
    if (folded === "updated") {
      rewriter.listener?.modified?.(op);
      return true;
    }
    const values = rewriter.materialize(op, folded);
    return values !== undefined && rewriter.replace(op, values);
  },
};

/** How messages name a pattern that is tried on `op`. */
export function describePattern({ name }: Pattern<never>, op: Operation): string {
  return name === folding.name ? `the fold of '${op.name}'` : `the pattern '${name}'`;
}

function applyAsAction<R extends Rewriter>(pattern: Pattern<R>, op: Operation, rewriter: R): boolean {
  let isApplied = false;
  const tag = pattern === folding ? "fold" : "apply-pattern";
  const name = pattern === folding ? op.name : pattern.name;
  rewriter.context.actionHandler?.({ tag, name, op }, () => {
    isApplied = applyOrBlame(pattern, op, rewriter);
  });
  return isApplied;
}

function applyOrBlame<R extends Rewriter>(pattern: Pattern<R>, op: Operation, rewriter: R): boolean {
  try {
    return pattern.apply(op, rewriter);
  } catch (cause) {
    throw cause instanceof DiagnosticError ? cause : blame(pattern, op, cause);
  }
}

function blame(pattern: Pattern<never>, op: Operation, cause: unknown): DiagnosticError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  const subject = pattern === folding ? "" : ` on '${op.name}'`;
  const dialect = pattern === folding ? op.info.dialectName : pattern.dialect;
  const plugin = dialect === undefined ? undefined : op.context.registry.providerOf("dialects", dialect);
  const origin = plugin === undefined ? "" : `, from plugin '${plugin}',`;
  const diagnostic = Diagnostic.error(
    op,
    `${describePattern(pattern, op)}${origin} failed${subject}: ${reason}`,
  );
  return Object.assign(new DiagnosticError(diagnostic), { cause });
}

/** Tries `pattern` on `op`, through the context's action handler if there is one. */
export function attempt<R extends Rewriter>(pattern: Pattern<R>, op: Operation, rewriter: R): boolean {
  if (!isFed(pattern, op)) return false;
  rewriter.at(op.block, op).locatedAt(op);
  return rewriter.context.actionHandler
    ? applyAsAction(pattern, op, rewriter)
    : applyOrBlame(pattern, op, rewriter);
}
