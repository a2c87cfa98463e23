// What lines and indentation suggest of a text's structure. Only broken text is judged by them.
import { BACKSLASH, code, LINE_FEED, QUOTE, SLASH } from "../parser/characters.ts";
import type { SourceRange } from "./source-index.ts";

const [OPEN, CLOSE] = [code("{"), code("}")];
/** No line is searched further back for its start, so that one huge line is not quadratic. */
const LONGEST_LOOK_BACK = 1024;

const isBlank = (byte: number): boolean => byte === 0x20 || byte === 0x09;

export function startsLine(bytes: Uint8Array, offset: number): boolean {
  let at = offset;
  while (at > 0 && isBlank(bytes[at - 1])) at--;
  return at === 0 || bytes[at - 1] === LINE_FEED;
}

/** The indentation of the line on which `offset` lies. */
export function indentAt(bytes: Uint8Array, offset: number): number {
  const from = Math.max(0, offset - LONGEST_LOOK_BACK);
  const start = from + bytes.subarray(from, offset).lastIndexOf(LINE_FEED) + 1;
  let at = start;
  while (isBlank(bytes[at])) at++;
  return at - start;
}

export function lineEnd(bytes: Uint8Array, offset: number, limit: number): number {
  const at = bytes.indexOf(LINE_FEED, offset);
  return at < 0 ? limit : Math.min(at, limit);
}

function bracesIn(bytes: Uint8Array, { start, end }: SourceRange): number[] {
  const braces: number[] = [];
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === OPEN || byte === CLOSE) braces.push(at);
    else if (byte === SLASH && bytes[at + 1] === SLASH) at = lineEnd(bytes, at, end);
    else if (byte === QUOTE) {
      for (at++; at < end && bytes[at] !== QUOTE && bytes[at] !== LINE_FEED; at++)
        if (bytes[at] === BACKSLASH) at++;
    }
  }
  return braces;
}

/** The offsets of the opening braces that most likely lack a partner: none if the braces balance. */
export function unclosedBraces(bytes: Uint8Array, range: SourceRange): Set<number> {
  const braces = bracesIn(bytes, range);
  const missing = braces.reduce((sum, at) => sum + (bytes[at] === OPEN ? 1 : -1), 0);
  const unclosed = new Set<number>();
  if (missing <= 0) return unclosed;
  const open: { offset: number; indent: number }[] = [];
  for (const offset of braces) {
    const indent = indentAt(bytes, offset);
    if (bytes[offset] === OPEN) {
      open.push({ offset, indent });
      continue;
    }
    // A closer passes over a deeper opener only if it lines up with the one around that.
    const passesOver = (): boolean =>
      open.length > 1 && open[open.length - 1].indent > indent && open[open.length - 2].indent >= indent;
    while (unclosed.size < missing && startsLine(bytes, offset) && passesOver())
      unclosed.add(open.splice(-1)[0].offset);
    open.pop();
  }
  for (const { offset } of open) unclosed.add(offset);
  return unclosed;
}
