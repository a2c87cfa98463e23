import { type Context, DiagnosticError, type SourceFile, type Upcoming } from "@irc/ir-core";
import { asSource } from "../parse.ts";
import { ATTRIBUTE_KEYWORDS } from "../parser/attributes.ts";
import { SUFFIX_PART } from "../parser/characters.ts";
import { parseFile } from "../parser/file.ts";
import { textOf } from "../parser/names.ts";
import type { OperationParser } from "../parser/op-parser.ts";
import { typeKeywords } from "../parser/types.ts";
import { RecoveringParser } from "./recovering-parser.ts";
import { SourceIndex, type SourceRange } from "./source-index.ts";
import { unreadType } from "./tolerant-scopes.ts";

/** What the parser looked for when it came to the cursor. */
export interface CompletionRequest {
  readonly tokens: Set<string>;
  readonly kinds: Set<Upcoming>;
  wantsOperation: boolean;
}

export interface Completion {
  readonly kind: "dialect" | "operation" | "value" | "block" | "symbol" | "keyword" | "type" | "attribute";
  readonly text: string;
  /** A value's type, or a definition's summary. */
  readonly detail?: string | undefined;
}

export interface Completions {
  /** The part of a word before the cursor, which a completion replaces. */
  readonly range: SourceRange;
  /** All that may stand there, whatever has been typed so far. */
  readonly items: readonly Completion[];
}

const SIGILS = new Map<string, Upcoming>([
  ["%", "value"],
  ["^", "block"],
  ["#", "attribute"],
  ["!", "type"],
  ["@", "symbol"],
]);

function wordStart(bytes: Uint8Array, cursor: number): number {
  let start = cursor;
  while (start > 0 && SUFFIX_PART[bytes[start - 1]] === 1) start--;
  // The sizes of a shape run into its element type.
  const [sizes] = /^(<\d+|[?*\]])x(\d+x)*/.exec(textOf(bytes, Math.max(0, start - 1), cursor)) ?? [];
  if (sizes) return start - 1 + sizes.length;
  return start > 0 && SIGILS.has(String.fromCharCode(bytes[start - 1])) ? start - 1 : start;
}

function* operationItems({ context, defaultDialect }: OperationParser): Iterable<Completion> {
  for (const { name, spec, operations } of context.loadedDialects) {
    yield { kind: "dialect", text: `${name}.`, detail: spec.summary };
    for (const [text, definition] of operations) {
      const detail = definition.spec.summary;
      yield { kind: "operation", text, detail };
      const short = text.slice(name.length + 1);
      if (name === defaultDialect && !short.includes(".")) yield { kind: "operation", text: short, detail };
    }
  }
}

function* elementItems(parser: OperationParser, kind: "type" | "attribute"): Iterable<Completion> {
  const sigil = kind === "type" ? "!" : "#";
  const words = kind === "type" ? typeKeywords() : [...ATTRIBUTE_KEYWORDS.keys()];
  for (const text of [...words, ...parser.aliasNames().filter((name) => name.startsWith(sigil))])
    yield { kind, text };
  for (const dialect of parser.context.loadedDialects) {
    for (const { name, spec } of (kind === "type" ? dialect.types : dialect.attributes).values())
      yield { kind, text: sigil + name, detail: spec.summary };
  }
}

/** Labels and symbols may be used before they are defined, so they are sought in the text around the cursor. */
function* namesInText(text: string, kind: "block" | "symbol"): Iterable<Completion> {
  const names = text.match(kind === "block" ? /(?<=^\s*)\^[\w$.-]+/gm : /@[A-Za-z_][\w$.]*/g);
  for (const name of new Set(names)) yield { kind, text: name };
}

/** The text from `start` to the brace that closes the region in which it lies. */
function restOfRegion(text: string): string {
  let [depth, kept] = [0, ""];
  for (const piece of text.split(/([{}])/)) {
    if (piece === "}" && --depth < 0) break;
    if (depth === 0) kept += piece;
    if (piece === "{") depth++;
  }
  return kept;
}

function* itemsFor(
  parser: OperationParser,
  { tokens, kinds, wantsOperation }: CompletionRequest,
  around: { before: string; after: string },
): Iterable<Completion> {
  for (const text of tokens) if (/^\w/.test(text)) yield { kind: "keyword", text };
  if (wantsOperation) yield* operationItems(parser);
  if (kinds.has("value")) {
    const { names } = parser;
    for (const name of new Set(parser.values.names)) {
      const [text, valueCount] = [names.textOf(name), names.valueCount(name)];
      for (let i = 0; i < valueCount; i++) {
        const type = names.result(name, i)?.type ?? "";
        yield {
          kind: "value",
          text: valueCount > 1 ? `${text}#${i}` : text,
          detail: type === unreadType() ? undefined : String(type),
        };
      }
    }
  }
  if (kinds.has("block")) {
    yield* namesInText(
      `${parser.blocks?.names.map(({ text }) => text).join("\n") ?? ""}\n${restOfRegion(around.after)}`,
      "block",
    );
  }
  if (kinds.has("symbol") || kinds.has("attribute"))
    yield* namesInText(`${around.before} ${around.after}`, "symbol");
  if (kinds.has("type") || kinds.has("attribute")) yield* elementItems(parser, "type");
  if (kinds.has("attribute")) yield* elementItems(parser, "attribute");
}

/**
 * What may be written at the byte offset `cursor`, from the loaded dialects. The text is read from
 * `start` up to the cursor, and may be broken on either side of it.
 */
export function completeAt(
  source: SourceFile | string,
  context: Context,
  cursor: number,
  { start = 0, end }: Partial<SourceRange> = {},
): Completions {
  const file = asSource(source);
  const range = { start: Math.max(start, wordStart(file.bytes, cursor)), end: cursor };
  const request: CompletionRequest = { tokens: new Set(), kinds: new Set(), wantsOperation: false };
  const section = { start, end: end ?? file.bytes.length };
  const parser = new RecoveringParser(file, context, section, new SourceIndex(), range.start);
  parser.completion = request;
  try {
    parseFile(parser, true);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
  }
  // Where the grammar was lost, a sigil still tells what is wanted.
  const announced = range.start < cursor && SIGILS.get(String.fromCharCode(file.bytes[range.start]));
  if (announced && parser.isLost) request.kinds.add(announced);
  return {
    range,
    items: [
      ...itemsFor(parser, request, { before: file.text(start, range.start), after: file.text(cursor, end) }),
    ],
  };
}
