import { DialectType, type ElementKind, printQualified } from "../dialect-element.ts";
import { type Attribute, type Element, type ElementMapper, Type } from "../element.ts";
import { OpaqueType } from "../opaque.ts";
import { IRError } from "../support/errors.ts";
import * as int from "../support/int.ts";
import type { Int } from "../support/int.ts";
import { InternTable } from "../support/intern.ts";
import { type AsmPrinter, DYNAMIC } from "../syntax/printer.ts";
import { ComplexType, isNumeric } from "./scalar.ts";

/** A vector, tensor or memref. */
export abstract class ShapedType extends Type {
  readonly elementType: Type;
  /** A size or `DYNAMIC` for each dimension; undefined when even the rank is unknown. */
  readonly shape: readonly number[] | undefined;

  protected constructor(shape: readonly number[] | undefined, elementType: Type) {
    super();
    this.shape = shape;
    this.elementType = elementType;
  }

  get hasStaticShape(): boolean {
    return this.shape !== undefined && !this.shape.includes(DYNAMIC);
  }

  /** The same container around another element type. */
  abstract withElementType(elementType: Type): ShapedType;
}

/** A shaped type whose rank is known. */
export abstract class RankedType extends ShapedType {
  declare readonly shape: readonly number[];

  /** `shape`, but exact where a size is past 2^53. No buffer is that large, so only readers and writers need it. */
  readonly exactShape: readonly Int[];

  protected constructor(shape: readonly Int[], elementType: Type) {
    super(shape.map(Number), elementType);
    this.exactShape = shape;
    const isValid = (size: Int): boolean =>
      size === DYNAMIC ||
      (size >= 0 && (typeof size === "bigint" ? int.fitsSigned(size, 64) : Number.isSafeInteger(size)));
    const bad = shape.find((size) => !isValid(size));
    if (bad !== undefined) throw new IRError(`${bad} is not a valid size for a dimension`);
  }

  get rank(): number {
    return this.shape.length;
  }

  get dynamicDimensionCount(): number {
    return this.shape.filter((size) => size === DYNAMIC).length;
  }

  /** The product of the sizes, or `DYNAMIC`. */
  get elementCount(): number {
    return this.hasStaticShape ? this.shape.reduce((product, size) => product * size, 1) : DYNAMIC;
  }

  abstract withShape(shape: readonly Int[]): RankedType;
}

export interface ShapeParameters {
  readonly shape: readonly number[];
  readonly elementType: Type;
}

/** An instance of a `defineType` that is `shaped`. It has all that a `DialectType` has. */
export class RankedDialectType extends RankedType implements DialectType<ShapeParameters> {
  readonly definition: ElementKind;
  readonly parameters: ShapeParameters;

  /** @internal */
  constructor(definition: ElementKind, parameters: ShapeParameters) {
    super(parameters.shape, parameters.elementType);
    this.definition = definition;
    this.parameters = parameters;
  }

  override get alias(): string | undefined {
    return this.definition.aliasOf(this);
  }

  withElementType(elementType: Type): RankedType {
    return this.definition.withParameters({ ...this.parameters, elementType }) as RankedType;
  }

  withShape(shape: readonly Int[]): RankedType {
    return this.definition.withParameters({ ...this.parameters, shape }) as RankedType;
  }

  override mapChildren(map: ElementMapper): Element {
    return this.definition.mapChildren(this, map);
  }

  printBody(printer: AsmPrinter): void {
    this.definition.printBody(printer, this);
  }

  print(printer: AsmPrinter): void {
    printQualified(printer, "!", this.definition, this);
  }
}

/** Nothing is known of an unloaded dialect's type, so it is let in. */
export function isDialectElementOf(container: "vector" | "memref", type: Type): boolean {
  return (
    type instanceof OpaqueType ||
    (type instanceof DialectType && type.definition.elementOf.includes(container))
  );
}

export class VectorType extends RankedType {
  private static readonly table = new InternTable<VectorType>();
  /** For each dimension, whether its size is multiplied by a factor that the hardware chooses. */
  readonly scalable: readonly boolean[];

  private constructor(shape: readonly Int[], elementType: Type, scalable: readonly boolean[]) {
    super(shape, elementType);
    this.scalable = scalable;
    if (shape.some((size) => size <= 0))
      throw new IRError("the sizes of a vector must be positive constants");
    if (!isNumeric(elementType) && !isDialectElementOf("vector", elementType)) {
      throw new IRError(`a vector cannot hold ${elementType}`);
    }
  }

