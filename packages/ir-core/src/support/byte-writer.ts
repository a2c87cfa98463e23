import type { Int } from "./int.ts";
import { decodeUtf8, encodeUtf8 } from "./utf8.ts";

const hexDigit = (value: number): number => "0123456789ABCDEF".charCodeAt(value);
/** For each byte, its two digits as a big-endian word. */
const HEX_PAIRS = new Uint16Array(256).map((_, byte) => (hexDigit(byte >> 4) << 8) | hexDigit(byte & 15));

/** A growing buffer of text, kept as bytes. */
export class ByteWriter {
  /** Bytes written so far. Lowering it takes the end back. */
  length = 0;
  private buffer: Uint8Array;

  constructor(capacity: number = 64) {
    this.buffer = new Uint8Array(capacity);
  }

  byte(value: number): void {
    if (this.length === this.buffer.length) this.grow(1);
    this.buffer[this.length++] = value;
  }

  bytes(bytes: Uint8Array, start: number = 0, end: number = bytes.length): void {
    const buffer = this.room(end - start);
    let at = this.length;
    this.length = at + end - start;
    // A call to `set` costs more than copying a short word by hand.
    if (end - start > 64) buffer.set(bytes.subarray(start, end), at);
    else for (let i = start; i < end; i++) buffer[at++] = bytes[i];
  }

  text(text: string): void {
    const count = text.length;
    const buffer = this.room(count);
    const at = this.length;
    for (let i = 0; i < count; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) return this.bytes(encodeUtf8(text));
      buffer[at + i] = code;
    }
    this.length = at + count;
  }

  integer(value: Int): void {
    if (typeof value !== "number" || value < 0 || value >= 1e9) return this.text(String(value));
    let rest = value | 0;
    let digits = 1;
    for (let limit = 10; limit <= rest; limit *= 10) digits++;
    const buffer = this.room(digits);
    for (let at = this.length + digits - 1; at >= this.length; at--) {
      buffer[at] = 0x30 + (rest % 10);
      rest = (rest / 10) | 0;
    }
    this.length += digits;
  }

  /** Two upper-case digits for each byte. */
  hex(bytes: Uint8Array): void {
    const { length } = bytes;
    const out = new DataView(this.room(length * 2).buffer, this.length);
    let i = 0;
    for (; i + 1 < length; i += 2) out.setInt32(i * 2, (HEX_PAIRS[bytes[i]] << 16) | HEX_PAIRS[bytes[i + 1]]);
    if (i < length) out.setUint16(i * 2, HEX_PAIRS[bytes[i]]);
    this.length += length * 2;
  }

  spaces(count: number): void {
    const buffer = this.room(count);
    const end = this.length + count;
    for (let at = this.length; at < end; at++) buffer[at] = 0x20;
    this.length = end;
  }

  /** A window on the buffer, good until the next write. */
  view(start: number = 0, end: number = this.length): Uint8Array {
    return this.buffer.subarray(start, end);
  }

  toString(): string {
    return decodeUtf8(this.view());
  }

  private room(count: number): Uint8Array {
    if (this.length + count > this.buffer.length) this.grow(count);
    return this.buffer;
  }

  private grow(count: number): void {
    const larger = new Uint8Array(Math.max(this.buffer.length * 2, this.length + count));
    larger.set(this.view());
    this.buffer = larger;
  }
}
