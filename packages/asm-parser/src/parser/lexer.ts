import { decodeUtf8, Diagnostic, DiagnosticError, type SourceFile } from "@irc/ir-core";
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  DIGIT,
  DOT,
  GREATER,
  HEX_VALUE,
  LINE_FEED,
  LOWER_X,
  MINUS,
  PUNCTUATION,
  QUOTE,
  SLASH,
  SUFFIX_PART,
  WORD_PART,
  WORD_START,
  ZERO,
} from "./characters.ts";
import { extendHash, type Name, type NameId, NameTable, textOf } from "./names.ts";

// The kinds of token. One that starts with a sigil has that character's code as its kind.
export const END = 0;
export const WORD = 1;
export const PUNCT = 2;
export const INTEGER = 3;
export const FLOAT = 4;
export const BANG_NAME = 0x21;
export const STRING = 0x22;
export const HASH_NAME = 0x23;
export const VALUE_NAME = 0x25;
export const SYMBOL_NAME = 0x40;
export const BLOCK_NAME = 0x5e;

const ESCAPES = new Map([
  [QUOTE, QUOTE],
  [BACKSLASH, BACKSLASH],
  [0x6e, LINE_FEED],
  [0x74, 0x09],
]);

/** Holds one token, as offsets into the source. Moving to the next allocates nothing. */
export class Lexer {
  readonly source: SourceFile;
  readonly bytes: Uint8Array;
  readonly names: NameTable;
  /** Where the text to read ends. */
  readonly limit: number;
  kind: number = END;
  /** Where the token starts. */
  offset: number;
  end: number;
  /** Where the token before it ended. */
  previousEnd: number;
  /** Of a word or a name with a sigil. */
  private hash = 0;

  constructor(source: SourceFile, start: number, limit: number) {
    this.source = source;
    this.bytes = source.bytes;
    this.names = new NameTable(source.bytes);
    this.limit = limit;
    this.offset = this.end = this.previousEnd = start;
  }

  error(message: string, offset: number = this.offset): Diagnostic {
    return Diagnostic.error(this.source.locationAt(offset), message);
  }

  fail(message: string, offset: number = this.offset): never {
    throw new DiagnosticError(this.error(message, offset));
  }

  /** The byte at `at`, or 0 past the end. */
  byteAt(at: number): number {
    return at < this.limit ? this.bytes[at] : 0;
  }

  get tokenText(): string {
    return textOf(this.bytes, this.offset, this.end);
  }

  /** The interned spelling of a word or a name with a sigil. */
  get name(): Name {
    return this.names.intern(this.offset, this.end, this.hash);
  }

  /** The same as a number, which is all that a `%name` needs. */
  get nameId(): NameId {
    return this.names.idOf(this.offset, this.end, this.hash);
  }

  /** Continues as though a token had ended at `offset`. */
  resumeAt(offset: number): void {
    this.end = offset;
    this.advance();
  }

  advance(): void {
    const { bytes, limit } = this;
    let at = (this.previousEnd = this.end);
    let byte = 0;
    for (; at < limit; at++) {
      byte = bytes[at];
      if (byte === 0x20 || byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === 0x09 || byte === 0)
        continue;
      if (byte !== SLASH || this.byteAt(at + 1) !== SLASH) break;
      while (at + 1 < limit && bytes[at + 1] !== LINE_FEED) at++;
    }
    this.offset = at;
    if (at >= limit) this.token(END, limit);
    else if (PUNCTUATION[byte] === 1) this.punctuation(at, byte);
    else if (WORD_START[byte] === 1) this.run(WORD, at, WORD_PART);
    else if (byte === VALUE_NAME) this.sigilName(at, byte);
    else if (DIGIT[byte] === 1) this.number(at);
    else this.rareToken(at, byte);
  }

  /** The content of the string token, or of the quoted part of a symbol, with its escapes undone. */
  get stringValue(): string {
    const start = this.offset + (this.kind === STRING ? 1 : 2);
    const raw = this.bytes.subarray(start, this.end - 1);
    if (!raw.includes(BACKSLASH)) return textOf(raw, 0, raw.length);
    const value = new Uint8Array(raw.length);
    let length = 0;
    for (let at = 0; at < raw.length; at++) {
      value[length++] =
        raw[at] !== BACKSLASH
          ? raw[at]
          : (ESCAPES.get(raw[++at]) ?? HEX_VALUE[raw[at]] * 16 + HEX_VALUE[raw[++at]]);
    }
    return decodeUtf8(value.subarray(0, length));
  }

