import type { Operation } from "@irc/ir-core";
import type { Command } from "commander";
import { parseCount } from "../arguments.ts";
import type { BatchFlags } from "../batch/files.ts";
import { Failure } from "../failure.ts";
import { isStdout, type Sink } from "../output.ts";
import { type PrintFlags, printIR } from "../printing.ts";
import { isTerminal, STDOUT } from "../streams.ts";

export interface EmitFlags extends PrintFlags, BatchFlags {
  readonly emitBytecode?: boolean;
  readonly emitBytecodeVersion?: number;
  readonly elideResourceDataFromBytecode?: boolean;
}

export type Emitter = (op: Operation, sink: Sink) => void;

export function addBytecodeFlags(command: Command): Command {
  return command
    .optionsGroup("Bytecode:")
    .option("--emit-bytecode", "write MLIR bytecode, in place of text")
    .option("--emit-bytecode-version <version>", "write this older version of the format", parseCount)
    .option("--elide-resource-data-from-bytecode", "leave out the data of dense_resource attributes");
}

/** What writes the output in the form that the flags ask for. Flags that cannot work are refused before any work. */
export async function chooseEmitter(flags: EmitFlags): Promise<Emitter> {
  const { emitBytecodeVersion: version, elideResourceDataFromBytecode: elideResourceData } = flags;
  if (!flags.emitBytecode) {
    if (version !== undefined) throw new Failure("--emit-bytecode-version needs --emit-bytecode");
    if (elideResourceData) throw new Failure("--elide-resource-data-from-bytecode needs --emit-bytecode");
    return (op, sink) => printIR(op, sink, flags);
  }
  const { BYTECODE_VERSION, writeBytecodeTo } = await import("@irc/bytecode");
  if (version !== undefined && version > BYTECODE_VERSION)
    throw new Failure(`--emit-bytecode-version takes 0 to ${BYTECODE_VERSION}, not ${version}`);
  if (flags.outDir === undefined && isStdout(flags.output) && isTerminal(STDOUT))
    throw new Failure("bytecode would garble the terminal; name a file with -o, or use a pipe");
  return (op, sink) => writeBytecodeTo(op, sink, { version, elideResourceData });
}
