import { type Completion, completeAt } from "@irc/asm-parser";
import type { Document } from "./document.ts";
import type { Span } from "./offsets.ts";

/** What may stand at the cursor, and the text before it that a choice replaces. */
export interface Choices extends Span {
  readonly items: readonly Completion[];
}

/** Whether a line so far ends in a comment, or in a string that is still open. */
function isProse(line: string): boolean {
  return /\/\/|"/.test(line.replace(/"(?:[^"\\]|\\.)*"/g, ""));
}

export function completionsAt(document: Document, offset: number): Choices {
  const { text, source, context, offsets } = document;
  if (isProse(text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset)))
    return { start: offset, end: offset, items: [] };
  const { range, items } = completeAt(
    source,
    context,
    offsets.byteOf(offset),
    document.sectionAt(offset).range,
  );
  const span = offsets.spanOf(range);
  // Editors match loosely, but nothing that has another sigil or dialect can be meant.
  const [stem] = /^[%^#!@]|^\w+\.|/.exec(text.slice(span.start, span.end)) ?? [""];
  const distinct = new Map(
    items.filter((item) => item.text.startsWith(stem)).map((item) => [item.text, item]),
  );
  return { ...span, items: [...distinct.values()] };
}
