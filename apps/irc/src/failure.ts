import {
  Diagnostic,
  DiagnosticError,
  formatDiagnostic,
  IRError,
  PluginError,
  type SourceFile,
  unknownLocation,
} from "@irc/ir-core";
import { invocation } from "./invocation.ts";
import { errorCodeOf, writeStderr } from "./streams.ts";

/** As in sysexits.h: the fault is ours, not the input's. */
const INTERNAL_ERROR = 70;

/** A refusal that has no place in a source file, such as a bad flag. It exits with 1. */
export class Failure extends Error {}

const FILE_FAULTS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "part of the path is not a folder"],
  ["EEXIST", "a file has that name"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "it is larger than the system allows"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
  ["ERR_FS_FILE_TOO_LARGE", "an input must be smaller than 2 GiB"],
]);

/** Puts an error of the file system in plain words, after "cannot read 'a.mlir'". Others pass through. */
export function explainFileError(error: unknown, attempt: string): unknown {
  const code = errorCodeOf(error);
  return code === undefined
    ? error
    : new Failure(`cannot ${attempt}: ${FILE_FAULTS.get(code) ?? messageOf(error)}`);
}

/** Runs `action`, which uses the file system, with its errors explained. */
export function attempt<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw explainFileError(error, what);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** How diagnostics are shown. The process has one standard error, so it has one of these. */
export const terminal = {
  /** Undefined leaves it to the environment. */
  color: undefined as boolean | undefined,
  /** The files whose lines diagnostics quote, latest first. */
  sources: [] as SourceFile[],
};

export function usesColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (terminal.color !== undefined) return terminal.color;
  if (NO_COLOR || invocation.host) return false;
  return FORCE_COLOR ? !/^(0|false)$/.test(FORCE_COLOR) : process.stderr.isTTY && TERM !== "dumb";
}

export function report(diagnostic: Diagnostic): void {
  const text = formatDiagnostic(diagnostic, { sources: terminal.sources, color: usesColor() });
  writeStderr(`${diagnostic.location === unknownLocation ? "irc: " : ""}${text}\n`);
}

/** What to tell the user of an error that is not a bug of ours. */
export function refusalOf(error: unknown): string | undefined {
  if (error instanceof Failure || error instanceof PluginError || error instanceof IRError)
    return error.message;
  const overflowed = error instanceof RangeError && error.message.includes("call stack");
  return overflowed ? "the input is nested too deeply" : undefined;
}

/** With `IRC_DEBUG` set, shows where an error and its causes were thrown. */
export function reportStack(error: unknown): void {
  if (!process.env.IRC_DEBUG) return;
  for (let cause = error; cause instanceof Error; cause = cause.cause) writeStderr(`${cause.stack}\n`);
}

/** Tells the user what went wrong, and returns the exit code for it. */
export function reportFailure(error: unknown): number {
  const refusal = refusalOf(explainFileError(error, "go on"));
  if (error instanceof DiagnosticError) error.diagnostics.forEach(report);
  else {
    const message =
      refusal ?? `${String(error)}\nThis is a bug in irc or in a plugin. IRC_DEBUG=1 shows where.`;
    report(Diagnostic.error(unknownLocation, message));
  }
  reportStack(error);
  return error instanceof DiagnosticError || refusal !== undefined ? 1 : INTERNAL_ERROR;
}
