import { Diagnostic, DiagnosticError, type Located } from "@irc/ir-core";

/** Stops the compilation, with an error at a place in the source. */
export function refuse(at: Located, message: string): never {
  throw new DiagnosticError(Diagnostic.error(at, message));
}
