import { resolve } from "node:path";
import { counted } from "@irc/ir-core";
import { Tinypool } from "tinypool";
import { Failure, messageOf, reportFailure, usesColor } from "../failure.ts";
import { type Assignment, invocation } from "../invocation.ts";
import { writeOutputs } from "../output.ts";
import { writeStderr, writeStdout } from "../streams.ts";
import type { Outcome, Task } from "./worker.ts";

/** Finished outputs wait in memory for their turn, so the workers stay only this many files each ahead. */
const LEAD = 8;
const CLEAR_LINE = "\r\x1b[K";

function showProgress(text: string): void {
  if (process.stderr.isTTY && process.env.TERM !== "dumb") writeStderr(CLEAR_LINE + text);
}

/** Threads that each load the plugins once. Only the main thread writes, in the order of the inputs. */
export class Workers {
  private readonly pool: Tinypool;
  private readonly threads: number;

  constructor(threads: number) {
    this.threads = threads;
    this.pool = new Tinypool({
      filename: import.meta.resolve("#worker"),
      minThreads: threads,
      maxThreads: threads,
      // Waiting with atomics would block the worker's module hooks from hearing back.
      useAtomics: false,
    });
    // A worker that dies also fails its task, which is where that is reported.
    this.pool.on("error", () => undefined);
  }

  /** Returns the highest exit code. */
  async run(assignments: readonly Assignment[]): Promise<number> {
    const [name, ...rest] = invocation.args;
    const args = [name, usesColor() ? "--color" : "--no-color", ...rest];
    const started: Promise<Outcome | Failure>[] = [];
    const written = new Set<string>();
    let [next, failures, worst] = [0, 0, 0];
    for (const [done, { file }] of assignments.entries()) {
      while (started.length < LEAD * this.threads && next < assignments.length)
        started.push(this.start({ ...assignments[next++], args }));
      showProgress(`${done} of ${counted(assignments.length, "file")} done`);
      const outcome = await started.splice(0, 1)[0];
      showProgress("");
      const code = await this.deliver(file, outcome, written).catch(reportFailure);
      if (code !== 0) failures++;
      worst = Math.max(worst, code);
    }
    if (failures > 0 && assignments.length > 1)
      writeStderr(`irc: ${failures} of ${assignments.length} files failed\n`);
    return worst;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  private start(task: Task): Promise<Outcome | Failure> {
    return (this.pool.run(task) as Promise<Outcome>).catch(
      (error: unknown) =>
        new Failure(`the worker on '${task.file}' stopped: ${messageOf(error)}`, { cause: error }),
    );
  }

  private async deliver(file: string, outcome: Outcome | Failure, written: Set<string>): Promise<number> {
    if (outcome instanceof Failure) throw outcome;
    // A message with no location would not say which file it is about.
    writeStderr(outcome.stderr.replace(/^irc: /gm, () => `irc: ${file}: `));
    writeStdout(outcome.stdout);
    for (const path of outcome.outputs.keys()) {
      if (written.has(resolve(path)))
        throw new Failure(`'${file}' would write '${path}', as an earlier input did`);
      written.add(resolve(path));
    }
    await writeOutputs(outcome.outputs, { makeFolders: true });
    return outcome.code;
  }
}
