import { IntegerAttr } from "../attributes/scalar.ts";
import { didYouMean } from "../support/wording.ts";
import type { AsmParser } from "../syntax/parser.ts";
import type { AsmPrinter } from "../syntax/printer.ts";
import type { IntegerType } from "../types/scalar.ts";
import type { Parameter } from "./parameters.ts";
import type { Property } from "./properties.ts";

/** Named numbers. An enum is a parameter kind; `integerEnumProperty` makes a property of it. */
export abstract class EnumBase<T> implements Parameter<T> {
  declare readonly valueOfKind?: [T];
  readonly name: string;
  readonly cases: ReadonlyMap<string, number>;

  protected constructor(name: string, cases: Readonly<Record<string, number>>) {
    this.name = name;
    this.cases = new Map(Object.entries(cases));
  }

  get summary(): string {
    return `a ${this.name}`;
  }

  abstract toNumber(value: T): number;
  abstract fromNumber(number: number): T | undefined;
  abstract toText(value: T): string;
  abstract fromText(text: string): T | undefined;

  isNext(parser: AsmParser): boolean {
    for (const name of this.cases.keys()) if (parser.at(name)) return true;
    return false;
  }

  /** One keyword, or a string. */
  parse(parser: AsmParser): T {
    const { offset } = parser;
    if (!parser.sees("keyword") && !parser.sees("string") && !this.isNext(parser))
      parser.expected(this.summary);
    const text = parser.keywordOrString();
    const value = this.fromText(text);
    if (value !== undefined) return value;
    const names = [...this.cases.keys()];
    const help = didYouMean(text, names) || (names.length <= 16 ? `; use one of ${names.join(", ")}` : "");
    return parser.fail(`'${text}' is not ${this.summary}${help}`, offset);
  }

  print(printer: AsmPrinter, value: T): void {
    printer.keywordOrString(this.toText(value));
  }
}

/** One of several cases. Its values are the cases' names. */
export class Enum<Case extends string = string> extends EnumBase<Case> {
  private readonly names = new Map<number, Case>();

  /** @internal */
  constructor(name: string, cases: Readonly<Record<Case, number>>) {
    super(name, cases);
    for (const [text, number] of this.cases)
      if (!this.names.has(number)) this.names.set(number, text as Case);
  }

  toNumber(value: Case): number {
    const number = this.cases.get(value);
    if (number === undefined) throw new RangeError(`'${value}' is not ${this.summary}`);
    return number;
  }

  fromNumber(number: number): Case | undefined {
    return this.names.get(number);
  }

  toText(value: Case): string {
    return value;
  }

  fromText(text: string): Case | undefined {
    return this.cases.has(text) ? (text as Case) : undefined;
  }
}

/** Any set of several flags. Its values are bit masks, which `flags` names. */
export class BitEnum<Flag extends string = string> extends EnumBase<number> {
  readonly flags: Readonly<Record<Flag, number>>;
  private readonly separator: string;

  /** @internal */
  constructor(name: string, flags: Readonly<Record<Flag, number>>, separator: string) {
    super(name, flags);
    this.flags = flags;
    this.separator = separator;
  }

  toNumber(mask: number): number {
    return mask;
  }

  fromNumber(mask: number): number | undefined {
    const all = [...this.cases.values()].reduce((union, bits) => union | bits, 0);
    return (mask & ~all) === 0 ? mask >>> 0 : undefined;
  }

  /** A case of several bits is preferred to its parts. */
  toText(mask: number): string {
    const isGroup = (bits: number): number => Number((bits & (bits - 1)) !== 0);
    let rest = mask;
    const names: string[] = [];
    for (const [name, bits] of [...this.cases].sort(([, a], [, b]) => isGroup(b) - isGroup(a))) {
      if (bits === 0 ? mask !== 0 : (rest & bits) !== (bits | 0)) continue;
      names.push(name);
      rest &= ~bits;
    }
    return names.join(this.separator);
  }

  fromText(text: string): number | undefined {
    const parts = text.split(this.separator.trim()).map((name) => this.cases.get(name.trim()));
    return parts.every((bits) => bits !== undefined)
      ? parts.reduce((mask, bits) => (mask | bits) >>> 0, 0)
      : undefined;
  }

  override parse(parser: AsmParser): number {
    let mask = super.parse(parser);
    while (parser.accept(this.separator.trim())) mask = (mask | super.parse(parser)) >>> 0;
    return mask;
  }

  override print(printer: AsmPrinter, mask: number): void {
    printer.text(this.toText(mask));
  }
}

/** `name` is for messages and documentation: "comparison predicate". A list of cases counts from 0. */
export function defineEnum<const Case extends string>(
  name: string,
  cases: readonly Case[] | Readonly<Record<Case, number>>,
): Enum<Case> {
  const numbered = Array.isArray(cases) ? Object.fromEntries(cases.map((text: Case, i) => [text, i])) : cases;
  return new Enum(name, numbered as Record<Case, number>);
}

/** `separator` stands between flags as it is printed, such as `","` or `" | "`. */
export function defineBitEnum<Flag extends string>(
  name: string,
  flags: Readonly<Record<Flag, number>>,
  separator: string = "|",
): BitEnum<Flag> {
  return new BitEnum(name, flags, separator);
}

/** An enum that is stored as an integer attribute, and that a format writes by name. */
export function integerEnumProperty<T>(kind: EnumBase<T>, type: IntegerType): Property<T> {
  const decode = (attribute: IntegerAttr): T => kind.fromNumber(Number(attribute.unsigned)) as T;
  const encode = (value: T): IntegerAttr => IntegerAttr.get(type, kind.toNumber(value));
  return {
    summary: `${kind.summary}, as an integer of type ${type}`,
    test: (attribute) =>
      attribute instanceof IntegerAttr && attribute.type === type && decode(attribute) !== undefined,
    decode,
    encode,
    enumeration: kind,
    syntax: {
      isNext: (parser) => kind.isNext(parser) || parser.sees("string"),
      parse: (parser) => encode(EnumBase.prototype.parse.call(kind, parser) as T),
      print(printer, attribute: IntegerAttr) {
        printer.keywordOrString(kind.toText(decode(attribute)));
      },
    },
  };
}
