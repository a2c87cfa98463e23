import {
  type Attribute,
  dialectNameOf,
  DictionaryAttr,
  type OperationInfo,
  type PropertySlots,
} from "@irc/ir-core";
import { Since } from "../format.ts";
import { PropertyPlan } from "../properties.ts";
import type { Container, OperationEntry } from "./container.ts";
import type { Cursor } from "./cursor.ts";
import { type ElementReader, wayOut } from "./elements.ts";
import type { Outdated } from "./versions.ts";

/** Properties as an older version of a dialect had them. They join the attributes, so that none is lost. */
export class OldProperties {
  private readonly properties: DictionaryAttr;

  constructor(properties: DictionaryAttr) {
    this.properties = properties;
  }

  joinedWith(attributes: DictionaryAttr): DictionaryAttr {
    return DictionaryAttr.get([...attributes.entries, ...this.properties.entries]);
  }
}

/** Deeper properties are read at each use, so that they count towards the depth of each region that they are in. */
const SHALLOW = 8;

type Properties = PropertySlots | Attribute | OldProperties;

/** One entry in a file's table of operation names, matched with what the context knows of it. */
export class OperationKind {
  readonly info: OperationInfo;
  /** Whether its dialect no longer has it, so that an upgrade must remove it. */
  readonly isRetired: boolean;
  private readonly file: Container;
  private readonly reader: ElementReader;
  private readonly wasRegistered: boolean;
  private readonly outdated: Outdated | undefined;
  private plan: PropertyPlan | undefined = undefined;
  /** Operations share entries of the properties section, and then share what is read from them. */
  private readonly known = new Map<number, Properties>();

  constructor(
    { name, wasRegistered }: OperationEntry,
    file: Container,
    source: Cursor,
    reader: ElementReader,
    outdated: ReadonlyMap<string, Outdated>,
  ) {
    const { context } = reader;
    const dialectName = dialectNameOf(name);
    const dialect = reader.dialect(dialectName);
    this.file = file;
    this.reader = reader;
    this.wasRegistered = wasRegistered;
    this.outdated = outdated.get(dialectName);
    this.isRetired =
      dialect !== undefined && !dialect.operations.has(name) && !dialect.spec.allowsUnknownOperations;
    if (name === "" || name.includes("\0"))
      source.fail("an operation's name cannot be empty or hold a zero byte");
    if (this.isRetired && !this.outdated)
      source.fail(`the dialect '${dialectName}' has no operation '${name}'`);
    if (!dialect && !context.allowUnregisteredDialects) {
      source.fail(
        `'${name}' belongs to the dialect '${dialectName}', which is not loaded; load a plugin that defines it, or keep it as it is with --allow-unregistered-dialect`,
      );
    }
    this.info = context.operationInfo(name);
  }

  /** Reads an index into the properties section. */
  properties(source: Cursor): Properties {
    const index = source.unsigned();
    return this.known.get(index) ?? this.readProperties(source, index);
  }

  private readProperties(source: Cursor, index: number): Properties {
    const { reader, file } = this;
    reader.enter(file.properties[source.index(file.properties.length, "set of properties", index)]);
    const { extents } = reader;
    const outerDepth = extents.depth;
    extents.depth = 0;
    const properties = reader.guarded(reader.at, () => this.decode());
    reader.expectEnd(`the properties of '${this.info.name}'`);
    if (extents.depth <= SHALLOW) this.known.set(index, properties);
    extents.depth = Math.max(extents.depth, outerDepth);
    return properties;
  }

  private decode(): Properties {
    const { reader, info, outdated } = this;
    if (!this.wasRegistered) return reader.attribute();
    const old = outdated?.encoding.readOldProperties?.(reader, info.name, outdated.from);
    if (old) return new OldProperties(old);
    if (info.layout)
      return (this.plan ??= new PropertyPlan(info, info.layout, reader.formatVersion)).read(reader);
    const instead = `with --emit-bytecode-version=${Since.properties - 1}, which stores properties by name`;
    return reader.fail(
      `the properties of '${info.name}' are in the private encoding of the dialect '${info.dialectName}'; ${wayOut(info.name, instead)}`,
    );
  }
}
