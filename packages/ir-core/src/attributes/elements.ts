import { type Attribute, type Type, TypedAttribute } from "../element.ts";
import { IRError } from "../support/errors.ts";
import { InternTable, WeakInternTable } from "../support/intern.ts";
import { sameItems } from "../support/lists.ts";
import type { AsmPrinter } from "../syntax/printer.ts";
import { ComplexType, FloatType, i64, isNumeric } from "../types/scalar.ts";
import { RankedType, type ShapedType, TensorType } from "../types/shaped.ts";
import { ArrayAttr } from "./collections.ts";
import type { ResourceHandle } from "./resource.ts";
import { StringAttr } from "./scalar.ts";
import {
  hashBytes,
  type NumericType,
  packScalars,
  printScalar,
  readFloatBits,
  readInteger,
  readNumber,
  readScalar,
  type ScalarLike,
  storageSize,
} from "./scalar-storage.ts";

/** Longer lists of numbers print as hexadecimal. */
const LONGEST_DECIMAL_LIST = 100;
const ELIDED = "dense_resource<__elided__>";

/** A constant of a shaped type. */
export abstract class ElementsAttr<T extends ShapedType = ShapedType> extends TypedAttribute<T> {}

function staticType(type: Type): RankedType {
  if (type instanceof RankedType && type.hasStaticShape) return type;
  throw new IRError(`a list of elements needs a type with a static shape, not ${type}`);
}

/** Elements that are all spelled out, or one that stands for all. */
export abstract class DenseAttr extends ElementsAttr<RankedType> {
  /** Whether one stored element stands for all. A splat is never expanded. */
  abstract readonly isSplat: boolean;

  get length(): number {
    return this.type.elementCount;
  }

  /** The element at a row-major position. A complex number is an `ArrayAttr` of its parts. */
  abstract at(index: number): Attribute;

  protected abstract printElement(printer: AsmPrinter, index: number): void;

  /** What stands between the angle brackets. */
  printLiteral(printer: AsmPrinter, _allowHex: boolean = true): void {
    if (this.isSplat) return this.printElement(printer, 0);
    const { shape } = this.type;
    const blockSizes: number[] = [];
    for (let i = shape.length - 1, size = 1; i >= 0; i--) blockSizes.push((size *= shape[i]));
    const boundariesAt = (index: number): number => blockSizes.filter((size) => index % size === 0).length;
    for (let index = 0, length = this.length; index < length; index++) {
      printer.text(index > 0 ? ", " : "").text("[".repeat(boundariesAt(index)));
      this.printElement(printer, index);
      printer.text("]".repeat(boundariesAt(index + 1)));
    }
  }

  printWithoutType(printer: AsmPrinter): void {
    if (!this.isSplat && printer.elides(this.length)) return void printer.text(ELIDED);
    this.printLiteral(printer.text("dense<"));
    printer.text(">");
  }
}

function scalarTypeOf({ elementType }: ShapedType): NumericType {
  if (elementType instanceof ComplexType) return elementType.elementType;
  if (isNumeric(elementType)) return elementType;
  throw new IRError(`dense numbers cannot have the element type ${elementType}`);
}

function elementSize(type: ShapedType): number {
  return storageSize(scalarTypeOf(type)) * (type.elementType instanceof ComplexType ? 2 : 1);
}

/** MLIR's hexadecimal and binary forms hold eight one-bit integers to a byte. */
const isBitPacked = ({ elementType }: ShapedType): boolean =>
  isNumeric(elementType) && elementType.width === 1;

/** A file may set the bits above a number's width, which would make equal constants differ. */
function withUnusedBitsClear(type: NumericType, bytes: Uint8Array): Uint8Array {
  if (type.width % 8 === 0) return bytes;
  const [size, mask] = [storageSize(type), (1 << (type.width % 8)) - 1];
  const cleared = new Uint8Array(bytes);
  for (let at = size - 1; at < cleared.length; at += size) cleared[at] &= mask;
  return cleared;
}

function repeatsEvery(bytes: Uint8Array, period: number): boolean {
  for (let at = period; at < bytes.length; at++) if (bytes[at] !== bytes[at - period]) return false;
  return true;
}

/** `dense<[1, 2]> : tensor<2xi32>` */
export class DenseElementsAttr extends DenseAttr {
  private static readonly table = new WeakInternTable<DenseElementsAttr>();
  /** Little-endian and row-major, a byte for each i1, and one element only for a splat. Never write to it. */
  readonly bytes: Uint8Array;
  readonly isSplat: boolean;
  /** The element type, or the type of a complex element's parts. */
  readonly scalarType: NumericType;

  private constructor(type: RankedType, bytes: Uint8Array) {
    super(type);
    this.bytes = bytes;
    this.isSplat = bytes.length === elementSize(type);
    this.scalarType = scalarTypeOf(type);
  }

