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
import type { Name } from "./names.ts";

/** One occurrence of a `%name` in the text. */
export class ValueMention implements ValueName {
  readonly name: Name;
  readonly resultNumber: number;
  readonly offset: number;

  constructor(name: Name, resultNumber: number, offset: number) {
    this.name = name;
    this.resultNumber = resultNumber;
    this.offset = offset;
  }

  get text(): string {
    return this.name.text;
  }
}

interface ForwardUse {
  readonly placeholder: Value;
  readonly mention: ValueMention;
  /** What was in scope there, for a suggestion. Only the first few forward uses keep it. */
  readonly hint: string;
}

const FORWARD_USES_WITH_HINTS = 8;

const rangeOf = (name: Name, start: number): { start: number; end: number } => ({
  start,
  end: start + name.length,
});

/** The values that names stand for. A name lasts to the end of its region, and cannot be shadowed. */
export class ValueScopes {
  private readonly parser: ElementParser;
  /** The names in scope, innermost last. */
  private readonly defined: Name[] = [];
  private readonly forward = new Map<Name, Map<number, ForwardUse>>();
  /** Its arguments stand in for values that are used before they are defined. */
  private readonly placeholders = new Block();

  constructor(parser: ElementParser) {
    this.parser = parser;
  }

  get names(): readonly Name[] {
    return this.defined;
  }

  /** Returns the mark to give to `close`. */
  open(): number {
    return this.defined.length;
  }

  close(mark: number): void {
    const { defined } = this;
    while (defined.length > mark) (defined.pop() as Name).value = undefined;
  }

  /** Gives `name` to `first` or, with a count, to that many results from `first` on. */
  define(name: Name, offset: number, first: Value, count: number): void {
    const { parser } = this;
    if (name.value)
      this.refuse(`'${name.text}' is already defined`, offset, "it is defined here", name.definedAt);
    name.value = first;
    name.valueCount = count;
    name.definedAt = offset;
    this.defined.push(name);
    if (parser.index)
      for (let i = 0; i < count; i++)
        parser.index.addValueDefinition(resultOf(first, i), rangeOf(name, offset));
    if (this.forward.size > 0) this.resolveForward(name, offset, first, count);
  }

  /** An argument that is written before its region cannot be what an earlier use meant. */
  refuseIfUsed({ name, offset }: ValueMention): void {
    const [use] = this.forward.size > 0 ? (this.forward.get(name)?.values() ?? []) : [];
    if (use)
      this.refuse(
        `'${name.text}' is used before this region, where it is not defined`,
        offset,
        "it is used here",
        use.mention.offset,
      );
  }

  resolve(mention: ValueMention, type: Type): Value {
    const { name, resultNumber, offset } = mention;
    if (name.value && resultNumber >= name.valueCount) {
      this.refuse(
        `'${name.text}' names ${counted(name.valueCount, "value")}, so there is no #${resultNumber}`,
        offset,
        "it is defined here",
        name.definedAt,
      );
    }
    const value = name.value
      ? resultOf(name.value, resultNumber)
      : this.forwardUse(mention, type).placeholder;
    if (value.type !== type) {
      const [note, at] = name.value
        ? ["it is defined here", name.definedAt]
        : ["it is first used here", this.forwardUse(mention, type).mention.offset];
      this.refuse(`'${name.text}' is used as ${type}, but it has the type ${value.type}`, offset, note, at);
    }
    this.parser.index?.addValueUse(value, rangeOf(name, offset));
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

  private forwardUse(mention: ValueMention, type: Type): ForwardUse {
    const byNumber = cached(this.forward, mention.name, () => new Map<number, ForwardUse>());
    return cached(byNumber, mention.resultNumber, () => {
      const wantsHint =
        this.placeholders.arguments.length < FORWARD_USES_WITH_HINTS && mention.text.length > 3;
      const hint = wantsHint
        ? didYouMean(
            mention.text,
            this.defined.slice(-200).map(({ text }) => text),
          )
        : "";
      return { placeholder: this.placeholders.addArgument(type), mention, hint };
    });
  }

  private resolveForward(name: Name, offset: number, first: Value, count: number): void {
    const byNumber = this.forward.get(name);
    for (const [number, { placeholder, mention }] of byNumber ?? []) {
      if (number >= count) continue;
      const value = resultOf(first, number);
      if (value.type !== placeholder.type) {
        this.refuse(
          `'${name.text}' is defined as ${value.type}, but it has been used as ${placeholder.type}`,
          offset,
          "it is used here",
          mention.offset,
        );
      }
      placeholder.replaceAllUsesWith(value);
      this.parser.index?.mergeValue(placeholder, value);
      byNumber?.delete(number);
    }
    if (byNumber?.size === 0) this.forward.delete(name);
  }

  private refuse(message: string, offset: number, note: string, noteOffset: number): never {
    throw new DiagnosticError(
      this.parser.error(message, offset).note(this.parser.source.locationAt(noteOffset), note),
    );
  }
}

export function resultOf(first: Value, number: number): Value {
  return number === 0 ? first : (first.definingOp?.result(first.index + number) ?? first);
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
    this.parser.index?.addBlockUse(block, rangeOf(name, offset));
    return block;
  }

  define(name: Name, offset: number): Block {
    const label = this.label(name, offset);
    if (label.isDefined)
      this.parser.fail(`the block '${name.text}' is already defined in this region`, offset);
    label.isDefined = true;
    this.parser.index?.addBlockDefinition(label.block, rangeOf(name, offset));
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