  /** Where the string whose opening quote is at `start` ends. */
  stringEnd(start: number): number {
    const { bytes, limit } = this;
    for (let at = start + 1; at < limit; at++) {
      const byte = bytes[at];
      if (byte > QUOTE && byte !== BACKSLASH) continue;
      if (byte === QUOTE) return at + 1;
      if (byte >= LINE_FEED && byte < CARRIAGE_RETURN) break;
      if (byte !== BACKSLASH) continue;
      if (ESCAPES.has(this.byteAt(at + 1))) at++;
      else if (HEX_VALUE[this.byteAt(at + 1)] < 0 || HEX_VALUE[this.byteAt(at + 2)] < 0) {
        this.fail('a backslash in a string is followed by two hexadecimal digits, n, t, " or \\', at);
      }
    }
    return this.fail("this string has no closing quote on its line", start);
  }

  private token(kind: number, end: number): void {
    this.kind = kind;
    this.end = end;
  }

  /** A token of the byte at `start` and all the `parts` after it. */
  private run(kind: number, start: number, parts: Uint8Array): void {
    const { bytes, limit } = this;
    let hash = bytes[start];
    let at = start + 1;
    for (; at < limit && parts[bytes[at]] === 1; at++) hash = extendHash(hash, bytes[at]);
    this.hash = hash;
    this.token(kind, at);
  }

  private punctuation(at: number, byte: number): void {
    const isArrow = byte === MINUS && this.byteAt(at + 1) === GREATER;
    const opensMetadata = byte === 0x7b && this.byteAt(at + 1) === MINUS && this.byteAt(at + 2) === HASH_NAME;
    this.token(PUNCT, at + (isArrow ? 2 : opensMetadata ? 3 : 1));
  }

  private sigilName(at: number, sigil: number): void {
    const first = this.byteAt(at + 1);
    if (SUFFIX_PART[first] === 0) this.fail(`'${String.fromCharCode(sigil)}' must be followed by a name`);
    this.run(sigil, at, DIGIT[first] === 1 ? DIGIT : SUFFIX_PART);
  }

  private number(start: number): void {
    let at = start + 1;
    if (this.bytes[start] === ZERO && this.byteAt(at) === LOWER_X && HEX_VALUE[this.byteAt(at + 1)] >= 0) {
      for (at++; HEX_VALUE[this.byteAt(at)] >= 0;) at++;
      return this.token(INTEGER, at);
    }
    at = this.digitsEnd(at);
    if (this.byteAt(at) !== DOT) return this.token(INTEGER, at);
    at = this.digitsEnd(at + 1);
    if ((this.byteAt(at) | 0x20) === 0x65) {
      const sign = this.byteAt(at + 1);
      const digits = at + (sign === MINUS || sign === 0x2b ? 2 : 1);
      if (DIGIT[this.byteAt(digits)] === 1) at = this.digitsEnd(digits);
    }
    this.token(FLOAT, at);
  }

  digitsEnd(start: number): number {
    const { bytes, limit } = this;
    let at = start;
    while (at < limit && DIGIT[bytes[at]] === 1) at++;
    return at;
  }

  private rareToken(at: number, byte: number): void {
    const [second, third] = [this.byteAt(at + 1), this.byteAt(at + 2)];
    if (byte === QUOTE) return this.token(STRING, this.stringEnd(at));
    if (
      (byte === HASH_NAME && second === MINUS && third === 0x7d) ||
      (byte === DOT && second === DOT && third === DOT)
    ) {
      return this.token(PUNCT, at + 3);
    }
    if (byte === HASH_NAME || byte === BANG_NAME || byte === BLOCK_NAME) return this.sigilName(at, byte);
    if (byte === SYMBOL_NAME) {
      if (second === QUOTE) return this.token(SYMBOL_NAME, this.stringEnd(at + 1));
      if (WORD_START[second] === 1) return this.run(SYMBOL_NAME, at, WORD_PART);
      this.fail("a symbol's name starts with a letter or an underscore, or is quoted");
    }
    // Files that were joined together may each have brought a byte-order mark.
    if (byte === 0xef && second === 0xbb && third === 0xbf) return this.resumeAt(at + 3);
    const [character] = decodeUtf8(this.bytes.subarray(at, at + 4));
    const point = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
    const what = /\p{Cs}/u.test(character)
      ? `the byte 0x${byte.toString(16)}`
      : /[\p{C}\p{Z}]/u.test(character)
        ? `the character ${point}`
        : `'${character}'`;
    this.fail(`${what} cannot appear outside a string or a comment`);
  }
}
