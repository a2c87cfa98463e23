// Types and attributes that start with `!` or `#`: aliases, and those of loaded and unknown dialects.
import {
  type Attribute,
  type Dialect,
  dialectNameOf,
  didYouMean,
  type Element,
  Location,
  OpaqueAttr,
  type OpaqueBody,
  OpaqueType,
  type Type,
} from "@irc/ir-core";
import {
  CARRIAGE_RETURN,
  code,
  GREATER,
  LESS,
  MINUS,
  QUOTE,
  SUFFIX_PART,
  WORD_PART,
  WORD_START,
} from "./characters.ts";
import type { ElementParser } from "./element-parser.ts";
import { BANG_NAME, HASH_NAME } from "./lexer.ts";
import { unknownDialect } from "./suggestions.ts";

const CLOSERS = new Map(["<>", "()", "[]", "{}"].map((pair) => [code(pair[0]), code(pair[1])]));
const IS_CLOSER = new Set(CLOSERS.values());

/** Words that start an attribute whose meaning depends on the rest of its file. */
const FILE_DEPENDENT = new Map([
  ["distinct", code("[")],
  ["dense_resource", LESS],
]);

/** Whether the current `#name` or `!name` is an alias, and so has neither a dot nor a body. */
export function atAlias(parser: ElementParser): boolean {
  return !parser.name.text.includes(".") && parser.byteAt(parser.end) !== LESS;
}

/** Collects an unknown dialect's text, cutting it around what belongs to the file. */
class BodyReader {
  private readonly parser: ElementParser;
  private readonly parts: OpaqueBody[number][] = [];
  private textStart: number;
  private text = "";

  constructor(parser: ElementParser, start: number) {
    this.parser = parser;
    this.textStart = start;
  }

  /** Reads from the `<` at `open` to its partner, and returns where that ends. */
  balanced(open: number): number {
    const { parser } = this;
    const openers: number[] = [];
    let at = open;
    do {
      if (at >= parser.limit) parser.fail("this bracket is never closed", openers.at(-1));
      const byte = parser.bytes[at];
      if (CLOSERS.has(byte)) openers.push(at);
      else if (IS_CLOSER.has(byte)) this.close(openers.pop() ?? open, at);
      at = this.next(at, byte);
    } while (openers.length > 0);
    return at;
  }

  finish(end: number): OpaqueBody {
    this.cut(end, end);
    if (this.text !== "" || this.parts.length === 0) this.parts.push(this.text);
    return this.parts;
  }

  private close(opener: number, at: number): void {
    const { bytes } = this.parser;
    if (CLOSERS.get(bytes[opener]) === bytes[at]) return;
    this.parser.fail(
      `this '${String.fromCharCode(bytes[at])}' does not close the '${String.fromCharCode(bytes[opener])}' before it`,
      at,
    );
  }

  /** Passes over the piece of text that starts at `at`. */
  private next(at: number, byte: number): number {
    const { parser } = this;
    if (byte === QUOTE) return parser.stringEnd(at);
    if (byte === MINUS && parser.byteAt(at + 1) === GREATER) return at + 2;
    if (byte === CARRIAGE_RETURN) return this.cut(at, at + 1);
    const isPrefixed = byte === HASH_NAME || byte === BANG_NAME;
    if (!isPrefixed && WORD_START[byte] === 0) return at + 1;
    let end = at + 1;
    while ((isPrefixed ? SUFFIX_PART : WORD_PART)[parser.byteAt(end)] === 1) end++;
    if (parser.bytes[end - 1] === MINUS) end--;
    const name = parser.names.internRange(at, end);
    if (isPrefixed && name.element && parser.byteAt(end) !== LESS) {
      parser.enter();
      const element = parser.aliased(name, at, true);
      parser.leave();
      const isWrapped =
        name.element instanceof Location &&
        parser.source.text(at - 4, at) === "loc(" &&
        parser.byteAt(end) === code(")");
      return this.insert(
        { element, alias: name.text.slice(1) },
        isWrapped ? at - 4 : at,
        end,
        isWrapped ? end + 1 : end,
      );
    }
    if (FILE_DEPENDENT.get(name.text) !== parser.byteAt(end)) return end;
    parser.resumeAt(at);
    const element = parser.attribute();
    return this.insert({ element, alias: undefined }, at, parser.previousEnd, parser.previousEnd);
  }