  /** From every element in row-major order, or from one for all. A complex element is two values. */
  static get(type: ShapedType, values: ArrayLike<ScalarLike>): DenseElementsAttr {
    return DenseElementsAttr.fromBytes(type, packScalars(scalarTypeOf(type), values));
  }

  static splat(type: ShapedType, value: ScalarLike): DenseElementsAttr {
    return DenseElementsAttr.get(type, [value]);
  }

  /** From data laid out as `bytes` is, which is kept without copying. */
  static fromBytes(type: ShapedType, bytes: Uint8Array): DenseElementsAttr {
    const ranked = staticType(type);
    const size = elementSize(ranked);
    if (bytes.length !== size && bytes.length !== size * ranked.elementCount) {
      throw new IRError(
        `${type} takes ${size * ranked.elementCount} bytes, but the data has ${bytes.length}`,
      );
    }
    const kept = bytes.length > size && repeatsEvery(bytes, size) ? bytes.slice(0, size) : bytes;
    return DenseElementsAttr.table.intern(
      hashBytes(kept, type.id),
      (other) => other.type === type && sameItems(other.bytes, kept),
      () => new DenseElementsAttr(ranked, kept),
    );
  }

  /** From data laid out as `packedBytes` is. */
  static fromPackedBytes(type: ShapedType, packed: Uint8Array): DenseElementsAttr {
    if (!isBitPacked(type))
      return DenseElementsAttr.fromBytes(type, withUnusedBitsClear(scalarTypeOf(type), packed));
    if (packed.length === 1 && (packed[0] === 0 || packed[0] === 0xff))
      return DenseElementsAttr.splat(type, packed[0]);
    const length = staticType(type).elementCount;
    if (packed.length !== Math.ceil(length / 8)) {
      throw new IRError(`${type} takes ${Math.ceil(length / 8)} bytes, but the data has ${packed.length}`);
    }
    return DenseElementsAttr.fromBytes(
      type,
      Uint8Array.from({ length }, (_, i) => (packed[i >> 3] >> (i & 7)) & 1),
    );
  }

  /** The data as MLIR's files hold it: `bytes`, but with eight i1 to a byte. */
  get packedBytes(): Uint8Array {
    if (!isBitPacked(this.type)) return this.bytes;
    if (this.isSplat) return Uint8Array.of(this.bytes[0] ? 0xff : 0);
    const packed = new Uint8Array(Math.ceil(this.bytes.length / 8));
    this.bytes.forEach((bit, i) => (packed[i >> 3] |= bit << (i & 7)));
    return packed;
  }

  at(index: number): Attribute {
    const stored = this.isSplat ? 0 : index;
    if (!(this.type.elementType instanceof ComplexType))
      return readScalar(this.bytes, stored, this.scalarType);
    return ArrayAttr.get([0, 1].map((part) => readScalar(this.bytes, stored * 2 + part, this.scalarType)));
  }

  /** An integer element's value or a float element's bits, without making an attribute for it. */
  scalarAt(index: number): number | bigint {
    const [{ bytes, scalarType }, stored] = [this, this.isSplat ? 0 : index];
    return scalarType instanceof FloatType
      ? readFloatBits(bytes, stored, scalarType)
      : readInteger(bytes, stored, scalarType);
  }

  /** A real element as a number, without making an attribute for it. */
  numberAt(index: number): number {
    return readNumber(this.bytes, this.isSplat ? 0 : index, this.scalarType);
  }

  protected printElement(printer: AsmPrinter, index: number): void {
    const { bytes, scalarType } = this;
    if (!(this.type.elementType instanceof ComplexType))
      return printScalar(printer, bytes, index, scalarType);
    printScalar(printer.text("("), bytes, index * 2, scalarType);
    printScalar(printer.text(","), bytes, index * 2 + 1, scalarType);
    printer.text(")");
  }

  override printLiteral(printer: AsmPrinter, allowHex: boolean = true): void {
    if (this.isSplat || !allowHex || this.length <= LONGEST_DECIMAL_LIST) super.printLiteral(printer);
    else printer.text('"0x').hex(this.packedBytes).text('"');
  }
}

/** `dense<["a", "b"]> : tensor<2x!text.string>` */
export class DenseStringsAttr extends DenseAttr {
  private static readonly table = new InternTable<DenseStringsAttr>();
  /** One string only for a splat. */
  readonly strings: readonly string[];
  readonly isSplat: boolean;

  private constructor(type: RankedType, strings: readonly string[]) {
    super(type);
    this.strings = strings;
    this.isSplat = strings.length === 1;
  }

  static get(type: ShapedType, strings: readonly string[]): DenseStringsAttr {
    const ranked = staticType(type);
    if (strings.length !== 1 && strings.length !== ranked.elementCount) {
      throw new IRError(`${type} has ${ranked.elementCount} elements, not ${strings.length}`);
    }
    const kept = strings.slice(0, strings.every((string) => string === strings[0]) ? 1 : undefined);
    return DenseStringsAttr.table.intern([type, kept], () => new DenseStringsAttr(ranked, kept));
  }

