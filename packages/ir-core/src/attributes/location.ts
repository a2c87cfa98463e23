import { type ElementKind, printQualified } from "../dialect-element.ts";
import { Attribute, type Element, type ElementMapper } from "../element.ts";
import type { OpaqueAttr } from "../opaque.ts";
import { InternTable } from "../support/intern.ts";
import { EMPTY } from "../support/lists.ts";
import type { AsmPrinter } from "../syntax/printer.ts";
import { StringAttr } from "./scalar.ts";

/** Where a piece of IR came from. */
export abstract class Location extends Attribute {
  override get alias(): string | undefined {
    return "loc";
  }

  /** The locations directly inside this one, most telling first. */
  get children(): readonly Location[] {
    return EMPTY;
  }

  /** The first place in a file that this location names. */
  get fileLocation(): FileLocation | undefined {
    const pending: Location[] = [this];
    const seen = new Set<Location>();
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (next instanceof FileLocation) return next;
      if (!seen.has(next)) for (const child of next.children.toReversed()) pending.push(child);
      seen.add(next);
    }
    return undefined;
  }

  /** What stands inside `loc(…)`. */
  abstract printInner(printer: AsmPrinter): void;

  print(printer: AsmPrinter): void {
    this.printInner(printer.text("loc("));
    printer.text(")");
  }
}

function printNested(printer: AsmPrinter, location: Location): AsmPrinter {
  return printer.element(location, () => location.printInner(printer));
}

class UnknownLocation extends Location {
  printInner(printer: AsmPrinter): void {
    printer.text("unknown");
  }
}

export const unknownLocation: Location = new UnknownLocation();

/** A point or a range in a file. Lines and columns count from 1, and columns count bytes. */
export class FileLocation extends Location {
  private static readonly table = new InternTable<FileLocation>();
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;

  private constructor(file: string, line: number, column: number, endLine: number, endColumn: number) {
    super();
    this.file = file;
    this.line = line;
    this.column = column;
    this.endLine = endLine;
    this.endColumn = endColumn;
  }

  static get(
    file: string,
    line: number,
    column: number,
    endLine: number = line,
    endColumn: number = column,
  ): FileLocation {
    return FileLocation.table.intern(
      [StringAttr.get(file), line, column, endLine, endColumn],
      () => new FileLocation(file, line, column, endLine, endColumn),
    );
  }

  printInner(printer: AsmPrinter): void {
    printer.string(this.file).text(":").integer(this.line).text(":").integer(this.column);
    if (this.endLine !== this.line) printer.text(` to ${this.endLine}:${this.endColumn}`);
    else if (this.endColumn !== this.column) printer.text(` to :${this.endColumn}`);
  }
}

export class NameLocation extends Location {
  private static readonly table = new InternTable<NameLocation>();
  readonly name: string;
  readonly child: Location;

  private constructor(name: string, child: Location) {
    super();
    this.name = name;
    this.child = child;
  }

  static get(name: string, child: Location = unknownLocation): NameLocation {
    return NameLocation.table.intern([name, child], () => new NameLocation(name, child));
  }

  override get children(): readonly Location[] {
    return [this.child];
  }

  override mapChildren(map: ElementMapper): NameLocation {
    return NameLocation.get(this.name, map(this.child));
  }

  printInner(printer: AsmPrinter): void {
    printer.string(this.name);
    if (this.child !== unknownLocation) printNested(printer.text("("), this.child).text(")");
  }
}

export class CallSiteLocation extends Location {
  private static readonly table = new InternTable<CallSiteLocation>();
  readonly callee: Location;
  readonly caller: Location;

  private constructor(callee: Location, caller: Location) {
    super();
    this.callee = callee;
    this.caller = caller;
  }

  static get(callee: Location, caller: Location): CallSiteLocation {
    return CallSiteLocation.table.intern([callee, caller], () => new CallSiteLocation(callee, caller));
  }

  override get children(): readonly Location[] {
    return [this.callee, this.caller];
  }

  override mapChildren(map: ElementMapper): CallSiteLocation {
    return CallSiteLocation.get(map(this.callee), map(this.caller));
  }

  printInner(printer: AsmPrinter): void {
    printNested(printer.text("callsite("), this.callee);
    printNested(printer.text(" at "), this.caller).text(")");
  }
}

export class FusedLocation extends Location {
  private static readonly table = new InternTable<FusedLocation>();
  readonly locations: readonly Location[];
  readonly metadata: Attribute | undefined;

  private constructor(locations: readonly Location[], metadata: Attribute | undefined) {
    super();
    this.locations = locations;
    this.metadata = metadata;
  }

  /** The simplest location that stands for all of these: flat, without repeats and without unknowns. */
  static get(locations: readonly Location[], metadata?: Attribute): Location {
    const flat = new Set<Location>();
    for (const location of new Set(locations)) {
      if (location instanceof FusedLocation && location.metadata === metadata)
        for (const part of location.locations) flat.add(part);
      else flat.add(location);
    }
    flat.delete(unknownLocation);
    const parts = flat.size > 0 ? [...flat] : [unknownLocation];
    if (parts.length === 1 && !metadata) return parts[0];
    return FusedLocation.table.intern([parts, metadata], () => new FusedLocation(parts, metadata));
  }

  override get children(): readonly Location[] {
    return this.locations;
  }

  override mapChildren(map: ElementMapper): Location {
    return FusedLocation.get(this.locations.map(map), this.metadata && map(this.metadata));
  }

  printInner(printer: AsmPrinter): void {
    printer.text("fused");
    if (this.metadata) printer.text("<").attribute(this.metadata).text(">");
    printer.text("[").list(this.locations, (location) => printNested(printer, location));
    printer.text("]");
  }
}

/** An instance of a `defineLocation`. */
export class DialectLocation<Parameters = unknown> extends Location {
  readonly definition: ElementKind;
  readonly parameters: Parameters;

  /** @internal */
  constructor(definition: ElementKind, parameters: Parameters) {
    super();
    this.definition = definition;
    this.parameters = parameters;
  }

  override get children(): readonly Location[] {
    return Object.values(this.parameters as object)
      .flat()
      .filter((parameter) => parameter instanceof Location);
  }

  override mapChildren(map: ElementMapper): Element {
    return this.definition.mapChildren(this, map);
  }

  printInner(printer: AsmPrinter): void {
    printQualified(printer, "#", this.definition, this);
  }
}

/** A location of a dialect that is not loaded. */
export class OpaqueLocation extends Location {
  private static readonly table = new InternTable<OpaqueLocation>();
  readonly attribute: OpaqueAttr;

  private constructor(attribute: OpaqueAttr) {
    super();
    this.attribute = attribute;
  }

  static get(attribute: OpaqueAttr): OpaqueLocation {
    return OpaqueLocation.table.intern(attribute, () => new OpaqueLocation(attribute));
  }

  printInner(printer: AsmPrinter): void {
    this.attribute.print(printer);
  }
}
