import { cached, OpaqueType, type Type, type Value } from "@irc/ir-core";
import type { NameId } from "../parser/names.ts";
import { type ValueMention, ValueScopes } from "../parser/scopes.ts";
import type { RecoveringParser } from "./recovering-parser.ts";

/** The type of a value whose definition could not be read, until a use tells it. */
export const unreadType = (): Type => OpaqueType.get("unread", [""]);

/** An earlier meaning of a name, which comes back when the scope at `mark` ends. */
interface Shadowed {
  readonly name: NameId;
  readonly definedAt: number;
  readonly value: Value;
  readonly count: number;
  readonly mark: number;
}

/** Scopes that report a clash of names or types, and carry on with what was most likely meant. */
export class TolerantScopes extends ValueScopes {
  private readonly reader: RecoveringParser;
  private readonly unread = unreadType();
  private readonly shadowed: Shadowed[] = [];
  /** Uses that came before any definition, each with its placeholder if it had a type. */
  private readonly early = new Map<NameId, { mention: ValueMention; placeholder?: Value }[]>();

  constructor(reader: RecoveringParser) {
    super(reader);
    this.reader = reader;
  }

  override define(name: NameId, offset: number, first: Value, count: number): void {
    const { table } = this;
    const value = table.value(name);
    if (value) {
      this.reader.attempt(() => super.define(name, offset, first, count));
      this.shadowed.push({
        name,
        value,
        count: table.valueCount(name),
        definedAt: table.definedAt(name),
        mark: this.open(),
      });
    }
    const early = this.early.get(name);
    if (early) {
      this.early.delete(name);
      table.bind(name, offset, first, count);
      for (const { mention, placeholder } of early) {
        if (placeholder) this.reconcile(mention, placeholder);
        else this.mention(mention);
      }
    }
    table.unbind(name);
    super.define(name, offset, first, count);
  }

  override close(mark: number): void {
    super.close(mark);
    while ((this.shadowed.at(-1)?.mark ?? -1) >= mark) {
      const { name, value, count, definedAt } = this.shadowed.pop() as Shadowed;
      // A name that was defined twice in this very scope ends with it.
      if (definedAt < this.reader.regionStart) this.table.bind(name, definedAt, value, count);
    }
  }

  override resolve(mention: ValueMention, type: Type): Value {
    const value = this.table.result(mention.name, mention.resultNumber);
    if (!value) {
      const placeholder = super.resolve(mention, type);
      cached(this.early, mention.name, () => []).push({ mention, placeholder });
      return placeholder;
    }
    if (value.type === this.unread) value.type = type;
    if (value.type !== type) this.reader.attempt(() => super.resolve(mention, type));
    return super.resolve(mention, value.type);
  }

  /** They are reported here, which leaves none to end the parse of the file. */
  override undefinedNames(): never[] {
    this.reportUndefinedNames();
    return [];
  }

  reportUndefinedNames(): void {
    if (this.reader.isFull) return;
    for (const diagnostic of super.undefinedNames()) this.reader.report(diagnostic);
  }

  /** A use whose type is not known, as it lies in text that could not be read. */
  mention(mention: ValueMention): void {
    const value = this.table.result(mention.name, mention.resultNumber);
    if (value) super.resolve(mention, value.type);
    else if (!this.table.value(mention.name)) cached(this.early, mention.name, () => []).push({ mention });
  }

  /** Makes an early use agree with the definition that has just come. */
  private reconcile(mention: ValueMention, placeholder: Value): void {
    const value = this.table.result(mention.name, mention.resultNumber);
    if (!value || value.type === placeholder.type) return;
    if (value.type === this.unread) value.type = placeholder.type;
    else {
      const message = `'${mention.text}' is used as ${placeholder.type}, but is later defined as ${value.type}`;
      this.reader.report(this.reader.error(message, mention.offset));
      placeholder.type = value.type;
    }
  }
}
