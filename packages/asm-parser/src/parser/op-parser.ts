import {
  type AsmPrinter,
  Block,
  type BlockArgument,
  counted,
  dialectNameOf,
  Location,
  type OpDefinition,
  Operation,
  type OperationInfo,
  type OpParser,
  Region,
  type RegionArgument,
  terminator as terminatorTrait,
  type Type,
  type Value,
  type ValueName,
} from "@irc/ir-core";
import { customParserOf } from "../format/custom-syntax.ts";
import { DIGIT } from "./characters.ts";
import { atAlias } from "./dialect-elements.ts";
import { ElementParser } from "./element-parser.ts";
import { parseGenericOperation } from "./generic.ts";
import { BLOCK_NAME, END, HASH_NAME, INTEGER, STRING, VALUE_NAME, WORD } from "./lexer.ts";
import type { Name, NameId } from "./names.ts";
import type { RepeatedLines } from "./repeated-lines.ts";
import { BlockScope, ValueMention, ValueScopes } from "./scopes.ts";
import { unknownOperation } from "./suggestions.ts";

/** A location alias that is defined further down the file. */
class LaterLocation extends Location {
  readonly name: Name;
  readonly offset: number;

  constructor(name: Name, offset: number) {
    super();
    this.name = name;
    this.offset = offset;
  }

  printInner(printer: AsmPrinter): void {
    printer.text(this.name.text);
  }
}

/** `%name` or `%name:count` before an `=`. */
export interface ResultGroup {
  readonly name: NameId;
  readonly offset: number;
  readonly count: number;
}

const NO_GROUPS: readonly ResultGroup[] = [];

/** Reads operations, blocks and regions. */
export class OperationParser extends ElementParser implements OpParser {
  readonly values: ValueScopes = new ValueScopes(this);
  /** Made when the current region first mentions a label. */
  blocks: BlockScope | undefined = undefined;
  nameOffset = 0;
  /** The dialect whose operations need no prefix here. */
  defaultDialect = "builtin";
  preserveNames = false;
  /** Undefined where every token must be seen, as in an editor. */
  repeatedLines: RepeatedLines | undefined = undefined;
  private readonly laterLocations: [Operation | BlockArgument, LaterLocation][] = [];

  operand(): ValueMention {
    if (this.kind !== VALUE_NAME && !this.sees("value")) this.expected("a value such as '%name'");
    const { names, nameId, offset } = this;
    this.advance();
    if (this.kind !== HASH_NAME || DIGIT[this.bytes[this.offset + 1]] === 0)
      return new ValueMention(names, nameId, 0, offset);
    const resultNumber = Number(this.tokenText.slice(1));
    this.advance();
    return new ValueMention(names, nameId, resultNumber, offset);
  }

  operands(): ValueMention[] {
    if (!this.sees("value")) return [];
    const operands = [this.operand()];
    while (this.accept(",")) operands.push(this.operand());
    return operands;
  }

  resolve(name: ValueName, type: Type): Value {
    this.repeatedLines?.noteOperand(name as ValueMention);
    return this.values.resolve(name as ValueMention, type);
  }

  resolveAll(names: readonly ValueName[], types: readonly Type[] | Type): Value[] {
    if (!Array.isArray(types)) return names.map((name) => this.resolve(name, types as Type));
    if (names.length !== types.length) {
      this.fail(
        `there ${names.length === 1 ? "is" : "are"} ${counted(names.length, "operand")} here, but ${counted(types.length, "type")}`,
        names[0]?.offset ?? this.nameOffset,
      );
    }
    return names.map((name, i) => this.resolve(name, types[i] as Type));
  }

  argument(options?: { readonly type?: Type; readonly attributes?: boolean }): RegionArgument {
    const name = this.operand();
    if (this.previousEnd > name.offset + this.names.lengthOf(name.name))
      this.fail("an argument's name takes no result number", name.offset);
    if (!options?.type) this.expect(":");
    const type = options?.type ?? this.type();
    return {
      name,
      type,
      attributes: options?.attributes ? this.attrDict() : undefined,
      location: this.argumentLocation(),
    };
  }

