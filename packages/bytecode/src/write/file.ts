import { type Context, encodeUtf8, fileResources, IRError, type Operation } from "@irc/ir-core";
import manifest from "../../package.json" with { type: "json" };
import { DialectEncoding } from "../dialect.ts";
import { BYTECODE_VERSION, MAGIC, Section, Since } from "../format.ts";
import type { ElementWriter } from "./elements.ts";
import { Encoder } from "./encoder.ts";
import { OperationWriter } from "./operations.ts";
import { Runs } from "./tables.ts";

export interface WriteOptions {
  /** Of the format, from 0 to `BYTECODE_VERSION`, which is the default. */
  readonly version?: number | undefined;
  /** What the file says wrote it. */
  readonly producer?: string | undefined;
  /** Whether to leave out the data of `dense_resource` attributes, keeping their names. */
  readonly elideResourceData?: boolean | undefined;
}

function operationNames({ kinds, elements: { dialects, strings, formatVersion } }: OperationWriter): Encoder {
  const runs = new Runs();
  for (const { info } of kinds) {
    const rest = info.dialectName === "" ? "" : info.name.slice(info.dialectName.length + 1);
    // A reader puts a dot only before a rest that is not empty, so the names "a" and "a." are all dialect.
    const dialect = dialects.indexOf(rest === "" ? info.name : info.dialectName);
    const index = strings.indexOf(rest);
    runs.add(dialect, formatVersion >= Since.properties ? index * 2 + (info.definition ? 1 : 0) : index);
  }
  return runs.finish();
}

/** Each dialect's name and version. Attributes bring in dialects and versions attributes, so the two go in turns. */
function dialectEntries(writer: ElementWriter, context: Context): Encoder {
  const { dialects, strings, formatVersion } = writer;
  const isFlagged = formatVersion >= Since.dialectVersions;
  const entries = new Encoder();
  for (const name of dialects.items) {
    const encoding = isFlagged ? DialectEncoding.of(context.loadedDialect(name), context) : undefined;
    const index = strings.indexOf(name);
    entries.unsigned(isFlagged ? index * 2 + (encoding?.version ? 1 : 0) : index);
    if (encoding?.version) {
      const data = new Encoder();
      if (encoding.writeVersion) encoding.writeVersion(writer.into(data), encoding.version);
      else for (const part of encoding.version) data.unsigned(part);
      entries.section(Section.dialectVersion, data);
    }
    writer.encodeEntries();
  }
  return entries;
}

function stringSection(strings: readonly string[]): Encoder {
  const encoded = strings.map(encodeUtf8);
  const section = new Encoder().unsigned(strings.length);
  for (const bytes of encoded.toReversed()) section.unsigned(bytes.length + 1);
  for (const bytes of encoded) section.bytes(bytes).byte(0);
  return section;
}

function encode(root: Operation, options: WriteOptions): Encoder {
  const {
    version = BYTECODE_VERSION,
    producer = `irc ${manifest.version}`,
    elideResourceData = false,
  } = options;
  if (!Number.isInteger(version) || version < 0 || version > BYTECODE_VERSION)
    throw new IRError(`the bytecode format has versions 0 to ${BYTECODE_VERSION}, not ${version}`);
  if (producer.includes("\0")) throw new IRError("the name of a producer cannot hold a zero byte");

  const operations = new OperationWriter(root, version);
  const { elements, kinds, propertyIndices } = operations;
  const { attributes, types, strings, dialects } = elements;
  const names = operationNames(operations);
  const beside = fileResources(root);
  for (const owner of ["builtin", ...beside.dialect.keys()]) dialects.indexOf(owner);
  const dialectList = dialectEntries(elements, root.context);
  const addResources = elements.resources.encode(beside, strings, dialects, elideResourceData);

  const dialectSection = new Encoder().unsigned(dialects.items.length).append(dialectList);
  if (version >= Since.operationNameCount) dialectSection.unsigned(kinds.length);
  const offsets = new Encoder().unsigned(attributes.entries.length).unsigned(types.entries.length);
  const file = new Encoder().bytes(Uint8Array.from(MAGIC)).unsigned(version).text(producer);
  file.section(Section.dialects, dialectSection.append(names));
  file.section(
    Section.elementOffsets,
    offsets.append(attributes.offsets.finish()).append(types.offsets.finish()),
  );
  file.section(Section.elements, attributes.data.append(types.data));
  file.section(Section.ir, operations.ir);
  addResources(file);
  file.section(Section.strings, stringSection(strings.items));
  if (version >= Since.properties)
    file.section(
      Section.properties,
      new Encoder().unsigned(propertyIndices.size).append(operations.properties),
    );
  return file;
}

/** The bytecode for `op`, which must use no value from outside it. The same IR always gives the same bytes. */
export function writeBytecode(op: Operation, options: WriteOptions = {}): Uint8Array {
  return encode(op, options).toBytes();
}

/** `writeBytecode` in chunks, without copying large constants or resources. If it throws, `sink` has been given nothing. */
export function writeBytecodeTo(
  op: Operation,
  sink: (chunk: Uint8Array) => void,
  options: WriteOptions = {},
): void {
  for (const chunk of encode(op, options).chunks) if (chunk.length > 0) sink(chunk);
}
