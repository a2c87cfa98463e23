import { didYouMean, DYNAMIC, type Int, int } from "@irc/ir-core";
import type { CompletionRequest } from "../editor/completions.ts";
import { DIGIT, DOT, LINE_FEED, LOWER_X, MINUS, QUOTE, ZERO } from "./characters.ts";
import { END, INTEGER, Lexer, PUNCT, STRING, SYMBOL_NAME, WORD } from "./lexer.ts";

/**
 * How deeply regions, types and attributes may nest, all counted together. A level of a dialect's
 * type takes 2 KB of stack to print, and Node has a little under 1 MB.
 */
export const MAX_NESTING = 384;

/** The widest integer has 5,050,446 digits, and reading more takes a long time. */
const MOST_DIGITS = 5_100_000;
/** A double holds any integer of this many digits exactly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));

/** Reads words, numbers and lists: all of the syntax that means nothing by itself. */
export class TokenReader extends Lexer {
  /** When completing, the text is cut at the cursor, and this collects what was looked for there. */
  completion: CompletionRequest | undefined = undefined;
  depth = 0;
  /** The greatest depth since it was last reset. */
  deepest = 0;

  expected(what: string): never {
    const isOnLaterLine = this.bytes.subarray(this.previousEnd, this.offset).includes(LINE_FEED);
    if (this.kind === END) this.fail(`expected ${what} before the end of the input`, this.previousEnd);
    if (isOnLaterLine) this.fail(`expected ${what}`, this.previousEnd);
    const found = this.end - this.offset > 40 ? "this" : `'${this.tokenText}'`;
    return this.fail(`expected ${what}, but found ${found}`);
  }

  /** Goes `levels` deeper. Each call is paired with `leave`, unless it ends in an error. */
  enter(levels: number = 1): void {
    this.depth += levels;
    if (this.depth <= this.deepest) return;
    this.deepest = this.depth;
    if (this.depth > MAX_NESTING)
      this.fail(`this is nested more than ${MAX_NESTING} levels deep, which is the limit`);
  }

  leave(levels: number = 1): void {
    this.depth -= levels;
  }

  /** Reads something, and gives how many levels it nests as well. */
  measured<T>(read: () => T): [result: T, levels: number] {
    const { deepest, depth } = this;
    this.deepest = depth;
    const result = read();
    const levels = this.deepest - depth;
    this.deepest = Math.max(deepest, this.deepest);
    return [result, levels];
  }

  at(token: string): boolean {
    const { bytes, offset } = this;
    if (this.end - offset !== token.length) {
      if (this.kind === END) this.completion?.tokens.add(token);
      return false;
    }
    for (let i = 0; i < token.length; i++) if (bytes[offset + i] !== token.charCodeAt(i)) return false;
    return true;
  }

  accept(token: string): boolean {
    if (!this.at(token)) return false;
    this.advance();
    return true;
  }

  expect(token: string): void {
    if (this.accept(token)) return;
    const hint = this.kind === WORD ? didYouMean(this.tokenText, [token]) : "";
    if (hint) this.fail(`'${this.tokenText}' means nothing here${hint}`);
    this.expected(`'${token}'`);
  }

  keyword(): string {
    if (this.kind !== WORD) this.expected("a keyword");
    const { text } = this.name;
    this.advance();
    return text;
  }

  oneOf<Choice extends string>(choices: readonly Choice[]): Choice {
    const choice = choices.find((each) => this.accept(each));
    if (choice !== undefined) return choice;
    const hint = this.kind === WORD ? didYouMean(this.tokenText, choices) : "";
    if (hint) this.fail(`'${this.tokenText}' means nothing here${hint}`);
    return this.expected(
      choices.length > 12 ? "another keyword" : choices.map((each) => `'${each}'`).join(" or "),
    );
  }

  string(): string {
    if (this.kind !== STRING) this.expected("a string");
    const value = this.stringValue;
    this.advance();
    return value;
  }

  keywordOrString(): string {
    return this.kind === WORD
      ? this.keyword()
      : this.kind === STRING
        ? this.string()
        : this.expected("a name or a string");
  }

  symbolName(): string {
    if (this.kind !== SYMBOL_NAME) this.expected("a symbol name such as '@name'");
    const name = this.bytes[this.offset + 1] === QUOTE ? this.stringValue : this.name.text.slice(1);
    this.advance();
    return name;
  }

