import { decodeUtf8, encodeUtf8 } from "@irc/ir-core";
import type { Random } from "./random.ts";

export const ODD_NAMES = "__proto__ constructor toString valueOf hasOwnProperty prototype length then";

/** Numbers at the edges of the types that may hold them. */
export const EDGE_NUMBERS =
  "0 0 1 1 2 3 4 7 8 31 32 33 63 64 65 127 128 255 256 65536 2147483647 2147483648 4294967295 4294967296 1000000000000 9007199254740991 9007199254740993 9223372036854775807 9223372036854775808 18446744073709551615 18446744073709551616";

const VALUE_NAME = /%[\w$.-]+/g;

/** Deletes, repeats, swaps or replaces a few neighbouring items. `other` gives one to stand in for an item. */
export function mutateList<T>(random: Random, items: readonly T[], other: (item: T) => T): T[] {
  if (items.length === 0) return [];
  const [at, from] = [random.below(items.length), random.below(items.length)];
  const length = 1 + random.below(random.pick([1, 3, 8]));
  const replace = (): T[] => items.with(at, other(items[at]));
  return random.either(
    replace,
    replace,
    replace,
    () => items.toSpliced(at, length),
    () => items.toSpliced(at, 0, ...items.slice(at, at + length)),
    () => items.toSpliced(at, 0, ...items.slice(from, from + length)),
    () => items.toSpliced(at, 0, other(items[from])),
    () => items.with(at, items[from]).with(from, items[at]),
  );
}

export function mutateBytes(random: Random, bytes: Uint8Array): Uint8Array {
  const other = (byte: number): number =>
    random.pick([byte ^ (1 << random.below(8)), byte + 2, byte - 2, random.below(256), 0, 1, 0xff]);
  if (random.oneIn(20)) return bytes.slice(0, random.below(bytes.length));
  if (random.oneIn(4)) return Uint8Array.from(mutateList(random, [...bytes], other));
  const [changed, at] = [bytes.slice(), random.below(bytes.length)];
  changed[at] = other(bytes[at]);
  return changed;
}

/** Each with the space before it. */
const tokensOf = (text: string): string[] =>
  text.match(/\s*(?:"[^"\n]*"|\d+(?:\.\d+)?|[%^@#!]?[\w$.]+|->|\S)/g) ?? [];

/** Tokens of one class can often stand for each other. */
const classOf = (token: string): string => token.trim()[0].replace(/\d/, "0").replace(/[a-z]/i, "a");

/** Follows a line with a few that differ from it only in their value names, which the parser and printer take short cuts through. */
export function repeatLine(random: Random, text: string): string {
  const [lines, names] = [text.split("\n"), text.match(VALUE_NAME) ?? []];
  const at = random.pick(lines.flatMap((line, i) => (/%.*[^{(,]$/.test(line) ? i : [])));
  if (at === undefined) return text;
  const resultsEnd = /^\s*%[^=("]*=/.exec(lines[at])?.[0].length ?? 0;
  const copy = (): string =>
    lines[at].replace(VALUE_NAME, (name, offset: number) => {
      if (offset < resultsEnd) return `%r${random.below(1000)}`;
      return random.oneIn(6) ? random.pick(names) : name;
    });
  return lines.toSpliced(at + 1, 0, copy(), copy(), ...random.some(2, copy)).join("\n");
}

/** Changes a token, a line or a byte of `text`. New tokens come from `donor`. */
export function mutateText(random: Random, text: string, donor: string): string {
  const tokens = tokensOf(text);
  const pool = [...tokens, ...tokensOf(donor)];
  const other = (token: string): string => {
    const kind = classOf(token);
    if (kind === "0") return token.replace(/\S+/, random.maybe(() => "-", 6) + random.wordOf(EDGE_NUMBERS));
    if (random.oneIn(8)) return token.replace(/\w+(?="?$)/, random.wordOf(ODD_NAMES));
    return random.pick(random.oneIn(5) ? pool : pool.filter((each) => classOf(each) === kind));
  };
  const changeOne = (isChosen: (token: string) => boolean, isEverywhere: boolean): string => {
    const at = random.pick(tokens.flatMap((token, i) => (isChosen(token) ? i : [])));
    if (at === undefined) return text;
    const [old, fresh] = [tokens[at].trim(), other(tokens[at]).trim()];
    const isChanged = (i: number): boolean => (isEverywhere ? tokens[i].trim() === old : i === at);
    return tokens.map((token, i) => (isChanged(i) ? token.replace(old, () => fresh) : token)).join("");
  };
  return random.either(
    () => mutateList(random, tokens, other).join(""),
    () => mutateList(random, tokens, other).join(""),
    () => changeOne((token) => classOf(token) === "0", random.oneIn(2)),
    () => changeOne((token) => /\w/.test(token), true),
    () => mutateList(random, text.split("\n"), () => random.pick(donor.split("\n"))).join("\n"),
    () => decodeUtf8(mutateBytes(random, encodeUtf8(text))),
  );
}

/** Applies `change` once, and now and then a few times. */
export function repeatedly<T>(random: Random, start: T, change: (value: T) => T): T {
  let value = change(start);
  while (random.oneIn(3)) value = change(value);
  return value;
}
