import type { Operation, Type } from "@irc/ir-core";
import type { Registers, Slot } from "./code.ts";
import type { Allocation } from "./memory.ts";
import type { Storage } from "./storage.ts";
import { defined, type RuntimeValue } from "./values.ts";

/** Element `(i, j)` is number `offset + i * strides[0] + j * strides[1]`. */
export interface Geometry {
  readonly offset: number;
  readonly sizes: readonly number[];
  readonly strides: readonly number[];
  /** For a layout that has no strides: maps that number to the one under which the element is stored. */
  readonly placement?: ((position: number) => number) | undefined;
}

export function denseStrides(sizes: readonly number[]): number[] {
  const strides = sizes.map(() => 1);
  for (let i = sizes.length - 2; i >= 0; i--) strides[i] = strides[i + 1] * sizes[i + 1];
  return strides;
}

/** A view of an allocation. Addresses count bytes from the start of the allocation. */
export class MemRef implements Geometry {
  readonly allocation: Allocation;
  readonly elementType: Type;
  /** The address of element number 0. */
  readonly base: number;
  readonly offset: number;
  readonly sizes: readonly number[];
  readonly strides: readonly number[];
  readonly placement: Geometry["placement"];
  private readonly storage: Storage;

  /** Sizes alone make it dense and row-major. */
  constructor(
    allocation: Allocation,
    elementType: Type,
    geometry: Geometry | readonly number[],
    base: number = 0,
  ) {
    const { offset, sizes, strides, placement }: Geometry =
      "sizes" in geometry ? geometry : { offset: 0, sizes: geometry, strides: denseStrides(geometry) };
    this.allocation = allocation;
    this.elementType = elementType;
    this.base = base;
    this.offset = offset;
    this.sizes = sizes;
    this.strides = strides;
    this.placement = placement;
    this.storage = allocation.memory.storageOf(elementType);
  }

  get length(): number {
    return this.sizes.reduce((product, size) => product * size, 1);
  }

  get elementSize(): number {
    return this.storage.size;
  }

  /** The same memory and element type, in another arrangement. */
  withGeometry(geometry: Geometry | readonly number[]): MemRef {
    return new MemRef(this.allocation, this.elementType, geometry, this.base);
  }

  /** The address of the element whose indices are in these registers. */
  locate(registers: Readonly<Registers>, indices: readonly Slot[]): number {
    const { sizes, strides } = this;
    let position = this.offset;
    for (let i = 0; i < indices.length; i++) {
      const index = registers[indices[i]];
      if (typeof index !== "number" || index < 0 || index >= sizes[i]) {
        const all = indices.map((slot) => defined(registers[slot], "an index"));
        throw this.allocation.trap(
          `is out of bounds: it accesses [${all.join(", ")}] of a buffer of size ${sizes.join("x")}`,
        );
      }
      position += index * strides[i];
    }
    return this.addressAt(position);
  }

  /** The address of the element that comes at this place in row-major order. */
  addressOf(ordinal: number): number {
    let position = this.offset;
    for (let i = this.sizes.length - 1, rest = ordinal; i >= 0; rest = Math.floor(rest / this.sizes[i--]))
      position += (rest % this.sizes[i]) * this.strides[i];
    return this.addressAt(position);
  }

  read(address: number, op: Operation): RuntimeValue {
    this.allocation.admit(address, this.storage.size, "read", op);
    return this.storage.load(this.allocation, address);
  }

  write(address: number, value: RuntimeValue, op: Operation): void {
    this.allocation.admit(address, this.storage.size, "write", op);
    this.storage.store(this.allocation, address, value);
  }

  /** Changes an element in one indivisible step, and gives what it held. */
  update(address: number, change: (current: RuntimeValue) => RuntimeValue, op: Operation): RuntimeValue {
    this.allocation.admit(address, this.storage.size, "atomic", op);
    const current = this.storage.load(this.allocation, address);
    this.storage.store(this.allocation, address, change(current));
    return current;
  }

  /** Every element, in row-major order. */
  readAll(op: Operation): RuntimeValue[] {
    return Array.from({ length: this.length }, (_, i) => this.read(this.addressOf(i), op));
  }

  /** Sets each element in row-major order, with no check. It is for new memory, which may be constant. */
  initialize(valueAt: (ordinal: number) => RuntimeValue): this {
    for (let i = 0, { length } = this; i < length; i++)
      this.storage.store(this.allocation, this.addressOf(i), valueAt(i));
    return this;
  }

  private addressAt(position: number): number {
    return this.base + (this.placement ? this.placement(position) : position) * this.storage.size;
  }
}

export const asMemRef = (value: RuntimeValue): MemRef => defined<MemRef>(value, "a buffer");
