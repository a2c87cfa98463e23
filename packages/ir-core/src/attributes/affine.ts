import type { IntegerSet } from "../affine/integer-set.ts";
import type { AffineMap } from "../affine/map.ts";
import { Attribute } from "../element.ts";
import { cached, InternTable } from "../support/intern.ts";
import type { AsmPrinter } from "../syntax/printer.ts";

export class AffineMapAttr extends Attribute {
  private static readonly known = new Map<AffineMap, AffineMapAttr>();
  readonly map: AffineMap;

  private constructor(map: AffineMap) {
    super();
    this.map = map;
  }

  static get(map: AffineMap): AffineMapAttr {
    return cached(AffineMapAttr.known, map, () => new AffineMapAttr(map));
  }

  override get alias(): string {
    return "map";
  }

  print(printer: AsmPrinter): void {
    printer.text(`affine_map<${this.map.toString()}>`);
  }
}

export class IntegerSetAttr extends Attribute {
  private static readonly known = new Map<IntegerSet, IntegerSetAttr>();
  readonly set: IntegerSet;

  private constructor(set: IntegerSet) {
    super();
    this.set = set;
  }

  static get(set: IntegerSet): IntegerSetAttr {
    return cached(IntegerSetAttr.known, set, () => new IntegerSetAttr(set));
  }

  override get alias(): string {
    return "set";
  }

  print(printer: AsmPrinter): void {
    printer.text(`affine_set<${this.set.toString()}>`);
  }
}

/** `strided<[16, 1], offset: ?>` */
export class StridedLayoutAttr extends Attribute {
  private static readonly table = new InternTable<StridedLayoutAttr>();
  readonly strides: readonly number[];
  readonly offset: number;

  private constructor(strides: readonly number[], offset: number) {
    super();
    this.strides = strides;
    this.offset = offset;
  }

  static get(strides: readonly number[], offset: number = 0): StridedLayoutAttr {
    // Adding zero turns -0 into 0.
    const [kept, start] = [strides.map((stride) => stride + 0), offset + 0];
    return StridedLayoutAttr.table.intern([kept, start], () => new StridedLayoutAttr(kept, start));
  }

  print(printer: AsmPrinter): void {
    printer.text("strided<[").list(this.strides, (stride) => printer.size(stride));
    printer.text("]");
    if (this.offset !== 0) printer.text(", offset: ").size(this.offset);
    printer.text(">");
  }
}
