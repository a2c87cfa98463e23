import type { Int } from "./int.ts";
import { decodeUtf8, encodeUtf8 } from "./utf8.ts";

const HEX_DIGITS = "0123456789ABCDEF";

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
    const buffer = this.room(bytes.length * 2);
    let at = this.length;
    for (let i = 0; i < bytes.length; i++) {
      buffer[at++] = HEX_DIGITS.charCodeAt(bytes[i] >> 4);
      buffer[at++] = HEX_DIGITS.charCodeAt(bytes[i] & 15);
    }
    this.length = at;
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
