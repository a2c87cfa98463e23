import { decodeUtf8 } from "@irc/ir-core";
import {
  BYTECODE_VERSION,
  isBytecode,
  MAGIC,
  RESOURCE_KINDS,
  type ResourceKind,
  Section,
  SECTION_NAMES,
  Since,
} from "../format.ts";
import { Cursor, type Span } from "./cursor.ts";

export interface DialectEntry {
  readonly name: string;
  readonly version: Span | undefined;
}

export interface OperationEntry {
  readonly name: string;
  readonly dialect: string;
  /** Whether the writer had its definition, and so stored its properties in the dialect's own way. */
  readonly wasRegistered: boolean;
}

export interface ResourceEntry extends Span {
  readonly isExternal: boolean;
  readonly owner: string;
  readonly key: string;
  readonly kind: ResourceKind;
}

/** Where each attribute, and after them each type, lies. */
export interface ElementIndex {
  readonly attributeCount: number;
  readonly typeCount: number;
  /** One more than there are entries, as each ends where the next starts. */
  readonly starts: Uint32Array;
  /** Twice the index of its dialect, plus one unless it is stored as text. */
  readonly forms: Uint32Array;
}

const REQUIRED = [Section.strings, Section.dialects, Section.elements, Section.elementOffsets, Section.ir];

/** The header and the tables of a file: all that can be read without knowing its dialects. */
export class Container {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly version: number;
  readonly producer: string;
  /** By id, in the order of the file. */
  readonly sections = new Map<number, Span>();
  readonly strings: readonly string[];
  readonly dialects: readonly DialectEntry[];
  readonly operations: OperationEntry[] = [];
  readonly elements: ElementIndex;
  readonly properties: readonly Span[];
  /** A resource handle is an index among those that are not external. */
  readonly resources: ResourceEntry[] = [];

  constructor(bytes: Uint8Array, name: string = "<bytecode>") {
    this.name = name;
    // A plain view, so that code which reads it sees one kind of array, and `slice` copies.
    this.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    const file = new Cursor(name, this.bytes);
    if (!isBytecode(bytes)) file.fail("this is not MLIR bytecode");
    if (bytes.length >= 2 ** 32) file.fail("the file is 4 GiB or more, which is past the limit");
    file.skip(MAGIC.length);
    this.version = file.unsigned();
    if (this.version > BYTECODE_VERSION) {
      file.fail(
        `this is version ${this.version} of the format, and the newest known is ${BYTECODE_VERSION}; have it written with --emit-bytecode-version=${BYTECODE_VERSION}`,
        MAGIC.length,
      );
    }
    const producerEnd = bytes.indexOf(0, file.at);
    this.producer = this.text(file.skip((producerEnd < 0 ? bytes.length : producerEnd) + 1 - file.at));
    this.findSections(file);
    this.strings = this.readStrings(this.open(Section.strings));
    const dialectSection = this.open(Section.dialects);
    this.dialects = dialectSection.list(() => this.readDialect(dialectSection));
    this.readOperationNames(dialectSection);
    this.elements = this.readElementIndex(this.open(Section.elementOffsets), this.open(Section.elements));
    const properties = this.open(Section.properties);
    this.properties =
      properties.remaining > 0 ? properties.list(() => properties.skip(properties.unsigned())) : [];
    properties.expectEnd("the properties");
    this.readResourceIndex(this.open(Section.resourceOffsets), this.open(Section.resources));
  }

  /** A section that is not there reads as empty. */
  open(id: number): Cursor {
    const { length } = this.bytes;
    return this.cursor(this.sections.get(id) ?? { start: length, end: length });
  }

  cursor(span: Span): Cursor {
    return new Cursor(this.name, this.bytes).enter(span);
  }

  /** Text that ends with a zero byte. */
  text({ start, end }: Span): string {
    if (start === end || this.bytes[end - 1] !== 0)
      this.cursor({ start, end }).fail("this text does not end with a zero byte");
    return decodeUtf8(this.bytes.subarray(start, end - 1));
  }

  string(cursor: Cursor, index?: number): string {
    return this.strings[cursor.index(this.strings.length, "string", index)];
  }

  private findSections(file: Cursor): void {
    while (file.remaining > 0) {
      const { at } = file;
      const section = file.section();
      if (this.sections.has(section.id))
        file.fail(`this is a second section of ${SECTION_NAMES[section.id]}`, at);
      this.sections.set(section.id, section);
    }
    const required = this.version >= Since.properties ? [...REQUIRED, Section.properties] : REQUIRED;
    const missing = required.find((id) => !this.sections.has(id));
    if (missing !== undefined) file.fail(`the file ends with no section of ${SECTION_NAMES[missing]}`);
  }

  private readStrings(section: Cursor): string[] {
    const sizes = section.list(() => section.unsigned()).reverse();
    const strings = sizes.map((size) => this.text(section.skip(size)));
    section.expectEnd("the strings");
    return strings;
  }

  private readDialect(section: Cursor): DialectEntry {
    if (this.version < Since.dialectVersions) return { name: this.string(section), version: undefined };
    const flagged = section.unsigned();
    const name = this.string(section, Math.floor(flagged / 2));
    return { name, version: flagged & 1 ? section.section(Section.dialectVersion) : undefined };
  }

  private dialectName(section: Cursor): string {
    return this.dialects[section.index(this.dialects.length, "dialect")].name;
  }

  private readOperationNames(section: Cursor): void {
    if (this.version >= Since.operationNameCount) section.count();
    const isFlagged = this.version >= Since.properties;
    while (section.remaining > 0) {
      const dialect = this.dialectName(section);
      for (let count = section.count(); count > 0; count--) {
        const entry = section.unsigned();
        const rest = this.string(section, isFlagged ? Math.floor(entry / 2) : entry);
        const name = rest === "" ? dialect : `${dialect}.${rest}`;
        this.operations.push({ name, dialect, wasRegistered: isFlagged && (entry & 1) === 1 });
      }
    }
  }

  private readElementIndex(section: Cursor, data: Cursor): ElementIndex {
    const [attributeCount, typeCount] = [section.unsigned(), section.unsigned()];
    const total = section.count(attributeCount + typeCount);
    const [starts, forms] = [new Uint32Array(total + 1), new Uint32Array(total)];
    let start = data.at;
    for (let entry = 0; entry < total;) {
      const dialect = section.index(this.dialects.length, "dialect");
      const groupEnd = entry + section.unsigned();
      if (groupEnd > total) section.fail("there are more attributes and types than were announced");
      for (; entry < groupEnd; entry++) {
        const flagged = section.unsigned();
        starts[entry] = start;
        forms[entry] = dialect * 2 + (flagged & 1);
        start += (flagged - (flagged & 1)) / 2;
        if (start > data.end) section.fail("this attribute or type ends outside its section");
      }
    }
    starts[total] = start;
    section.expectEnd("the attribute and type offsets");
    return { attributeCount, typeCount, starts, forms };
  }

  private readResourceIndex(section: Cursor, data: Cursor): void {
    let externalGroups = section.remaining > 0 ? section.count() : 0;
    for (; externalGroups > 0 || section.remaining > 0; externalGroups--) {
      const isExternal = externalGroups > 0;
      const owner = isExternal ? this.string(section) : this.dialectName(section);
      for (let count = section.count(); count > 0; count--) {
        const key = this.string(section);
        const span = data.skip(section.unsigned());
        const kind = RESOURCE_KINDS[section.index(RESOURCE_KINDS.length, "kind of resource", section.byte())];
        this.resources.push({ ...span, isExternal, owner, key, kind });
      }
    }
    data.expectEnd("the resources");
  }
}
