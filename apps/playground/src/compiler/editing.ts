import { completeAt, type Completion, SourceIndex, type SourceRange } from "@irc/asm-parser";
import { encodeUtf8 } from "@irc/ir-core";
import type { Job } from "./job.ts";

export interface Suggestions {
  /** In UTF-16 units, as the cursor is. */
  readonly from: number;
  readonly items: readonly Completion[];
}

export interface Explanation {
  readonly title: string;
  readonly body: string;
}

const byteOffset = (job: Job, offset: number): number =>
  encodeUtf8(job.source.text().slice(0, offset)).length;

export async function suggest(job: Job, cursor: number): Promise<Suggestions> {
  await job.context.loadDialects();
  const { range, items } = completeAt(job.source, job.context, byteOffset(job, cursor));
  return { from: cursor - job.source.text(range.start, range.end).length, items };
}

/** A value's type, or an operation's documentation. */
export async function explain(job: Job, offset: number): Promise<Explanation | undefined> {
  const index = new SourceIndex();
  // What was read before an error can still be explained.
  await job.attempt(() => job.parse(index));
  const at = byteOffset(job, offset);
  const holds = (range: SourceRange | undefined): range is SourceRange =>
    !!range && range.start <= at && at < range.end;
  for (const [value, { definition, uses }] of index.values) {
    const range = [definition, ...uses].find(holds);
    if (range) return { title: `${job.source.text(range.start, range.end)}: ${value.type}`, body: "" };
  }
  for (const [op, { name }] of index.operations) {
    if (!holds(name)) continue;
    const spec = op.definition?.spec;
    return { title: op.name, body: [spec?.summary, spec?.description].filter(Boolean).join("\n\n") };
  }
  return undefined;
}
