import { BlockArgument, symbolTable } from "@irc/ir-core";
import type { Document } from "./document.ts";
import type { Mention } from "./entities.ts";
import type { Span } from "./offsets.ts";

/** As the protocol names them, which is how editors' themes know them. */
export const TOKEN_KINDS = [
  "comment",
  "string",
  "number",
  "type",
  "keyword",
  "property",
  "macro",
  "variable",
  "parameter",
  "label",
  "function",
  "namespace",
  "method",
] as const;

export type TokenKind = (typeof TOKEN_KINDS)[number];

/** It never spans lines. */
export interface Token extends Span {
  readonly kind: TokenKind;
  readonly isDefinition: boolean;
}

const STRING = String.raw`"(?:[^"\\\r\n]|\\.)*"?`;
const BUILTIN_TYPE = String.raw`(?:[su]?i\d+|[bt]?f\d+(?:E\d\w*)?|index|none|tensor|memref|vector|complex|tuple)\b`;

/** What spelling alone tells; the first that matches wins. */
const SPELLINGS: readonly (readonly [TokenKind, string])[] = [
  ["comment", String.raw`//[^\r\n]*`],
  ["string", STRING],
  ["variable", String.raw`%[\w$.-]+`],
  ["label", String.raw`\^[\w$.-]+`],
  ["function", String.raw`@(?:${STRING}|[\w$.]+)`],
  ["type", String.raw`![\w$.-]+|${BUILTIN_TYPE}`],
  ["number", String.raw`(?<=<)(?:(?:\d+|[?*]|\[\d+\])x)+|(?:0x[\da-fA-F]+|#?\d+(?:\.\d*(?:[eE][+-]?\d+)?)?)`],
  ["macro", String.raw`#[A-Za-z_$.][\w$.-]*`],
  ["property", String.raw`[A-Za-z_][\w$.]*(?=[ \t]*=(?!=))`],
  ["keyword", String.raw`[A-Za-z_][\w$.]*`],
];

function kindOf({ entity }: Mention): TokenKind | undefined {
  if (entity.kind === "operation") return "method";
  if (entity.kind === "value") return entity.values[0] instanceof BlockArgument ? "parameter" : undefined;
  return entity.kind === "symbol" && entity.op?.has(symbolTable) ? "namespace" : undefined;
}

/** Classifies the text, or the whole lines in `span`: by spelling, and then by what each name stands for. */
export function tokensOf(document: Document, span: Span = { start: 0, end: document.text.length }): Token[] {
  const { text } = document;
  const scanner = new RegExp(SPELLINGS.map(([, pattern]) => `(${pattern})`).join("|"), "g");
  scanner.lastIndex = span.start > 0 ? text.lastIndexOf("\n", span.start - 1) + 1 : 0;
  const mentions = document.sections.flatMap((section) => section.mentions);
  const tokens: Token[] = [];
  let next = 0;
  for (let match; (match = scanner.exec(text)) && match.index < span.end;) {
    const start = match.index;
    while (next < mentions.length && mentions[next].start < start) next++;
    const mention = mentions[next]?.start === start ? mentions[next] : undefined;
    const kind = (mention && kindOf(mention)) ?? SPELLINGS[match.indexOf(match[0], 1) - 1][0];
    tokens.push({ start, end: scanner.lastIndex, kind, isDefinition: mention?.isDefinition ?? false });
  }
  return tokens;
}
