import { CallSiteLocation, type Location, unknownLocation } from "./attributes/location.ts";
import type { SourceFile } from "./source-file.ts";
import { decodeUtf8 } from "./support/utf8.ts";

export type Severity = "error" | "warning" | "remark" | "note";

/** A location, or a piece of IR that has one. */
export type Located = Location | { readonly location: Location };

export class Diagnostic {
  readonly severity: Severity;
  readonly location: Location;
  readonly message: string;
  readonly notes: Diagnostic[] = [];

  constructor(severity: Severity, at: Located, message: string) {
    this.severity = severity;
    this.location = "location" in at ? at.location : at;
    this.message = message;
  }

  static error(at: Located, message: string): Diagnostic {
    return new Diagnostic("error", at, message);
  }

  static warning(at: Located, message: string): Diagnostic {
    return new Diagnostic("warning", at, message);
  }

  note(at: Located, message: string): this {
    this.notes.push(new Diagnostic("note", at, message));
    return this;
  }

  toString(): string {
    return formatDiagnostic(this);
  }
}

/** Thrown for input that is refused. It is the user's to read, so show it without a stack trace. */
export class DiagnosticError extends Error {
  override readonly name = "DiagnosticError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: Diagnostic | readonly Diagnostic[]) {
    const list = diagnostics instanceof Diagnostic ? [diagnostics] : diagnostics;
    super(list.join("\n"));
    this.diagnostics = list;
  }
}

export interface DiagnosticStyle {
  /** Files from which to quote the offending line. */
  readonly sources?: readonly SourceFile[];
  /** Whether to use terminal colours. */
  readonly color?: boolean;
}

const COLORS = { error: "1;31", warning: "1;35", remark: "1;34", note: "1;36", strong: "1", caret: "1;32" };
/** How much of a long line is shown on each side of the caret. */
const EXCERPT_RADIUS = 160;
const DEEPEST_CALL_SHOWN = 10;

/** Input must not be able to drive the terminal. */
const harmless = (text: string): string => text.replace(/[^\P{Cc}\t\n]|\p{Cs}/gu, "\ufffd");

function excerpt(line: Uint8Array, column: number): { text: string; indent: string } {
  const at = Math.min(Math.max(column - 1, 0), line.length);
  const [from, to] = [Math.max(0, at - EXCERPT_RADIUS), at + EXCERPT_RADIUS];
  const before = (from > 0 ? "…" : "") + harmless(decodeUtf8(line.subarray(from, at)));
  const after = harmless(decodeUtf8(line.subarray(at, to))) + (to < line.length ? "…" : "");
  return { text: before + after, indent: before.replace(/[^\t]/gu, " ") };
}

function callers(location: Location): Diagnostic[] {
  const notes: Diagnostic[] = [];
  for (let frame = location; frame instanceof CallSiteLocation; frame = frame.caller) {
    if (notes.push(new Diagnostic("note", frame.caller, "called from here")) === DEEPEST_CALL_SHOWN) break;
  }
  return notes;
}

/** `file:line:column: error: message`, the line with a caret under it, and then the notes. */
export function formatDiagnostic(diagnostic: Diagnostic, style: DiagnosticStyle = {}): string {
  const paint = (role: keyof typeof COLORS, text: string): string =>
    style.color && text ? `\x1b[${COLORS[role]}m${text}\x1b[0m` : text;
  const lines = [diagnostic, ...callers(diagnostic.location), ...diagnostic.notes].flatMap((part) => {
    const { severity, location, message } = part;
    const place = location.fileLocation;
    const where = place
      ? `${place.file}:${place.line}:${place.column}: `
      : location === unknownLocation
        ? ""
        : `${location}: `;
    const heading = `${paint("strong", harmless(where))}${paint(severity, `${severity}:`)} ${paint("strong", harmless(message))}`;
    const repeatsPlace = part !== diagnostic && location === diagnostic.location;
    const line = place && style.sources?.find(({ name }) => name === place.file)?.lineBytes(place.line);
    if (!line || repeatsPlace) return [heading];
    const { text, indent } = excerpt(line, place.column);
    return [heading, text, indent + paint("caret", "^")];
  });
  return lines.join("\n");
}