  /** Puts `part` in place of the text from `start` to `textResumes`; scanning goes on from `end`. */
  private insert(part: OpaqueBody[number], start: number, end: number, textResumes: number): number {
    this.cut(start, textResumes);
    if (this.text !== "") this.parts.push(this.text);
    this.text = "";
    this.parts.push(part);
    return end;
  }

  /** Leaves out the text from `start` to `end`. */
  private cut(start: number, end: number): number {
    this.text += this.parser.source.text(this.textStart, start);
    return (this.textStart = end);
  }
}

function parseOpaqueBody(parser: ElementParser, dialect: string): OpaqueBody {
  const { offset, end } = parser;
  const isPretty = end > offset + 1 + dialect.length;
  if (!/^[A-Za-z_][\w$]*$/.test(dialect)) parser.fail(`'${dialect}' cannot be the name of a dialect`);
  const reader = new BodyReader(parser, offset + dialect.length + 2);
  const bodyEnd = parser.byteAt(end) === LESS ? reader.balanced(end) : end;
  const body = reader.finish(isPretty ? bodyEnd : bodyEnd - 1);
  parser.resumeAt(bodyEnd);
  return body;
}

/** `#dialect.mnemonic…` or `#dialect<mnemonic …>`, and the same with `!`. */
function parseDefined(parser: ElementParser, dialect: Dialect, type: Type | undefined): Element {
  const { offset, name } = parser;
  const [definitions, noun] =
    parser.kind === BANG_NAME ? [dialect.types, "type"] : [dialect.attributes, "attribute"];
  const isPretty = name.text.includes(".");
  parser.advance();
  if (!isPretty) parser.expect("<");
  const mnemonic = isPretty ? name.text.slice(dialect.name.length + 2) : parser.keyword();
  const definition = definitions.get(mnemonic);
  if (!definition)
    parser.fail(
      `the dialect '${dialect.name}' has no ${noun} '${mnemonic}'${didYouMean(mnemonic, definitions.keys())}`,
      offset,
    );
  try {
    const element = definition.parseBody(parser, type);
    if (!isPretty) parser.expect(">");
    return element;
  } catch (error) {
    return parser.rethrowFromHook(error, dialect.name, definition.name, offset);
  }
}

function parsePrefixed(
  parser: ElementParser,
  type: Type | undefined,
  opaque: (dialect: string, body: OpaqueBody) => Element,
): Element {
  const { offset, name } = parser;
  if (atAlias(parser)) {
    const element = parser.aliased(name, offset);
    parser.advance();
    return element;
  }
  const dialectName = dialectNameOf(name.text.slice(1)) || name.text.slice(1);
  const dialect = parser.dialect(dialectName, offset);
  if (dialect) return parseDefined(parser, dialect, type);
  if (!parser.context.allowUnregisteredDialects) parser.fail(unknownDialect(parser, dialectName, name.text));
  return opaque(dialectName, parseOpaqueBody(parser, dialectName));
}

export function parseDialectType(parser: ElementParser): Type {
  parser.enter();
  const type = parsePrefixed(parser, undefined, (dialect, body) => OpaqueType.get(dialect, body));
  parser.leave();
  return type as Type;
}

export function parseDialectAttribute(parser: ElementParser, type: Type | undefined): Attribute {
  return parsePrefixed(parser, type, (dialect, body) =>
    OpaqueAttr.get(dialect, body, type ?? (parser.accept(":") ? parser.type() : undefined)),
  ) as Attribute;
}
