import { once } from "node:events";
import { basename, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watch } from "chokidar";
import { reportFailure } from "../failure.ts";
import { invocation } from "../invocation.ts";
import { writeStderr } from "../streams.ts";
import type { Plan } from "./plan.ts";
import { Workers } from "./workers.ts";

/** An editor saves a file in several steps, and a checkout changes many at once. */
const SETTLING_MILLISECONDS = 60;

/** Runs every input, and then those that change. It ends only with the process. */
export async function watchForever(plan: Plan, threads: number): Promise<never> {
  const { settingsFiles } = invocation;
  const named = new Set([...plan.roots, ...plan.files, ...settingsFiles].map((path) => resolve(path)));
  const changed = new Set<string>();
  let wake = (): void => undefined;
  const watcher = watch([...named], {
    ignoreInitial: true,
    ignored: (path) =>
      !named.has(path) && (plan.isOutput(path) || ["node_modules", ".git"].includes(basename(path))),
  })
    .on("error", reportFailure)
    .on("all", (_event, path) => {
      changed.add(resolve(path));
      wake();
    });
  await once(watcher, "ready");

  let workers = new Workers(threads);
  for (let isStale = (_file: string): boolean => true; ;) {
    try {
      const due = plan.assignments().filter(({ file }) => isStale(file));
      if (due.length > 0) {
        await workers.run(due);
        writeStderr("irc: waiting for changes\n");
      }
    } catch (error) {
      reportFailure(error);
    }
    if (changed.size === 0) await new Promise<void>((done) => (wake = done));
    await sleep(SETTLING_MILLISECONDS);
    const paths = new Set(changed);
    changed.clear();
    const settingsChanged = settingsFiles.some((file) => paths.has(file));
    isStale = (file) => settingsChanged || paths.has(resolve(file));
    if (!settingsChanged) continue;
    // A thread never imports a module twice, so new code needs new threads.
    await workers.close();
    workers = new Workers(threads);
  }
}
