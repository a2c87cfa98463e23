import { type Command, Option } from "commander";
import { addBatchFlags } from "../batch/files.ts";
import { addDebugFlags, type DebugFlags } from "../debugging/flags.ts";
import { addPipelineFlags, type PipelineFlags } from "../passes.ts";
import { addPrintFlags } from "../printing.ts";
import { addSessionFlags, type SessionFlags } from "../session.ts";
import { addBytecodeFlags, type EmitFlags } from "./emit.ts";
import type { Strictness } from "./expectations.ts";
import { SPLIT_MARKER } from "./split.ts";

export interface OptFlags extends SessionFlags, PipelineFlags, EmitFlags, DebugFlags {
  readonly implicitModule: boolean;
  readonly preserveNames?: boolean;
  readonly splitInputFile?: string;
  readonly outputSplitMarker: string;
  readonly verifyDiagnostics?: Strictness;
  readonly showDialects?: boolean;
}

/** Flags of mlir-opt that ask for what irc does anyway. */
const WITHOUT_EFFECT = [
  "--mlir-disable-threading",
  "--mlir-print-op-on-diagnostic",
  "--mlir-print-assume-verified",
];

export function addOptFlags(command: Command): Command {
  command
    .option(
      "-o, --output <file>",
      "write here, in place of standard output; a failed run leaves it as it was",
    )
    .option("--no-implicit-module", "do not put a module around the input's operation")
    .option("--preserve-names", "keep the input's names of values and blocks")
    .addOption(
      new Option("--split-input-file [=marker]", "treat the parts between markers as separate inputs").preset(
        SPLIT_MARKER,
      ),
    )
    .option("--output-split-marker <marker>", "what to print between the parts", SPLIT_MARKER)
    .addOption(
      new Option(
        "--verify-diagnostics [=which]",
        "check diagnostics against `// expected-error {{…}}` comments",
      )
        .choices(["all", "only-expected", "lines"])
        .preset("all"),
    )
    .addOption(new Option("--show-dialects").hideHelp());
  for (const flag of WITHOUT_EFFECT) command.addOption(new Option(flag).hideHelp());
  for (const add of [
    addPipelineFlags,
    addPrintFlags,
    addBytecodeFlags,
    addBatchFlags,
    addDebugFlags,
    addSessionFlags,
  ])
    add(command);
  return command;
}