  argumentLocation(): Location | undefined {
    if (!this.accept("loc")) return undefined;
    this.expect("(");
    const later =
      this.kind === HASH_NAME && atAlias(this) && !this.name.element
        ? new LaterLocation(this.name, this.offset)
        : undefined;
    if (later) this.advance();
    const location = later ?? this.location();
    this.expect(")");
    return location;
  }

  genericOperation(): Operation {
    return this.kind === STRING ? parseGenericOperation(this) : this.expected("an operation in generic form");
  }

  successor(): Block {
    if (!this.sees("block")) this.expected("a block such as '^name'");
    const block = (this.blocks ??= new BlockScope(this)).use(this.name, this.offset);
    this.advance();
    return block;
  }

  successorWithOperands(): { block: Block; operands: Value[] } {
    const block = this.successor();
    if (!this.accept("(")) return { block, operands: [] };
    const names = this.operands();
    if (names.length > 0) this.expect(":");
    const operands = this.resolveAll(names, names.length > 0 ? this.types() : []);
    this.expect(")");
    return { block, operands };
  }

  region(entryArguments: readonly RegionArgument[] = []): Region {
    const { blocks, nameOffset } = this;
    const mark = this.values.open();
    const region = new Region();
    this.blocks = undefined;
    this.enter();
    this.expect("{");
    if (entryArguments.length > 0 && this.atLabel)
      this.fail("the entry block's arguments are given already, so it takes no label");
    if (entryArguments.length > 0 || !(this.at("}") || this.atLabel)) {
      const entry = region.insert(new Block());
      for (const argument of entryArguments) {
        this.values.refuseIfUsed(argument.name as ValueMention);
        this.addArgument(entry, argument);
      }
      this.operations(entry);
    }
    while (this.atLabel) this.operations(region.insert(this.blockHeader()));
    this.expect("}");
    this.leave();
    this.closeBlocks();
    this.values.close(mark);
    this.blocks = blocks;
    this.nameOffset = nameOffset;
    return region;
  }

  ensureTerminator(region: Region, terminator: OpDefinition): Region {
    const block = region.last ?? region.insert(new Block());
    if (block.last?.has(terminatorTrait)) return region;
    block.insert(Operation.create(terminator.stateFrom(this.context, {}, this.source, this.nameOffset)));
    return region;
  }

  closeBlocks(): void {
    this.blocks?.close();
  }

  /** Gives operations and arguments the location aliases that were defined after them. */
  resolveLaterLocations(): void {
    for (const [subject, { name, offset }] of this.laterLocations) {
      const location = this.aliased(name, offset);
      subject.location =
        location instanceof Location ? location : this.fail(`expected a location, not ${location}`, offset);
    }
  }

  operation(block: Block): void {
    const { repeatedLines } = this;
    const op = repeatedLines?.read();
    if (op === undefined) return this.newOperation(block);
    if (this.kind === WORD) this.trailingLocation(op);
    block.insert(op);
    repeatedLines?.nameResults(op);
  }

  /** Gives `name` to `count` results, from `first` on. */
  nameResult(name: NameId, offset: number, first: Value, count: number): void {
    if (this.preserveNames) first.name = this.names.textOf(name).slice(1);
    this.values.define(name, offset, first, count);
  }

  private newOperation(block: Block): void {
    const start = this.offset;
    const results = this.kind === VALUE_NAME ? this.resultGroups() : NO_GROUPS;
    const { offset: nameOffset, end: nameEnd } = this;
    this.nameOffset = nameOffset;
    this.index?.beginOperation();
    if (this.kind === END && this.completion) this.completion.wantsOperation = true;
    const op =
      this.kind === WORD
        ? this.customOperation()
        : this.kind === STRING
          ? parseGenericOperation(this)
          : this.expected("an operation");
    this.repeatedLines?.remember(op, start, results);
    this.trailingLocation(op);
    block.insert(op);
    this.index?.addOperation(op, { start, end: this.previousEnd }, { start: nameOffset, end: nameEnd });
    if (results.length > 0) this.nameResults(op, results);
  }

