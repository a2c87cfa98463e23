export const code = (character: string): number => character.charCodeAt(0);

export const QUOTE = 0x22;
export const BACKSLASH = 0x5c;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const LESS = 0x3c;
export const GREATER = 0x3e;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const LOWER_X = 0x78;

function byteSet(pattern: RegExp): Uint8Array {
  const set = new Uint8Array(256);
  for (let byte = 0; byte < 128; byte++) set[byte] = Number(pattern.test(String.fromCharCode(byte)));
  return set;
}

// Each holds 1 for the bytes that belong to it.
export const DIGIT: Uint8Array = byteSet(/\d/);
export const WORD_START: Uint8Array = byteSet(/[A-Za-z_]/);
export const WORD_PART: Uint8Array = byteSet(/[\w$.]/);
/** What may follow `%`, `^`, `#` or `!`. */
export const SUFFIX_PART: Uint8Array = byteSet(/[\w$.-]/);
export const PUNCTUATION: Uint8Array = byteSet(/[-:,()[\]{}<>=+*?|/]/);
/** What a list of numbers, complex numbers and booleans is made of. */
export const LIST_PART: Uint8Array = byteSet(/[-\w\s.,+()[\]]/);

/** The value of each hexadecimal digit, and -1 for any other byte. */
export const HEX_VALUE: Int8Array = Int8Array.from({ length: 256 }, (_, byte) =>
  byte < 128 ? "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()) : -1,
);
