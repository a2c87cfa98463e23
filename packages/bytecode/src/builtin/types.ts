import {
  AffineMap,
  AffineMapAttr,
  type Attribute,
  bf16,
  ComplexType,
  DYNAMIC,
  f16,
  f32,
  f64,
  FloatType,
  FunctionType,
  indexType,
  type Int,
  int,
  IntegerType,
  MemRefType,
  noneType,
  type RankedType,
  type Signedness,
  TensorType,
  TupleType,
  type Type,
  UnrankedMemRefType,
  UnrankedTensorType,
  VectorType,
} from "@irc/ir-core";
import type { DialectReader, DialectWriter } from "../dialect.ts";
import { type Form, form, singleton } from "./form.ts";

const SIGNEDNESS: readonly Signedness[] = ["signless", "signed", "unsigned"];

const readTypes = (reader: DialectReader): Type[] => reader.list(() => reader.type());
const writeTypes = (writer: DialectWriter, types: readonly Type[]): DialectWriter =>
  writer.list(types, (type) => writer.type(type));

function readShape(reader: DialectReader): Int[] {
  return reader.list(() => {
    const size = reader.signed();
    return size === -(2n ** 63n) ? DYNAMIC : size;
  });
}

const writeRanked = (writer: DialectWriter, { exactShape, elementType }: RankedType): DialectWriter =>
  writer.list(exactShape, (size) => writer.signed(int.from(size))).type(elementType);

const readMemRef = (reader: DialectReader, memorySpace?: Attribute): MemRefType =>
  MemRefType.get(readShape(reader), reader.type(), { layout: reader.attribute(), memorySpace });

const writeMemRef = (writer: DialectWriter, type: MemRefType): DialectWriter =>
  writeRanked(writer, type).attribute(type.layout ?? AffineMapAttr.get(AffineMap.identity(type.rank)));

/** The first that fits a type is used. */
export const typeForms: readonly Form<Type>[] = [
  form(0, IntegerType, {
    read(reader) {
      const packed = reader.unsigned();
      return IntegerType.get(
        Math.floor(packed / 4),
        SIGNEDNESS[packed % 4] ?? reader.fail("this is not a signedness"),
      );
    },
    write: (writer, { width, signedness }) => writer.unsigned(width * 4 + SIGNEDNESS.indexOf(signedness)),
  }),
  singleton(1, indexType),
  form(2, FunctionType, {
    read: (reader) => FunctionType.get(readTypes(reader), readTypes(reader)),
    write: (writer, { inputs, results }) => writeTypes(writeTypes(writer, inputs), results),
  }),
  ...[bf16, f16, f32, f64, FloatType.get("f80"), FloatType.get("f128")].map((type, i) =>
    singleton(3 + i, type),
  ),
  form(9, ComplexType, {
    read: (reader) => ComplexType.get(reader.type()),
    write: (writer, { elementType }) => writer.type(elementType),
  }),
  form(10, MemRefType, { when: (type) => !type.memorySpace, read: readMemRef, write: writeMemRef }),
  form(11, MemRefType, {
    read: (reader) => readMemRef(reader, reader.attribute()),
    write: (writer, type) => writeMemRef(writer.attribute(type.memorySpace as Attribute), type),
  }),
  singleton(12, noneType),
  form<TensorType>(13, TensorType, {
    when: (type) => !type.encoding,
    read: (reader) => TensorType.get(readShape(reader), reader.type()),
    write: writeRanked,
  }),
  form(14, TensorType, {
    read(reader) {
      const encoding = reader.attribute();
      return TensorType.get(readShape(reader), reader.type(), encoding);
    },
    write: (writer, type) => writeRanked(writer.attribute(type.encoding as Attribute), type),
  }),
  form(15, TupleType, {
    read: (reader) => TupleType.get(readTypes(reader)),
    write: (writer, { types }) => writeTypes(writer, types),
  }),
  form(16, UnrankedMemRefType, {
    when: (type) => !type.memorySpace,
    read: (reader) => UnrankedMemRefType.get(reader.type()),
    write: (writer, { elementType }) => writer.type(elementType),
  }),
  form(17, UnrankedMemRefType, {
    read(reader) {
      const memorySpace = reader.attribute();
      return UnrankedMemRefType.get(reader.type(), memorySpace);
    },
    write: (writer, { memorySpace, elementType }) =>
      writer.attribute(memorySpace as Attribute).type(elementType),
  }),
  form(18, UnrankedTensorType, {
    read: (reader) => UnrankedTensorType.get(reader.type()),
    write: (writer, { elementType }) => writer.type(elementType),
  }),
  form<VectorType>(19, VectorType, {
    when: (type) => !type.isScalable,
    read: (reader) => VectorType.get(readShape(reader), reader.type()),
    write: writeRanked,
  }),
  form(20, VectorType, {
    read(reader) {
      const scalable = reader.list(() => reader.byte() !== 0);
      return VectorType.get(readShape(reader), reader.type(), scalable);
    },
    write: (writer, type) =>
      writeRanked(
        writer.list(type.scalable, (flag) => writer.byte(flag ? 1 : 0)),
        type,
      ),
  }),
];
