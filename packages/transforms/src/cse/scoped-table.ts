import { areEquivalent, mixHash, type Operation, structuralHash, type Value } from "@irc/ir-core";

const COMMUTED = { commuted: true };
const NONE = -1;

/** A hash of what is nested in `op`, on which equivalent operations agree. */
function bodyHash(op: Operation): number {
  const locals = new Map<Value, number>();
  let hash = 0;
  op.walk((nested) => {
    let operands = 0;
    for (const value of nested.operands) {
      const isLocal = op.regions.some((region) => region.contains(value));
      operands += mixHash(1, isLocal ? (locals.get(value) ?? -value.index) : value.id);
    }
    hash = mixHash(mixHash(hash, nested.info.id), operands | 0);
    for (const property of nested.propertySlots) hash = mixHash(hash, property?.id ?? NONE);
    for (const result of nested.results) locals.set(result, locals.size);
  });
  return hash;
}

/**
 * The operations that are available at a point, by structure. Entries form a stack, and each chain
 * runs from the newest to the oldest, so leaving a scope only pops.
 */
export class ScopedTable {
  /** Entries below this are out of sight. */
  floor = 0;
  private heads = new Int32Array(1024).fill(NONE);
  private readonly ops: Operation[] = [];
  private readonly hashes: number[] = [];
  private readonly versions: number[] = [];
  private readonly older: number[] = [];

  get size(): number {
    return this.ops.length;
  }

  /** An equivalent operation that was added with the same `version`. If there is none, `op` is added. */
  findOrAdd(op: Operation, version: number): Operation | undefined {
    let hash = mixHash(structuralHash(op), version) | 0;
    // Looking inside regions is dear, so it waits until two operations agree outside.
    for (let isDeep = op.regions.length === 0; ; isDeep = true) {
      let isTaken = false;
      for (let i = this.heads[this.slotOf(hash)]; i >= this.floor; i = this.older[i]) {
        if (this.hashes[i] !== hash || this.versions[i] !== version) continue;
        if (areEquivalent(this.ops[i], op, COMMUTED)) return this.ops[i];
        isTaken = true;
      }
      if (isDeep || !isTaken) break;
      hash = mixHash(hash, bodyHash(op)) | 0;
    }
    this.ops.push(op);
    this.hashes.push(hash);
    this.versions.push(version);
    this.older.push(NONE);
    if (this.size * 2 > this.heads.length) this.grow();
    else this.link(this.size - 1);
    return undefined;
  }

  popTo(size: number): void {
    while (this.size > size) {
      this.heads[this.slotOf(this.hashes.pop() as number)] = this.older.pop() as number;
      this.ops.pop();
      this.versions.pop();
    }
  }

  private slotOf(hash: number): number {
    return (hash ^ (hash >>> 15)) & (this.heads.length - 1);
  }

  private link(entry: number): void {
    const slot = this.slotOf(this.hashes[entry]);
    this.older[entry] = this.heads[slot];
    this.heads[slot] = entry;
  }

  private grow(): void {
    this.heads = new Int32Array(this.heads.length * 4).fill(NONE);
    for (let entry = 0; entry < this.size; entry++) this.link(entry);
  }
}
