// Makes what it can of an operation that could not be read: its names, its regions and where it ends.
import { DictionaryAttr, Operation, Region, type RegionArgument, StringAttr } from "@irc/ir-core";
import { atAlias } from "../parser/dialect-elements.ts";
import {
  BANG_NAME,
  BLOCK_NAME,
  END,
  HASH_NAME,
  PUNCT,
  STRING,
  SYMBOL_NAME,
  VALUE_NAME,
  WORD,
} from "../parser/lexer.ts";
import type { ValueMention } from "../parser/scopes.ts";
import { MAX_NESTING } from "../parser/token-reader.ts";
import { indentAt, startsLine } from "./layout.ts";
import type { Attempt, RecoveringParser } from "./recovering-parser.ts";
import { unreadType } from "./tolerant-scopes.ts";

/** The name of the unregistered operation that stands in for one that could not be read. */
export const UNREAD_OPERATION = "unread";

const LOOK_AHEAD = 160;
const RESULT_NAMES = /^%[\w$.-]+(:\d+)?(\s*,\s*%[\w$.-]+(:\d+)?)*\s*=/;
const DICTIONARY = /^\{\s*(\}|("[^"\n]*"|[\w$.]+)[ \t]*[=,}])/;
const LABELLED_REGION = /^\{\s*\^/;

interface Candidate {
  readonly mention: ValueMention;
  readonly type: RegionArgument["type"] | undefined;
}

/** Passes over the tokens of one broken item, from the current one, and indexes those that were not yet. */
export class Salvage {
  private readonly parser: RecoveringParser;
  private readonly attempt: Attempt;
  /** The tokens before this offset have been read once already. */
  private readonly readUpTo: number;
  private readonly indexed: ReadonlySet<number>;
  private readonly indent: number;
  private readonly regions: Region[] = [];
  /** Names that are not in scope: arguments if a region follows, and otherwise early uses. */
  private candidates: Candidate[] = [];
  private firstSymbol: string | undefined = undefined;
  private brackets = 0;
  private braces = 0;

  constructor(parser: RecoveringParser, attempt: Attempt, readUpTo: number) {
    this.parser = parser;
    this.attempt = attempt;
    this.readUpTo = readUpTo;
    this.indexed = new Set(attempt.resolved.map(({ offset }) => offset));
    this.indent = indentAt(parser.bytes, attempt.start);
  }

  /** Goes on to the start of the next item. */
  skip(): this {
    const { parser, attempt } = this;
    // Stopping before a region that has been read would have it read again.
    const earliestEnd = Math.max(attempt.start + 1, attempt.regions.at(-1)?.end ?? 0);
    while (parser.kind !== END && (parser.offset < earliestEnd || !this.atNextItem)) this.token();
    this.useCandidates();
    return this;
  }

  standIn(resultCount: number): Operation {
    const { parser, firstSymbol, regions } = this;
    const { definition, nameOffset } = this.attempt;
    const definesSymbol = definition
      ? definition.layout.slotOf("sym_name") !== undefined
      : regions.length > 0;
    return Operation.create({
      info: parser.context.operationInfo(UNREAD_OPERATION),
      location: parser.source,
      offset: nameOffset,
      resultTypes: Array.from({ length: resultCount }, unreadType),
      attributes:
        definesSymbol && firstSymbol !== undefined
          ? DictionaryAttr.get({ sym_name: StringAttr.get(firstSymbol) })
          : undefined,
      // An operation that was made and then refused may own them.
      regions: regions.map((region) => new Region().takeBlocks(region)),
    });
  }

  private get atNextItem(): boolean {
    const { parser } = this;
    const { bytes, offset, kind } = parser;
    if (parser.at("}")) return this.braces === 0;
    if (!startsLine(bytes, offset) || (kind === PUNCT && !parser.at("{-#"))) return false;
    return (
      indentAt(bytes, offset) <= this.indent || (this.brackets + this.braces === 0 && this.sees(RESULT_NAMES))
    );
  }

  private sees(pattern: RegExp): boolean {
    const { source, offset, limit } = this.parser;
    return pattern.test(source.text(offset, Math.min(limit, offset + LOOK_AHEAD)));
  }

  private token(): void {
    const { parser } = this;
    const { kind, offset } = parser;
    const isNew = offset >= this.readUpTo;
    if (kind === VALUE_NAME) return this.value();
    if (kind === SYMBOL_NAME) return this.symbol(isNew);
    if (kind === BLOCK_NAME && isNew) return void parser.successor();
    if (parser.at("{")) return this.brace();
    if ((kind === HASH_NAME || kind === BANG_NAME) && isNew && atAlias(parser))
      parser.index.addAliasUse(parser.tokenText, { start: offset, end: parser.end });
    else if (parser.at("(") || parser.at("[")) this.brackets++;
    else if (parser.at(")") || parser.at("]")) this.brackets = Math.max(0, this.brackets - 1);
    else if (parser.at("}")) this.braces = Math.max(0, this.braces - 1);
    parser.advance();
  }

  private value(): void {
    const { parser } = this;
    const mention = parser.operand();
    if (this.indexed.has(mention.offset)) return;
    if (parser.names.value(mention.name)) return parser.values.mention(mention);
    const type = this.brackets > 0 && parser.at(":") ? this.typeAfterColon() : undefined;
    this.candidates.push({ mention, type });
  }

  private typeAfterColon(): Candidate["type"] {
    const { parser } = this;
    const colon = parser.offset;
    parser.advance();
    const type =
      parser.kind === WORD || parser.kind === BANG_NAME ? parser.quietly(() => parser.type()) : undefined;
    parser.resumeAt(colon);
    return type;
  }

  private symbol(isNew: boolean): void {
    const { parser } = this;
    const name = parser.tokenText[1] === '"' ? parser.stringValue : parser.tokenText.slice(1);
    this.firstSymbol ??= name;
    const isNested = parser.source.text(parser.end, parser.end + 3) === "::@";
    if (!isNew) parser.advance();
    else if (isNested) parser.quietly(() => parser.attribute());
    else parser.symbolName();
  }

  private brace(): void {
    const { parser } = this;
    const known = this.attempt.regions.find(({ start }) => start === parser.offset);
    if (known) {
      this.candidates = [];
      this.regions.push(known.region);
      return parser.resumeAt(known.end);
    }
    if (this.braces > 0 || this.sees(DICTIONARY) || parser.nesting >= MAX_NESTING) {
      if (!parser.unclosed.has(parser.offset)) this.braces++;
      return parser.advance();
    }
    if (parser.bytes[this.attempt.nameOffset] === STRING || this.sees(LABELLED_REGION)) this.useCandidates();
    const distinct = new Map(this.candidates.splice(0).map((each) => [each.mention.name, each]));
    const entryArguments = [...distinct.values()].map(({ mention, type = unreadType() }) => ({
      name: mention,
      type,
    }));
    this.regions.push(parser.region(entryArguments));
  }

  private useCandidates(): void {
    for (const { mention } of this.candidates.splice(0)) this.parser.values.mention(mention);
  }
}
