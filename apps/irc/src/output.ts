import {
  accessSync,
  closeSync,
  constants,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { Drafts } from "./drafts.ts";
import { attempt } from "./failure.ts";
import { invocation } from "./invocation.ts";
import { forgetLastStat, STDOUT, writeAll } from "./streams.ts";

/** Takes the output piece by piece. It is done with a piece when it returns. */
export type Sink = (data: Uint8Array | string) => void;
type Content = ((sink: Sink) => void) | Uint8Array | string;
/** With no path, it goes to standard output. */
export type Output = readonly [path: string | undefined, content: Content];

function pour(content: Content, sink: Sink): void {
  if (typeof content === "function") content(sink);
  else sink(content);
}

/** The file that a path stands for, which need not exist yet. Replacing that keeps the links to it. */
function followLinks(path: string): string {
  while (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  return path;
}

export function isStdout(path: string | undefined): path is "-" | "/dev/stdout" | undefined {
  return path === undefined || path === "-" || path === "/dev/stdout";
}

/** Standard output, a device or a pipe cannot be replaced, and holds nothing to lose. */
function isStream(path: string | undefined): boolean {
  if (isStdout(path)) return true;
  const existing = statSync(path, { throwIfNoEntry: false });
  forgetLastStat();
  return existing !== undefined && !existing.isFile();
}

function writeStream(path: string | undefined, content: Content): void {
  const descriptor = isStdout(path) ? STDOUT : openSync(path, "w");
  try {
    pour(content, (data) => writeAll(descriptor, data));
  } finally {
    if (!isStdout(path)) closeSync(descriptor);
  }
}

function draftFile(drafts: Drafts, path: string, content: Content): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing) accessSync(path, constants.W_OK);
  drafts.add(followLinks(path), existing && existing.mode & 0o777, (descriptor) =>
    pour(content, (data) => writeAll(descriptor, data)),
  );
}

function bytesOf(content: Content): Uint8Array {
  const pieces: Uint8Array[] = [];
  pour(content, (data) => void pieces.push(Buffer.from(data)));
  return Buffer.concat(pieces);
}

/**
 * Writes outputs that belong together: either all the files are complete, or all are as they were.
 * Do the work that can fail or take long beforehand.
 */
export async function writeOutputs(outputs: Iterable<Output>, { makeFolders = false } = {}): Promise<void> {
  const job = invocation.host?.job;
  const files: [path: string, content: Content][] = [];
  for (const [path, content] of outputs)
    attempt(`write ${isStdout(path) ? "standard output" : `'${path}'`}`, () => {
      if (job && !isStdout(path)) job.outputs.set(path, bytesOf(content));
      else if (path === undefined || isStream(path)) writeStream(path, content);
      else files.push([path, content]);
    });
  if (files.length === 0) return;
  await Drafts.commit((drafts) => {
    for (const [path, content] of files) {
      if (makeFolders) drafts.makeFolder(dirname(path));
      attempt(`write '${path}'`, () => draftFile(drafts, path, content));
    }
  });
}

export function writeOutput(path: string | undefined, content: Content): Promise<void> {
  return writeOutputs([[path, content]]);
}
