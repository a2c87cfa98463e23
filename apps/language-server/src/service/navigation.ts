import { AsmPrinter, StringAttr, symbolNameOf } from "@irc/ir-core";
import type { Document } from "./document.ts";
import type { Mention } from "./entities.ts";
import type { Span } from "./offsets.ts";

export interface Edit extends Span {
  readonly text: string;
}

/** A rename that cannot be made. Its message is for the user. */
export class RenameError extends Error {}

const SUFFIX_NAME = /^(\d+|[A-Za-z_$.-][\w$.-]*)$/;

/** Every mention of the value, block, symbol or alias at `offset`, in the order of the text. */
export function referencesAt(document: Document, offset: number): Mention[] {
  const entity = document.mentionAt(offset)?.entity;
  return entity && entity.kind !== "operation" ? document.sectionAt(offset).mentionsOf(entity) : [];
}

export function definitionAt(document: Document, offset: number): Span | undefined {
  return referencesAt(document, offset).find(({ isDefinition }) => isDefinition);
}

/** The name at `offset`, if it is one that can be renamed. */
export function renameTargetAt(document: Document, offset: number): Mention | undefined {
  return definitionAt(document, offset) && document.mentionAt(offset);
}

/** Whether the two could not have one name, or might be taken for each other if they did. */
function sharesScope({ entity }: Mention, { entity: other }: Mention): boolean {
  if (entity.kind === "block" && other.kind === "block") return entity.block.region === other.block.region;
  if (entity.kind !== "value" || other.kind !== "value") return entity.kind === other.kind;
  const [mine, theirs] = [entity, other].map(({ values }) => values[0].block?.region);
  return !mine || !theirs || mine === theirs || mine.contains(theirs) || theirs.contains(mine);
}

function symbolEdits(document: Document, mentions: readonly Mention[], wanted: string): Edit[] {
  const [{ entity }] = mentions;
  const name = wanted.replace(/^@/, "").replace(/^"(.*)"$/, "$1");
  if (name === "") throw new RenameError("a symbol needs a name");
  const op = entity.kind === "symbol" ? entity.op : undefined;
  const reference = new AsmPrinter().symbolName(name).toString();
  if (op?.block?.operations.some((sibling) => sibling !== op && symbolNameOf(sibling) === name))
    throw new RenameError(`${reference} is already defined here`);
  return mentions.map(({ start, end }) => ({
    start,
    end,
    text: document.text[start] === "@" ? reference : StringAttr.get(name).toString(),
  }));
}

/** The edits that give the thing at `offset` a new name, which may come with its sigil or without. */
export function rename(document: Document, offset: number, wanted: string): Edit[] {
  const target = renameTargetAt(document, offset);
  if (!target) throw new RenameError("only a value, block, symbol or alias that is defined can be renamed");
  const mentions = referencesAt(document, offset);
  const { kind } = target.entity;
  if (kind === "symbol") return symbolEdits(document, mentions, wanted);

  const sigil = document.text[target.start];
  const text = wanted.startsWith(sigil) ? wanted : sigil + wanted;
  if (!SUFFIX_NAME.test(text.slice(1)) || (kind === "alias" && /^.\d|\./.test(text)))
    throw new RenameError(`'${text}' cannot be the name of ${kind === "alias" ? "an" : "a"} ${kind}`);
  const isRival = (other: Mention): boolean =>
    other.isDefinition &&
    other.entity !== target.entity &&
    document.text.slice(other.start, other.end) === text &&
    sharesScope(target, other);
  if (document.sectionAt(offset).mentions.some(isRival))
    throw new RenameError(`'${text}' is already defined here`);
  return mentions.map(({ start, end }) => ({ start, end, text }));
}
