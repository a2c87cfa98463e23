import type { Command } from "commander";
import { splitOperands } from "../arguments.ts";
import { forEachFile } from "../batch/files.ts";
import { isDebugging } from "../debugging/flags.ts";
import { readInput } from "../input.ts";
import { chooseEmitter } from "../opt/emit.ts";
import { addOptFlags, type OptFlags } from "../opt/flags.ts";
import { Optimizer } from "../opt/optimizer.ts";
import { writeOutput } from "../output.ts";
import { Passes } from "../passes.ts";
import { Session } from "../session.ts";

async function opt(operands: string[], flags: OptFlags, command: Command): Promise<void> {
  const { files, passFlags } = splitOperands(operands);
  const session = await Session.open(flags);
  const context = session.createContext();
  if (flags.showDialects) return writeOutput("-", `Available Dialects: ${context.dialectNames.join(",")}\n`);
  const passes = await Passes.choose(command, passFlags, context);
  const emit = await chooseEmitter(flags);
  const debugging = isDebugging(command)
    ? new (await import("../debugging/debugger.ts")).Debugger(flags, session.registry.names("passes"))
    : undefined;
  await forEachFile(command, files, flags.emitBytecode ? ".mlirbc" : ".mlir", async (file, output) => {
    const input = readInput(file);
    try {
      await new Optimizer(session, passes, flags, debugging).run(input, output, emit);
    } finally {
      await debugging?.finish();
    }
  });
}

export function define(command: Command): void {
  addOptFlags(command)
    .usage("[options] [passes] [file...]")
    .argument("[file...]", "the input; '-' or none is standard input")
    .action(opt);
}
