import { Attribute, type Element, type ElementMapper, Type } from "./element.ts";
import type { AsmPrinter } from "./syntax/printer.ts";

/** What an instance needs from the `defineType` or `defineAttribute` that made it. */
export interface ElementKind {
  /** With the dialect: `"async.value"`. */
  readonly name: string;
  readonly dialectName: string;
  readonly mnemonic: string;
  /** Builtin containers, besides tensors, that may hold a type of this kind. */
  readonly elementOf: readonly ("vector" | "memref")[];
  withParameters(parameters: object): Element;
  printBody(printer: AsmPrinter, element: Element): void;
  aliasOf(element: Element): string | undefined;
  valueTypeOf(element: Element): Type | undefined;
  mapChildren(element: Element, map: ElementMapper): Element;
}

export function printQualified(
  printer: AsmPrinter,
  sigil: "#" | "!",
  kind: ElementKind,
  element: Element,
): void {
  printer.dialectElement(sigil, kind.dialectName, () => kind.printBody(printer.text(kind.mnemonic), element));
}

/** An instance of a `defineType`. */
export class DialectType<Parameters = unknown> extends Type {
  readonly definition: ElementKind;
  readonly parameters: Parameters;

  /** A shaped dialect type extends `RankedType`, but counts as one of these too. */
  static override [Symbol.hasInstance](candidate: unknown): boolean {
    return candidate instanceof Type && "definition" in candidate;
  }

  /** @internal */
  constructor(definition: ElementKind, parameters: Parameters) {
    super();
    this.definition = definition;
    this.parameters = parameters;
  }

  override get alias(): string | undefined {
    return this.definition.aliasOf(this);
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

/** An instance of a `defineAttribute`. */
export class DialectAttr<Parameters = unknown> extends Attribute {
  readonly definition: ElementKind;
  readonly parameters: Parameters;

  /** @internal */
  constructor(definition: ElementKind, parameters: Parameters) {
    super();
    this.definition = definition;
    this.parameters = parameters;
  }

  override get alias(): string | undefined {
    return this.definition.aliasOf(this);
  }

  override get valueType(): Type | undefined {
    return this.definition.valueTypeOf(this);
  }

  override mapChildren(map: ElementMapper): Element {
    return this.definition.mapChildren(this, map);
  }

  printBody(printer: AsmPrinter): void {
    this.definition.printBody(printer, this);
  }

  override printWithoutType(printer: AsmPrinter): void {
    printQualified(printer, "#", this.definition, this);
  }

  print(printer: AsmPrinter): void {
    this.printWithoutType(printer);
    if (this.valueType) printer.text(" : ").type(this.valueType);
  }
}
