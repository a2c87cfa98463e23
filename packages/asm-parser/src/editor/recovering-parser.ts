import {
  Block,
  type Context,
  dialectNameOf,
  type Element,
  isolatedFromAbove,
  type OpDefinition,
  type Operation,
  Region,
  type RegionArgument,
  type SourceFile,
  type Type,
  type Value,
  type ValueName,
} from "@irc/ir-core";
import { BLOCK_NAME, END, STRING, VALUE_NAME, WORD } from "../parser/lexer.ts";
import type { Name } from "../parser/names.ts";
import { BlockScope, type ValueMention } from "../parser/scopes.ts";
import { indentAt, startsLine } from "./layout.ts";
import { Salvage } from "./salvage.ts";
import type { SourceIndex, SourceRange } from "./source-index.ts";
import { Place, TolerantReader } from "./tolerant-reader.ts";
import { TolerantScopes, unreadType } from "./tolerant-scopes.ts";

/** What has been learnt of the item being read, to be kept if the rest of it is broken. */
export interface Attempt {
  readonly start: number;
  /** The dialect whose operations need no prefix where it starts. */
  readonly defaultDialect: string;
  nameOffset: number;
  definition: OpDefinition | undefined;
  readonly regions: (SourceRange & { readonly region: Region })[];
  /** The names that were read, and those of them that have been indexed. */
  readonly mentions: ValueMention[];
  readonly resolved: ValueMention[];
}

interface ResultGroup {
  readonly mention: ValueMention;
  readonly count: number;
}

/** A broken operation that claims more results under one name gets this many. */
const MOST_RESULTS = 1024;

const attemptAt = (start: number, defaultDialect: string = ""): Attempt => ({
  start,
  defaultDialect,
  nameOffset: start,
  definition: undefined,
  regions: [],
  mentions: [],
  resolved: [],
});

/**
 * A parser that collects its errors and goes on with the next operation, block or alias. An operation
 * that cannot be read leaves a stand-in with its results and regions, so one fault makes one error.
 */
export class RecoveringParser extends TolerantReader {
  declare readonly index: SourceIndex;
  /** Each isolated region has its own, so that a misspelt name is not taken for one in the next function. */
  override values: TolerantScopes = new TolerantScopes(this);
  /** Where the innermost region opens. */
  regionStart = 0;
  /** When completing: whether the cursor lies after an error in its own operation. */
  isLost = false;
  private current: Attempt = attemptAt(-1);
  private readonly brokenAliases = new Set<Name>();

  /** Reads `section` as far as `limit`. */
  constructor(
    source: SourceFile,
    context: Context,
    section: SourceRange,
    index: SourceIndex,
    limit: number = section.end,
  ) {
    super(source, context, { start: section.start, end: limit, index }, section);
  }

  override operand(): ValueMention {
    const mention = super.operand();
    this.current.mentions.push(mention);
    return mention;
  }

  override resolve(name: ValueName, type: Type): Value {
    const value = super.resolve(name, type);
    this.current.resolved.push(name as ValueMention);
    return value;
  }

  override operation(block: Block): void {
    const { current: outer, defaultDialect, depth } = this;
    const { last } = block;
    const { openCount } = this.index;
    const attempt = (this.current = attemptAt(this.offset, defaultDialect));
    try {
      super.operation(block);
      if (attempt.mentions.length > attempt.resolved.length) this.indexRepeats(attempt);
    } catch (error) {
      this.allowOperationAtCursor(attempt);
      const firstError = this.errors.length;
      this.recoverFrom(error, depth);
      const isMade = block.last !== last;
      if (!isMade && this.index.openCount === openCount) this.index.beginOperation();
      if (isMade) this.nameWhatThereIs(block.last as Operation, attempt);
      else this.salvageOperation(block, attempt);
      this.keepErrorInOperation(firstError);
      this.defaultDialect = defaultDialect;
    }
    this.current = outer;
  }