  static get(shape: readonly Int[], elementType: Type, scalable: readonly boolean[] = []): VectorType {
    const [sizes, flags] = [shape.slice(), shape.map((_, i) => scalable[i] ?? false)];
    return VectorType.table.intern(
      [sizes, elementType, flags],
      () => new VectorType(sizes, elementType, flags),
    );
  }

  get isScalable(): boolean {
    return this.scalable.includes(true);
  }

  withElementType(elementType: Type): VectorType {
    return VectorType.get(this.exactShape, elementType, this.scalable);
  }

  withShape(shape: readonly Int[]): VectorType {
    return VectorType.get(shape, this.elementType, this.scalable);
  }

  override mapChildren(map: ElementMapper): VectorType {
    return this.withElementType(map(this.elementType));
  }

  print(printer: AsmPrinter): void {
    printer.text("vector<");
    this.exactShape.forEach((size, i) => printer.text(this.scalable[i] ? `[${size}]x` : `${size}x`));
    printer.type(this.elementType).text(">");
  }
}

function checkTensorElement(type: Type): void {
  const isBuiltinElement = isNumeric(type) || type instanceof ComplexType || type instanceof VectorType;
  if (!isBuiltinElement && !(type instanceof DialectType || type instanceof OpaqueType)) {
    throw new IRError(`a tensor cannot hold ${type}`);
  }
}

export class TensorType extends RankedType {
  private static readonly table = new InternTable<TensorType>();
  readonly encoding: Attribute | undefined;

  private constructor(shape: readonly Int[], elementType: Type, encoding: Attribute | undefined) {
    super(shape, elementType);
    this.encoding = encoding;
    checkTensorElement(elementType);
  }

  static get(shape: readonly Int[], elementType: Type, encoding?: Attribute): TensorType {
    const sizes = shape.slice();
    return TensorType.table.intern(
      [sizes, elementType, encoding],
      () => new TensorType(sizes, elementType, encoding),
    );
  }

  withElementType(elementType: Type): TensorType {
    return TensorType.get(this.exactShape, elementType, this.encoding);
  }

  withShape(shape: readonly Int[]): TensorType {
    return TensorType.get(shape, this.elementType, this.encoding);
  }

  override mapChildren(map: ElementMapper): TensorType {
    return TensorType.get(this.exactShape, map(this.elementType), this.encoding && map(this.encoding));
  }

  print(printer: AsmPrinter): void {
    printer.text("tensor<").dimensions(this.exactShape).type(this.elementType);
    if (this.encoding) printer.text(", ").attribute(this.encoding);
    printer.text(">");
  }
}

export class UnrankedTensorType extends ShapedType {
  private static readonly table = new InternTable<UnrankedTensorType>();
  declare readonly shape: undefined;

  static get(elementType: Type): UnrankedTensorType {
    checkTensorElement(elementType);
    return UnrankedTensorType.table.intern(elementType, () => new UnrankedTensorType(undefined, elementType));
  }

  withElementType(elementType: Type): UnrankedTensorType {
    return UnrankedTensorType.get(elementType);
  }

  override mapChildren(map: ElementMapper): UnrankedTensorType {
    return this.withElementType(map(this.elementType));
  }

  print(printer: AsmPrinter): void {
    printer.text("tensor<*x").type(this.elementType).text(">");
  }
}

/** The element type of a shaped type, and any other type itself. */
export function elementTypeOf(type: Type): Type {
  return type instanceof ShapedType ? type.elementType : type;
}

/** `elementType` in the same container as `type`, or alone if `type` is not shaped. */
export function withElementType(type: Type, elementType: Type): Type {
  return type instanceof ShapedType ? type.withElementType(elementType) : elementType;
}

/** Whether the types could all have one shape at run time. Scalars agree only with scalars. */
export function haveCompatibleShapes(types: readonly Type[]): boolean {
  const shaped = types.filter((type) => type instanceof ShapedType);
  if (shaped.length === 0) return true;
  if (shaped.length < types.length) return false;
  const scalable = shaped.filter((type) => type instanceof VectorType && type.isScalable);
  if (scalable.length > 0 && scalable.length < shaped.length) return false;
  const shapes = shaped.map((type) => type.shape).filter((shape) => shape !== undefined);
  if (shapes.some((shape) => shape.length !== shapes[0].length)) return false;
  return (shapes[0] ?? []).every((_, dimension) => {
    const sizes = shapes.map((shape) => shape[dimension]).filter((size) => size !== DYNAMIC);
    return sizes.every((size) => size === sizes[0]);
  });
}
