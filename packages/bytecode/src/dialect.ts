// What a dialect can say about its bytecode. It need say nothing: its types and attributes are then stored as text.
import {
  type Attribute,
  defineDialectInterface,
  defineOpInterface,
  type DialectInterface,
  type DictionaryAttr,
  type Int,
  type Operation,
  type OpInterface,
  type ResourceHandle,
  type Type,
} from "@irc/ir-core";

/** Reads what a `DialectWriter` wrote. Each method checks the file, and throws a `BytecodeError` if it is wrong. */
export interface DialectReader {
  readonly formatVersion: number;
  /** The version of a dialect that wrote the file, if the file records it. */
  versionOf(dialect: string): DialectVersion | undefined;
  byte(): number;
  unsigned(): number;
  /** Up to 64 bits. */
  signed(): Int;
  string(): string;
  /** A large one is a view into the file. */
  blob(): Uint8Array;
  /** Each item must take at least a byte. */
  list<T>(item: () => T): T[];
  type(): Type;
  attribute(): Attribute;
  optionalAttribute(): Attribute | undefined;
  resource(): ResourceHandle;
  fail(message: string): never;
}

/** Writes one type, attribute, property or version. Strings, types and attributes are stored once in a file. */
export interface DialectWriter {
  readonly formatVersion: number;
  byte(value: number): this;
  unsigned(value: number): this;
  /** Up to 64 bits. */
  signed(value: Int): this;
  string(value: string): this;
  blob(bytes: Uint8Array): this;
  list<T>(items: readonly T[], each: (item: T) => unknown): this;
  type(type: Type): this;
  attribute(attribute: Attribute): this;
  optionalAttribute(attribute: Attribute | undefined): this;
  resource(handle: ResourceHandle): this;
}

/** Such as `[1, 4]`. The first part that differs tells which of two is newer. */
export type DialectVersion = readonly number[];

export interface DialectEncodingMethods {
  /** Returns false, having written nothing, to have the type stored as text. */
  writeType?(writer: DialectWriter, type: Type): boolean;
  readType?(reader: DialectReader): Type;
  /** As `writeType`. Locations are attributes too. */
  writeAttribute?(writer: DialectWriter, attribute: Attribute): boolean;
  readAttribute?(reader: DialectReader): Attribute;

  /** Recorded in each file that uses the dialect. A file with a newer one is refused. */
  readonly version?: DialectVersion;
  /** These two replace the usual form of a version, which is one `unsigned` for each part. */
  writeVersion?(writer: DialectWriter, version: DialectVersion): void;
  readVersion?(reader: DialectReader): DialectVersion;
  /**
   * Reads an operation's properties as an older version stored them, or returns undefined, having read
   * nothing, if they have not changed. Those that the operation no longer has become its attributes.
   */
  readOldProperties?(
    reader: DialectReader,
    operation: string,
    from: DialectVersion,
  ): DictionaryAttr | undefined;
  /** Brings a file of an older version up to date, before it is verified. Operations since removed are unregistered ones. */
  upgrade?(root: Operation, from: DialectVersion): void;
}

export const DialectEncoding: DialectInterface<DialectEncodingMethods> = defineDialectInterface(
  "DialectEncoding",
  { summary: "Gives a dialect a version, and its types and attributes a compact form, in bytecode." },
);

/** Stores the value of a property, as its accessor gives it, in place of its attribute. */
export interface PropertyCodec<T = unknown> {
  write(writer: DialectWriter, value: T): unknown;
  read(reader: DialectReader): T;
}

/** As MLIR stores a `UnitProp` or `BoolProp`. */
export const booleanCodec: PropertyCodec<boolean> = {
  write: (writer, value) => writer.byte(value ? 1 : 0),
  read: (reader) => reader.byte() !== 0,
};

export interface NativePropertiesMethods {
  /** By the name of the property. They are stored in this order, after the properties that are attributes. */
  readonly codecs: Readonly<Record<string, PropertyCodec>>;
}

export const NativeProperties: OpInterface<NativePropertiesMethods> = defineOpInterface("NativeProperties", {
  summary: "Has properties that bytecode stores as plain data, and not as attributes.",
});
