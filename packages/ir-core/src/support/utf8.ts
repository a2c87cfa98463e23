// MLIR strings are bytes. So that any of them survives as a JavaScript string, a byte that is not
// valid UTF-8 becomes the lone surrogate U+DC00 + byte, which valid text never contains.
import { IRError } from "./errors.ts";

/** A little under the longest string that V8 can make. */
const LONGEST_STRING = 500_000_000;
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;
const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();

function tryDecode(bytes: Uint8Array): string | undefined {
  try {
    return strict.decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** The length of the valid sequence at `at`, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  const second = bytes[at + 1];
  const overlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const notAScalar = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f);
  return overlong || notAScalar ? 0 : length;
}

/** Reads UTF-8 without loss: `encodeUtf8` gives back the same bytes, valid or not. */
export function decodeUtf8(bytes: Uint8Array): string {
  if (bytes.length > LONGEST_STRING)
    throw new IRError("a string or a name may have at most 500,000,000 bytes");
  const whole = tryDecode(bytes);
  if (whole !== undefined) return whole;
  let text = "";
  let runStart = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length > 0) {
      at += length;
      continue;
    }
    if (runStart < at) text += strict.decode(bytes.subarray(runStart, at));
    text += String.fromCharCode(ESCAPE_BASE + bytes[at]);
    runStart = ++at;
  }
  return text + strict.decode(bytes.subarray(runStart));
}

export function encodeUtf8(text: string): Uint8Array {
  if (!ESCAPED_BYTE.test(text)) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  text.split(ESCAPED_BYTE).forEach((piece, i) => {
    if (i % 2 === 1) bytes[length++] = piece.charCodeAt(0) - ESCAPE_BASE;
    else length += encoder.encodeInto(piece, bytes.subarray(length)).written;
  });
  return bytes.subarray(0, length);
}
