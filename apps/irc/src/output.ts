import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { explainFileError } from "./failure.ts";
import { invocation } from "./invocation.ts";
import { forgetLastStat, STDOUT, writeAll } from "./streams.ts";

/** Takes the output piece by piece. It is done with a piece when it returns. */
export type Sink = (data: Uint8Array | string) => void;
type Producer = (sink: Sink) => void;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function writeAndClose(descriptor: number, produce: Producer): void {
  try {
    produce((data) => writeAll(descriptor, data));
  } finally {
    closeSync(descriptor);
  }
}

/** The file that a path stands for, which need not exist yet. Replacing that keeps the links to it. */
function followLinks(path: string): string {
  while (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  return path;
}

/** Writes beside the file and renames, so that it is either as it was or complete. */
async function replaceFile(path: string, mode: number | undefined, produce: Producer): Promise<void> {
  const draft = join(dirname(path), `.irc-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  // While these listen, a signal waits until the writing is over, so the draft is never left behind.
  const interrupt = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    for (const name of SIGNALS) process.off(name, interrupt);
    process.kill(process.pid, signal);
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(draft, "wx", mode);
    if (mode !== undefined) fchmodSync(descriptor, mode);
    writeAndClose(descriptor, produce);
    // Signals are delivered between two turns of the event loop.
    await new Promise((done) => setImmediate(() => setImmediate(done)));
    renameSync(draft, path);
  } catch (error) {
    if (descriptor !== undefined) rmSync(draft, { force: true });
    throw error;
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}

export function isStdout(path: string | undefined): path is "-" | "/dev/stdout" | undefined {
  return path === undefined || path === "-" || path === "/dev/stdout";
}

/** Writes to a file, atomically, or to standard output. Do the work that can fail or take long beforehand. */
export async function writeOutput(
  path: string | undefined,
  content: Producer | Uint8Array | string,
): Promise<void> {
  const produce: Producer = typeof content === "function" ? content : (sink) => sink(content);
  try {
    if (isStdout(path)) return produce((data) => writeAll(STDOUT, data));
    const outputs = invocation.host?.job?.outputs;
    if (outputs) {
      const pieces: Uint8Array[] = [];
      produce((data) => void pieces.push(Buffer.from(data)));
      return void outputs.set(path, Buffer.concat(pieces));
    }
    const existing = statSync(path, { throwIfNoEntry: false });
    forgetLastStat();
    // A device or a pipe cannot be replaced, and holds nothing to lose.
    if (existing && !existing.isFile()) return writeAndClose(openSync(path, "w"), produce);
    if (existing) accessSync(path, constants.W_OK);
    await replaceFile(followLinks(path), existing && existing.mode & 0o777, produce);
  } catch (error) {
    throw explainFileError(error, `write ${isStdout(path) ? "standard output" : `'${path}'`}`);
  }
}
