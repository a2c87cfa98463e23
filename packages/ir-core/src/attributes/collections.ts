import { Attribute, type ElementMapper } from "../element.ts";
import { IRError } from "../support/errors.ts";
import { InternTable } from "../support/intern.ts";
import type { AsmPrinter } from "../syntax/printer.ts";
import { f64, i64 } from "../types/scalar.ts";
import { FloatAttr, IntegerAttr, unitAttr } from "./scalar.ts";

/** A bare integer reads as i64 and a bare decimal fraction as f64, so those types can be left out. */
export function printWithDefaultTypeElided(printer: AsmPrinter, attribute: Attribute): void {
  const isDefault =
    attribute instanceof IntegerAttr
      ? attribute.type === i64
      : attribute instanceof FloatAttr &&
        attribute.type === f64 &&
        f64.format.toText(attribute.bits).includes(".");
  if (isDefault) printer.attributeWithoutType(attribute);
  else printer.attribute(attribute);
}

export class ArrayAttr extends Attribute {
  private static readonly table = new InternTable<ArrayAttr>();
  readonly items: readonly Attribute[];

  private constructor(items: readonly Attribute[]) {
    super();
    this.items = items;
  }

  static get(items: readonly Attribute[]): ArrayAttr {
    const key = items.slice();
    return ArrayAttr.table.intern(key, () => new ArrayAttr(key));
  }

  override mapChildren(map: ElementMapper): ArrayAttr {
    return ArrayAttr.get(this.items.map(map));
  }

  print(printer: AsmPrinter): void {
    printer.text("[").list(this.items, (item) => printWithDefaultTypeElided(printer, item));
    printer.text("]");
  }
}

export type NamedAttribute = readonly [name: string, value: Attribute];

export const byName = ([a]: NamedAttribute, [b]: NamedAttribute): number => (a < b ? -1 : a > b ? 1 : 0);

/** `{a = 1, b}`, in the order given. */
export function printEntries(printer: AsmPrinter, entries: readonly NamedAttribute[]): void {
  printer.text("{").list(entries, ([name, value]) => {
    printer.keywordOrString(name);
    if (value !== unitAttr) printer.text(" = ").attribute(value);
  });
  printer.text("}");
}

export class DictionaryAttr extends Attribute {
  private static readonly table = new InternTable<DictionaryAttr>();
  static readonly empty: DictionaryAttr = new DictionaryAttr([]);
  /** Sorted by name. */
  readonly entries: readonly NamedAttribute[];

  private constructor(entries: readonly NamedAttribute[]) {
    super();
    this.entries = entries;
  }

  static get(entries: Iterable<NamedAttribute> | Readonly<Record<string, Attribute>>): DictionaryAttr {
    const sorted = Symbol.iterator in entries ? [...entries] : Object.entries(entries);
    if (sorted.length === 0) return DictionaryAttr.empty;
    sorted.sort(byName);
    return DictionaryAttr.table.intern(sorted, () => {
      const repeated = sorted.find(([name], i) => i > 0 && name === sorted[i - 1][0]);
      if (repeated) throw new IRError(`the attribute '${repeated[0]}' is given twice`);
      return new DictionaryAttr(sorted);
    });
  }

  get size(): number {
    return this.entries.length;
  }

  get(name: string): Attribute | undefined {
    for (const entry of this.entries) if (entry[0] === name) return entry[1];
    return undefined;
  }

  /** This dictionary with `name` set, or removed if `value` is undefined. */
  with(name: string, value: Attribute | undefined): DictionaryAttr {
    const others = this.entries.filter((entry) => entry[0] !== name);
    return DictionaryAttr.get(value ? [...others, [name, value]] : others);
  }

  override mapChildren(map: ElementMapper): DictionaryAttr {
    return DictionaryAttr.get(this.entries.map(([name, value]) => [name, map(value)]));
  }

  print(printer: AsmPrinter): void {
    printEntries(printer, this.entries);
  }
}
