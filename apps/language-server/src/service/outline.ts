import { isStandIn } from "@irc/asm-parser";
import { Callable, type Operation, symbolNameOf, symbolTable } from "@irc/ir-core";
import type { Document, Section } from "./document.ts";
import type { Mention } from "./entities.ts";
import { headerOf } from "./hover.ts";
import type { Span } from "./offsets.ts";

export interface OutlineItem extends Span {
  readonly kind: "module" | "function" | "global" | "type" | "attribute";
  readonly name: string;
  readonly detail: string;
  readonly nameSpan: Span;
  readonly children: OutlineItem[];
}

const LONGEST_DETAIL = 120;

function kindOf(op: Operation): OutlineItem["kind"] {
  if (op.has(symbolTable)) return "module";
  return Callable.of(op) || (isStandIn(op) && op.regions.length > 0) ? "function" : "global";
}

function itemOf(section: Section, mention: Mention): OutlineItem | undefined {
  const { entity, start, end } = mention;
  const { text, offsets } = section.document;
  const nameSpan = { start, end };
  if (entity.kind === "alias" && mention.isDefinition) {
    // A file with debug information has one of these for each operation.
    if (entity.element && "fileLocation" in entity.element) return undefined;
    const kind = text[start] === "!" ? "type" : "attribute";
    return { kind, name: text.slice(start, end), detail: "", start, end, nameSpan, children: [] };
  }
  if (entity.kind !== "symbol" && entity.kind !== "operation") return undefined;
  const { op } = entity;
  const name = op && symbolNameOf(op);
  const isListed =
    entity.kind === "symbol" ? mention.isDefinition : name === undefined && op?.has(symbolTable);
  const ranges = op && isListed && section.reading.index.operations.get(op);
  if (!ranges) return undefined;
  return {
    kind: kindOf(op),
    name: name === undefined ? op.name : `@${name}`,
    detail: Array.from(headerOf(section, op)).slice(0, LONGEST_DETAIL).join(""),
    ...offsets.spanOf(ranges.whole),
    nameSpan,
    children: [],
  };
}

/** The modules, symbols and aliases of a file, nested as they are written. */
export function outline(document: Document): OutlineItem[] {
  const top: OutlineItem[] = [];
  const open: OutlineItem[] = [];
  const items = document.sections.flatMap((section) =>
    section.mentions.flatMap((mention) => itemOf(section, mention) ?? []),
  );
  for (const item of items.sort((a, b) => a.start - b.start)) {
    while ((open.at(-1)?.end ?? Infinity) <= item.start) open.pop();
    (open.at(-1)?.children ?? top).push(item);
    open.push(item);
  }
  return top;
}
