import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { normalizeArguments } from "./arguments.ts";
import { commands } from "./commands.ts";
import { reportFailure } from "./failure.ts";
import { invocation } from "./invocation.ts";
import { ClosedPipe, writeStderr, writeStdout } from "./streams.ts";

async function run(args: readonly string[]): Promise<void> {
  const program = new Command("irc")
    .description("MLIR's compiler infrastructure, in TypeScript")
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      writeOut: writeStdout,
      writeErr: writeStderr,
      outputError: (message) => writeStderr(`irc: ${message}`),
    });
  const isHelp = args[0] === "help";
  const name = args[isHelp ? 1 : 0];
  const chosen = commands.get(name);
  if (!chosen) {
    for (const [known, { summary }] of commands) program.command(known).description(summary);
    await program.parseAsync(normalizeArguments(program, args), { from: "user" });
    return;
  }
  const command = program.command(name).description(chosen.summary);
  (await chosen.load()).define(command);
  const rest = isHelp ? ["--help"] : normalizeArguments(command, args.slice(1));
  await program.parseAsync([name, ...rest], { from: "user" });
}

/** Runs the command, given the arguments after its own name, and returns the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  invocation.args = args;
  try {
    await run(args);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    if (!(error instanceof ClosedPipe)) return reportFailure(error);
  }
  return Number(process.exitCode ?? 0);
}
