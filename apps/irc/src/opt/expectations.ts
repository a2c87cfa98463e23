import { cached, Diagnostic, type FileLocation, type SourceFile } from "@irc/ir-core";
import type { Chunk } from "./split.ts";

/** "only-expected" lets other diagnostics pass. "lines" ignores wording and notes, for tests written for mlir-opt. */
export type Strictness = "all" | "only-expected" | "lines";

const EXPECTATION =
  /expected-(error|warning|remark|note)(-re)?[ \t]*(?:@([+-]\d+|above|below|unknown))?[ \t]*\{\{(.*)\}\}\s*$/;

interface Expectation {
  readonly severity: string;
  readonly text: string;
  readonly matches: (message: string) => boolean;
  readonly writtenAt: FileLocation;
  /** Undefined for a diagnostic that has no place in this file. */
  line: number | undefined;
  isMet: boolean;
}

/** Text is literal, apart from the regular expressions in `{{…}}`. */
function patternOf(text: string): RegExp {
  const pieces = text.split(/\{\{(.*?\}*)\}\}/);
  return new RegExp(
    pieces.map((piece, i) => (i % 2 ? `(?:${piece})` : piece.replace(/\W/g, "\\$&"))).join(""),
  );
}

function readExpectations(source: SourceFile, { start, end }: Chunk, faults: Diagnostic[]): Expectation[] {
  const expectations: Expectation[] = [];
  // `@above` and `@below` mean the nearest line that is not itself an expectation.
  let [lastPlainLine, awaitingBelow] = [0, [] as Expectation[]];
  const bytes = Buffer.from(source.bytes.buffer, source.bytes.byteOffset, end);
  // Text is decoded only from this word on, as a line may be longer than a string can be.
  let nextWord = bytes.indexOf("expected-", start);
  for (let line = source.locationAt(start).line; nextWord >= 0 || awaitingBelow.length > 0; line++) {
    if ((source.lineStart(line) ?? end) >= end) break;
    const lineEnd = Math.min(end, source.lineStart(line + 1) ?? end);
    const wordStart = nextWord;
    const hasWord = wordStart >= 0 && wordStart < lineEnd;
    const match = hasWord && EXPECTATION.exec(source.text(wordStart, lineEnd));
    if (hasWord) nextWord = bytes.indexOf("expected-", lineEnd);
    if (!match) {
      for (const expectation of awaitingBelow) expectation.line = line;
      [lastPlainLine, awaitingBelow] = [line, []];
      continue;
    }
    const [, severity, isPattern, place = "+0", text] = match;
    const writtenAt = source.locationAt(wordStart + Buffer.byteLength(match.input.slice(0, match.index)));
    try {
      const pattern = isPattern ? patternOf(text) : undefined;
      const matches = (message: string): boolean => pattern?.test(message) ?? message.includes(text);
      const target =
        place === "unknown" ? undefined : place === "above" ? lastPlainLine : line + (Number(place) || 0);
      expectations.push({ severity, text, matches, writtenAt, line: target, isMet: false });
      if (place === "below") awaitingBelow.push(expectations[expectations.length - 1]);
    } catch {
      faults.push(Diagnostic.error(writtenAt, "this expectation has a malformed regular expression"));
    }
  }
  return expectations;
}

/** Compares diagnostics with the `// expected-error {{…}}` comments of a chunk, and returns the differences. */
export function checkExpectations(
  source: SourceFile,
  chunk: Chunk,
  diagnostics: readonly Diagnostic[],
  strictness: Strictness,
): Diagnostic[] {
  const faults: Diagnostic[] = [];
  const counts = ({ severity }: { severity: string }): boolean =>
    strictness !== "lines" || severity !== "note";
  const expectations = readExpectations(source, chunk, faults).filter(counts);
  const byLine = new Map<number | undefined, Expectation[]>();
  for (const expectation of expectations)
    cached(byLine, expectation.line, (): Expectation[] => []).push(expectation);

  for (const { severity, location, message } of diagnostics
    .flatMap((it) => [it, ...it.notes])
    .filter(counts)) {
    const place = location.fileLocation;
    const met = byLine
      .get(place?.file === source.name ? place.line : undefined)
      ?.filter((it) => it.severity === severity && (strictness === "lines" || it.matches(message)));
    for (const expectation of met ?? []) expectation.isMet = true;
    if (!met?.length && strictness !== "only-expected")
      faults.push(Diagnostic.error(location, `unexpected ${severity}: ${message}`));
  }
  for (const { isMet, writtenAt, severity, text } of expectations)
    if (!isMet) faults.push(Diagnostic.error(writtenAt, `the expected ${severity} "${text}" did not occur`));
  return faults;
}
