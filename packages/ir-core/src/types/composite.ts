import { type ElementMapper, Type } from "../element.ts";
import { InternTable } from "../support/intern.ts";
import type { AsmPrinter } from "../syntax/printer.ts";

export class FunctionType extends Type {
  private static readonly table = new InternTable<FunctionType>();
  readonly inputs: readonly Type[];
  readonly results: readonly Type[];

  private constructor(inputs: readonly Type[], results: readonly Type[]) {
    super();
    this.inputs = inputs;
    this.results = results;
  }

  static get(inputs: readonly Type[], results: readonly Type[]): FunctionType {
    const key = [inputs.slice(), results.slice()];
    return FunctionType.table.intern(key, () => new FunctionType(key[0], key[1]));
  }

  override mapChildren(map: ElementMapper): FunctionType {
    return FunctionType.get(this.inputs.map(map), this.results.map(map));
  }

  print(printer: AsmPrinter): void {
    printer.functionalType(this.inputs, this.results);
  }
}

const LONGEST_INLINE_TUPLE = 16;

export class TupleType extends Type {
  private static readonly table = new InternTable<TupleType>();
  readonly types: readonly Type[];

  private constructor(types: readonly Type[]) {
    super();
    this.types = types;
  }

  static get(types: readonly Type[]): TupleType {
    const key = types.slice();
    return TupleType.table.intern(key, () => new TupleType(key));
  }

  override get alias(): string | undefined {
    return this.types.length > LONGEST_INLINE_TUPLE ? "tuple" : undefined;
  }

  override mapChildren(map: ElementMapper): TupleType {
    return TupleType.get(this.types.map(map));
  }

  print(printer: AsmPrinter): void {
    printer.text("tuple<").types(this.types).text(">");
  }
}
