import {
  type Attribute,
  CallSiteLocation,
  FileLocation,
  FusedLocation,
  Location,
  NameLocation,
  OpaqueAttr,
  OpaqueLocation,
  unknownLocation,
} from "@irc/ir-core";
import type { DialectReader } from "../dialect.ts";
import { FILE_POINT } from "../format.ts";
import { expected, type Form, form, readName, singleton, writeAttributes, writeName } from "./form.ts";

const [CALL_SITE, FUSED, FUSED_WITH_METADATA, NAME] = [10, 12, 13, 14];

/** An attribute of an unknown dialect is known to be a location only by where it is used. */
export const asLocation = (attribute: Attribute): Attribute =>
  attribute instanceof OpaqueAttr ? OpaqueLocation.get(attribute) : attribute;

const readLocation = (reader: DialectReader): Location =>
  expected(reader, asLocation(reader.attribute()), Location, "a location");
const readLocations = (reader: DialectReader): Location[] => reader.list(() => readLocation(reader));

function readPosition(reader: DialectReader): number {
  const position = reader.unsigned();
  return position <= 0xffffffff ? position : reader.fail("a line or column number must fit in 32 bits");
}

export const isPoint = ({ line, column, endLine, endColumn }: FileLocation): boolean =>
  line === endLine && column === endColumn;

/** The indices of the attributes that are directly in an entry, if its code is that of a location made of others. */
export function innerLocations(code: number | undefined, reader: DialectReader): number[] {
  if (code === CALL_SITE || code === NAME) return [reader.unsigned(), reader.unsigned()];
  return code === FUSED || code === FUSED_WITH_METADATA ? reader.list(() => reader.unsigned()) : [];
}

export const locationForms: readonly Form<Attribute>[] = [
  form(CALL_SITE, CallSiteLocation, {
    read: (reader) => CallSiteLocation.get(readLocation(reader), readLocation(reader)),
    write: (writer, { callee, caller }) => writer.attribute(callee).attribute(caller),
  }),
  form(FILE_POINT, FileLocation, {
    when: isPoint,
    read: (reader) => FileLocation.get(readName(reader), readPosition(reader), readPosition(reader)),
    write: (writer, { file, line, column }) => writeName(writer, file).unsigned(line).unsigned(column),
  }),
  form(FUSED, FusedLocation, {
    when: (location) => !location.metadata,
    read: (reader) => FusedLocation.get(readLocations(reader)),
    write: (writer, { locations }) => writeAttributes(writer, locations),
  }),
  form(FUSED_WITH_METADATA, FusedLocation, {
    read: (reader) => FusedLocation.get(readLocations(reader), reader.attribute()),
    write: (writer, { locations, metadata }) =>
      writeAttributes(writer, locations).attribute(metadata as Attribute),
  }),
  form(NAME, NameLocation, {
    read: (reader) => NameLocation.get(readName(reader), readLocation(reader)),
    write: (writer, { name, child }) => writeName(writer, name).attribute(child),
  }),
  singleton(15, unknownLocation),
  form(22, FileLocation, {
    read(reader) {
      const file = readName(reader);
      const [line = 0, column = 0, ...end] = reader.list(() => readPosition(reader));
      if (end.length > 2) reader.fail("a range in a file has at most four numbers");
      return FileLocation.get(file, line, column, end.at(-2), end.at(-1));
    },
    write(writer, { file, line, column, endLine, endColumn }) {
      const numbers = line === endLine ? [line, column, endColumn] : [line, column, endLine, endColumn];
      writeName(writer, file).list(numbers, (number) => writer.unsigned(number));
    },
  }),
];
