import { SourceIndex, type SourceRange, ValueNames } from "@irc/asm-parser";
import type { Names, Subject } from "@irc/dataflow";
import { Block, IRError, symbolNameOf, Value } from "@irc/ir-core";
import type { Job } from "./job.ts";

/** What an analysis knows of the subject whose name ends at `offset`, in UTF-16 units. */
export interface Note {
  readonly offset: number;
  readonly text: string;
  /** A value's note follows its name, and any other goes at the end of that line. */
  readonly isOfValue: boolean;
}

export async function factsOf(job: Job, analysis: string): Promise<Note[]> {
  const report = await job.context.registry.load("analyses", analysis);
  if (!report) throw new IRError(`there is no analysis called '${analysis}'`);
  const index = new SourceIndex();
  const root = await job.parse(index);
  const facts = report.run(root, {});
  const valueNames = new ValueNames(root);
  const names: Names = (subject) => {
    if (subject instanceof Value) return valueNames.nameOf(subject);
    if (subject instanceof Block) return valueNames.labelOf(subject);
    const symbol = symbolNameOf(subject);
    return symbol === undefined
      ? `${subject.name} on line ${subject.location.fileLocation?.line}`
      : `@${symbol}`;
  };

  const found: Note[] = [];
  const describe = (subject: Subject, range: SourceRange | undefined): void => {
    const fact = range && facts.describe(subject, names);
    if (range === undefined || fact === undefined) return;
    const text = typeof fact === "string" ? fact : fact.text;
    const isOfValue = subject instanceof Value;
    // The results in `%0:2` share one name in the text.
    const which = isOfValue ? (/#\d+$/.exec(names(subject))?.[0] ?? "") : "";
    found.push({ offset: range.end, text: which ? `${which} ${text}` : text, isOfValue });
  };
  for (const [value, { definition }] of index.values) describe(value, definition);
  for (const [op, { name }] of index.operations) {
    describe(op, name);
    for (const block of op.regions.flatMap(({ blocks }) => blocks))
      describe(block, index.blocks.get(block)?.definition ?? name);
  }

  let [bytes, units] = [0, 0];
  return found
    .sort((a, b) => a.offset - b.offset)
    .map((note) => {
      units += job.source.text(bytes, note.offset).length;
      bytes = note.offset;
      return { ...note, offset: units };
    });
}
