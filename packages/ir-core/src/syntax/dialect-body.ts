const [QUOTE, MINUS, DOT, LESS, GREATER, BACKSLASH, UNDERSCORE] = [0x22, 0x2d, 0x2e, 0x3c, 0x3e, 0x5c, 0x5f];

const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
const isNamePart = (byte: number): boolean =>
  isLetter(byte) || (byte >= 0x30 && byte <= 0x39) || byte === DOT || byte === UNDERSCORE;

/** The position of the `>` that closes the `<` at `open`. Strings and arrows hold no brackets. */
function partnerOf(body: Uint8Array, open: number): number | undefined {
  let depth = 0;
  let isInString = false;
  for (let at = open; at < body.length; at++) {
    const byte = body[at];
    if (byte === QUOTE) isInString = !isInString;
    else if (isInString) at += Number(byte === BACKSLASH);
    else if (byte === LESS) depth++;
    else if (byte === GREATER && body[at - 1] !== MINUS && --depth === 0) return at;
  }
  return undefined;
}

/** Whether a dialect's type or attribute is written `dialect.body`, and not `dialect<body>`. */
export function followsDot(body: Uint8Array): boolean {
  // A closing bracket after it would read as an arrow.
  if (body.at(-1) === MINUS) return true;
  if (!isLetter(body[0])) return false;
  const nameEnd = body.findIndex((byte) => !isNamePart(byte));
  return nameEnd < 0 || (body[nameEnd] === LESS && partnerOf(body, nameEnd) === body.length - 1);
}
