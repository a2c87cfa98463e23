import { mixHash } from "../support/intern.ts";
import { listOf } from "../support/lists.ts";
import type { Operation } from "./operation.ts";

/** Longer signatures are rare, and are not remembered. */
const LONGEST_SIGNATURE = 32;
const MOST_ENTRIES = 4096;
const ABSENT = -1;

/** The signature that was last looked at. It is kept as ids, so that a cache keeps no large constant alive. */
const spelled = new Float64Array(LONGEST_SIGNATURE);
const COUNTS = 2;

/** Puts the signature of `op` in `spelled`, and returns its length, or 0 if it does not fit. */
function spell(op: Operation): number {
  const { propertySlots: slots, operandCount, resultCount } = op;
  if (COUNTS + slots.length + operandCount + resultCount > LONGEST_SIGNATURE) return 0;
  if (op.regions.length + op.successorCount >= LONGEST_SIGNATURE) return 0;
  let length = COUNTS;
  spelled[0] = op.attributes.id;
  spelled[1] = (op.regions.length * LONGEST_SIGNATURE + op.successorCount) * LONGEST_SIGNATURE + operandCount;
  for (let i = 0; i < slots.length; i++) spelled[length++] = slots[i]?.id ?? ABSENT;
  for (let i = 0; i < operandCount; i++) spelled[length++] = op.operand(i).type.id;
  for (let i = 0; i < resultCount; i++) spelled[length++] = op.result(i).type.id;
  return length;
}

function hashOf(length: number): number {
  let hash = 0;
  for (let i = 0; i < length; i++) hash = mixHash(hash, spelled[i] | 0);
  return hash;
}

interface Entry<V> {
  readonly hash: number;
  /** Where its signature is in `signatures`. */
  readonly start: number;
  readonly length: number;
  readonly value: V;
  next: Entry<V> | undefined;
}

/**
 * Remembers something about each signature of one kind of operation: its properties, its attributes, the
 * types of its operands and results, and its counts of regions and successors. A file of any size has few
 * of them, so whatever follows from a signature alone is worth working out once. A full cache starts afresh.
 */
export class SignatureCache<V> {
  private buckets = listOf<Entry<V> | undefined>(16);
  private size = 0;
  private signatures = new Float64Array(8);
  private used = 0;

  get(op: Operation): V | undefined {
    const { buckets, signatures } = this;
    const length = spell(op);
    const hash = hashOf(length);
    for (let entry = buckets[hash & (buckets.length - 1)]; entry !== undefined; entry = entry.next) {
      if (entry.hash !== hash || entry.length !== length) continue;
      let i = 0;
      while (i < length && signatures[entry.start + i] === spelled[i]) i++;
      if (i === length) return entry.value;
    }
    return undefined;
  }

  /** For an operation for which `get` has found nothing. */
  add(op: Operation, value: V): void {
    const length = spell(op);
    if (length === 0) return;
    if (this.size === MOST_ENTRIES) {
      this.buckets.fill(undefined);
      this.size = this.used = 0;
    }
    if (++this.size * 2 > this.buckets.length) this.addBuckets();
    if (this.used + length > this.signatures.length) {
      const old = this.signatures;
      (this.signatures = new Float64Array((this.used + length) * 2)).set(old);
    }
    this.link({ hash: hashOf(length), start: this.used, length, value, next: undefined });
    for (let i = 0; i < length; i++) this.signatures[this.used++] = spelled[i];
  }

  private link(entry: Entry<V>): void {
    const bucket = entry.hash & (this.buckets.length - 1);
    entry.next = this.buckets[bucket];
    this.buckets[bucket] = entry;
  }

  private addBuckets(): void {
    const old = this.buckets;
    this.buckets = listOf(old.length * 2);
    for (const first of old) {
      for (let entry = first, next; entry; entry = next) {
        next = entry.next;
        this.link(entry);
      }
    }
  }
}
