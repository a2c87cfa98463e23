import { decodeUtf8, type Element, type Int, listOf, type OperationInfo, type Value } from "@irc/ir-core";
import type { CustomParser } from "../format/compile-parser.ts";

/** A distinct spelling in the file, with whatever the parser has learnt about it. */
export class Name {
  readonly hash: number;
  /** Where the spelling first occurs. */
  readonly start: number;
  readonly length: number;
  /** The next in its bucket. */
  next: Name | undefined;
  /** The type, or the alias's type or attribute, that it spells, and how deeply that nests. */
  element: Element | undefined = undefined;
  depth = 0;
  number: Int | undefined = undefined;
  operation: OperationInfo | undefined = undefined;
  syntax: CustomParser | undefined = undefined;
  /** The value, or the first of `valueCount` results, that it names in the current scope. */
  value: Value | undefined = undefined;
  valueCount = 0;
  definedAt = 0;
  private readonly bytes: Uint8Array;
  private decoded: string | undefined = undefined;

  constructor(bytes: Uint8Array, start: number, length: number, hash: number, next: Name | undefined) {
    this.bytes = bytes;
    this.start = start;
    this.length = length;
    this.hash = hash;
    this.next = next;
  }

  get text(): string {
    return (this.decoded ??= textOf(this.bytes, this.start, this.start + this.length));
  }
}

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  // A decoder's fixed cost is more than that of a short ASCII word.
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] > 0x7f || end - start > 12) return decodeUtf8(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

export const extendHash = (hash: number, byte: number): number => (Math.imul(hash, 131) + byte) & 0x3fffffff;

/** Interns spellings by their bytes, so that a name that has been seen costs no string and no allocation. */
export class NameTable {
  private readonly bytes: Uint8Array;
  private buckets = listOf<Name | undefined>(32);
  private size = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  intern(start: number, end: number, hash: number): Name {
    const { bytes, buckets } = this;
    const length = end - start;
    const slot = hash & (buckets.length - 1);
    for (let name = buckets[slot]; name !== undefined; name = name.next) {
      if (name.hash !== hash || name.length !== length) continue;
      let i = 0;
      while (i < length && bytes[name.start + i] === bytes[start + i]) i++;
      if (i === length) return name;
    }
    const name = (buckets[slot] = new Name(bytes, start, length, hash, buckets[slot]));
    if (++this.size > buckets.length) this.grow();
    return name;
  }

  internRange(start: number, end: number): Name {
    let hash = 0;
    for (let at = start; at < end; at++) hash = extendHash(hash, this.bytes[at]);
    return this.intern(start, end, hash);
  }

  all(): Name[] {
    const names: Name[] = [];
    for (let name of this.buckets) for (; name; name = name.next) names.push(name);
    return names;
  }

  private grow(): void {
    const old = this.buckets;
    const buckets = (this.buckets = listOf<Name | undefined>(old.length * (old.length < 1 << 16 ? 8 : 2)));
    for (let i = 0; i < old.length; i++) {
      for (let name = old[i], next; name; name = next) {
        const slot = name.hash & (buckets.length - 1);
        next = name.next;
        name.next = buckets[slot];
        buckets[slot] = name;
      }
    }
  }
}
