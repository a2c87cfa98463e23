// Most lines of a large file differ from an earlier one only in their value names. Where the syntax cannot
// depend on those names, such a line gives an operation like the earlier one, and need not be parsed again.
import { listOf, Operation, type Value } from "@irc/ir-core";
import { code, QUOTE } from "./characters.ts";
import { BLOCK_NAME, STRING, VALUE_NAME, WORD } from "./lexer.ts";
import { LineScanner, MOST_NAMES } from "./line-scanner.ts";
import { textOf } from "./names.ts";
import type { OperationParser, ResultGroup } from "./op-parser.ts";
import type { ValueMention } from "./scopes.ts";
import { MAX_NESTING } from "./token-reader.ts";

const CLOSE_BRACE = code("}");
const UNPREDICTABLE = -1;
const MOST_FOLLOWERS = 64;

/** What parsing one line gave. Names are counted along the line, and those of the results come first. */
interface Line {
  /** The place and length of its skeleton. */
  readonly place: number;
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

/** Unlike `map`, it always gives a list that is stored in the same way. */
function integers<T>(items: readonly T[], integerOf: (item: T) => number): number[] {
  const list = new Array<number>(items.length);
  for (let i = 0; i < items.length; i++) list[i] = integerOf(items[i]);
  return list;
}

export class RepeatedLines {
  private readonly parser: OperationParser;
  private readonly scanner: LineScanner;
  /** By the hash of the skeleton. */
  private readonly lines = new Map<number, Line>();
  /** `Operation.like` does not keep its list of operands, so one of each length serves all. */
  private readonly operandLists = listOf<Value[] | undefined>(MOST_NAMES + 1);
  /** The known line that the current one repeats. */
  private repeated: Line | undefined = undefined;
  // What the parser has done since a line was declined.
  private mentions: ValueMention[] = [];
  private earlierWarnings = 0;

  constructor(parser: OperationParser) {
    this.parser = parser;
    this.scanner = new LineScanner(parser);
  }

  /** Reads the operation that starts here, short of its location, if its line is known. Otherwise it reads nothing. */
  read(): Operation | undefined {
    const { parser, scanner } = this;
    const { offset, previousEnd } = parser;
    scanner.scan(offset);
    const line = (this.repeated = this.find());
    const operands = line === undefined ? undefined : this.operandsOf(line);
    if (line !== undefined && operands !== undefined) {
      parser.resumeAt(scanner.end - line.tail);
      const nameOffset = this.resultsEnd(offset, line.resultCounts.length) + line.lead;
      if (this.isFollowedAsBefore(line))
        return Operation.like(line.model, operands, parser.source, nameOffset);
      parser.resumeAt(offset);
      parser.previousEnd = previousEnd;
    }
    this.mentions = [];
    this.earlierWarnings = parser.warnings.length;
    parser.deepest = parser.depth;
    return undefined;
  }

  /** Names the results of the operation that `read` has just given. */
  nameResults(op: Operation): void {
    const { parser, scanner } = this;
    const { resultCounts } = this.repeated as Line;
    for (let i = 0, first = 0; i < resultCounts.length; first += resultCounts[i++])
      parser.nameResult(scanner.nameAt(i), scanner.nameStarts[i], op.result(first), resultCounts[i]);
  }

  /** Hears of each operand that the parser resolves. */
  noteOperand(mention: ValueMention): void {
    if (this.scanner.length > 0) this.mentions.push(mention);
  }

  /** Remembers the line that `read` declined, now that the parser has made `op` of it and has yet to read a location. */
  remember(op: Operation, start: number, groups: readonly ResultGroup[]): void {
    const { parser, scanner } = this;
    const isGeneric = parser.bytes[op.offset] === QUOTE;
    if (op.regions.length + op.successorCount > 0 || !(isGeneric || isDeclarative(op))) return;
    const isWholeLine =
      scanner.length > 0 && parser.previousEnd <= scanner.end && parser.offset >= scanner.end;
    // Any other `%` is in a string or a comment.
    const areAllNames = groups.length + this.mentions.length === scanner.nameCount;
    const { follower } = this;
    if (!isWholeLine || !areAllNames || follower === UNPREDICTABLE) return;
    if (parser.warnings.length > this.earlierWarnings) return;
    const line = this.repeated ?? this.add(op, start, groups, isGeneric);
    if (line.followers.length < MOST_FOLLOWERS && !this.isFollowedAsBefore(line))
      line.followers.push(follower);
  }

  private add(op: Operation, start: number, groups: readonly ResultGroup[], isGeneric: boolean): Line {
    const { parser, scanner, mentions, lines } = this;
    const isQualified = isGeneric || textOf(parser.bytes, op.offset, op.offset + op.name.length) === op.name;
    const line: Line = {
      place: scanner.keep(),
      length: scanner.length,
      model: op,
      defaultDialect: isQualified ? undefined : parser.defaultDialect,
      levels: parser.deepest - parser.depth,
      resultCounts: integers(groups, ({ count }) => count),
      operandNames: integers(mentions, ({ offset }) => scanner.nameStarts.indexOf(offset)),
      resultNumbers: integers(mentions, ({ resultNumber }) => resultNumber),
      lead: op.offset - this.resultsEnd(start, groups.length),
      tail: scanner.end - parser.previousEnd,
      followers: [],
    };
    lines.set(scanner.hash, line);
    if (scanner.isFull) {
      scanner.forgetAll();
      lines.clear();
    }
    return line;
  }

  private find(): Line | undefined {
    const { parser, scanner } = this;
    const line = this.lines.get(scanner.hash);
    if (line === undefined || line.length !== scanner.length || !scanner.repeats(line.place))
      return undefined;
    if (line.defaultDialect !== undefined && line.defaultDialect !== parser.defaultDialect) return undefined;
    return parser.depth + line.levels <= MAX_NESTING ? line : undefined;
  }

  /** Undefined unless each is defined already and has the right type. The parser deals with all else. */
  private operandsOf({ model, operandNames, resultNumbers }: Line): Value[] | undefined {
    const operands = (this.operandLists[model.operandCount] ??= model.operands);
    for (let i = 0; i < operands.length; i++) {
      const operand = this.parser.names.result(this.scanner.nameAt(operandNames[i]), resultNumbers[i]);
      if (operand === undefined || operand.type !== model.operand(i).type) return undefined;
      operands[i] = operand;
    }
    return operands;
  }

  private resultsEnd(start: number, groupCount: number): number {
    return groupCount > 0 ? this.scanner.nameEnds[groupCount - 1] : start;
  }

  private isFollowedAsBefore({ followers }: Line): boolean {
    const { follower } = this;
    for (let i = 0; i < followers.length; i++) if (followers[i] === follower) return true;
    return false;
  }

  /** A number for all that a parser can tell of the current token without reading it. */
  private get follower(): number {
    const { parser } = this;
    const { kind } = parser;
    if (kind === VALUE_NAME || kind === BLOCK_NAME) return kind;
    if (kind !== WORD && kind !== STRING) return parser.at("}") ? CLOSE_BRACE : UNPREDICTABLE;
    return 0x100 + (kind === WORD ? parser.nameId : parser.names.internRange(parser.offset, parser.end).id);
  }
}
