import { AffineExpr } from "../affine/expr.ts";
import { AffineMapAttr, StridedLayoutAttr } from "../attributes/affine.ts";
import { DictionaryAttr, printWithDefaultTypeElided } from "../attributes/collections.ts";
import { IntegerAttr, StringAttr } from "../attributes/scalar.ts";
import { DialectAttr } from "../dialect-element.ts";
import type { Attribute, ElementMapper, Type } from "../element.ts";
import { OpaqueAttr } from "../opaque.ts";
import { IRError } from "../support/errors.ts";
import type { Int } from "../support/int.ts";
import { InternTable } from "../support/intern.ts";
import { type AsmPrinter, DYNAMIC } from "../syntax/printer.ts";
import { ComplexType, isNumeric } from "./scalar.ts";
import { isDialectElementOf, RankedType, ShapedType, VectorType } from "./shaped.ts";

/** Element `(i, j)` lies at `offset + i * strides[0] + j * strides[1]`. Any part may be `DYNAMIC`. */
export interface Strides {
  readonly strides: readonly number[];
  readonly offset: number;
}

export interface MemRefOptions {
  /** An `AffineMapAttr`, a `StridedLayoutAttr` or a dialect's own. Undefined is dense and row-major. */
  readonly layout?: Attribute | undefined;
  readonly memorySpace?: Attribute | undefined;
}

const isDialectAttr = (attribute: Attribute): boolean =>
  attribute instanceof DialectAttr || attribute instanceof OpaqueAttr;

function checkElement(type: Type): void {
  const isContainer = type instanceof VectorType || type instanceof ComplexType || isMemRef(type);
  if (!isNumeric(type) && !isContainer && !isDialectElementOf("memref", type)) {
    throw new IRError(`a memref cannot hold ${type}`);
  }
}

/** Space 0 is the default, which is written as none. */
function normalMemorySpace(space: Attribute | undefined): Attribute | undefined {
  if (space instanceof IntegerAttr) return space.value === 0 ? undefined : space;
  if (!space || space instanceof StringAttr || space instanceof DictionaryAttr || isDialectAttr(space))
    return space;
  throw new IRError(`${space} cannot name a memory space`);
}

function normalLayout(layout: Attribute | undefined, rank: number): Attribute | undefined {
  if (!layout || isDialectAttr(layout)) return layout;
  const isMap = layout instanceof AffineMapAttr;
  if (!isMap && !(layout instanceof StridedLayoutAttr)) throw new IRError(`${layout} is not a layout`);
  const covered = isMap ? layout.map.dimCount : layout.strides.length;
  if (covered !== rank)
    throw new IRError(`a layout for rank ${covered} does not fit a memref of rank ${rank}`);
  return isMap && layout.map.isIdentity ? undefined : layout;
}

function printTail(printer: AsmPrinter, ...attributes: (Attribute | undefined)[]): void {
  for (const attribute of attributes)
    if (attribute) printWithDefaultTypeElided(printer.text(", "), attribute);
  printer.text(">");
}

function dynamicProduct(a: number, b: number): number {
  return a !== DYNAMIC && b !== DYNAMIC && Number.isSafeInteger(a * b) ? a * b + 0 : DYNAMIC;
}

/** Reads strides off a one-result map that is a sum of scaled dimensions. */
function stridesOfExpression(root: AffineExpr, rank: number): Strides | undefined {
  const terms = Array.from({ length: rank + 1 }, () => AffineExpr.constant(0));
  const collect = (expr: AffineExpr, scale: AffineExpr): boolean => {
    if (expr.kind === "dim") terms[expr.position] = terms[expr.position].add(scale);
    else if (expr.isSymbolicOrConstant) terms[rank] = terms[rank].add(expr.mul(scale));
    else if (expr.kind === "add") return collect(expr.lhs, scale) && collect(expr.rhs, scale);
    else if (expr.kind !== "mul") return false;
    else if (expr.rhs.isSymbolicOrConstant) return collect(expr.lhs, scale.mul(expr.rhs));
    else return expr.lhs.isSymbolicOrConstant && collect(expr.rhs, scale.mul(expr.lhs));
    return true;
  };
  if (!collect(root, AffineExpr.constant(1))) return undefined;
  const values = terms.map((term) =>
    term.kind === "constant" && typeof term.value === "number" ? term.value : DYNAMIC,
  );
  return { strides: values.slice(0, rank), offset: values[rank] };
}

