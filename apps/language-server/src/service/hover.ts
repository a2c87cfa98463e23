import { knownTypeOf } from "@irc/asm-parser";
import {
  type Block,
  type Context,
  dialectNameOf,
  type ElementDefinition,
  type OpDefinition,
  type Operation,
  type Value,
} from "@irc/ir-core";
import type { Document, Section } from "./document.ts";
import type { Mention } from "./entities.ts";
import { codeBlock, documentationOf, paragraphs } from "./markdown.ts";
import type { Span } from "./offsets.ts";

export interface Hover extends Span {
  readonly markdown: string;
}

const LONGEST_CODE = 400;

const excerpt = (code: string): string =>
  codeBlock(code.length > LONGEST_CODE ? `${code.slice(0, LONGEST_CODE).replace(/\p{Cs}$/u, "")}…` : code);

/** The definition behind an operation's full name, or a type's or attribute's with its sigil. */
export function definitionNamed(
  context: Context,
  spelling: string,
): OpDefinition | ElementDefinition | undefined {
  const name = spelling.replace(/^[!#]|"/g, "");
  const dialect = context.loadedDialect(dialectNameOf(name));
  if (!/^[!#]/.test(spelling)) return dialect?.operations.get(name);
  return dialect?.[spelling.startsWith("!") ? "types" : "attributes"].get(
    name.slice(dialect.name.length + 1),
  );
}

/** An operation as it is written, up to its first region. */
export function headerOf({ reading, document }: Section, op: Operation): string {
  const whole = reading.index.operations.get(op)?.whole;
  if (!whole) return op.name;
  const text = document.source.text(whole.start, Math.min(whole.end, whole.start + 4 * LONGEST_CODE));
  return text.replace(/\s*\(?\{[ \t]*(\/\/.*)?[\r\n][^]*/, "").replace(/\s*[\r\n]\s*/g, " ");
}

function originOf(value: Value): string {
  const { definingOp, block, index } = value;
  const op = definingOp ?? block?.parentOp;
  if (!op?.definition) return "";
  const role = definingOp ? "Result" : block?.isEntry ? "Argument" : "Block argument";
  return `${role} #${index} ${definingOp || block?.isEntry ? "of" : "in"} \`${op.name}\`: ${op.definition.spec.summary}`;
}

function describeValues(section: Section, mention: Mention, group: readonly Value[]): string {
  const { text } = section.document;
  const name = text.slice(mention.start, mention.end);
  const number = Number(/^#(\d+)/.exec(text.slice(mention.end, mention.end + 12))?.[1] ?? 0);
  const values = mention.isDefinition || group.length === 1 ? group : group.slice(number, number + 1);
  if (values.length === 0) return excerpt(name);
  const lines = values.map((value) => {
    const [type, fact] = [knownTypeOf(value), section.facts.of(value)];
    const suffix = group.length > 1 ? `#${value.index - group[0].index}` : "";
    return paragraphs(
      excerpt(`${name}${suffix}${type ? ` : ${type}` : ""}`),
      fact && `${fact.kind === "constant" ? "Constant" : "Range"}:\n${excerpt(fact.text)}`,
    );
  });
  return paragraphs(...lines, originOf(values[0]));
}

function describeBlock(name: string, block: Block): string {
  const types = block.arguments.map((argument) => knownTypeOf(argument) ?? "?");
  const edges = block.incomingEdgeCount;
  return paragraphs(
    excerpt(types.length > 0 ? `${name}(${types.join(", ")})` : name),
    `${edges} incoming edge${edges === 1 ? "" : "s"}.`,
  );
}

function describe(section: Section, mention: Mention): string | undefined {
  const { entity } = mention;
  const { text, context } = section.document;
  const name = text.slice(mention.start, mention.end);
  switch (entity.kind) {
    case "value":
      return describeValues(section, mention, entity.values);
    case "block":
      return describeBlock(name, entity.block);
    case "alias":
      return entity.element && excerpt(`${name} = ${entity.element}`);
    case "symbol":
      return entity.op && excerpt(headerOf(section, entity.op));
    case "operation": {
      const definition = entity.op.definition ?? definitionNamed(context, name);
      return definition && documentationOf(definition);
    }
  }
}

/** A dialect's type or attribute, which the index does not list. */
function elementAt({ text, context }: Document, offset: number): Hover | undefined {
  const from = Math.max(0, offset - LONGEST_CODE);
  for (const { 0: spelling, index } of text
    .slice(from, offset + LONGEST_CODE)
    .matchAll(/[!#]\w+[.<][\w$.]+/g)) {
    const [start, end] = [from + index, from + index + spelling.length];
    const definition =
      start <= offset && offset <= end && definitionNamed(context, spelling.replace("<", "."));
    if (definition) return { start, end, markdown: documentationOf(definition) };
  }
  return undefined;
}

export function hoverAt(document: Document, offset: number): Hover | undefined {
  const mention = document.mentionAt(offset);
  if (!mention) return elementAt(document, offset);
  const markdown = describe(document.sectionAt(offset), mention);
  return markdown ? { start: mention.start, end: mention.end, markdown } : undefined;
}
