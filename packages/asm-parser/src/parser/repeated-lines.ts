// Most lines of a large file differ from an earlier one only in their value names. Where the syntax cannot
// depend on those names, such a line gives an operation like the earlier one, and need not be parsed again.
import { Operation, type Value } from "@irc/ir-core";
import { code, DIGIT, LINE_FEED, QUOTE, SUFFIX_PART } from "./characters.ts";
import { BLOCK_NAME, STRING, VALUE_NAME, WORD } from "./lexer.ts";
import { extendHash, type Name, textOf } from "./names.ts";
import type { OperationParser, ResultGroup } from "./op-parser.ts";
import { resultOf, type ValueMention } from "./scopes.ts";
import { MAX_NESTING } from "./token-reader.ts";

const LONGEST_LINE = 400;
const MOST_NAMES = 32;
/** How many bytes of lines are kept before all are forgotten. */
const CAPACITY = 1 << 19;
const OPEN_PARENTHESIS = code("(");
const LOCATION_KEYWORD = Array.from(" loc", code);
const UNPREDICTABLE = -1;

/** What parsing one line gave. Names are counted along the line, and those of the results come first. */
interface Line {
  /** Where its text is in `texts`. */
  readonly start: number;
  readonly length: number;
  readonly model: Operation;
  /** The dialect that was the default, if the name has no prefix. */
  readonly defaultDialect: string | undefined;
  /** How many levels its types and attributes nest. */
  readonly levels: number;
  /** For each name before the `=`, how many results it stands for. */
  readonly resultCounts: readonly number[];
  /** For each operand, which name it is, and the number after that name's `#`. */
  readonly operandNames: readonly number[];
  readonly resultNumbers: readonly number[];
  /** The bytes between the results' names and the operation's, and those after the operation. */
  readonly lead: number;
  readonly tail: number;
  /** The tokens that have followed it. Another might continue the operation on the next line. */
  readonly followers: number[];
}

/** Whether nothing but the format language read `op`, which treats all names alike. Hand-written code may not. */
function isDeclarative({ definition }: Operation): boolean {
  const spec = definition?.spec;
  return spec !== undefined && !spec.parse && !spec.directives && !spec.inferResultTypes;
}

export class RepeatedLines {
  private readonly parser: OperationParser;
  private readonly lines = new Map<number, Line>();
  /** The known lines with each name cut down to its `%`, and after them the current one. */
  private readonly texts: Uint8Array;
  private used = 0;
  /** `Operation.like` does not keep its list of operands, so one of each length serves all. */
  private readonly operandLists = new Array<Value[] | undefined>(MOST_NAMES + 1).fill(undefined);

  // The current line. It has no length if it is unfit.
  private length = 0;
  private end = 0;
  private hash = 0;
  private nameCount = 0;
  private readonly nameStarts: number[] = new Array<number>(MOST_NAMES).fill(0);
  private readonly nameEnds: number[] = new Array<number>(MOST_NAMES).fill(0);
  private readonly nameHashes: number[] = new Array<number>(MOST_NAMES).fill(0);
  /** The known line that it repeats. */
  private current: Line | undefined = undefined;
  private warningCount = 0;
  private mentions: ValueMention[] = [];

  constructor(parser: OperationParser) {
    this.parser = parser;
    this.texts = new Uint8Array(Math.min(CAPACITY, parser.limit - parser.offset) + LONGEST_LINE);
  }

  /** Reads the operation that starts here, short of its location, if its line is known. Otherwise it reads nothing. */
  read(): Operation | undefined {
    const { parser } = this;
    const { offset, previousEnd } = parser;
    this.scan(offset);
    const line = this.find();
    const operands = line !== undefined && this.fits(line) ? this.operandsOf(line) : undefined;
    if (line !== undefined && operands !== undefined) {
      parser.resumeAt(this.end - line.tail);
      const groups = line.resultCounts.length;
      if (line.followers.includes(this.follower))
        return Operation.like(
          line.model,
          operands,
          parser.source,
          (groups > 0 ? this.nameEnds[groups - 1] : offset) + line.lead,
        );
      parser.resumeAt(offset);
      parser.previousEnd = previousEnd;
    }
    this.mentions = [];
    this.warningCount = parser.warnings.length;
    parser.deepest = parser.depth;
    return undefined;
  }

  /** Names the results of the operation that `read` has just given. */
  nameResults(op: Operation): void {
    const { resultCounts } = this.current as Line;
    for (let i = 0, first = 0; i < resultCounts.length; first += resultCounts[i++])
      this.parser.nameResult(this.nameAt(i), this.nameStarts[i], op.result(first), resultCounts[i]);
  }

  /** Hears of each operand that the parser resolves. */
  noteOperand(mention: ValueMention): void {
    if (this.length > 0) this.mentions.push(mention);
  }

