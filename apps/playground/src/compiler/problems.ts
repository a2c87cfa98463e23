import {
  decodeUtf8,
  Diagnostic,
  DiagnosticError,
  formatDiagnostic,
  IRError,
  PluginError,
  type Severity,
  type SourceFile,
  unknownLocation,
} from "@irc/ir-core";

/** Lines count from 1, and columns from 0 in UTF-16 units, as an editor counts them. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Problem {
  readonly severity: Severity;
  readonly message: string;
  /** As the command would print it, with its notes and the lines that it points at. */
  readonly report: string;
  readonly place: Place | undefined;
}

/** There is no value if an error stopped the work. */
export interface Outcome<T> {
  readonly value: T | undefined;
  readonly problems: readonly Problem[];
}

export function placeAt(source: SourceFile, { line, column }: Omit<Place, "file">): Place | undefined {
  const bytes = source.lineBytes(line);
  return (
    bytes && {
      file: source.name,
      line,
      column: decodeUtf8(bytes.subarray(0, Math.max(0, column - 1))).length,
    }
  );
}

export function problemOf(diagnostic: Diagnostic, sources: readonly SourceFile[]): Problem {
  const { severity, message, location } = diagnostic;
  const point = location.fileLocation;
  const source = sources.find(({ name }) => name === point?.file);
  const place = point && source && placeAt(source, point);
  return { severity, message, report: formatDiagnostic(diagnostic, { sources }), place };
}

function messageOf(error: unknown): string {
  if (error instanceof IRError || error instanceof PluginError) return error.message;
  if (error instanceof RangeError && error.message.includes("call stack"))
    return "the input is nested too deeply";
  return `${String(error)}\nThis is a bug in irc or in a plugin.`;
}

export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  return error instanceof DiagnosticError
    ? error.diagnostics
    : [Diagnostic.error(unknownLocation, messageOf(error))];
}
