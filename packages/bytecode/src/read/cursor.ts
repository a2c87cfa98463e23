import { Diagnostic, DiagnosticError, type Int, int, unknownLocation } from "@irc/ir-core";
import { IS_ALIGNED, isAlignment, PADDING, paddingAt, SECTION_NAMES } from "../format.ts";

/** A file that is cut short or corrupt, or that needs something that is not loaded. */
export class BytecodeError extends DiagnosticError {
  /** From the start of the file. */
  readonly offset: number;

  constructor(file: string, offset: number, message: string) {
    super(Diagnostic.error(unknownLocation, `cannot read '${file}' at byte ${offset}: ${message}`));
    this.offset = offset;
  }
}

/** A stretch of a file. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Reads the format's primitives from one stretch of a file at a time, and never past its end. */
export class Cursor {
  readonly name: string;
  readonly bytes: Uint8Array;
  at = 0;
  end: number;

  constructor(name: string, bytes: Uint8Array) {
    this.name = name;
    this.bytes = bytes;
    this.end = bytes.length;
  }

  get remaining(): number {
    return this.end - this.at;
  }

  enter({ start, end }: Span): this {
    this.at = start;
    this.end = end;
    return this;
  }

  fail(message: string, offset: number = this.at): never {
    throw new BytecodeError(this.name, offset, message);
  }

  expectEnd(what: string): void {
    if (this.at !== this.end) this.fail(`there is more data after the end of ${what}`);
  }

  byte(): number {
    if (this.at >= this.end) this.runOut(1);
    return this.bytes[this.at++];
  }

  /** The number of zeros at the low end of the first byte is the number of bytes that follow. */
  unsigned(): number {
    const { bytes, at, end } = this;
    if (at + 3 > end) return this.unsignedSlowly();
    const first = bytes[at];
    if (first & 1) {
      this.at = at + 1;
      return first >> 1;
    }
    if (first & 2) {
      this.at = at + 2;
      return (first >> 2) | (bytes[at + 1] << 6);
    }
    if (!(first & 4)) return this.unsignedSlowly();
    this.at = at + 3;
    return (first >> 3) | (bytes[at + 1] << 5) | (bytes[at + 2] << 13);
  }

  /** The lowest bit is the sign. */
  signed(): Int {
    const coded = this.wide();
    if (typeof coded === "number") return coded % 2 === 0 ? coded / 2 : -(coded + 1) / 2;
    return int.from((coded >> 1n) ^ -(coded & 1n));
  }

  /** Checks a count of things that each take at least a byte, so that it is safe to allocate for. */
  count(count: number = this.unsigned()): number {
    if (count > this.end - this.at) this.fail(`a count of ${count} is more than the data can hold`);
    return count;
  }

  /** Checks a place in a table of `size` entries. */
  index(size: number, table: string, index: number = this.unsigned()): number {
    if (index >= size) this.fail(`there is no ${table} #${index}`);
    return index;
  }

  list<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let count = this.count(); count > 0; count--) items.push(item());
    return items;
  }

  skip(size: number): Span {
    if (size > this.remaining) this.runOut(size);
    return { start: this.at, end: (this.at += size) };
  }

  view({ start, end }: Span): Uint8Array {
    return this.bytes.subarray(start, end);
  }

  /** Passes over padding. Alignment counts from the start of the file. */
  align(alignment: number): void {
    if (!isAlignment(alignment)) this.fail(`${alignment} is not a valid alignment`);
    for (let count = paddingAt(this.at, alignment); count > 0; count--)
      if (this.byte() !== PADDING) this.fail("this should be padding", this.at - 1);
  }

  /** Passes over a section, and tells where its data is. */
  section(expected?: number): Span & { readonly id: number } {
    const head = this.byte();
    const id = head & ~IS_ALIGNED;
    if (id >= SECTION_NAMES.length) this.fail(`there is no kind of section numbered ${id}`, this.at - 1);
    if (expected !== undefined && id !== expected)
      this.fail(`expected a section of ${SECTION_NAMES[expected]}, not of ${SECTION_NAMES[id]}`, this.at - 1);
    const size = this.unsigned();
    if (head & IS_ALIGNED) this.align(this.unsigned());
    const { start, end } = this.skip(size);
    return { start, end, id };
  }

  private unsignedSlowly(): number {
    const { at } = this;
    const value = this.wide();
    return typeof value === "number" ? value : this.fail(`${value} is too large for this place`, at);
  }

  private wide(): Int {
    const first = this.byte();
    const extra = first === 0 ? 8 : 31 - Math.clz32(first & -first);
    if (extra > this.remaining) this.runOut(extra);
    const { bytes, at } = this;
    this.at += extra;
    if (extra < 4) {
      let word = first;
      for (let i = 0; i < extra; i++) word |= bytes[at + i] << (8 * i + 8);
      return word >>> (extra + 1);
    }
    let high: Int = 0;
    for (let i = extra - 1; i >= 0; i--) high = int.add(int.mul(high, 256), bytes[at + i]);
    return first === 0 ? high : int.add(int.shiftLeft(high, 7 - extra), first >> (extra + 1));
  }

  private runOut(wanted: number): never {
    const what = this.end === this.bytes.length ? "the file" : "this part of the file";
    return this.fail(`${what} ends too soon: it needs ${wanted} more, but has ${this.remaining} bytes left`);
  }
}
