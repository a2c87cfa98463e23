import { encodeUtf8, type Int, int, IRError } from "@irc/ir-core";
import { IS_ALIGNED, LARGE_BLOB, PADDING, paddingAt } from "../format.ts";

const LONGEST_NUMBER = 9;

/** A growing list of bytes, which refers to large data rather than copying it. */
export class Encoder {
  private buffer: Uint8Array = new Uint8Array(256);
  private used = 0;
  /** What comes before `buffer`. */
  private readonly earlier: Uint8Array[] = [];
  private earlierSize = 0;

  get size(): number {
    return this.earlierSize + this.used;
  }

  get chunks(): Uint8Array[] {
    return [...this.earlier, this.buffer.subarray(0, this.used)];
  }

  /** A string that two encoders share only if they hold the same bytes. */
  get key(): string {
    const bytes = this.earlierSize > 0 ? this.toBytes() : this.buffer;
    let key = "";
    for (let i = 0; i < this.size; i++) key += String.fromCharCode(bytes[i]);
    return key;
  }

  /** A copy, in one piece. */
  toBytes(): Uint8Array {
    if (this.earlierSize === 0) return this.buffer.slice(0, this.used);
    const bytes = new Uint8Array(this.size);
    let at = 0;
    for (const chunk of this.chunks) bytes.set(chunk, (at += chunk.length) - chunk.length);
    return bytes;
  }

  byte(value: number): this {
    if (this.used === this.buffer.length) this.grow(1);
    this.buffer[this.used++] = value;
    return this;
  }

  /** Seven bits for each byte. The number of zeros at the low end of the first is the number that follow. */
  unsigned(value: number): this {
    if (value !== (value & 0x1fffff)) return this.wide(value);
    if (this.used + 3 > this.buffer.length) this.grow(3);
    const { buffer, used } = this;
    if (value < 0x80) {
      buffer[used] = (value << 1) | 1;
      this.used = used + 1;
    } else if (value < 0x4000) {
      buffer[used] = (value << 2) | 2;
      buffer[used + 1] = value >> 6;
      this.used = used + 2;
    } else {
      buffer[used] = (value << 3) | 4;
      buffer[used + 1] = value >> 5;
      buffer[used + 2] = value >> 13;
      this.used = used + 3;
    }
    return this;
  }

  /** The lowest bit is the sign. */
  signed(value: Int): this {
    if (!int.fitsSigned(int.from(value), 64)) throw new IRError(`${value} does not fit in 64 bits`);
    const doubled = int.mul(value, 2);
    const coded = value < 0 ? int.not(doubled) : doubled;
    return typeof coded === "number" ? this.unsigned(coded) : this.wide(coded);
  }

  bytes(bytes: Uint8Array): this {
    if (bytes.length >= LARGE_BLOB) {
      this.earlier.push(this.buffer.subarray(0, this.used), bytes);
      this.earlierSize += this.used + bytes.length;
      this.buffer = this.buffer.subarray(this.used);
      this.used = 0;
      return this;
    }
    if (this.used + bytes.length > this.buffer.length) this.grow(bytes.length);
    this.buffer.set(bytes, this.used);
    this.used += bytes.length;
    return this;
  }

  /** Text with a zero byte after it. */
  text(text: string): this {
    return this.bytes(encodeUtf8(text)).byte(0);
  }

  /** `other` must not be written to afterwards. */
  append(other: Encoder): this {
    for (const chunk of other.chunks) this.bytes(chunk);
    return this;
  }

  align(alignment: number): this {
    return this.bytes(new Uint8Array(paddingAt(this.size, alignment)).fill(PADDING));
  }

  section(id: number, data: Encoder, alignment: number = 1): this {
    this.byte(alignment > 1 ? id | IS_ALIGNED : id).unsigned(data.size);
    if (alignment > 1) this.unsigned(alignment).align(alignment);
    return this.append(data);
  }

  /** Puts the size of all from `start` onward before it. No large data may have been written since. */
  insertSize(start: number): void {
    const [from, end] = [start - this.earlierSize, this.used];
    this.unsigned(end - from);
    if (this.used + LONGEST_NUMBER > this.buffer.length) this.grow(LONGEST_NUMBER);
    const { buffer, used } = this;
    buffer.copyWithin(from + used - end, from, used);
    buffer.copyWithin(from, used, used + used - end);
  }

  /** Takes back all that was written after the size was `size`. */
  truncate(size: number): this {
    while (size < this.earlierSize) {
      const [own, large] = this.earlier.splice(-2);
      this.earlierSize -= own.length + large.length;
      this.buffer = own;
    }
    this.used = size - this.earlierSize;
    return this;
  }

  private wide(value: Int): this {
    if (value < 0 || (typeof value === "number" && !Number.isSafeInteger(value)))
      throw new IRError(`${value} cannot be written as an unsigned number`);
    let bits = BigInt(value);
    let length = 1;
    while (length < LONGEST_NUMBER && bits >> BigInt(7 * length) > 0n) length++;
    bits = length === LONGEST_NUMBER ? bits << 8n : ((bits << 1n) | 1n) << BigInt(length - 1);
    for (; length > 0; length--, bits >>= 8n) this.byte(Number(bits & 0xffn));
    return this;
  }

  private grow(count: number): void {
    const larger = new Uint8Array(Math.max(this.used * 2, this.used + count, 256));
    larger.set(this.buffer.subarray(0, this.used));
    this.buffer = larger;
  }
}