export class MemRefType extends RankedType {
  private static readonly table = new InternTable<MemRefType>();
  /** Undefined for the identity layout. */
  readonly layout: Attribute | undefined;
  /** Undefined for the default space. */
  readonly memorySpace: Attribute | undefined;

  private constructor(shape: readonly Int[], elementType: Type, { layout, memorySpace }: MemRefOptions) {
    super(shape, elementType);
    this.layout = layout;
    this.memorySpace = memorySpace;
    checkElement(elementType);
  }

  /** Another memref type serves as `options`, to keep its layout and memory space. */
  static get(shape: readonly Int[], elementType: Type, options: MemRefOptions = {}): MemRefType {
    const sizes = shape.slice();
    const layout = normalLayout(options.layout, shape.length);
    const memorySpace = normalMemorySpace(options.memorySpace);
    return MemRefType.table.intern(
      [sizes, elementType, layout, memorySpace],
      () => new MemRefType(sizes, elementType, { layout, memorySpace }),
    );
  }

  /** The layout as strides and an offset, if it has that form. */
  get strided(): Strides | undefined {
    const { layout, shape } = this;
    if (layout instanceof StridedLayoutAttr) return layout;
    if (layout instanceof AffineMapAttr) {
      const { results } = layout.map;
      return results.length === 1 ? stridesOfExpression(results[0], shape.length) : undefined;
    }
    if (layout) return undefined;
    const strides = shape.map(() => 1);
    for (let i = shape.length - 2; i >= 0; i--) {
      strides[i] = dynamicProduct(strides[i + 1], shape[i + 1] === 0 ? DYNAMIC : shape[i + 1]);
    }
    return { strides, offset: 0 };
  }

  withElementType(elementType: Type): MemRefType {
    return MemRefType.get(this.exactShape, elementType, this);
  }

  withShape(shape: readonly Int[]): MemRefType {
    return MemRefType.get(shape, this.elementType, this);
  }

  override mapChildren(map: ElementMapper): MemRefType {
    return MemRefType.get(this.exactShape, map(this.elementType), {
      layout: this.layout && map(this.layout),
      memorySpace: this.memorySpace && map(this.memorySpace),
    });
  }

  print(printer: AsmPrinter): void {
    printer.text("memref<").dimensions(this.exactShape).type(this.elementType);
    printTail(printer, this.layout, this.memorySpace);
  }
}

export class UnrankedMemRefType extends ShapedType {
  private static readonly table = new InternTable<UnrankedMemRefType>();
  declare readonly shape: undefined;
  readonly memorySpace: Attribute | undefined;

  private constructor(elementType: Type, memorySpace: Attribute | undefined) {
    super(undefined, elementType);
    this.memorySpace = memorySpace;
    checkElement(elementType);
  }

  static get(elementType: Type, memorySpace?: Attribute): UnrankedMemRefType {
    const space = normalMemorySpace(memorySpace);
    return UnrankedMemRefType.table.intern(
      [elementType, space],
      () => new UnrankedMemRefType(elementType, space),
    );
  }

  withElementType(elementType: Type): UnrankedMemRefType {
    return UnrankedMemRefType.get(elementType, this.memorySpace);
  }

  override mapChildren(map: ElementMapper): UnrankedMemRefType {
    return UnrankedMemRefType.get(map(this.elementType), this.memorySpace && map(this.memorySpace));
  }

  print(printer: AsmPrinter): void {
    printTail(printer.text("memref<*x").type(this.elementType), this.memorySpace);
  }
}

export function isMemRef(type: Type): type is MemRefType | UnrankedMemRefType {
  return type instanceof MemRefType || type instanceof UnrankedMemRefType;
}
