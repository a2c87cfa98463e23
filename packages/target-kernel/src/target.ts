import type { Operation } from "@irc/ir-core";
import type { PreparedProgram } from "./kernel.ts";
import { prepare, type PrepareOptions } from "./prepare.ts";
import type { Reflection } from "./reflection.ts";

/** One shader, with an entry point for each kernel, in the order of the kernels. */
export interface Compiled<Code extends Uint8Array | string = Uint8Array | string> {
  readonly code: Code;
  readonly reflection: Reflection;
}

/** A back end. A plugin lists these under `targets`, which gives `irc compile --target` their names. */
export interface Target<Code extends Uint8Array | string = Uint8Array | string> {
  /** One sentence. */
  readonly summary: string;
  /** How the names of its files end, such as ".spv". */
  readonly extension?: string;
  /** Leaves the program as it is. Throws a `DiagnosticError` for what the target cannot do. */
  emit(program: PreparedProgram): Compiled<Code>;
}

declare module "@irc/ir-core" {
  interface Contributions {
    targets: Target;
  }
}

/** Compiles the kernels under `root`, which must be valid and is left as it is. */
export function compile<Code extends Uint8Array | string>(
  root: Operation,
  target: Target<Code>,
  options?: PrepareOptions,
): Compiled<Code> {
  return target.emit(prepare(root, options));
}
