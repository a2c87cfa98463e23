import { Diagnostic, type SourceFile } from "@irc/ir-core";
import { report } from "../failure.ts";

export const SPLIT_MARKER = "// -----";
const LONGEST_NEAR_MISS = 1000;

/** A range of a text's bytes. */
export interface Chunk {
  readonly start: number;
  readonly end: number;
}

function warnOfNearMisses(source: SourceFile, text: Buffer, marker: string): void {
  const stem = marker.slice(0, -1);
  for (let at = 0; stem.length >= 4 && (at = text.indexOf(stem, at)) >= 0; at += stem.length) {
    const location = source.locationAt(at);
    const line = source.lineBytes(location.line) ?? [];
    if (line.length <= LONGEST_NEAR_MISS && Buffer.from(line).toString().trim() === stem)
      report(Diagnostic.warning(location, `this does not split the file, as the marker is '${marker}'`));
  }
}

/** The ranges between the markers. As in mlir-opt, a marker need not have a line to itself. */
export function splitAtMarkers(source: SourceFile, marker: string): Chunk[] {
  const text = Buffer.from(source.bytes.buffer, source.bytes.byteOffset, source.bytes.length);
  const chunks: Chunk[] = [];
  let start = 0;
  for (let end; (end = text.indexOf(marker, start)) >= 0;) {
    chunks.push({ start, end });
    start = end + Buffer.byteLength(marker);
    // A longer rule of dashes is one marker, not a marker and then a syntax error.
    while (marker.endsWith("-") && text[start] === "-".charCodeAt(0)) start++;
  }
  warnOfNearMisses(source, text, marker);
  return [...chunks, { start, end: text.length }];
}
