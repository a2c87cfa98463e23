// Allocations are bytes, so that views of any type agree. Beside each byte is a note of what it holds.
import { cached, type Operation, type Type } from "@irc/ir-core";
import { type Storage, storageFor } from "./storage.ts";
import { Trap } from "./trap.ts";
import { Poison, type RuntimeValue } from "./values.ts";

/** Only `heap` memory can be freed. `shared` memory is that of a GPU's workgroup. */
export type AllocationKind = "heap" | "stack" | "global" | "constant" | "shared";
export type AccessKind = "read" | "write" | "atomic";

/** Is told of each access before it happens, and may forbid it by throwing a `Trap`. */
export type Monitor = (
  allocation: Allocation,
  address: number,
  size: number,
  kind: AccessKind,
  op: Operation,
) => void;

/** The time for which some allocations exist. */
export class Lifetime {
  endedBy: Operation | undefined = undefined;
}

const [UNWRITTEN, BYTES, BOXED] = [0, 1, 2];
const LARGEST_ALLOCATION = 2 ** 31;

export class Allocation {
  readonly memory: Memory;
  readonly kind: AllocationKind;
  readonly origin: Operation;
  readonly lifetime: Lifetime;
  readonly view: DataView;
  readonly size: number;
  /** The size of the elements for which it was made. */
  readonly granule: number;
  private readonly states: Uint8Array;
  /** Poison and values that have no bytes, at each address that they cover. */
  private boxes: Map<number, RuntimeValue> | undefined = undefined;

  /** @internal */
  constructor(
    memory: Memory,
    kind: AllocationKind,
    origin: Operation,
    lifetime: Lifetime,
    granule: number,
    content: number | ArrayBufferView,
  ) {
    this.memory = memory;
    this.kind = kind;
    this.origin = origin;
    this.lifetime = lifetime;
    this.granule = granule;
    const isBlank = typeof content === "number";
    if (isBlank && !(content <= LARGEST_ALLOCATION))
      throw new Trap("limit", `needs ${content} bytes, but the most that one allocation can have is 2 GiB`);
    this.view = isBlank
      ? new DataView(new ArrayBuffer(content))
      : new DataView(content.buffer, content.byteOffset, content.byteLength);
    this.size = this.view.byteLength;
    this.states = new Uint8Array(this.size);
    if (!isBlank) this.states.fill(BYTES);
  }

  /** Checks that `op` may make this access. */
  admit(address: number, size: number, kind: AccessKind, op: Operation): void {
    const { endedBy } = this.lifetime;
    if (endedBy) throw this.endedTrap("uses", endedBy);
    if (!(address >= 0 && address + size <= this.size))
      throw this.trap(
        `is out of bounds: it reaches byte ${address < 0 ? address : address + size - 1} of an allocation of ${this.size}`,
      );
    if (kind !== "read" && this.kind === "constant") throw this.trap("writes to a constant");
    this.memory.monitor?.(this, address, size, kind, op);
  }

  free(op: Operation): void {
    if (this.kind !== "heap") throw this.trap("frees memory that is not on the heap");
    if (this.lifetime.endedBy) throw this.endedTrap("frees", this.lifetime.endedBy);
    this.lifetime.endedBy = op;
  }

  /** The first poison that has been stored and is still there. */
  findPoison(): Poison | undefined {
    for (const [address, value] of this.boxes ?? [])
      if (value instanceof Poison && this.states[address] === BOXED) return value;
    return undefined;
  }

  /** A fault with a note of where this was allocated. */
  trap(predicate: string): Trap {
    return new Trap("undefined", predicate).note(this.origin, "the memory was allocated here");
  }

  /** @internal */
  holdsBytes(address: number, size: number): boolean {
    for (let at = address; at < address + size; at++) if (this.states[at] !== BYTES) return false;
    return true;
  }

  /** Records that these bytes have been written, as one must after writing to `view`. */
  markBytes(address: number, size: number): void {
    for (let at = address; at < address + size; at++) this.states[at] = BYTES;
  }

  /** @internal What is here in place of plain bytes. */
  loadBoxed(address: number, size: number, wantsObject: boolean): RuntimeValue {
    let at = address;
    while (at < address + size - 1 && this.states[at] === BYTES) at++;
    if (this.states[at] === UNWRITTEN)
      return new Poison(this.origin, "made memory that was read before it was written");
    const value = this.states[at] === BOXED ? this.boxes?.get(at) : undefined;
    if (value instanceof Poison || (wantsObject && value !== undefined)) return value;
    throw new Trap(
      "unsupported",
      "reads memory as another type than it was written as, and one of them has no bytes",
    );
  }

  /** @internal */
  storeBoxed(address: number, size: number, value: RuntimeValue): void {
    this.states.fill(BOXED, address, address + size);
    for (let at = address; at < address + size; at++) (this.boxes ??= new Map()).set(at, value);
  }

  private endedTrap(verb: string, endedBy: Operation): Trap {
    const isHeap = this.kind === "heap";
    return this.trap(`${verb} memory ${isHeap ? "that has been freed" : "whose scope has ended"}`).note(
      endedBy,
      isHeap ? "it was freed here" : "the scope ended here",
    );
  }
}

/** What all the allocations of one machine share. */
export class Memory {
  monitor: Monitor | undefined = undefined;
  private readonly indexWidth: number;
  private readonly storages = new Map<Type, Storage>();

  /** @internal */
  constructor(indexWidth: number) {
    this.indexWidth = indexWidth;
  }

  /** @internal */
  storageOf(type: Type): Storage {
    return cached(this.storages, type, () => storageFor(type, this.indexWidth));
  }

  /** The bytes that one element of this type takes. */
  sizeOf(type: Type): number {
    return this.storageOf(type).size;
  }

  /** Room for a number of elements, or the bytes of an array, which are shared and not copied. */
  allocate(
    kind: AllocationKind,
    origin: Operation,
    elementType: Type,
    content: number | ArrayBufferView,
    lifetime: Lifetime = new Lifetime(),
  ): Allocation {
    const size = this.sizeOf(elementType);
    return new Allocation(
      this,
      kind,
      origin,
      lifetime,
      size,
      typeof content === "number" ? content * size : content,
    );
  }
}
