import type { Plugin } from "@irc/ir-core";
import { terminal } from "./failure.ts";
import { type Host, invocation } from "./invocation.ts";
import { forgetLastStat } from "./streams.ts";

export interface CommandOptions {
  /** Standard input. The default is empty. */
  readonly input?: Uint8Array | string;
  /** Plugins to have besides the default ones and the config's. One replaces any of those that has its name. */
  readonly plugins?: readonly Plugin[];
}

export interface CommandResult {
  readonly code: number;
  readonly stdout: Uint8Array;
  readonly stderr: string;
}

let latest: Promise<unknown> = Promise.resolve();

async function runNow(args: readonly string[], host: Host): Promise<CommandResult> {
  // The caller may have just read a pipe.
  forgetLastStat();
  const { main } = await import("./main.ts");
  const { exitCode } = process;
  process.exitCode = 0;
  invocation.host = host;
  try {
    const code = await main(args);
    return { code, stdout: Buffer.concat(host.stdout), stderr: Buffer.concat(host.stderr).toString() };
  } finally {
    process.exitCode = exitCode ?? 0;
    invocation.host = undefined;
    terminal.sources.length = 0;
  }
}

export function runHosted(args: readonly string[], host: Host): Promise<CommandResult> {
  const result = latest.then(() => runNow(args, host));
  latest = result.catch(() => undefined);
  return result;
}

/** Runs the command in this process, with its standard streams in memory. Calls take turns. */
export function runCommand(
  args: readonly string[],
  { input = "", plugins = [] }: CommandOptions = {},
): Promise<CommandResult> {
  return runHosted(args, { stdin: Buffer.from(input), stdout: [], stderr: [], plugins });
}
