// Dense data is little-endian, with each number in the fewest whole bytes and unused bits clear.
import type { Type } from "../element.ts";
import { ByteWriter } from "../support/byte-writer.ts";
import { IRError } from "../support/errors.ts";
import * as int from "../support/int.ts";
import type { Int } from "../support/int.ts";
import { mixHash } from "../support/intern.ts";
import type { AsmPrinter } from "../syntax/printer.ts";
import { FloatType, type IndexType, type IntegerType } from "../types/scalar.ts";
import { FloatAttr, IntegerAttr, printFloat, printInteger, wrapInteger } from "./scalar.ts";

export type NumericType = IntegerType | IndexType | FloatType;
export type NumericAttr = IntegerAttr | FloatAttr;

/** Bytes that one number of this type takes in dense data. */
export const storageSize = (type: NumericType): number => Math.ceil(type.width / 8);

/** Longer numbers go by way of hexadecimal text, as a byte at a time takes quadratic time. */
const SHORT_NUMBER = 32;

function readLongBits(bytes: Uint8Array): bigint {
  const text = new ByteWriter(bytes.length * 2);
  text.hex(bytes.toReversed());
  return BigInt(`0x${text.toString()}`);
}

function writeLongBits(bytes: Uint8Array, bits: Int): void {
  const digits = bits.toString(16);
  bytes.fill(0);
  for (let at = 0, end = digits.length; end > 0; end -= 2)
    bytes[at++] = parseInt(digits.substring(end - 2, end), 16);
}

function readBits(bytes: Uint8Array, index: number, size: number): Int {
  if (size > SHORT_NUMBER) return int.from(readLongBits(bytes.subarray(index * size, (index + 1) * size)));
  let bits: Int = 0;
  for (let at = (index + 1) * size - 1; at >= index * size; at--)
    bits = int.add(int.mul(bits, 256), bytes[at]);
  return bits;
}

/** Stores the low bits of `bits` as number `index` of dense data. */
export function writeScalar(bytes: Uint8Array, index: number, type: NumericType, bits: Int): void {
  const size = storageSize(type);
  let rest = int.toUnsigned(bits, type.width);
  let at = index * size;
  if (size > SHORT_NUMBER) return writeLongBits(bytes.subarray(at, at + size), rest);
  for (; typeof rest === "bigint"; rest = int.from(rest >> 8n)) bytes[at++] = Number(rest & 255n);
  for (; at < (index + 1) * size; rest = Math.floor(rest / 256)) bytes[at++] = rest % 256;
}

export function readInteger(bytes: Uint8Array, index: number, type: IntegerType | IndexType): Int {
  return wrapInteger(type, readBits(bytes, index, storageSize(type)));
}

export function readFloatBits(bytes: Uint8Array, index: number, type: FloatType): bigint {
  return BigInt.asUintN(type.width, BigInt(readBits(bytes, index, storageSize(type))));
}

export function readNumber(bytes: Uint8Array, index: number, type: NumericType): number {
  if (type instanceof FloatType) return type.format.toNumber(readFloatBits(bytes, index, type));
  return Number(readInteger(bytes, index, type));
}

export function readScalar(bytes: Uint8Array, index: number, type: NumericType): NumericAttr {
  if (type instanceof FloatType) return FloatAttr.fromBits(type, readFloatBits(bytes, index, type));
  return IntegerAttr.get(type, readInteger(bytes, index, type));
}

export function printScalar(printer: AsmPrinter, bytes: Uint8Array, index: number, type: NumericType): void {
  if (type instanceof FloatType) printFloat(printer, type, readFloatBits(bytes, index, type));
  else printInteger(printer, type, readInteger(bytes, index, type));
}

/** A number, or an attribute of the right type. */
export type ScalarLike = number | bigint | boolean | NumericAttr;

function bitsOf(type: NumericType, value: ScalarLike): Int {
  if (typeof value === "object") {
    if (value.type !== (type as Type)) throw new IRError(`${value} cannot be an element of type ${type}`);
    return value instanceof FloatAttr ? int.from(value.bits) : value.value;
  }
  if (type instanceof FloatType) return int.from(type.format.fromNumber(Number(value)));
  return int.from(typeof value === "boolean" ? Number(value) : value);
}

export function packScalars(type: NumericType, values: ArrayLike<ScalarLike>): Uint8Array {
  const bytes = new Uint8Array(values.length * storageSize(type));
  for (let i = 0; i < values.length; i++) writeScalar(bytes, i, type, bitsOf(type, values[i]));
  return bytes;
}

export function hashBytes(bytes: Uint8Array, seed: number): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let hash = seed;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) hash = mixHash(hash, words.getInt32(at));
  for (; at < bytes.length; at++) hash = mixHash(hash, bytes[at]);
  return hash;
}
