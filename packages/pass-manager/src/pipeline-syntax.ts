import { Diagnostic, DiagnosticError, type SourceFile } from "@irc/ir-core";

const DEEPEST_NESTING = 256;
const CLOSERS = new Map([
  ["{", "}"],
  ["(", ")"],
  ["[", "]"],
]);

const isQuote = (character: string): boolean => character === '"' || character === "'";
const isSpace = (character: string): boolean => /^[ \t\r\n]$/.test(character);

/** A piece of a pipeline's text, which knows where it is. */
export class Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;

  constructor(source: SourceFile, start: number = 0, end: number = source.bytes.length) {
    this.source = source;
    this.start = start;
    this.end = end;
  }

  get text(): string {
    return this.source.text(this.start, this.end);
  }

  get isEmpty(): boolean {
    return this.start === this.end;
  }

  /** The character at an offset into the source, or "" outside this span. */
  at(offset: number): string {
    return offset >= this.start && offset < this.end ? String.fromCharCode(this.source.bytes[offset]) : "";
  }

  slice(start: number, end: number = this.end): Span {
    while (start < end && isSpace(this.at(start))) start++;
    while (start < end && isSpace(this.at(end - 1))) end--;
    return new Span(this.source, start, end);
  }

  fail(message: string, offset: number = this.start): never {
    throw new DiagnosticError(Diagnostic.error(this.source.locationAt(offset), message));
  }

  /** The offset after the character at `offset`, or after the whole of the bracket or quote that it opens. */
  skip(offset: number): number {
    const open: number[] = [];
    do {
      const character = this.at(offset);
      const innermost = this.at(open.at(-1) ?? -1);
      const closer = CLOSERS.get(innermost) ?? innermost;
      if (character === "") this.fail(`this '${innermost}' is never closed`, open.at(-1));
      if (character === closer) open.pop();
      else if (isQuote(innermost)) continue;
      else if (CLOSERS.has(character) || isQuote(character)) open.push(offset);
      else if ("})]".includes(character))
        this.fail(
          closer ? `expected '${closer}' before this '${character}'` : `this '${character}' closes nothing`,
          offset,
        );
      if (open.length > DEEPEST_NESTING)
        this.fail(`a pipeline may nest only ${DEEPEST_NESTING} deep`, offset);
    } while (++offset && open.length > 0);
    return offset;
  }

  /** Splits at the separators that are outside brackets and quotes. */
  split(isSeparator: (character: string) => boolean): Span[] {
    const pieces: Span[] = [];
    let start = this.start;
    for (let offset = start; offset < this.end; offset = this.skip(offset)) {
      if (!isSeparator(this.at(offset))) continue;
      pieces.push(this.slice(start, offset));
      start = offset + 1;
    }
    return [...pieces, this.slice(start)];
  }

  /** The pieces between commas, of which blank text has none. */
  items(): Span[] {
    return this.slice(this.start).isEmpty ? [] : this.split((character) => character === ",");
  }

  /** Without the braces or quotes, if one pair holds all of it. */
  unwrapped(): Span {
    const first = this.at(this.start);
    const isWrapped = (first === "{" || isQuote(first)) && this.skip(this.start) === this.end;
    return isWrapped ? new Span(this.source, this.start + 1, this.end - 1) : this;
  }

  /** The first offset that holds one of `characters`, or the end. */
  find(characters: string): number {
    let offset = this.start;
    while (offset < this.end && !characters.includes(this.at(offset))) offset++;
    return offset;
  }
}

/** `name`, `name{options}` or `anchor(body)`. */
export interface Element {
  readonly name: Span;
  readonly options?: Span;
  readonly body?: Span;
}

function elementOf(item: Span): Element {
  const nameEnd = item.find("{( \t\r\n");
  const name = item.slice(item.start, nameEnd);
  if (name.isEmpty) item.fail("expected the name of a pass or an operation");
  const rest = item.slice(nameEnd);
  if (rest.isEmpty) return { name };
  const opener = rest.at(rest.start);
  const end = opener === "{" || opener === "(" ? rest.skip(rest.start) : rest.start;
  if (end < rest.end) rest.slice(end).fail("expected ',' before this");
  const inside = rest.slice(rest.start + 1, end - 1);
  return opener === "{" ? { name, options: inside } : { name, body: inside };
}

export function elementsOf(list: Span): Element[] {
  return list.items().map(elementOf);
}

/** Reads `key=value flag`. */
export function settingsOf(options: Span): { key: Span; value: Span }[] {
  return options
    .split(isSpace)
    .filter((setting) => !setting.isEmpty)
    .map((setting) => {
      const equals = setting.find("=");
      return {
        key: setting.slice(setting.start, equals),
        value: setting.slice(Math.min(equals + 1, setting.end)),
      };
    });
}
