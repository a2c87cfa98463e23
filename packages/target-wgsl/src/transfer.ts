// Carries the interpreter's buffers to a device and back.
import { denseStrides, MemRef, Trap } from "@irc/interpreter/semantics";
import { type Operation, VectorType } from "@irc/ir-core";
import type { Binding } from "@irc/target-kernel";
import { isWritten, type ShapedArgument } from "./runtime/arguments.ts";

const ARRAYS = { i8: Uint8Array, i16: Uint16Array, f16: Uint16Array, i32: Int32Array, f32: Float32Array };

/** The dimensions of a vector element become the memref's own, as they do in the ABI. */
function ofScalars(memref: MemRef): MemRef {
  const { allocation, elementType: vector, base, offset, sizes, strides } = memref;
  if (!(vector instanceof VectorType)) return memref;
  const { shape, elementCount, elementType } = vector;
  const geometry = {
    offset: offset * elementCount,
    sizes: [...sizes, ...shape],
    strides: [...strides.map((stride) => stride * elementCount), ...denseStrides(shape)],
  };
  return new MemRef(allocation, elementType, geometry, base);
}

/** One memref argument of one launch. */
export class Transfer {
  readonly memref: MemRef;
  readonly binding: Binding;
  readonly argument: ShapedArgument;
  private readonly bytes: Uint8Array;
  /** The bytes of an element on the device. An `index` may have more on the host. */
  private readonly size: number;

  constructor(given: MemRef, binding: Binding, origin: Operation) {
    const memref = ofScalars(given);
    const { allocation, base, offset, sizes: shape, strides, elementSize } = memref;
    const isUsed = binding.access !== "none" && memref.length > 0;
    const last = shape.reduce((sum, size, i) => sum + Math.max(0, (size - 1) * strides[i]), offset);
    const data = new ARRAYS[binding.storedAs as keyof typeof ARRAYS](memref.length > 0 ? last + 1 : 0);
    this.memref = memref;
    this.binding = binding;
    this.argument = { data, shape, strides, offset };
    this.bytes = new Uint8Array(data.buffer);
    this.size = data.BYTES_PER_ELEMENT;
    if (!isUsed) return;
    const { view } = allocation;
    allocation.admit(base, data.length * elementSize, isWritten(binding) ? "write" : "read", origin);
    if (elementSize === this.size) {
      this.bytes.set(new Uint8Array(view.buffer, view.byteOffset + base, data.byteLength));
      return;
    }
    for (const address of this.addresses()) {
      const index = view.getBigInt64(address, true);
      if (binding.access !== "write" && BigInt.asIntN(32, index) !== index)
        throw new Trap(
          "limit",
          `passes the index ${index} in argument #${binding.argument}, but WebGPU's have 32 bits`,
        );
      data[(address - base) / elementSize] = Number(BigInt.asIntN(32, index));
    }
  }

  /** Where its elements are in the host's allocation. */
  *addresses(): Iterable<number> {
    const { memref } = this;
    for (let i = 0, { length } = memref; i < length; i++) yield memref.addressOf(i);
  }

  /** Only the memref's own elements come back, as those between them may be another argument's. */
  copyBack(): void {
    const { memref, binding, bytes, size } = this;
    if (!isWritten(binding) || memref.length === 0) return;
    const { allocation, base, elementSize } = memref;
    const { view } = allocation;
    const host = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    if (elementSize === size && !binding.layout) {
      host.set(bytes, base);
      return allocation.markBytes(base, bytes.length);
    }
    const words = new DataView(bytes.buffer);
    for (const address of this.addresses()) {
      const at = ((address - base) / elementSize) * size;
      if (elementSize === size) host.set(bytes.subarray(at, at + size), address);
      else if (words.getInt32(at, true) !== view.getInt32(address, true))
        view.setBigInt64(address, BigInt(words.getInt32(at, true)), true);
      allocation.markBytes(address, elementSize);
    }
  }
}

/** Each argument gets its own copy, so a write to one would not show in another that overlaps it. */
export function checkDisjoint(transfers: readonly Transfer[]): void {
  const used = transfers.filter(({ binding }) => binding.access !== "none");
  for (const written of used.filter(({ binding }) => isWritten(binding))) {
    const others = used.filter(
      (other) => other !== written && other.memref.allocation === written.memref.allocation,
    );
    if (others.length === 0) continue;
    const covered = new Uint8Array(written.memref.allocation.size);
    for (const address of written.addresses()) covered.fill(1, address, address + written.memref.elementSize);
    for (const other of others)
      for (const address of other.addresses())
        if (covered.subarray(address, address + other.memref.elementSize).includes(1))
          throw new Trap(
            "unsupported",
            `cannot run on WebGPU: its arguments #${written.binding.argument} and #${other.binding.argument} overlap`,
          );
  }
}