  /** Remembers the line that `read` declined, now that the parser has made `op` of it and has yet to read a location. */
  remember(op: Operation, start: number, groups: readonly ResultGroup[]): void {
    const { parser, mentions, follower, length } = this;
    const isWholeLine = parser.previousEnd <= this.end && parser.offset >= this.end;
    if (length === 0 || !isWholeLine || follower === UNPREDICTABLE) return;
    if (op.regions.length + op.successorCount > 0 || parser.warnings.length > this.warningCount) return;
    const isGeneric = parser.bytes[op.offset] === QUOTE;
    if (!isGeneric && !isDeclarative(op)) return;
    // Any other `%` is in a string or a comment.
    if (groups.length + mentions.length !== this.nameCount) return;
    const known = this.current;
    if (known !== undefined && this.fits(known)) {
      if (!known.followers.includes(follower)) known.followers.push(follower);
      return;
    }
    this.lines.set(this.hash, {
      start: this.used,
      length,
      model: op,
      defaultDialect:
        isGeneric || textOf(parser.bytes, op.offset, op.offset + op.name.length) === op.name
          ? undefined
          : parser.defaultDialect,
      levels: parser.deepest - parser.depth,
      resultCounts: integers(groups, ({ count }) => count),
      operandNames: integers(mentions, ({ offset }) => this.nameStarts.indexOf(offset)),
      resultNumbers: integers(mentions, ({ resultNumber }) => resultNumber),
      lead: op.offset - (groups.length > 0 ? this.nameEnds[groups.length - 1] : start),
      tail: this.end - parser.previousEnd,
      followers: [follower],
    });
    this.used += length;
    if (this.used + LONGEST_LINE <= this.texts.length) return;
    this.lines.clear();
    this.used = 0;
  }

  /** Takes in the text from `start` to the end of its line, or to a location on it. */
  private scan(start: number): void {
    const { texts, used, nameStarts, nameEnds, nameHashes } = this;
    const { bytes } = this.parser;
    const limit = Math.min(this.parser.limit, start + LONGEST_LINE);
    let hash = 0;
    let count = 0;
    let to = used;
    let at = start;
    this.length = 0;
    while (at < limit) {
      const byte = bytes[at];
      if (byte === LINE_FEED) break;
      if (byte === OPEN_PARENTHESIS && this.endsInLocationKeyword(to)) {
        at -= LOCATION_KEYWORD.length;
        break;
      }
      texts[to++] = byte;
      hash = extendHash(hash, byte);
      at++;
      if (byte !== VALUE_NAME) continue;
      if (count === MOST_NAMES || at === limit || SUFFIX_PART[bytes[at]] === 0) return;
      const parts = DIGIT[bytes[at]] === 1 ? DIGIT : SUFFIX_PART;
      let nameHash = byte;
      nameStarts[count] = at - 1;
      for (; at < limit && parts[bytes[at]] === 1; at++) nameHash = extendHash(nameHash, bytes[at]);
      nameEnds[count] = at;
      nameHashes[count++] = nameHash;
    }
    this.length = at < limit ? to - used : 0;
    this.end = at;
    this.hash = hash;
    this.nameCount = count;
  }

  private endsInLocationKeyword(end: number): boolean {
    const start = end - LOCATION_KEYWORD.length;
    if (start < this.used) return false;
    for (let i = 0; i < LOCATION_KEYWORD.length; i++)
      if (this.texts[start + i] !== LOCATION_KEYWORD[i]) return false;
    return true;
  }

  private find(): Line | undefined {
    const { texts, used, length } = this;
    const line = this.lines.get(this.hash);
    this.current = undefined;
    if (line === undefined || line.length !== length) return undefined;
    const { start } = line;
    for (let i = 0; i < length; i++) if (texts[start + i] !== texts[used + i]) return undefined;
    return (this.current = line);
  }

  private fits({ defaultDialect, levels }: Line): boolean {
    const { parser } = this;
    return (
      parser.depth + levels <= MAX_NESTING &&
      (defaultDialect === undefined || defaultDialect === parser.defaultDialect)
    );
  }

  /** Undefined unless each is defined already and has the right type. The parser deals with all else. */
  private operandsOf({ model, operandNames, resultNumbers }: Line): Value[] | undefined {
    const operands = (this.operandLists[model.operandCount] ??= model.operands);
    for (let i = 0; i < operands.length; i++) {
      const { value, valueCount } = this.nameAt(operandNames[i]);
      if (value === undefined || resultNumbers[i] >= valueCount) return undefined;
      operands[i] = resultOf(value, resultNumbers[i]);
      if (operands[i].type !== model.operand(i).type) return undefined;
    }
    return operands;
  }

  private nameAt(index: number): Name {
    return this.parser.names.intern(this.nameStarts[index], this.nameEnds[index], this.nameHashes[index]);
  }

  /** A number for all that a parser can tell of the current token without reading it. */
  private get follower(): number {
    const { parser } = this;
    const { kind } = parser;
    if (kind === VALUE_NAME || kind === BLOCK_NAME) return kind;
    if (kind !== WORD && kind !== STRING) return parser.at("}") ? code("}") : UNPREDICTABLE;
    return 0x100 + parser.names.internRange(parser.offset, parser.end).start;
  }
}

/** Unlike `map`, it always gives a list that is stored in the same way. */
function integers<T>(items: readonly T[], integerOf: (item: T) => number): number[] {
  const list = new Array<number>(items.length);
  for (let i = 0; i < items.length; i++) list[i] = integerOf(items[i]);
  return list;
}
