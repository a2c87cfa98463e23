import {
  ArrayAttr,
  type Attribute,
  ComplexType,
  DenseArrayAttr,
  DenseAttr,
  DenseElementsAttr,
  DenseResourceAttr,
  DenseStringsAttr,
  DictionaryAttr,
  DistinctAttr,
  FloatAttr,
  FloatType,
  type Int,
  int,
  IntegerAttr,
  isIntegerOrIndex,
  isNumeric,
  type NamedAttribute,
  noneType,
  RankedType,
  ShapedType,
  SparseElementsAttr,
  StringAttr,
  SymbolRefAttr,
  TypeAttr,
  unitAttr,
} from "@irc/ir-core";
import type { DialectReader, DialectWriter } from "../dialect.ts";
import { expected, type Form, form, readName, singleton, writeAttributes, writeName } from "./form.ts";

/** Hexadecimal digits in a 64-bit word. Going through text keeps very wide integers linear. */
const WORD_DIGITS = 16;

/** Bits are stored as a byte, as one word, or as a list of words with the lowest first, by their width. */
function readBits(reader: DialectReader, width: number): Int {
  if (width <= 8) return reader.byte();
  if (width <= 64) return reader.signed();
  const words = reader.list(() =>
    int.toUnsigned(reader.signed(), 64).toString(16).padStart(WORD_DIGITS, "0"),
  );
  if (words.length > Math.ceil(width / 64)) reader.fail(`this number is wider than ${width} bits`);
  return BigInt(`0x0${words.reverse().join("")}`);
}

function writeBits(writer: DialectWriter, value: Int, width: number): DialectWriter {
  if (width === 64) return writer.signed(int.toSigned(value, 64));
  const bits = int.toUnsigned(value, width);
  if (width < 64) return width <= 8 ? writer.byte(Number(bits)) : writer.signed(bits);
  const digits = bits.toString(16);
  writer.unsigned(Math.ceil(digits.length / WORD_DIGITS));
  for (let end = digits.length; end > 0; end -= WORD_DIGITS)
    writer.signed(int.toSigned(BigInt(`0x${digits.slice(Math.max(0, end - WORD_DIGITS), end)}`), 64));
  return writer;
}

const readShaped = (reader: DialectReader): ShapedType =>
  expected(reader, reader.type(), ShapedType, "a shaped type");

function readEntry(reader: DialectReader): NamedAttribute {
  return [readName(reader) || reader.fail("an attribute's name cannot be empty"), reader.attribute()];
}

function readNestedName(reader: DialectReader): string {
  const { path } = expected(reader, reader.attribute(), SymbolRefAttr, "a symbol reference");
  return path.length === 1 ? path[0] : reader.fail("expected a symbol reference that is not nested");
}

/** The first that fits an attribute is used. */
export const attributeForms: readonly Form<Attribute>[] = [
  form(0, ArrayAttr, {
    read: (reader) => ArrayAttr.get(reader.list(() => reader.attribute())),
    write: (writer, { items }) => writeAttributes(writer, items),
  }),
  form(1, DictionaryAttr, {
    read: (reader) => DictionaryAttr.get(reader.list(() => readEntry(reader))),
    write: (writer, { entries }) =>
      writer.list(entries, ([name, value]) => writeName(writer, name).attribute(value)),
  }),
  form(2, StringAttr, {
    when: ({ type }) => type === noneType,
    read: (reader) => StringAttr.get(reader.string()),
    write: (writer, { value }) => writer.string(value),
  }),
  form(3, StringAttr, {
    read: (reader) => StringAttr.get(reader.string(), reader.type()),
    write: (writer, { value, type }) => writer.string(value).type(type),
  }),
  form(4, SymbolRefAttr, {
    when: ({ path }) => path.length === 1,
    read: (reader) => SymbolRefAttr.get(readName(reader)),
    write: (writer, { root }) => writeName(writer, root),
  }),
  form(5, SymbolRefAttr, {
    read: (reader) => SymbolRefAttr.get(readName(reader), ...reader.list(() => readNestedName(reader))),
    write: (writer, { root, path }) =>
      writeName(writer, root).list(path.slice(1), (name) => writer.attribute(SymbolRefAttr.get(name))),
  }),
  form(6, TypeAttr, {
    read: (reader) => TypeAttr.get(reader.type()),
    write: (writer, { value }) => writer.type(value),
  }),
  singleton(7, unitAttr),
  form(8, IntegerAttr, {
    read(reader) {
      const type = reader.type();
      return isIntegerOrIndex(type)
        ? IntegerAttr.get(type, readBits(reader, type.width))
        : reader.fail("expected an integer or index type");
    },
    write: (writer, { type, value }) => writeBits(writer.type(type), value, type.width),
  }),
  form(9, FloatAttr, {
    read(reader) {
      const type = expected(reader, reader.type(), FloatType, "a float type");
      return FloatAttr.fromBits(type, BigInt(readBits(reader, type.width)));
    },
    write: (writer, { type, bits }) => writeBits(writer.type(type), int.from(bits), type.width),
  }),
  form(16, DenseResourceAttr, {
    read: (reader) => DenseResourceAttr.get(readShaped(reader), reader.resource()),
    write: (writer, { type, handle }) => writer.type(type).resource(handle),
  }),
  form(17, DenseArrayAttr, {
    read(reader) {
      const [type, length] = [reader.type(), reader.unsigned()];
      const array = DenseArrayAttr.fromBytes(type, reader.blob());
      if (array.elementType.width === 1 && array.bytes.some((byte) => byte > 1))
        reader.fail("an element of this array is neither true nor false");
      return array.length === length
        ? array
        : reader.fail(`this array has ${array.length} elements, not ${length}`);
    },
    write: (writer, { elementType, length, bytes }) => writer.type(elementType).unsigned(length).blob(bytes),
  }),
  form(18, DenseElementsAttr, {
    read: (reader) => DenseElementsAttr.fromPackedBytes(readShaped(reader), reader.blob()),
    write: (writer, dense) => writer.type(dense.type).blob(dense.packedBytes),
  }),
  form(19, DenseStringsAttr, {
    read(reader) {
      const type = expected(reader, reader.type(), RankedType, "a ranked type");
      if (isNumeric(type.elementType) || type.elementType instanceof ComplexType)
        reader.fail(`${type} cannot hold strings`);
      const strings: string[] = [];
      for (let left = reader.unsigned() === 0 ? type.elementCount : 1; left > 0; left--)
        strings.push(reader.string());
      return DenseStringsAttr.get(type, strings);
    },
    write(writer, { type, isSplat, strings }) {
      writer.type(type).unsigned(isSplat ? 1 : 0);
      for (const string of strings) writer.string(string);
    },
  }),
  form(20, SparseElementsAttr, {
    read(reader) {
      const type = readShaped(reader);
      const indices = expected(reader, reader.attribute(), DenseElementsAttr, "dense integers");
      return SparseElementsAttr.get(
        type,
        indices,
        expected(reader, reader.attribute(), DenseAttr, "dense elements"),
      );
    },
    write: (writer, { type, indices, values }) => writer.type(type).attribute(indices).attribute(values),
  }),
  form(21, DistinctAttr, {
    read: (reader) => DistinctAttr.create(reader.attribute()),
    write: (writer, { referenced }) => writer.attribute(referenced),
  }),
];
