// How values of each type lie in memory: little-endian, in a power of two of bytes, as on the usual targets.
import {
  ComplexType,
  FloatType,
  indexType,
  int,
  type Int,
  isNumeric,
  type NumericType,
  type Type,
  VectorType,
} from "@irc/ir-core";
import type { Allocation } from "./memory.ts";
import { Elements, Poison, type RuntimeValue } from "./values.ts";

export interface Storage {
  /** In bytes. */
  readonly size: number;
  load(allocation: Allocation, address: number): RuntimeValue;
  store(allocation: Allocation, address: number, value: RuntimeValue): void;
}

const POINTER_SIZE = 8;

function readBits(view: DataView, address: number, size: number): Int {
  if (size === 4) return view.getInt32(address, true);
  if (size <= 2) return size === 1 ? view.getInt8(address) : view.getInt16(address, true);
  let bits = 0n;
  for (let at = address + size - 8; at >= address; at -= 8)
    bits = (bits << 64n) | view.getBigUint64(at, true);
  return bits;
}

function writeBits(view: DataView, address: number, size: number, bits: Int): void {
  if (size === 4) view.setInt32(address, Number(bits), true);
  else if (size === 2) view.setInt16(address, Number(bits), true);
  else if (size === 1) view.setInt8(address, Number(bits));
  else
    for (let at = 0, rest = BigInt(bits); at < size; at += 8, rest >>= 64n)
      view.setBigUint64(address + at, rest, true);
}

function numberStorage(type: NumericType, width: number): Storage {
  const size = 2 ** Math.ceil(Math.log2(Math.max(1, width / 8)));
  const isFloat = type instanceof FloatType;
  const isPadded = !isFloat && width < size * 8;
  return {
    size,
    load(allocation, address) {
      if (!allocation.holdsBytes(address, size)) return allocation.loadBoxed(address, size, false);
      const bits = readBits(allocation.view, address, size);
      return isFloat ? BigInt.asUintN(width, BigInt(bits)) : int.toSigned(bits, width);
    },
    store(allocation, address, value) {
      if (value instanceof Poison) return allocation.storeBoxed(address, size, value);
      writeBits(
        allocation.view,
        address,
        size,
        isPadded ? int.toUnsigned(value as Int, width) : (value as Int),
      );
      allocation.markBytes(address, size);
    },
  };
}

function listStorage(shape: readonly number[], item: Storage): Storage {
  const length = shape.reduce((product, size) => product * size, 1);
  return {
    size: length * item.size,
    load: (allocation, address) =>
      new Elements(
        shape,
        Array.from({ length }, (_, i) => item.load(allocation, address + i * item.size)),
      ),
    store(allocation, address, value) {
      for (let i = 0; i < length; i++)
        item.store(allocation, address + i * item.size, value instanceof Elements ? value.items[i] : value);
    },
  };
}

const boxedStorage: Storage = {
  size: POINTER_SIZE,
  load: (allocation, address) => allocation.loadBoxed(address, POINTER_SIZE, true),
  store: (allocation, address, value) => allocation.storeBoxed(address, POINTER_SIZE, value),
};

export function storageFor(type: Type, indexWidth: number): Storage {
  if (isNumeric(type)) return numberStorage(type, type === indexType ? indexWidth : type.width);
  if (type instanceof VectorType) return listStorage(type.shape, storageFor(type.elementType, indexWidth));
  return type instanceof ComplexType
    ? listStorage([2], storageFor(type.elementType, indexWidth))
    : boxedStorage;
}
