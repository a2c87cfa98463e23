import {
  type Attribute,
  type Context,
  type DialectType,
  type Element,
  FileLocation,
  type FilePoint,
  type Int,
  type Location,
  LocationSource,
  OpaqueAttr,
  OpaqueLocation,
  OpaqueType,
  type ResourceHandle,
  StringAttr,
  Type,
} from "@irc/ir-core";
import { encodingOf } from "../builtin/encoding.ts";
import { isPoint } from "../builtin/locations.ts";
import type { DialectWriter } from "../dialect.ts";
import { FILE_POINT } from "../format.ts";
import { Encoder } from "./encoder.ts";
import { ResourceWriter } from "./resources.ts";
import { COLUMN, FILE, INDEX, LINE, Numbering, PointTable, Runs } from "./tables.ts";
import { TextPrinter } from "./text.ts";

function dialectOf(element: Element): string {
  if (element instanceof OpaqueType || element instanceof OpaqueAttr) return element.dialect;
  if (element instanceof OpaqueLocation) return element.attribute.dialect;
  return "definition" in element ? (element as DialectType).definition.dialectName : "builtin";
}

const fitsPointTable = ({ line, column }: FilePoint): boolean =>
  line >>> 0 === line && column >>> 0 === column;

/** The attributes or the types of a file, in order of first use. They are encoded later, so nothing recurses. */
class Table {
  /** A number is the offset of a row in the table of points. */
  readonly entries: (Element | number)[] = [];
  readonly data = new Encoder();
  readonly offsets = new Runs();
  encodedCount = 0;

  get isEncoded(): boolean {
    return this.encodedCount === this.entries.length;
  }
}

/** Numbers all that a file's operations refer to. It is the writer that dialects are given. */
export class ElementWriter implements DialectWriter {
  readonly formatVersion: number;
  readonly strings = new Numbering<string>();
  readonly dialects = new Numbering<string>();
  readonly resources = new ResourceWriter();
  readonly attributes = new Table();
  readonly types = new Table();
  private readonly context: Context;
  private readonly indices = new Map<Element, number>();
  private readonly points = new PointTable();
  private readonly printer = new TextPrinter(this);
  private recentFile: string | undefined = undefined;
  private recentFileIndex = 0;
  private out = new Encoder();

  constructor(context: Context, formatVersion: number) {
    this.context = context;
    this.formatVersion = formatVersion;
  }

  /** Directs what is written next to `out`. */
  into(out: Encoder): this {
    this.out = out;
    return this;
  }

  typeIndex(type: Type): number {
    return this.indices.get(type) ?? this.add(this.types, type);
  }

  attributeIndex(attribute: Attribute): number {
    if (attribute instanceof FileLocation && isPoint(attribute) && fitsPointTable(attribute))
      return this.pointIndex(attribute);
    return this.indices.get(attribute) ?? this.add(this.attributes, attribute);
  }

  /** The index of the location of an operation or block argument, which is not made if it has not been. */
  locationIndex(origin: Location | LocationSource, offset: number): number {
    if (!(origin instanceof LocationSource)) return this.attributeIndex(origin);
    const point = origin.pointAt(offset);
    return point && fitsPointTable(point)
      ? this.pointIndex(point)
      : this.attributeIndex(origin.locationAt(offset));
  }

  /** Encodes each entry that has been numbered, and each that those refer to. */
  encodeEntries(): void {
    while (!this.attributes.isEncoded || !this.types.isEncoded) {
      this.encodeTable(this.attributes);
      this.encodeTable(this.types);
    }
  }

  byte(value: number): this {
    this.out.byte(value);
    return this;
  }

  unsigned(value: number): this {
    this.out.unsigned(value);
    return this;
  }

  signed(value: Int): this {
    this.out.signed(value);
    return this;
  }

  string(value: string): this {
    return this.unsigned(this.strings.indexOf(value));
  }

  blob(bytes: Uint8Array): this {
    this.out.unsigned(bytes.length).bytes(bytes);
    return this;
  }

  list<T>(items: readonly T[], each: (item: T) => unknown): this {
    this.unsigned(items.length);
    for (const item of items) each(item);
    return this;
  }

  type(type: Type): this {
    return this.unsigned(this.typeIndex(type));
  }

  attribute(attribute: Attribute): this {
    return this.unsigned(this.attributeIndex(attribute));
  }

  optionalAttribute(attribute: Attribute | undefined): this {
    return this.unsigned(attribute ? this.attributeIndex(attribute) * 2 + 1 : 0);
  }

  resource(handle: ResourceHandle): this {
    return this.unsigned(this.resources.indexOf(handle));
  }

  private add({ entries }: Table, element: Element): number {
    this.indices.set(element, entries.length);
    return entries.push(element) - 1;
  }

  private pointIndex({ file, line, column }: FilePoint): number {
    if (file !== this.recentFile) {
      this.recentFileIndex = this.attributeIndex(StringAttr.get(file));
      this.recentFile = file;
    }
    const { entries } = this.attributes;
    const row = this.points.rowOf(this.recentFileIndex, line | 0, column | 0, entries.length);
    const index = this.points.rows[row + INDEX];
    if (index === entries.length) entries.push(row);
    return index;
  }

  private encodeTable(table: Table): void {
    const { entries, data, offsets } = table;
    const builtin = this.into(data).dialects.indexOf("builtin");
    for (let i = table.encodedCount; i < entries.length; i++) {
      const entry = entries[i];
      const start = data.size;
      if (typeof entry === "number") {
        const { rows } = this.points;
        data
          .unsigned(FILE_POINT)
          .unsigned(rows[entry + FILE])
          .unsigned(rows[entry + LINE] >>> 0)
          .unsigned(rows[entry + COLUMN] >>> 0);
        offsets.add(builtin, (data.size - start) * 2 + 1);
      } else {
        const dialect = dialectOf(entry);
        const isCompact = this.encodeCompactly(dialect, entry);
        if (!isCompact) data.truncate(start).bytes(this.printer.textOf(entry));
        offsets.add(this.dialects.indexOf(dialect), (data.size - start) * 2 + (isCompact ? 1 : 0));
      }
    }
    table.encodedCount = entries.length;
  }

  private encodeCompactly(dialect: string, element: Element): boolean {
    const encoding = encodingOf(this.context.loadedDialect(dialect), this.context);
    const isDone =
      element instanceof Type
        ? encoding?.writeType?.(this, element)
        : encoding?.writeAttribute?.(this, element as Attribute);
    return isDone ?? false;
  }
}
