import { code, DIGIT, LINE_FEED, SUFFIX_PART } from "./characters.ts";
import { type Lexer, VALUE_NAME } from "./lexer.ts";
import { extendHash, type NameId } from "./names.ts";

export const MOST_NAMES = 32;
const LONGEST_LINE = 400;
const WORD_SIZE = 4;
/** The room that scanning one line can take. */
const LINE_ROOM = LONGEST_LINE + 2 * WORD_SIZE;
const CAPACITY = 1 << 19;
const OPEN_PARENTHESIS = code("(");
/** ` loc`, as a little-endian word. */
const LOCATION_KEYWORD = 0x636f6c20;

const EACH_BYTE = 0x01010101;

/** Its lowest set bit, if any, is the top bit of the first byte of `word` that is `byte`. */
function marksOf(word: number, byte: number): number {
  const difference = word ^ Math.imul(byte, EACH_BYTE);
  return (difference - EACH_BYTE) & ~difference & (EACH_BYTE << 7);
}

/** Finds the value names on a line, and its skeleton: the text with each name cut down to its `%`. */
export class LineScanner {
  /** Of the skeleton. It is 0 for a line that is too long, or otherwise unfit. */
  length = 0;
  hash = 0;
  /** Where the line, or the part of it before a location, ends in the source. */
  end = 0;
  nameCount = 0;
  readonly nameStarts: number[] = new Array<number>(MOST_NAMES).fill(0);
  readonly nameEnds: number[] = new Array<number>(MOST_NAMES).fill(0);
  private readonly nameHashes: number[] = new Array<number>(MOST_NAMES).fill(0);
  private readonly lexer: Lexer;
  private readonly source: DataView;
  /** The skeletons that have been kept, and at `used` the current one. A word of zeros follows each. */
  private readonly skeletons: DataView;
  private used = 0;

  constructor(lexer: Lexer) {
    const { bytes } = lexer;
    this.lexer = lexer;
    this.source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.skeletons = new DataView(
      new ArrayBuffer(Math.min(CAPACITY, lexer.limit - lexer.offset) + LINE_ROOM),
    );
  }

  get isFull(): boolean {
    return this.used + LINE_ROOM > this.skeletons.byteLength;
  }

  /** It goes a word at a time, as every byte of a file passes through here. */
  scan(start: number): void {
    const { source, skeletons, lexer } = this;
    const { bytes } = lexer;
    const limit = Math.min(lexer.limit, bytes.length - WORD_SIZE, start + LONGEST_LINE);
    let hash = 0;
    let to = this.used;
    let at = start;
    this.nameCount = 0;
    while (at < limit) {
      const word = source.getInt32(at, true);
      const marks = marksOf(word, VALUE_NAME) | marksOf(word, LINE_FEED) | marksOf(word, OPEN_PARENTHESIS);
      const mark = marks & -marks;
      const plainBytes = mark === 0 ? WORD_SIZE : (31 - Math.clz32(mark)) >> 3;
      skeletons.setInt32(to, word, true);
      hash = (Math.imul(hash, 131) + (word & (mark - 1))) | 0;
      at += plainBytes;
      to += plainBytes;
      if (mark === 0) continue;
      const byte = bytes[at];
      if (byte === LINE_FEED) break;
      to++;
      if (byte === VALUE_NAME) at = this.name(at, limit);
      else if (at - start < WORD_SIZE || source.getInt32(at - WORD_SIZE, true) !== LOCATION_KEYWORD) at++;
      else {
        at -= WORD_SIZE;
        break;
      }
    }
    skeletons.setInt32(to, 0);
    this.length = at < limit ? to - this.used : 0;
    this.hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    this.end = at;
  }

  nameAt(index: number): NameId {
    return this.lexer.names.idOf(this.nameStarts[index], this.nameEnds[index], this.nameHashes[index]);
  }

  /** Keeps the current skeleton, and returns its place. */
  keep(): number {
    const { used } = this;
    this.used += this.length + WORD_SIZE;
    return used;
  }

  /** Whether the current skeleton is the one kept at `place`, which has the same length. */
  repeats(place: number): boolean {
    const { skeletons, used, length } = this;
    for (let i = 0; i < length; i += WORD_SIZE)
      if (skeletons.getInt32(place + i, true) !== skeletons.getInt32(used + i, true)) return false;
    return true;
  }

  forgetAll(): void {
    this.used = 0;
  }

  /** Notes the name at `start`, as the lexer would read it. Returns its end, or `limit` if the line is unfit. */
  private name(start: number, limit: number): number {
    const { bytes } = this.lexer;
    const { nameCount } = this;
    const parts = DIGIT[bytes[start + 1]] === 1 ? DIGIT : SUFFIX_PART;
    let hash = VALUE_NAME;
    let end = start + 1;
    for (; end < limit && parts[bytes[end]] === 1; end++) hash = extendHash(hash, bytes[end]);
    if (end === start + 1 || nameCount === MOST_NAMES) return limit;
    this.nameStarts[nameCount] = start;
    this.nameEnds[nameCount] = end;
    this.nameHashes[nameCount] = hash;
    this.nameCount++;
    return end;
  }
}
