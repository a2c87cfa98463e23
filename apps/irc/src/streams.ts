// The standard streams are used by descriptor: `process.stdout` takes milliseconds to set up, and queues
// in memory what a slow pipe has not taken.
import { fstatSync, readFileSync, readSync, statSync, writeSync } from "node:fs";
import { invocation } from "./invocation.ts";

export const STDIN = 0;
export const STDOUT = 1;
const STDERR = 2;
const READ_SIZE = 1 << 16;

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
      at += patiently(() => writeSync(descriptor, bytes, at, bytes.length - at));
  } catch (error) {
    throw ["EPIPE", "ECONNRESET"].includes(errorCodeOf(error) ?? "") ? new ClosedPipe() : error;
  }
}

export function readAll(descriptor: number): Uint8Array {
  if (invocation.host && descriptor === STDIN) return invocation.host.stdin;
  const chunks: Uint8Array[] = [];
  const buffer = new Uint8Array(READ_SIZE);
  try {
    for (let size; (size = patiently(() => readSync(descriptor, buffer, 0, READ_SIZE, null))) > 0;)
      chunks.push(buffer.slice(0, size));
  } catch (error) {
    // This is how Windows reports the end of a pipe.
    if (errorCodeOf(error) !== "EOF") throw error;
  }
  return Buffer.concat(chunks);
}

export function readFile(path: string): Uint8Array {
  const bytes = readFileSync(path);
  forgetLastStat();
  return bytes;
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
 * Call this after any `stat` or `readFileSync` of what may be a pipe. Node's `realpath` looks at the last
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
