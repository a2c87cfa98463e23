import { type CommandResult, runHosted } from "../hosted.ts";
import type { Assignment } from "../invocation.ts";

export interface Task extends Assignment {
  readonly args: readonly string[];
}

export interface Outcome extends CommandResult {
  /** By path. */
  readonly outputs: ReadonlyMap<string, Uint8Array>;
}

export default async function work({ args, file, output }: Task): Promise<Outcome> {
  const job = { file, output, outputs: new Map<string, Uint8Array>() };
  const result = await runHosted(args, { stdin: new Uint8Array(), stdout: [], stderr: [], plugins: [], job });
  return { ...result, outputs: job.outputs };
}