  private trailingLocation(op: Operation): void {
    const location = this.argumentLocation();
    if (location) this.locate(op, location);
  }

  private get atLabel(): boolean {
    return this.kind === BLOCK_NAME;
  }

  private operations(block: Block): void {
    while (this.kind === VALUE_NAME || !(this.atLabel || this.at("}"))) {
      if (this.kind === END && !this.completion) this.expected("'}'");
      this.operation(block);
    }
  }

  private blockHeader(): Block {
    const { name } = this;
    const block = (this.blocks ??= new BlockScope(this)).define(name, this.offset);
    if (this.preserveNames) block.name = name.text.slice(1);
    this.advance();
    if (this.at("(")) this.delimited("(", ")", () => this.addArgument(block, this.argument()));
    this.expect(":");
    return block;
  }

  private addArgument(block: Block, { name: mention, type, location }: RegionArgument): void {
    const { name, offset } = mention as ValueMention;
    const argument = block.addArgument(type, this.source, offset);
    if (location) this.locate(argument, location);
    if (this.preserveNames) argument.name = mention.text.slice(1);
    this.values.define(name, offset, argument, 1);
  }

  private locate(subject: Operation | BlockArgument, location: Location): void {
    if (location instanceof LaterLocation) this.laterLocations.push([subject, location]);
    else subject.location = location;
  }

  private resultGroups(): ResultGroup[] {
    const groups = [this.resultGroup()];
    while (this.accept(",")) groups.push(this.resultGroup());
    this.expect("=");
    return groups;
  }

  private resultGroup(): ResultGroup {
    if (this.kind !== VALUE_NAME) this.expected("a name for a result");
    const { nameId: name, offset } = this;
    this.advance();
    return { name, offset, count: this.accept(":") ? this.resultCount() : 1 };
  }

  private resultCount(): number {
    if (this.kind !== INTEGER || this.integerValue === 0) this.expected("a count of results, at least 1");
    return this.smallInteger();
  }

  private nameResults(op: Operation, groups: readonly ResultGroup[]): void {
    let named = 0;
    for (let i = 0; i < groups.length; i++) named += groups[i].count;
    if (named !== op.resultCount) {
      this.fail(
        `'${op.name}' has ${counted(op.resultCount, "result")} here, but the text names ${named}`,
        groups[0].offset,
      );
    }
    for (let i = 0, first = 0; i < groups.length; first += groups[i++].count)
      this.nameResult(groups[i].name, groups[i].offset, op.result(first), groups[i].count);
  }

  private customOperation(): Operation {
    const { name, nameOffset, defaultDialect } = this;
    const info = name.operation ?? this.customOperationInfo(name);
    const definition = info.definition as OpDefinition;
    const parse =
      name.syntax ??
      customParserOf(definition) ??
      this.fail(`'${info.name}' has no custom syntax, so write it in generic form`);
    if (name.operation) name.syntax = parse;
    this.advance();
    this.defaultDialect = definition.spec.defaultDialect ?? "";
    try {
      const state = parse(this, info);
      this.defaultDialect = defaultDialect;
      return Operation.create(state);
    } catch (error) {
      return this.rethrowFromHook(error, info.dialectName, info.name, nameOffset);
    }
  }

  private customOperationInfo(name: Name): OperationInfo {
    const isQualified = name.text.includes(".");
    const fullName = isQualified ? name.text : `${this.defaultDialect}.${name.text}`;
    const definition = this.dialect(dialectNameOf(fullName), this.offset)?.operations.get(fullName);
    if (!definition) this.fail(unknownOperation(this, name.text, "custom"));
    const info = this.context.operationInfo(definition);
    if (isQualified) name.operation = info;
    return info;
  }
}
