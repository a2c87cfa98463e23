import {
  Block,
  cached,
  counted,
  type Diagnostic,
  DiagnosticError,
  didYouMean,
  type Type,
  type Value,
  type ValueName,
} from "@irc/ir-core";
import type { ElementParser } from "./element-parser.ts";
import type { Name, NameId, NameTable } from "./names.ts";

/** One occurrence of a `%name` in the text. */
export class ValueMention implements ValueName {
  readonly name: NameId;
  readonly resultNumber: number;
  readonly offset: number;
  private readonly table: NameTable;

  constructor(table: NameTable, name: NameId, resultNumber: number, offset: number) {
    this.table = table;
    this.name = name;
    this.resultNumber = resultNumber;
    this.offset = offset;
  }

  get text(): string {
    return this.table.textOf(this.name);
  }
}

interface ForwardUse {
  readonly placeholder: Value;
  readonly mention: ValueMention;
  /** What was in scope there, for a suggestion. Only the first few forward uses keep it. */
  readonly hint: string;
}

const FORWARD_USES_WITH_HINTS = 8;

const rangeOf = (start: number, length: number): { start: number; end: number } => ({
  start,
  end: start + length,
});

/** The values that names stand for. A name lasts to the end of its region, and cannot be shadowed. */
export class ValueScopes {
  protected readonly table: NameTable;
  private readonly parser: ElementParser;
  /** The names in scope, innermost last. */
  private readonly defined: NameId[] = [];
  private readonly forward = new Map<NameId, Map<number, ForwardUse>>();
  /** Its arguments stand in for values that are used before they are defined. */
  private readonly placeholders = new Block();

  constructor(parser: ElementParser) {
    this.parser = parser;
    this.table = parser.names;
  }

  get names(): readonly NameId[] {
    return this.defined;
  }

  /** Returns the mark to give to `close`. */
  open(): number {
    return this.defined.length;
  }

  close(mark: number): void {
    const { defined, table } = this;
    while (defined.length > mark) table.unbind(defined.pop() as NameId);
  }

  /** Gives `name` to `first` or, with a count, to that many results from `first` on. */
  define(name: NameId, offset: number, first: Value, count: number): void {
    const { table } = this;
    if (table.value(name) !== undefined) this.refuseDefined(name, "is already defined", offset);
    table.bind(name, offset, first, count);
    this.defined.push(name);
    if (this.parser.index !== undefined) this.indexDefinition(name, offset);
    if (this.forward.size > 0) this.resolveForward(name, offset);
  }

  /** An argument that is written before its region cannot be what an earlier use meant. */
  refuseIfUsed({ name, offset }: ValueMention): void {
    if (this.forward.size === 0) return;
    for (const { mention } of this.forward.get(name)?.values() ?? [])
      this.refuse(
        name,
        "is used before this region, where it is not defined",
        offset,
        "it is used here",
        mention.offset,
      );
  }

  resolve(mention: ValueMention, type: Type): Value {
    const { table } = this;
    const { name, resultNumber, offset } = mention;
    const value = table.result(name, resultNumber) ?? this.forwardUse(mention, type).placeholder;
    if (value.type !== type) this.refuseType(mention, type, value);
    this.parser.index?.addValueUse(value, rangeOf(offset, table.lengthOf(name)));
    return value;
  }

  /** An error for each name that was used and never defined, in the order of the file. */
  undefinedNames(): Diagnostic[] {
    const uses = [...this.forward.values()].flatMap((byNumber) => [...byNumber.values()]);
    return uses
      .sort((a, b) => a.mention.offset - b.mention.offset)
      .map(({ mention, hint }) =>
        this.parser.error(`'${mention.text}' is not defined${hint}`, mention.offset),
      );
  }

  private indexDefinition(name: NameId, offset: number): void {
    const { table } = this;
    for (let i = 0; i < table.valueCount(name); i++)
      this.parser.index?.addValueDefinition(
        table.result(name, i) as Value,
        rangeOf(offset, table.lengthOf(name)),
      );
  }

