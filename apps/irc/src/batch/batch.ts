import { availableParallelism } from "node:os";
import { Failure } from "../failure.ts";
import { invocation } from "../invocation.ts";
import type { BatchFlags } from "./files.ts";
import { Plan } from "./plan.ts";
import { Workers } from "./workers.ts";

export async function runBatch(
  operands: readonly string[],
  extension: string,
  flags: BatchFlags,
): Promise<void> {
  if (flags.jobs === 0) throw new Failure("--jobs must be at least 1");
  if (invocation.host?.plugins.length)
    throw new Failure(
      "workers cannot be given plugin objects; name the plugins in a config or with --plugin",
    );
  const plan = new Plan(operands, extension, flags);
  const assignments = plan.assignments();
  const threads = Math.min(flags.jobs ?? availableParallelism(), Math.max(1, assignments.length));
  if (flags.watch) return (await import("./watch.ts")).watchForever(plan, threads);
  const workers = new Workers(threads);
  try {
    process.exitCode = await workers.run(assignments);
  } finally {
    await workers.close();
  }
}
