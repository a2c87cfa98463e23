// Ways between IR and other formats. A plugin offers them as its `translations`.
import type { Context } from "./context.ts";
import type { Operation } from "./ir/operation.ts";

/** Makes IR from a file of another format. It refuses bad input with a `DiagnosticError`. */
export interface Importer {
  readonly summary: string;
  /** It loads the dialects that it needs. `name` is the file's, for locations and errors. */
  read(
    bytes: Uint8Array,
    context: Context,
    options: { readonly name: string },
  ): Operation | Promise<Operation>;
}

/** Writes verified IR in another format. It refuses what that cannot hold with a `DiagnosticError`. */
export interface Exporter {
  readonly summary: string;
  /** Gives bytes for a binary format and a string for text. `debugInfo` asks for locations to be kept. */
  write(
    root: Operation,
    options: { readonly debugInfo: boolean },
  ): Uint8Array | string | Promise<Uint8Array | string>;
}

export type Translation = Importer | Exporter;
