import { MAX_NESTING, parseAttribute, parseType } from "@irc/asm-parser";
import {
  type Attribute,
  type Context,
  DiagnosticError,
  type Dialect,
  DistinctAttr,
  type Element,
  FileLocation,
  type FilePoint,
  type Int,
  Location,
  LocationSource,
  type ResourceHandle,
  StringAttr,
  type Type,
} from "@irc/ir-core";
import { builtinEncoding, encodingOf } from "../builtin/encoding.ts";
import { asLocation, innerLocations } from "../builtin/locations.ts";
import type { DialectEncodingMethods, DialectReader, DialectVersion } from "../dialect.ts";
import { DISTINCT_BASE, FILE_POINT, LARGE_BLOB } from "../format.ts";
import type { Container } from "./container.ts";
import { BytecodeError, Cursor } from "./cursor.ts";
import { Extents } from "./extents.ts";

/** The `"file":line:column` entries that operations use, by attribute index. Most never become a `Location`. */
class PointTable extends LocationSource {
  readonly files: string[] = [];
  /** For each attribute: one more than its index in `files` (0 if it is not here), its line and its column. */
  readonly rows: Uint32Array;

  constructor(size: number) {
    super();
    this.rows = new Uint32Array(size * 3);
  }

  pointAt(index: number): FilePoint {
    const { files, rows } = this;
    return { file: files[rows[index * 3] - 1], line: rows[index * 3 + 1], column: rows[index * 3 + 2] };
  }

  locationAt(index: number): Location {
    const { file, line, column } = this.pointAt(index);
    return FileLocation.get(file, line, column);
  }
}

export const wayOut = (dialect: string, instead: string): string =>
  `load a plugin that defines '${dialect}', or have the file written ${instead}`;

/** Reads each attribute and type when it is first used. It is the reader that dialects are given. */
export class ElementReader extends Cursor implements DialectReader {
  readonly context: Context;
  readonly formatVersion: number;
  readonly dialectVersions = new Map<string, DialectVersion>();
  readonly extents: Extents;
  private readonly file: Container;
  private readonly handles: readonly ResourceHandle[];
  private readonly handlesByKey: Map<string, ResourceHandle>;
  private readonly encodings: (DialectEncodingMethods | undefined)[];
  /** The `forms` value of the builtin dialect's compact entries. */
  private readonly builtinForm: number;
  private readonly elements: (Element | undefined)[];
  /** One for each entry whose reading has begun. */
  private readonly begun: Uint8Array;
  private openCount = 0;
  private readonly points: PointTable;
  private readonly fileNumbers = new Map<number, number>();

  constructor(file: Container, context: Context, handles: readonly ResourceHandle[]) {
    super(file.name, file.bytes);
    this.context = context;
    this.formatVersion = file.version;
    this.file = file;
    this.handles = handles;
    this.handlesByKey = new Map(handles.toReversed().map((handle) => [handle.key, handle]));
    this.encodings = file.dialects.map(({ name }) => encodingOf(this.dialect(name), context));
    this.builtinForm = this.encodings.indexOf(builtinEncoding) * 2 + 1;
    this.elements = new Array<Element | undefined>(file.elements.forms.length).fill(undefined);
    this.begun = new Uint8Array(this.elements.length);
    this.extents = new Extents(this.elements.length, file.bytes.length);
    this.points = new PointTable(file.elements.attributeCount);
  }

  /** Undefined if no plugin offers it. */
  dialect(name: string): Dialect | undefined {
    if (!this.context.needsLoading(name)) return this.context.dialect(name);
    return this.fail(
      `the dialect '${name}' is not loaded yet: use loadAndReadBytecode, or await loadBytecodeDialects first`,
    );
  }

  versionOf(dialect: string): DialectVersion | undefined {
    return this.dialectVersions.get(dialect);
  }

  string(): string {
    const string = this.file.string(this);
    this.extents.size += string.length;
    return string;
  }

  blob(): Uint8Array {
    const bytes = this.view(this.skip(this.unsigned()));
    return bytes.length < LARGE_BLOB ? bytes.slice() : bytes;
  }

  resource(): ResourceHandle {
    return this.handles[this.index(this.handles.length, "resource")];
  }

  type(): Type {
    return this.typeAt(this, this.unsigned());
  }

  attribute(): Attribute {
    return this.attributeAt(this, this.unsigned());
  }

  optionalAttribute(): Attribute | undefined {
    const flagged = this.unsigned();
    return flagged & 1 ? this.attributeAt(this, (flagged - 1) / 2) : undefined;
  }

  /** `source` is the cursor that read the index, where a bad one is reported. */
  typeAt(source: Cursor, index: number): Type {
    const { attributeCount, typeCount } = this.file.elements;
    return this.element(attributeCount + source.index(typeCount, "type", index)) as Type;
  }

  attributeAt(source: Cursor, index: number): Attribute {
    return this.element(source.index(this.file.elements.attributeCount, "attribute", index)) as Attribute;
  }

  /** A location, or a source in which it has the number `index`. */
  originAt(source: Cursor, index: number): Location | LocationSource {
    source.index(this.file.elements.attributeCount, "attribute", index);
    if (this.points.rows[index * 3] !== 0 || this.readPoint(index)) return this.points;
    const location = asLocation(this.element(index) as Attribute);
    return location instanceof Location ? location : source.fail(`attribute #${index} is not a location`);
  }