  override region(entryArguments: readonly RegionArgument[] = []): Region {
    const { blocks, nameOffset, values, regionStart, current, offset: start } = this;
    this.enter();
    this.expect("{");
    current.definition ??= this.definitionAt(nameOffset);
    if (current.definition?.layout.traits.includes(isolatedFromAbove)) this.values = new TolerantScopes(this);
    const mark = this.values.open();
    const region = new Region();
    this.blocks = undefined;
    this.regionStart = start;
    this.regionBody(region, entryArguments);
    this.leave();
    this.closeBlocks();
    this.values.close(mark);
    if (this.values !== values) this.values.reportUndefinedNames();
    this.blocks = blocks;
    this.nameOffset = nameOffset;
    this.values = values;
    this.regionStart = regionStart;
    current.regions.push({ region, start, end: this.previousEnd });
    return region;
  }

  /** What cannot start an operation is itself the fault, and not the end of the line before. */
  override expected(what: string): never {
    const isStray = this.kind > END && this.offset === this.current.start;
    return isStray ? this.fail(`expected ${what}, but found '${this.tokenText}'`) : super.expected(what);
  }

  override closeBlocks(): void {
    this.attempt(() => super.closeBlocks());
  }

  override resolveLaterLocations(): void {
    this.attempt(() => super.resolveLaterLocations());
  }

  override defineAlias(): void {
    const { name, offset: start, end } = this;
    try {
      super.defineAlias();
    } catch (error) {
      this.recoverFrom(error, 0);
      if (!name.element) {
        this.brokenAliases.add(name);
        this.index.addAliasDefinition(name.text, undefined, { start, end });
      }
      this.skipItem(start, end);
    }
  }

  override aliased(name: Name, offset: number, isKept?: boolean): Element {
    if (name.element || !(this.isFull || this.brokenAliases.has(name)))
      return super.aliased(name, offset, isKept);
    this.index.addAliasUse(name.text, { start: offset, end: offset + name.length });
    // A broken alias has its error where it is defined.
    throw this.silence;
  }

  /** The metadata at the end of a file is the one list that no operation or alias encloses. */
  override delimited<T>(open: string, close: string, item: () => T): T[] {
    if (open !== "{-#") return super.delimited(open, close, item);
    try {
      return super.delimited(open, close, item);
    } catch (error) {
      this.recoverFrom(error, 0);
      while (this.kind !== END && !this.accept(close)) this.advance();
      return [];
    }
  }

  /** A syntax may make one operand of a name that is written twice, as subscripts do. A rename needs both. */
  private indexRepeats({ mentions, resolved }: Attempt): void {
    const [indexed, names] = [new Set(resolved), new Set(resolved.map(({ name }) => name))];
    for (const mention of mentions)
      if (!indexed.has(mention) && names.has(mention.name)) this.values.mention(mention);
  }

  /** An unfinished operation reads on into the next, which is not to blame. */
  private keepErrorInOperation(errorIndex: number): void {
    const location = this.errors.at(errorIndex)?.location;
    if (location instanceof Place && location.offset > this.previousEnd)
      this.errors[errorIndex] = this.error("this operation is not finished", this.previousEnd);
  }

  /** A cursor that starts a line, no deeper than an unfinished operation, may start the next one. */
  private allowOperationAtCursor({ start, defaultDialect }: Attempt): void {
    const { completion, bytes, offset } = this;
    if (!completion || completion.wantsOperation || this.kind !== END || !startsLine(bytes, offset)) return;
    if (indentAt(bytes, offset) > indentAt(bytes, start)) return;
    completion.wantsOperation = true;
    this.defaultDialect = defaultDialect;
  }

  private regionBody(region: Region, entryArguments: readonly RegionArgument[]): void {
    const { bytes, regionStart } = this;
    // A region that lacks its closing brace ends where the indentation says.
    const indent = this.unclosed.has(regionStart) ? indentAt(bytes, this.current.start) : -1;
    const isOutdented = (): boolean =>
      indent >= 0 &&
      startsLine(bytes, this.offset) &&
      indentAt(bytes, this.offset) + Number(this.kind === BLOCK_NAME || this.at("}")) <= indent;
    if (entryArguments.length > 0) {
      if (this.kind === BLOCK_NAME)
        this.report(this.error("an entry block whose arguments are named above takes no label"));
      const entry = region.insert(new Block());
      for (const argument of entryArguments) {
        this.attempt(() => this.values.refuseIfUsed(argument.name as ValueMention));
        this.defineArgument(entry, argument);
      }
    }
    while (this.kind === END ? this.completion : !isOutdented()) {
      if (this.accept("}")) return;
      if (this.kind === BLOCK_NAME) this.labelledBlock(region);
      else this.operation(region.last ?? region.insert(new Block()));
    }
    this.report(this.error("this '{' is never closed", regionStart));
  }