  at(index: number): StringAttr {
    return StringAttr.get(this.strings[this.isSplat ? 0 : index], this.type.elementType);
  }

  protected printElement(printer: AsmPrinter, index: number): void {
    printer.string(this.strings[index]);
  }
}

/** A tensor of another shape, from a splat or from no elements. */
function resized(dense: DenseAttr, shape: readonly number[]): DenseAttr {
  const type = TensorType.get(shape, dense.type.elementType);
  const end = type.elementCount === 0 ? 0 : undefined;
  return dense instanceof DenseElementsAttr
    ? DenseElementsAttr.fromBytes(type, dense.bytes.subarray(0, end))
    : DenseStringsAttr.get(type, (dense as DenseStringsAttr).strings.slice(0, end));
}

/** `sparse<[[0, 1]], [5]> : tensor<2x2xi32>`: zero everywhere but at the listed positions. */
export class SparseElementsAttr extends ElementsAttr<RankedType> {
  private static readonly table = new InternTable<SparseElementsAttr>();
  /** One row of coordinates for each value. */
  readonly indices: DenseElementsAttr;
  readonly values: DenseAttr;

  private constructor(type: RankedType, indices: DenseElementsAttr, values: DenseAttr) {
    super(type);
    this.indices = indices;
    this.values = values;
    const [count, width = 1] = indices.type.shape;
    const { rank } = indices.type;
    if (rank < 1 || rank > 2 || width !== type.rank || !sameItems(values.type.shape, [count])) {
      throw new IRError(`sparse elements of ${type} need one value for each row of ${type.rank} coordinates`);
    }
    // Text gives them no types of their own.
    if (
      indices.type !== TensorType.get(indices.type.shape, i64) ||
      values.type !== TensorType.get([count], type.elementType)
    )
      throw new IRError(`sparse elements of ${type} need plain tensors of i64 and of ${type.elementType}`);
    for (let i = 0; i < (indices.isSplat ? width : indices.length); i++) {
      const coordinate = indices.numberAt(i);
      if (coordinate < 0 || coordinate >= type.shape[i % width]) {
        throw new IRError(`sparse element #${Math.floor(i / width)} lies outside ${type}`);
      }
    }
  }

  static get(type: ShapedType, indices: DenseElementsAttr, values: DenseAttr): SparseElementsAttr {
    const create = (): SparseElementsAttr => new SparseElementsAttr(staticType(type), indices, values);
    return simplest(SparseElementsAttr.table.intern([type, indices, values], create));
  }

  printWithoutType(printer: AsmPrinter): void {
    const { indices, values } = this;
    if ([indices, values].some((part) => !part.isSplat && printer.elides(part.length)))
      return void printer.text(ELIDED);
    printer.text("sparse<");
    if (values.length > 0) {
      this.printIndices(printer);
      values.printLiteral(printer.text(", "));
    }
    printer.text(">");
  }

  /** A splat would read as one row, and rows of no coordinates as none. */
  private printIndices(printer: AsmPrinter): void {
    const { indices, values, type } = this;
    if (indices.isSplat ? values.length === 1 : type.rank > 0) return indices.printLiteral(printer, false);
    const [open, close] = indices.type.rank === 2 ? "[]" : ["", ""];
    const row = (): unknown =>
      printer
        .text(open)
        .list(type.shape, () => indices.printLiteral(printer))
        .text(close);
    printer
      .text("[")
      .list(Array.from({ length: values.length }), row)
      .text("]");
  }
}

/** Text has one spelling for no entries, and one for a single entry however often it is repeated. */
function simplest(sparse: SparseElementsAttr): SparseElementsAttr {
  const { indices, values, type } = sparse;
  const isRepeated = values.isSplat && (indices.isSplat || type.rank === 0);
  if (values.length > 0 && !isRepeated) return sparse;
  const count = Math.min(values.length, 1);
  const [rows, kept] = [resized(indices, [count, type.rank]) as DenseElementsAttr, resized(values, [count])];
  return rows === indices && kept === values ? sparse : SparseElementsAttr.get(type, rows, kept);
}

/** `dense_resource<name> : tensor<…>`: elements whose data is kept outside the IR. */
export class DenseResourceAttr extends ElementsAttr {
  private static readonly known = new WeakMap<ResourceHandle, DenseResourceAttr[]>();
  readonly handle: ResourceHandle;

  private constructor(type: ShapedType, handle: ResourceHandle) {
    super(type);
    this.handle = handle;
  }

  static get(type: ShapedType, handle: ResourceHandle): DenseResourceAttr {
    const others = DenseResourceAttr.known.get(handle) ?? [];
    const existing = others.find((other) => other.type === type);
    if (existing) return existing;
    const created = new DenseResourceAttr(type, handle);
    DenseResourceAttr.known.set(handle, [...others, created]);
    return created;
  }

  printWithoutType(printer: AsmPrinter): void {
    printer.text("dense_resource<").resource(this.handle).text(">");
  }
}