  /** Runs code that builds from what the file says, and so may refuse it in any way. */
  guarded<T>(offset: number, read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (error instanceof BytecodeError || !(error instanceof Error)) throw error;
      return this.fail(
        error instanceof DiagnosticError ? error.diagnostics[0].message : error.message,
        offset,
      );
    }
  }

  /** Moves past the code of a compact builtin entry, and returns it. */
  private enterBuiltin(entry: number): number | undefined {
    const { starts, forms } = this.file.elements;
    if (forms[entry] !== this.builtinForm) return undefined;
    this.at = starts[entry];
    this.end = starts[entry + 1];
    return this.unsigned();
  }

  /** Anything unusual is left to the ordinary way of reading an attribute, which also has the errors. */
  private readPoint(index: number): boolean {
    if (this.enterBuiltin(index) !== FILE_POINT) return false;
    const nameIndex = this.unsigned();
    const line = this.unsigned();
    const column = this.unsigned();
    if (this.at !== this.end || line > 0xffffffff || column > 0xffffffff) return false;
    let fileNumber = this.fileNumbers.get(nameIndex);
    if (fileNumber === undefined) {
      const name = this.attributeAt(this, nameIndex);
      if (!(name instanceof StringAttr)) return false;
      this.fileNumbers.set(nameIndex, (fileNumber = this.points.files.push(name.value)));
    }
    const { rows } = this.points;
    rows[index * 3] = fileNumber;
    rows[index * 3 + 1] = line;
    rows[index * 3 + 2] = column;
    return true;
  }

  private element(entry: number): Element {
    const element = this.elements[entry] ?? this.resolve(entry);
    this.extents.use(entry);
    return element;
  }

  /** Locations inside locations are read from the leaves up, since a chain of call sites can outgrow the stack. */
  private resolve(root: number): Element {
    const { at, end, begun, elements, extents } = this;
    const { depth, size } = extents;
    const { starts, attributeCount } = this.file.elements;
    if (++this.openCount > MAX_NESTING) this.refuseDepth(root);
    // The complement of an entry stands for it once the locations in it have been put above it.
    const pending = [root];
    for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
      if (entry < 0) this.decode(~entry);
      if (entry < 0 || elements[entry]) continue;
      if (begun[entry]) this.fail("this attribute or type contains itself", starts[entry]);
      begun[entry] = 1;
      pending.push(~entry);
      const code = entry < attributeCount ? this.enterBuiltin(entry) : undefined;
      for (const inner of innerLocations(code, this))
        pending.push(this.index(attributeCount, "attribute", inner));
    }
    this.openCount--;
    extents.depth = depth;
    extents.size = size;
    this.enter({ start: at, end });
    return elements[root] as Element;
  }

  private decode(entry: number): void {
    const { starts, forms, attributeCount } = this.file.elements;
    const isType = entry >= attributeCount;
    const isText = (forms[entry] & 1) === 0;
    const { extents } = this;
    this.enter({ start: starts[entry], end: starts[entry + 1] });
    extents.start(this.remaining);
    const element = this.guarded(this.at, () =>
      isText ? this.decodeText(isType) : this.decodeCompact(forms[entry] >>> 1, isType),
    );
    extents.finish(entry, element, isText);
    if (extents.depth > MAX_NESTING) this.refuseDepth(entry);
    if (extents.isTooLarge)
      this.fail(
        `written out, this takes over ${extents.allowance} bytes, the limit for a file of this size`,
        starts[entry],
      );
    this.elements[entry] = element;
  }

  private decodeCompact(dialect: number, isType: boolean): Element {
    const { name } = this.file.dialects[dialect];
    const encoding = this.encodings[dialect];
    const element = isType ? encoding?.readType?.(this) : encoding?.readAttribute?.(this);
    const noun = isType ? "type" : "attribute";
    if (!element) {
      const problem = this.dialect(name)
        ? "whose plugin cannot read it; have the file written as text"
        : `which is not loaded; ${wayOut(name, "as text, with --mlir-print-op-generic")}`;
      this.fail(`this ${noun} is in the private encoding of the dialect '${name}', ${problem}`);
    }
    this.expectEnd(`this ${noun}`);
    return element;
  }

  private decodeText(isType: boolean): Element {
    const text = this.file.text({ start: this.at, end: this.end });
    const distinctAttributes = new Map<Int, DistinctAttr>();
    for (const [, digits] of text.includes("distinct[") ? text.matchAll(/distinct\[(\d{13})\]/g) : []) {
      const index = Number(digits) - DISTINCT_BASE;
      const shared = index >= 0 && index < this.file.elements.attributeCount && this.element(index);
      if (shared instanceof DistinctAttr) distinctAttributes.set(Number(digits), shared);
    }
    const names = { distinctAttributes, resourceHandles: this.handlesByKey };
    return (isType ? parseType : parseAttribute)(text, this.context, names);
  }

  private refuseDepth(entry: number): never {
    return this.fail(
      `this is nested more than ${MAX_NESTING} levels deep, which is the limit`,
      this.file.elements.starts[entry],
    );
  }
}