  private labelledBlock(region: Region): void {
    const { name, offset, depth } = this;
    const scope = (this.blocks ??= new BlockScope(this));
    const block = region.insert(this.attempt(() => scope.define(name, offset)) ?? new Block());
    try {
      this.advance();
      if (this.at("(")) this.delimited("(", ")", () => this.defineArgument(block, this.argument()));
      this.expect(":");
    } catch (error) {
      this.recoverFrom(error, depth);
      for (this.resumeAt(offset + name.length); this.kind !== END && !startsLine(this.bytes, this.offset);) {
        if (this.kind !== VALUE_NAME || this.names.value(this.nameId)) this.advance();
        else this.defineArgument(block, { name: this.operand(), type: unreadType() });
      }
    }
  }

  private defineArgument(block: Block, { name: mention, type }: RegionArgument): void {
    const { name, offset } = mention as ValueMention;
    this.values.define(name, offset, block.addArgument(type, this.source, offset), 1);
  }

  /** The operation that is named at `offset`, if it is known. */
  private definitionAt(offset: number): OpDefinition | undefined {
    const [, name = ""] =
      /^"?([\w$.]+)/.exec(this.source.text(offset, Math.min(this.limit, offset + 128))) ?? [];
    const fullName = name.includes(".") ? name : `${this.current.defaultDialect}.${name}`;
    return this.context.loadedDialect(dialectNameOf(fullName))?.operations.get(fullName);
  }

  private salvageOperation(block: Block, attempt: Attempt): void {
    const { start } = attempt;
    const readUpTo = this.offset;
    this.resumeAt(start);
    const groups = this.lenientResultGroups();
    const isNamed =
      (this.kind === WORD || this.kind === STRING) &&
      (groups.length === 0 || !startsLine(this.bytes, this.offset));
    const name = isNamed ? { start: this.offset, end: this.end } : { start, end: start };
    this.nameOffset = attempt.nameOffset = name.start;
    attempt.definition = isNamed ? this.definitionAt(name.start) : undefined;
    this.defaultDialect = attempt.definition?.spec.defaultDialect ?? "";
    const salvage = new Salvage(this, attempt, readUpTo).skip();
    this.stopIfAtCursor();
    const op = salvage.standIn(groups.reduce((sum, { count }) => sum + count, 0));
    block.insert(op);
    this.index.addOperation(op, { start, end: this.previousEnd }, name);
    this.nameGroups(op, groups);
  }

  /** For an operation that is whole, but has not as many results as the text names. */
  private nameWhatThereIs(op: Operation, { start }: Attempt): void {
    const { previousEnd } = this;
    this.resumeAt(start);
    this.nameGroups(op, this.lenientResultGroups());
    this.resumeAt(previousEnd);
  }

  private nameGroups(op: Operation, groups: readonly ResultGroup[]): void {
    let first = 0;
    for (const { mention, count } of groups) {
      const fits = first + count <= op.resultCount;
      const value = fits
        ? op.result(first)
        : new Salvage(this, attemptAt(mention.offset), 0).standIn(count).result(0);
      this.values.define(mention.name, mention.offset, value, count);
      first += count;
    }
  }

  private lenientResultGroups(): ResultGroup[] {
    const groups: ResultGroup[] = [];
    while (this.kind === VALUE_NAME) {
      const mention = this.operand();
      const hasCount = this.accept(":") && this.sees("integer") && !this.atMinus;
      groups.push({
        mention,
        count: hasCount ? Math.min(Math.max(1, Number(this.integer())), MOST_RESULTS) : 1,
      });
      if (!this.accept(",")) break;
    }
    if (groups.length > 0) this.accept("=");
    return groups;
  }

  private skipItem(start: number, from: number): void {
    const readUpTo = this.offset;
    this.resumeAt(from);
    new Salvage(this, attemptAt(start), readUpTo).skip();
    this.stopIfAtCursor();
  }

  /** A cursor on the line of a broken item is part of it. */
  private stopIfAtCursor(): void {
    if (this.kind !== END || !this.completion || startsLine(this.bytes, this.offset)) return;
    this.isLost = true;
    throw this.silence;
  }
}
