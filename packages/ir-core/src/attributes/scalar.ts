import { Attribute, type ElementMapper, type Type, TypedAttribute } from "../element.ts";
import * as int from "../support/int.ts";
import type { Int } from "../support/int.ts";
import { cached, InternTable } from "../support/intern.ts";
import type { AsmPrinter } from "../syntax/printer.ts";
import { type FloatType, i1, type IndexType, type IntegerType, noneType } from "../types/scalar.ts";

/** The low bits of `value` as `type` reads them: unsigned for `ui` types, and signed for all others. */
export function wrapInteger(type: IntegerType | IndexType, value: Int): Int {
  return type.signedness === "unsigned" ? int.toUnsigned(value, type.width) : int.toSigned(value, type.width);
}

export function printInteger(printer: AsmPrinter, type: Type, value: Int): void {
  if (type === i1) printer.text(value === 0 ? "false" : "true");
  else printer.integer(value);
}

/** A wide value is written as its bits if its literal would lose some: a decimal is read through a double, and f80 has spare encodings. */
export function printFloat(printer: AsmPrinter, { format }: FloatType, bits: bigint): void {
  const text = format.toText(bits);
  if (format.width <= 64 || (text.startsWith("0x") ? BigInt(text) : format.fromNumber(Number(text))) === bits)
    printer.text(text);
  else printer.text(`0x${bits.toString(16).toUpperCase()}`);
}

const newMap = <K, V>(): Map<K, V> => new Map();

export class IntegerAttr extends TypedAttribute<IntegerType | IndexType> {
  private static readonly known = new Map<Type, Map<Int, IntegerAttr>>();
  /** Signed unless the type is `ui…`. So `true` is -1, as every value with all bits set is. */
  readonly value: Int;

  private constructor(type: IntegerType | IndexType, value: Int) {
    super(type);
    this.value = value;
  }

  /** Keeps the low bits of `value` that fit the type. */
  static get(type: IntegerType | IndexType, value: number | bigint): IntegerAttr {
    const ofType = cached(IntegerAttr.known, type, newMap<Int, IntegerAttr>);
    const known = ofType.get(value);
    if (known !== undefined) return known;
    const wrapped = wrapInteger(type, int.from(value));
    return cached(ofType, wrapped, () => new IntegerAttr(type, wrapped));
  }

  static bool(value: boolean): IntegerAttr {
    return IntegerAttr.get(i1, value ? 1 : 0);
  }

  get signed(): Int {
    return int.toSigned(this.value, this.type.width);
  }

  get unsigned(): Int {
    return int.toUnsigned(this.value, this.type.width);
  }

  printWithoutType(printer: AsmPrinter): void {
    printInteger(printer, this.type, this.value);
  }

  override print(printer: AsmPrinter): void {
    if (this.type === i1) this.printWithoutType(printer);
    else super.print(printer);
  }
}

export class FloatAttr extends TypedAttribute<FloatType> {
  private static readonly known = new Map<Type, Map<bigint, FloatAttr>>();
  /** The exact encoding, so that NaN payloads and the wide formats survive. */
  readonly bits: bigint;

  private constructor(type: FloatType, bits: bigint) {
    super(type);
    this.bits = bits;
  }

  /** The nearest value that the type has. */
  static get(type: FloatType, value: number): FloatAttr {
    return FloatAttr.fromBits(type, type.format.fromNumber(value));
  }

  static fromBits(type: FloatType, bits: bigint): FloatAttr {
    const ofType = cached(FloatAttr.known, type, newMap<bigint, FloatAttr>);
    return cached(ofType, BigInt.asUintN(type.width, bits), (kept) => new FloatAttr(type, kept));
  }

  /** Exact for every format but f80 and f128. */
  get value(): number {
    return this.type.format.toNumber(this.bits);
  }

  printWithoutType(printer: AsmPrinter): void {
    printFloat(printer, this.type, this.bits);
  }
}

export class StringAttr extends TypedAttribute {
  private static readonly known = new Map<Type, Map<string, StringAttr>>();
  /** Bytes that are not UTF-8 appear as `decodeUtf8` leaves them. */
  readonly value: string;

  private constructor(value: string, type: Type) {
    super(type);
    this.value = value;
  }

  static get(value: string, type: Type = noneType): StringAttr {
    const ofType = cached(StringAttr.known, type, newMap<string, StringAttr>);
    return cached(ofType, value, () => new StringAttr(value, type));
  }

  printWithoutType(printer: AsmPrinter): void {
    printer.string(this.value);
  }

  override print(printer: AsmPrinter): void {
    if (this.type === noneType) this.printWithoutType(printer);
    else super.print(printer);
  }
}

class UnitAttr extends Attribute {
  print(printer: AsmPrinter): void {
    printer.text("unit");
  }
}

/** The attribute whose only meaning is its presence. */
export const unitAttr: Attribute = new UnitAttr();

export class TypeAttr extends Attribute {
  private static readonly known = new Map<Type, TypeAttr>();
  readonly value: Type;

  private constructor(value: Type) {
    super();
    this.value = value;
  }

  static get(value: Type): TypeAttr {
    return cached(TypeAttr.known, value, () => new TypeAttr(value));
  }

  override mapChildren(map: ElementMapper): TypeAttr {
    return TypeAttr.get(map(this.value));
  }

  print(printer: AsmPrinter): void {
    printer.type(this.value);
  }
}

/** `@outer::@inner` */
export class SymbolRefAttr extends Attribute {
  private static readonly table = new InternTable<SymbolRefAttr>();
  /** Never empty. */
  readonly path: readonly string[];

  private constructor(path: readonly string[]) {
    super();
    this.path = path;
  }

  static get(root: string, ...nested: string[]): SymbolRefAttr {
    const path = [root, ...nested];
    return SymbolRefAttr.table.intern(path, () => new SymbolRefAttr(path));
  }

  get root(): string {
    return this.path[0];
  }

  get leaf(): string {
    return this.path[this.path.length - 1];
  }

  print(printer: AsmPrinter): void {
    printer.list(this.path, (name) => printer.symbolName(name), "::");
  }
}

/** An attribute that equals no other, whatever it wraps. */
export class DistinctAttr extends Attribute {
  readonly referenced: Attribute;

  private constructor(referenced: Attribute) {
    super();
    this.referenced = referenced;
  }

  static create(referenced: Attribute = unitAttr): DistinctAttr {
    return new DistinctAttr(referenced);
  }

  override get alias(): string | undefined {
    return this.referenced === unitAttr ? undefined : "distinct";
  }

  print(printer: AsmPrinter): void {
    printer.text("distinct[").serial(this).text("]<");
    if (this.referenced !== unitAttr) printer.attribute(this.referenced);
    printer.text(">");
  }
}
