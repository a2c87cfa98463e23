import type { Problem } from "@irc/asm-parser";
import type { Severity } from "@irc/ir-core";
import type { Document } from "./document.ts";
import type { Span } from "./offsets.ts";

export interface Finding extends Span {
  readonly severity: Severity;
  readonly message: string;
  readonly notes: readonly Finding[];
}

const TOKEN = /@?"(?:[^"\\\r\n]|\\.)*"?|[%^#!@]?[\w$.]+|->|\S|/uy;

function findingOf(document: Document, { severity, offset, message, notes }: Problem): Finding {
  const start = (TOKEN.lastIndex = document.offsets.unitOf(offset));
  const end = start + (TOKEN.exec(document.text)?.[0].length ?? 0);
  return { severity, start, end, message, notes: notes.map((note) => findingOf(document, note)) };
}

/** The errors and warnings of every section, each on the token at which it was found. */
export function diagnose(document: Document): Finding[] {
  return document.sections.flatMap(({ reading: { problems } }) =>
    problems
      .filter(({ offset }, i) => offset !== problems[i - 1]?.offset)
      .map((problem) => findingOf(document, problem)),
  );
}
