import { type Element, type ElementMapper, Type, TypedAttribute } from "./element.ts";
import { InternTable } from "./support/intern.ts";
import type { AsmPrinter } from "./syntax/printer.ts";
import { noneType } from "./types/scalar.ts";

/**
 * The body of a type or attribute of an unknown dialect: its text, cut around what it took from the
 * rest of its file (aliases, distinct attributes, resources), so that it means the same in any file.
 * What came by an alias keeps one: written out, shared parts can grow exponentially.
 */
export type OpaqueBody = readonly (
  | string
  | { readonly element: Element; readonly alias: string | undefined }
)[];

function printOpaque(printer: AsmPrinter, sigil: "#" | "!", dialect: string, body: OpaqueBody): void {
  const printBody = (): void => {
    for (const part of body) {
      if (typeof part === "string") printer.text(part);
      else printer.element(part.element, () => part.element.print(printer), part.element.alias ?? part.alias);
    }
  };
  // An alias is filled in later, so `dialectElement` would not see that the text goes on.
  if (typeof body.at(-1) !== "object") return void printer.dialectElement(sigil, dialect, printBody);
  printer.text(`${sigil}${dialect}<`);
  printBody();
  printer.text(">");
}

const mapBody = (body: OpaqueBody, map: ElementMapper): OpaqueBody =>
  body.map((part) => (typeof part === "string" ? part : { element: map(part.element), alias: part.alias }));

/** A type of a dialect that is not loaded. */
export class OpaqueType extends Type {
  private static readonly table = new InternTable<OpaqueType>();
  readonly dialect: string;
  readonly body: OpaqueBody;

  private constructor(dialect: string, body: OpaqueBody) {
    super();
    this.dialect = dialect;
    this.body = body;
  }

  static get(dialect: string, body: OpaqueBody): OpaqueType {
    const parts = body.slice();
    return OpaqueType.table.intern([dialect, parts], () => new OpaqueType(dialect, parts));
  }

  override mapChildren(map: ElementMapper): OpaqueType {
    return OpaqueType.get(this.dialect, mapBody(this.body, map));
  }

  print(printer: AsmPrinter): void {
    printOpaque(printer, "!", this.dialect, this.body);
  }
}

/** An attribute of a dialect that is not loaded. */
export class OpaqueAttr extends TypedAttribute {
  private static readonly table = new InternTable<OpaqueAttr>();
  readonly dialect: string;
  readonly body: OpaqueBody;

  private constructor(dialect: string, body: OpaqueBody, type: Type) {
    super(type);
    this.dialect = dialect;
    this.body = body;
  }

  static get(dialect: string, body: OpaqueBody, type: Type = noneType): OpaqueAttr {
    const parts = body.slice();
    return OpaqueAttr.table.intern([dialect, parts, type], () => new OpaqueAttr(dialect, parts, type));
  }

  override mapChildren(map: ElementMapper): OpaqueAttr {
    return OpaqueAttr.get(this.dialect, mapBody(this.body, map), map(this.type));
  }

  printWithoutType(printer: AsmPrinter): void {
    printOpaque(printer, "#", this.dialect, this.body);
  }

  override print(printer: AsmPrinter): void {
    if (this.type === noneType) this.printWithoutType(printer);
    else super.print(printer);
  }
}
