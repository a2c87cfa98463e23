import { existsSync } from "node:fs";
import type { Command } from "commander";
import { parseCount } from "../arguments.ts";
import { Failure } from "../failure.ts";
import { invocation } from "../invocation.ts";

export interface BatchFlags {
  readonly output?: string;
  readonly outDir?: string;
  readonly jobs?: number;
  readonly watch?: boolean;
}

export function addBatchFlags(command: Command): Command {
  return command
    .optionsGroup("Many files:")
    .option("--out-dir <folder>", "take any number of files or quoted globs, and write the outputs here")
    .option("-j, --jobs <count>", "how many files to work on at once (default: one a core)", parseCount)
    .option("--watch", "run again whenever an input, the config or a plugin changes");
}

/**
 * Does a command's work on each input. For many, every worker runs the whole command again with one file assigned to
 * it, so `work` needs no preparation to cross threads. `extension` is that of the files in `--out-dir`.
 */
export async function forEachFile(
  command: Command,
  files: readonly string[],
  extension: string,
  work: (file: string | undefined, output: string | undefined) => Promise<void>,
): Promise<void> {
  const flags = command.opts<BatchFlags>();
  const job = invocation.host?.job;
  if (job) return work(job.file, job.output);
  if (flags.outDir === undefined) {
    if (files.length > 1)
      throw new Failure(`'${files[1]}' follows '${files[0]}', and many inputs need --out-dir`);
    if (files[0]?.includes("*") && !existsSync(files[0]))
      throw new Failure(`the glob '${files[0]}' needs --out-dir`);
    if (!flags.watch) return work(files[0], flags.output);
  }
  const { runBatch } = await import("./batch.ts");
  await runBatch(files, extension, flags);
}
