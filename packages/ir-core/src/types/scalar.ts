import { type ElementMapper, Type } from "../element.ts";
import { FloatFormat } from "../float/format.ts";
import { IRError } from "../support/errors.ts";
import { cached } from "../support/intern.ts";
import type { AsmPrinter } from "../syntax/printer.ts";

export type Signedness = "signless" | "signed" | "unsigned";

const PREFIXES = { signless: "i", signed: "si", unsigned: "ui" };

export class IntegerType extends Type {
  static readonly MAX_WIDTH: number = 2 ** 24 - 1;
  private static readonly known = new Map<number, IntegerType>();
  readonly width: number;
  readonly signedness: Signedness;

  private constructor(width: number, signedness: Signedness) {
    super();
    this.width = width;
    this.signedness = signedness;
  }

  static get(width: number, signedness: Signedness = "signless"): IntegerType {
    if (!Number.isInteger(width) || width < 0 || width > IntegerType.MAX_WIDTH) {
      throw new IRError(`an integer type is 0 to ${IntegerType.MAX_WIDTH} bits wide, not ${width}`);
    }
    const key = width * 3 + (signedness === "signless" ? 0 : signedness === "signed" ? 1 : 2);
    return cached(IntegerType.known, key, () => new IntegerType(width, signedness));
  }

  print(printer: AsmPrinter): void {
    printer.text(PREFIXES[this.signedness]).integer(this.width);
  }
}

export class IndexType extends Type {
  /** The width at which constants are stored. A target's own may be less. */
  readonly width: number = 64;
  readonly signedness: Signedness = "signless";

  print(printer: AsmPrinter): void {
    printer.text("index");
  }
}

export class FloatType extends Type {
  private static readonly known = new Map<FloatFormat, FloatType>();
  readonly format: FloatFormat;
  readonly width: number;

  private constructor(format: FloatFormat) {
    super();
    this.format = format;
    this.width = format.width;
  }

  /** The type of a format, given by itself or by its name, such as `"f8E5M2"`. */
  static get(nameOrFormat: string | FloatFormat): FloatType {
    const format = typeof nameOrFormat === "string" ? FloatFormat.named(nameOrFormat) : nameOrFormat;
    if (!format) throw new IRError(`there is no float type '${nameOrFormat as string}'`);
    return cached(FloatType.known, format, () => new FloatType(format));
  }

  print(printer: AsmPrinter): void {
    printer.text(this.format.name);
  }
}

export class ComplexType extends Type {
  private static readonly known = new Map<Type, ComplexType>();
  readonly elementType: IntegerType | FloatType;

  private constructor(elementType: IntegerType | FloatType) {
    super();
    this.elementType = elementType;
  }

  static get(elementType: Type): ComplexType {
    if (!(elementType instanceof IntegerType || elementType instanceof FloatType)) {
      throw new IRError(`the parts of a complex number are integers or floats, not ${elementType}`);
    }
    return cached(ComplexType.known, elementType, () => new ComplexType(elementType));
  }

  override mapChildren(map: ElementMapper): ComplexType {
    return ComplexType.get(map(this.elementType));
  }

  print(printer: AsmPrinter): void {
    printer.text("complex<").type(this.elementType).text(">");
  }
}

class NoneType extends Type {
  print(printer: AsmPrinter): void {
    printer.text("none");
  }
}

export const i1: IntegerType = IntegerType.get(1);
export const i8: IntegerType = IntegerType.get(8);
export const i16: IntegerType = IntegerType.get(16);
export const i32: IntegerType = IntegerType.get(32);
export const i64: IntegerType = IntegerType.get(64);
export const bf16: FloatType = FloatType.get("bf16");
export const f16: FloatType = FloatType.get("f16");
export const f32: FloatType = FloatType.get("f32");
export const f64: FloatType = FloatType.get("f64");
export const indexType: IndexType = new IndexType();
export const noneType: Type = new NoneType();

export function isIntegerOrIndex(type: Type): type is IntegerType | IndexType {
  return type instanceof IntegerType || type === indexType;
}

export function isNumeric(type: Type): type is IntegerType | IndexType | FloatType {
  return isIntegerOrIndex(type) || type instanceof FloatType;
}
