import { decodeUtf8, type Element, type Int, listOf, type OperationInfo, type Value } from "@irc/ir-core";
import type { CustomParser } from "../format/compile-parser.ts";

/** The number of a distinct spelling in the file, from 1. */
export type NameId = number;

// A spelling is a row of these numbers. An object for each would take a third of the memory of a long function.
const HASH = 0;
/** Where it first occurs. */
const START = 1;
const LENGTH = 2;
/** The next in its bucket, or 0. */
const NEXT = 3;
const VALUE_COUNT = 4;
const DEFINED_AT = 5;
const COLUMNS = 6;

const FIRST_CAPACITY = 32;
/** Up to here a table grows in few, large steps. */
const SMALL_CAPACITY = 1 << 14;

/** What the parser has learnt about one spelling. It is made only when asked for. */
export class Name {
  readonly id: NameId;
  readonly length: number;
  /** The type, or the alias's type or attribute, that it spells, and how deeply that nests. */
  element: Element | undefined = undefined;
  depth = 0;
  number: Int | undefined = undefined;
  operation: OperationInfo | undefined = undefined;
  syntax: CustomParser | undefined = undefined;
  private readonly table: NameTable;
  private decoded: string | undefined = undefined;

  constructor(table: NameTable, id: NameId, length: number) {
    this.table = table;
    this.id = id;
    this.length = length;
  }

  get text(): string {
    return (this.decoded ??= this.table.textOf(this.id));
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

function lengthened<T>(items: readonly T[], length: number): T[] {
  const list = listOf<T>(length);
  for (let i = 0; i < items.length; i++) list[i] = items[i];
  return list;
}

/** Interns spellings by their bytes, so that a name costs no string and no object. It also holds what each `%name` stands for. */
export class NameTable {
  private readonly bytes: Uint8Array;
  private size = 1;
  private buckets = new Uint32Array(FIRST_CAPACITY);
  private rows = new Uint32Array(FIRST_CAPACITY * COLUMNS);
  private names = listOf<Name | undefined>(FIRST_CAPACITY);
  private values = listOf<Value | undefined>(FIRST_CAPACITY);

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  idOf(start: number, end: number, hash: number): NameId {
    const { bytes, buckets, rows } = this;
    const length = end - start;
    for (let id = buckets[hash & (buckets.length - 1)]; id !== 0; id = rows[id * COLUMNS + NEXT]) {
      const row = id * COLUMNS;
      if (rows[row + HASH] !== hash || rows[row + LENGTH] !== length) continue;
      const first = rows[row + START];
      let i = 0;
      while (i < length && bytes[first + i] === bytes[start + i]) i++;
      if (i === length) return id;
    }
    return this.add(start, length, hash);
  }

  intern(start: number, end: number, hash: number): Name {
    const id = this.idOf(start, end, hash);
    return (this.names[id] ??= new Name(this, id, end - start));
  }

  internRange(start: number, end: number): Name {
    let hash = 0;
    for (let at = start; at < end; at++) hash = extendHash(hash, this.bytes[at]);
    return this.intern(start, end, hash);
  }

  all(): Name[] {
    return this.names.filter((name) => name !== undefined);
  }

  lengthOf(id: NameId): number {
    return this.rows[id * COLUMNS + LENGTH];
  }

  textOf(id: NameId): string {
    const start = this.rows[id * COLUMNS + START];
    return textOf(this.bytes, start, start + this.lengthOf(id));
  }

  /** The value, or the first of several results, that it names in the current scope. */
  value(id: NameId): Value | undefined {
    return this.values[id];
  }

  /** What `%name#number` stands for, if anything. */
  result(id: NameId, number: number): Value | undefined {
    const first = this.values[id];
    if (number === 0 || first === undefined) return first;
    return number < this.valueCount(id) ? first.definingOp?.result(first.index + number) : undefined;
  }

  valueCount(id: NameId): number {
    return this.rows[id * COLUMNS + VALUE_COUNT];
  }

  definedAt(id: NameId): number {
    return this.rows[id * COLUMNS + DEFINED_AT];
  }

  bind(id: NameId, offset: number, first: Value, count: number): void {
    const { rows } = this;
    this.values[id] = first;
    rows[id * COLUMNS + VALUE_COUNT] = count;
    rows[id * COLUMNS + DEFINED_AT] = offset;
  }

  unbind(id: NameId): void {
    this.values[id] = undefined;
  }

  private add(start: number, length: number, hash: number): NameId {
    if (this.size === this.buckets.length) this.grow();
    const { rows } = this;
    const id = this.size++;
    rows[id * COLUMNS + HASH] = hash;
    rows[id * COLUMNS + START] = start;
    rows[id * COLUMNS + LENGTH] = length;
    this.link(id);
    return id;
  }

  private link(id: NameId): void {
    const { buckets, rows } = this;
    const slot = rows[id * COLUMNS + HASH] & (buckets.length - 1);
    rows[id * COLUMNS + NEXT] = buckets[slot];
    buckets[slot] = id;
  }

  private grow(): void {
    const { rows, size } = this;
    const capacity = size * (size <= SMALL_CAPACITY ? 8 : 2);
    this.buckets = new Uint32Array(capacity);
    (this.rows = new Uint32Array(capacity * COLUMNS)).set(rows);
    this.names = lengthened(this.names, capacity);
    this.values = lengthened(this.values, capacity);
    for (let id = 1; id < size; id++) this.link(id);
  }
}
