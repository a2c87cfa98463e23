// Turns the parser's index into one list of names, each tied to the thing that it names.
import type { Occurrences, Reading, SourceRange, SymbolMention } from "@irc/asm-parser";
import {
  type Block,
  cached,
  type Element,
  type Operation,
  symbolNameOf,
  SymbolTables,
  type Value,
} from "@irc/ir-core";
import type { Document } from "./document.ts";
import type { Span } from "./offsets.ts";

export type Entity =
  /** Several, if one name stands for a group of results. */
  | { readonly kind: "value"; readonly values: Value[] }
  | { readonly kind: "block"; readonly block: Block }
  | { readonly kind: "alias"; readonly element: Element | undefined }
  /** Without an operation if no symbol has the name. */
  | { readonly kind: "symbol"; readonly op: Operation | undefined }
  | { readonly kind: "operation"; readonly op: Operation };

export interface Mention extends Span {
  readonly entity: Entity;
  readonly isDefinition: boolean;
}

type Add = (entity: Entity, range: SourceRange, isDefinition: boolean) => void;

const NAME_AS_ATTRIBUTE = /\bsym_name\s*=\s*("(?:[^"\\\n]|\\.)*")/d;

/** Where the generic form, or an attribute dictionary, spells the name of a symbol. */
function nameAsAttribute(
  op: Operation,
  { index }: Reading,
  { source, offsets }: Document,
): SourceRange | undefined {
  const whole = index.operations.get(op)?.whole;
  if (!whole) return undefined;
  const children = op.regions
    .flatMap(({ blocks }) => blocks.flatMap(({ operations }) => operations))
    .flatMap((child) => index.operations.get(child)?.whole ?? []);
  const ownParts = [
    [whole.start, children[0]?.start ?? whole.end],
    [children.at(-1)?.end ?? whole.end, whole.end],
  ];
  for (const [from, to] of ownParts) {
    const found = NAME_AS_ATTRIBUTE.exec(source.text(from, to))?.indices?.[1];
    if (!found) continue;
    const [start, end] = found.map((unit) => offsets.byteOf(offsets.unitOf(from) + unit));
    return { start, end };
  }
  return undefined;
}

function addSymbols(reading: Reading, document: Document, add: Add): void {
  const { root, index } = reading;
  const tables = new SymbolTables();
  const entities = new Map<Operation | undefined, Entity>();
  const entityOf = (op: Operation | undefined): Entity =>
    op ? cached(entities, op, () => ({ kind: "symbol", op })) : { kind: "symbol", op };
  const targetOf = ({ op = root, name, reference, part }: SymbolMention): Operation | undefined =>
    reference ? tables.resolvePath(op, reference)[part] : tables.resolve(op, name);
  const defined = new Set<Operation>();
  for (const mention of index.symbols) {
    const { op, name, reference, range } = mention;
    const isDefinition = op !== undefined && !reference && !defined.has(op) && symbolNameOf(op) === name;
    if (isDefinition) defined.add(op);
    add(entityOf(isDefinition ? op : targetOf(mention)), range, isDefinition);
  }
  for (const op of index.operations.keys()) {
    const range =
      symbolNameOf(op) !== undefined && !defined.has(op) && nameAsAttribute(op, reading, document);
    if (range) add(entityOf(op), range, true);
  }
}

export function mentionsIn(reading: Reading, document: Document): Mention[] {
  const { index } = reading;
  const { offsets } = document;
  const mentions: Mention[] = [];
  const add: Add = (entity, { start, end }, isDefinition) =>
    void mentions.push({ start: offsets.unitOf(start), end: offsets.unitOf(end), entity, isDefinition });
  const addAll = (entity: Entity, { definition, uses }: Occurrences): void => {
    if (definition) add(entity, definition, true);
    for (const use of uses) add(entity, use, false);
  };

  const groups = new Map<number | Value, Entity & { kind: "value" }>();
  for (const [value, occurrences] of index.values) {
    const group = cached(groups, occurrences.definition?.start ?? value, () => ({
      kind: "value" as const,
      values: [],
    }));
    group.values.push(value);
    addAll(group, occurrences);
  }
  for (const [block, occurrences] of index.blocks) addAll({ kind: "block", block }, occurrences);
  for (const alias of index.aliases.values()) addAll({ kind: "alias", element: alias.element }, alias);
  addSymbols(reading, document, add);
  for (const [op, { name }] of index.operations)
    if (name.end > name.start) add({ kind: "operation", op }, name, false);

  // Text near an error may have been read twice, the first time as a use in the operation before.
  return mentions
    .sort((a, b) => a.start - b.start || Number(b.isDefinition) - Number(a.isDefinition))
    .filter(({ start }, i, sorted) => i === 0 || sorted[i - 1].start !== start);
}