  get atMinus(): boolean {
    return this.kind === PUNCT && this.bytes[this.offset] === MINUS && this.end === this.offset + 1;
  }

  acceptMinus(): boolean {
    const { atMinus } = this;
    if (atMinus) this.advance();
    return atMinus;
  }

  get atHexadecimal(): boolean {
    return this.kind === INTEGER && this.end - this.offset > 2 && this.bytes[this.offset + 1] === LOWER_X;
  }

  /** The value of the integer token. */
  get integerValue(): Int {
    const { offset, end } = this;
    if (!this.atHexadecimal) return this.decimalValue(offset, end);
    this.checkDigitCount(offset, end);
    return int.from(BigInt(this.tokenText));
  }

  /** The nearest double to the float token. */
  get floatValue(): number {
    const { bytes, offset, end } = this;
    let digits = 0;
    let fractionStart = end;
    if (end - offset > EXACT_DIGITS + 1) return Number(this.tokenText);
    for (let at = offset; at < end; at++) {
      if (bytes[at] === DOT) fractionStart = at + 1;
      else if (DIGIT[bytes[at]] === 1) digits = digits * 10 + (bytes[at] - ZERO);
      else return Number(this.tokenText);
    }
    // Both numbers are exact, so their quotient is rounded just once.
    return digits / POWERS_OF_TEN[end - fractionStart];
  }

  integer(): Int {
    const isNegative = this.acceptMinus();
    if (this.kind !== INTEGER) this.expected("an integer");
    const value = this.integerValue;
    this.advance();
    return isNegative ? int.neg(value) : value;
  }

  smallInteger(): number {
    const { offset } = this;
    return this.small(this.integer(), offset);
  }

  size(): number {
    return this.accept("?") ? DYNAMIC : this.smallInteger();
  }

  dimensions(): number[] {
    const { offset } = this;
    return this.exactDimensions().map((size) => this.small(size, offset));
  }

  shape(): number[] | undefined {
    return this.acceptUnranked() ? undefined : this.dimensions();
  }

  exactShape(): Int[] | undefined {
    return this.acceptUnranked() ? undefined : this.exactDimensions();
  }

  /** A size in a shape, and the character after it. It is read from the bytes, as `0x4xf32` is no hexadecimal number. */
  dimension(closer: "x" | "]"): Int {
    const end = this.kind === INTEGER ? this.digitsEnd(this.offset) : this.end;
    const size = this.kind === INTEGER ? this.decimalValue(this.offset, end) : DYNAMIC;
    this.skipAfter(end, closer);
    return size;
  }

  /** Reads the one character that must come next after `offset`, even if it would start a longer word. */
  skipAfter(offset: number, character: string): void {
    if (this.byteAt(offset) !== character.charCodeAt(0)) this.resumeAt(offset);
    else this.offset = offset;
    if (this.byteAt(this.offset) !== character.charCodeAt(0)) this.expected(`'${character}' after this size`);
    this.resumeAt(this.offset + 1);
  }

  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  delimited<T>(open: string, close: string, item: () => T): T[] {
    this.expect(open);
    if (this.accept(close)) return [];
    const items = this.list(item);
    if (!this.accept(close)) this.expected(`',' or '${close}'`);
    return items;
  }

  private exactDimensions(): Int[] {
    const shape: Int[] = [];
    while (this.kind === INTEGER || this.at("?")) shape.push(this.dimension("x"));
    return shape;
  }

  private acceptUnranked(): boolean {
    const isUnranked = this.at("*");
    if (isUnranked) this.skipAfter(this.end, "x");
    return isUnranked;
  }

  private decimalValue(start: number, end: number): Int {
    if (end - start > EXACT_DIGITS) return this.longDecimalValue(start, end);
    let value = 0;
    for (let at = start; at < end; at++) value = value * 10 + (this.bytes[at] - ZERO);
    return value;
  }

  /** The same few long numbers, such as the limits of i64, tend to recur. */
  private longDecimalValue(start: number, end: number): Int {
    this.checkDigitCount(start, end);
    return (this.names.internRange(start, end).number ??= int.from(BigInt(this.source.text(start, end))));
  }

  private checkDigitCount(start: number, end: number): void {
    if (end - start > MOST_DIGITS) this.fail("this number is too large for any type", start);
  }

  private small(value: Int, offset: number): number {
    return typeof value === "number"
      ? value
      : this.fail("this number is too large: the limit here is 2^53 - 1", offset);
  }
}
