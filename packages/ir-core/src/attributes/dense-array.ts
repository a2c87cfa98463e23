import { Attribute, type Type } from "../element.ts";
import { IRError } from "../support/errors.ts";
import { WeakInternTable } from "../support/intern.ts";
import { sameItems } from "../support/lists.ts";
import type { AsmPrinter } from "../syntax/printer.ts";
import { FloatType, i1, IntegerType } from "../types/scalar.ts";
import {
  hashBytes,
  type NumericAttr,
  packScalars,
  printScalar,
  readNumber,
  readScalar,
  type ScalarLike,
  storageSize,
} from "./scalar-storage.ts";

function checkedElementType(type: Type): IntegerType | FloatType {
  const isNumber = type instanceof IntegerType || type instanceof FloatType;
  if (isNumber && (type.width === 1 || (type.width > 0 && type.width % 8 === 0))) return type;
  throw new IRError(`a dense array holds i1, or integers or floats of whole bytes, not ${type}`);
}

/** `array<i32: 1, 2>`: a flat list of numbers. */
export class DenseArrayAttr extends Attribute {
  private static readonly table = new WeakInternTable<DenseArrayAttr>();
  readonly elementType: IntegerType | FloatType;
  /** Little-endian. Never write to it. */
  readonly bytes: Uint8Array;
  readonly length: number;
  private decoded: readonly number[] | undefined = undefined;

  private constructor(elementType: IntegerType | FloatType, bytes: Uint8Array) {
    super();
    this.elementType = elementType;
    this.bytes = bytes;
    this.length = bytes.length / storageSize(elementType);
    if (!Number.isInteger(this.length))
      throw new IRError(`${bytes.length} bytes are not a list of ${elementType}`);
  }

  static get(elementType: Type, values: ArrayLike<ScalarLike>): DenseArrayAttr {
    return DenseArrayAttr.fromBytes(elementType, packScalars(checkedElementType(elementType), values));
  }

  /** Keeps `bytes` without copying. */
  static fromBytes(elementType: Type, bytes: Uint8Array): DenseArrayAttr {
    return DenseArrayAttr.table.intern(
      hashBytes(bytes, elementType.id),
      (other) => other.elementType === elementType && sameItems(other.bytes, bytes),
      () => new DenseArrayAttr(checkedElementType(elementType), bytes),
    );
  }

  at(index: number): NumericAttr {
    return readScalar(this.bytes, index, this.elementType);
  }

  /** The elements as numbers. `DYNAMIC` is exact; for other integers past 2^53, use `at`. */
  get numbers(): readonly number[] {
    return (this.decoded ??= Array.from(this.indices(), (i) => readNumber(this.bytes, i, this.elementType)));
  }

  /** `1, 2` */
  printElements(printer: AsmPrinter): void {
    // Here a signed or an unsigned bit is `true` or `false` too.
    const type = this.elementType.width === 1 ? i1 : this.elementType;
    printer.list(this.indices(), (i) => printScalar(printer, this.bytes, i, type));
  }

  print(printer: AsmPrinter): void {
    printer.text("array<").type(this.elementType);
    if (this.length > 0) this.printElements(printer.text(": "));
    printer.text(">");
  }

  private indices(): number[] {
    return Array.from({ length: this.length }, (_, i) => i);
  }
}
