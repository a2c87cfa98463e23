import { Diagnostic, DiagnosticError, type Located, type Operation } from "@irc/ir-core";

/** Stops the compilation, with an error at a place in the source. */
export function refuse(at: Located, message: string): never {
  throw new DiagnosticError(Diagnostic.error(at, message));
}

export const refuseOperation = (op: Operation): never =>
  refuse(op, `'${op.name}' cannot be compiled for a shader`);
