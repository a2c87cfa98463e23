import { FileLocation, type Location } from "./attributes/location.ts";
import { ByteWriter } from "./support/byte-writer.ts";
import { decodeUtf8, encodeUtf8 } from "./support/utf8.ts";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const PIECE_SIZE = 1 << 20;

/** Text with no byte-order mark starts with an ASCII character, so a zero byte beside it gives UTF-16 away. */
function utf16Encoding([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

/** A piece at a time, as the whole may be longer than a string can be. */
function transcoded(saved: Uint8Array, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const out = new ByteWriter(saved.length >>> 1);
  for (let at = 0; at < saved.length; at += PIECE_SIZE) {
    const stream = at + PIECE_SIZE < saved.length;
    out.bytes(encodeUtf8(decoder.decode(saved.subarray(at, at + PIECE_SIZE), { stream })));
  }
  return out.view();
}

/** UTF-8 with no byte-order mark and with lines that end in a line feed, however the file was saved. */
function normalised(saved: Uint8Array): Uint8Array {
  const encoding = utf16Encoding(saved);
  let bytes = encoding ? transcoded(saved, encoding) : saved;
  while (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  // A plain view, so that code which reads it sees one kind of array and never a subclass.
  bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.includes(LINE_FEED) || !bytes.includes(CARRIAGE_RETURN)) return bytes;
  return bytes.map((byte) => (byte === CARRIAGE_RETURN ? LINE_FEED : byte));
}

export interface FilePoint {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Locations, by number. IR that was read holds such numbers, so it needs no `Location` until one is asked for. */
export abstract class LocationSource {
  /** Undefined if the location is anything but one point in a file. */
  abstract pointAt(offset: number): FilePoint | undefined;
  abstract locationAt(offset: number): Location;
}

/** A text file. Parsed IR holds offsets into it, which become lines and columns only when asked for. */
export class SourceFile extends LocationSource {
  readonly name: string;
  /** The text as UTF-8. Offsets count into this. */
  readonly bytes: Uint8Array;
  private starts: Int32Array | undefined = undefined;

  constructor(name: string, content: string | Uint8Array) {
    super();
    this.name = name;
    this.bytes = normalised(typeof content === "string" ? encodeUtf8(content) : content);
  }

  get lineCount(): number {
    return this.lineStarts.length;
  }

  pointAt(offset: number): FilePoint {
    const starts = this.lineStarts;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.name, line: low + 1, column: offset - starts[low] + 1 };
  }

  locationAt(offset: number): FileLocation {
    const { file, line, column } = this.pointAt(offset);
    return FileLocation.get(file, line, column);
  }

  /** The offset at which a line starts, counting lines from 1. */
  lineStart(line: number): number | undefined {
    return this.lineStarts[line - 1];
  }

  /** The bytes of a line without its ending, counting lines from 1. */
  lineBytes(line: number): Uint8Array | undefined {
    const start = this.lineStart(line);
    if (start === undefined) return undefined;
    const end = (this.lineStart(line + 1) ?? this.bytes.length + 1) - 1;
    return this.bytes.subarray(start, end > start && this.bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end);
  }

  text(start: number = 0, end: number = this.bytes.length): string {
    return decodeUtf8(this.bytes.subarray(start, end));
  }

  /** A typed array, as a file can have more lines than a list has room for. */
  private get lineStarts(): Int32Array {
    if (this.starts) return this.starts;
    let starts = new Int32Array(16);
    let count = 1;
    for (let at = 0; (at = this.bytes.indexOf(LINE_FEED, at) + 1) > 0; starts[count++] = at) {
      if (count < starts.length) continue;
      const full = starts;
      starts = new Int32Array(count * 2);
      starts.set(full);
    }
    return (this.starts = starts.subarray(0, count));
  }
}