  private forwardUse(mention: ValueMention, type: Type): ForwardUse {
    const { table } = this;
    const { name, resultNumber, offset } = mention;
    if (table.value(name) !== undefined)
      this.refuseDefined(
        name,
        `names ${counted(table.valueCount(name), "value")}, so there is no #${resultNumber}`,
        offset,
      );
    const byNumber = cached(this.forward, name, () => new Map<number, ForwardUse>());
    return cached(byNumber, resultNumber, () => {
      const wantsHint =
        this.placeholders.arguments.length < FORWARD_USES_WITH_HINTS && mention.text.length > 3;
      const hint = wantsHint
        ? didYouMean(
            mention.text,
            this.defined.slice(-200).map((each) => table.textOf(each)),
          )
        : "";
      return { placeholder: this.placeholders.addArgument(type), mention, hint };
    });
  }

  private resolveForward(name: NameId, offset: number): void {
    const byNumber = this.forward.get(name);
    if (byNumber === undefined) return;
    for (const [number, { placeholder, mention }] of byNumber) {
      const value = this.table.result(name, number);
      if (value === undefined) continue;
      if (value.type !== placeholder.type) {
        const fault = `is defined as ${value.type}, but it has been used as ${placeholder.type}`;
        this.refuse(name, fault, offset, "it is used here", mention.offset);
      }
      placeholder.replaceAllUsesWith(value);
      this.parser.index?.mergeValue(placeholder, value);
      byNumber.delete(number);
    }
    if (byNumber.size === 0) this.forward.delete(name);
  }

  private refuseType(mention: ValueMention, type: Type, value: Value): never {
    const { name, offset } = mention;
    const fault = `is used as ${type}, but it has the type ${value.type}`;
    if (this.table.value(name) !== undefined) this.refuseDefined(name, fault, offset);
    this.refuse(name, fault, offset, "it is first used here", this.forwardUse(mention, type).mention.offset);
  }

  private refuseDefined(name: NameId, fault: string, offset: number): never {
    this.refuse(name, fault, offset, "it is defined here", this.table.definedAt(name));
  }

  private refuse(name: NameId, fault: string, offset: number, note: string, noteOffset: number): never {
    const error = this.parser.error(`'${this.table.textOf(name)}' ${fault}`, offset);
    throw new DiagnosticError(error.note(this.parser.source.locationAt(noteOffset), note));
  }
}

interface Label {
  readonly block: Block;
  readonly firstMention: number;
  isDefined: boolean;
}

/** The blocks that labels stand for in one region. */
export class BlockScope {
  private readonly parser: ElementParser;
  private readonly labels = new Map<Name, Label>();

  constructor(parser: ElementParser) {
    this.parser = parser;
  }

  get names(): Name[] {
    return [...this.labels.keys()];
  }

  use(name: Name, offset: number): Block {
    const { block } = this.label(name, offset);
    this.parser.index?.addBlockUse(block, rangeOf(offset, name.length));
    return block;
  }

  define(name: Name, offset: number): Block {
    const label = this.label(name, offset);
    if (label.isDefined)
      this.parser.fail(`the block '${name.text}' is already defined in this region`, offset);
    label.isDefined = true;
    this.parser.index?.addBlockDefinition(label.block, rangeOf(offset, name.length));
    return label.block;
  }

  close(): void {
    const entries = [...this.labels];
    const missing = entries.filter(([, label]) => !label.isDefined);
    if (missing.length === 0) return;
    const defined = entries.flatMap(([name, label]) => (label.isDefined ? name.text : []));
    throw new DiagnosticError(
      missing.map(([{ text }, label], i) =>
        this.parser.error(
          `this region has no block '${text}'${i === 0 ? didYouMean(text, defined) : ""}`,
          label.firstMention,
        ),
      ),
    );
  }

  private label(name: Name, offset: number): Label {
    return cached(this.labels, name, () => ({ block: new Block(), firstMention: offset, isDefined: false }));
  }
}
