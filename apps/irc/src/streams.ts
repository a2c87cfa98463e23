// The standard streams are used by descriptor: `process.stdout` takes milliseconds to set up, and queues
// in memory what a slow pipe has not taken.
import { closeSync, fstatSync, openSync, readSync, statSync, writeSync } from "node:fs";
import { invocation } from "./invocation.ts";

export const STDIN = 0;
export const STDOUT = 1;
const STDERR = 2;
const PIECE_SIZE = 1 << 16;
/** Offsets into an input are 32-bit integers, and so are the sizes that Node reads and writes. */
const LARGEST_TRANSFER = 2 ** 31 - 1;

export function errorCodeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** The reader of our output has gone, as `head` does. That is no fault. */
export class ClosedPipe extends Error {}

/** A descriptor that another process left non-blocking says "try again" in place of waiting. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCodeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function writeAll(descriptor: number, data: Uint8Array | string): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  const { host } = invocation;
  if (host && (descriptor === STDOUT || descriptor === STDERR))
    return void (descriptor === STDOUT ? host.stdout : host.stderr).push(Buffer.from(bytes));
  try {
    for (let at = 0; at < bytes.length;)
      at += patiently(() => writeSync(descriptor, bytes, at, Math.min(bytes.length - at, LARGEST_TRANSFER)));
  } catch (error) {
    throw ["EPIPE", "ECONNRESET"].includes(errorCodeOf(error) ?? "") ? new ClosedPipe() : error;
  }
}

function checkInputSize(size: number): void {
  if (size > LARGEST_TRANSFER)
    throw Object.assign(new RangeError("the input is too large"), { code: "ERR_FS_FILE_TOO_LARGE" });
}

/** Fills as much of `buffer` as the input lasts for. */
function readInto(buffer: Uint8Array, descriptor: number): Uint8Array {
  let filled = 0;
  try {
    for (let size = 1; size > 0 && filled < buffer.length; filled += size)
      size = patiently(() => readSync(descriptor, buffer, filled, buffer.length - filled, null));
  } catch (error) {
    // This is how Windows reports the end of a pipe.
    if (errorCodeOf(error) !== "EOF") throw error;
  }
  return buffer.subarray(0, filled);
}

export function readAll(descriptor: number): Uint8Array {
  if (invocation.host && descriptor === STDIN) return invocation.host.stdin;
  const stat = fstatSync(descriptor);
  forgetLastStat();
  const expected = stat.isFile() ? stat.size : 0;
  checkInputSize(expected);
  const pieces: Uint8Array[] = [];
  // A file fits in the first piece, so it is never copied.
  for (let total = 0, room = expected || PIECE_SIZE; ; room = PIECE_SIZE) {
    const piece = readInto(Buffer.allocUnsafeSlow(room), descriptor);
    checkInputSize((total += piece.length));
    if (piece.length > 0) pieces.push(piece);
    if (piece.length < room) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  }
}

export function readFile(path: string): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    return readAll(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function writeStdout(data: Uint8Array | string): void {
  writeAll(STDOUT, data);
}

/** Never throws, as there would be nowhere to say so. */
export function writeStderr(data: Uint8Array | string): void {
  try {
    writeAll(STDERR, data);
  } catch {
    // The exit code still tells.
  }
}

/**
 * Call this after any `stat` of what may be a pipe. Node's `realpath` looks at the last
 * `stat` by mistake, and after a pipe's it leaves links unresolved, so that `import` loads a package twice.
 */
export function forgetLastStat(): void {
  statSync(process.execPath, { throwIfNoEntry: false });
}

export function isTerminal(descriptor: typeof STDIN | typeof STDOUT): boolean {
  if (invocation.host) return false;
  const isDevice = fstatSync(descriptor).isCharacterDevice();
  forgetLastStat();
  return isDevice && (descriptor === STDIN ? process.stdin : process.stdout).isTTY;
}
