import type { FloatFormat } from "../src/float/format.ts";

/** The same stream of random bits on every run. */
export function randomBits(): (width: number) => bigint {
  let state = 22n;
  return (width) => {
    state = BigInt.asUintN(192, state * 0xdc879768860b11728995deb95n + 1n);
    return state >> BigInt(192 - width);
  };
}

/** Every pattern if there are at most `limit`; otherwise special values, their neighbours, and random ones. */
export function patterns(format: FloatFormat, limit: number): bigint[] {
  if (2 ** format.width <= limit) return Array.from({ length: 2 ** format.width }, (_, bits) => BigInt(bits));
  const special = [0, 0.5, 1, 1.5, 2.5, 3, Infinity, NaN].map((value) => format.fromNumber(value));
  const edges = special
    .flatMap((bits) => [bits - 1n, bits, bits + 1n])
    .flatMap((bits) => [bits, format.neg(bits)]);
  const next = randomBits();
  const random = Array.from({ length: limit }, () => next(format.width));
  // Setting the leading bit keeps f80 patterns valid.
  const leading = format.name === "f80" ? 1n << 63n : 0n;
  return [...edges, ...random].map((bits) => BigInt.asUintN(format.width, bits > 1n ? bits | leading : bits));
}

export function pairs(format: FloatFormat, count: number): [bigint, bigint][] {
  const values = patterns(format, format.width > 8 ? 40 : 256);
  const next = randomBits();
  const pick = () => values[Number(next(24)) % values.length];
  return Array.from({ length: count }, () => [pick(), pick()]);
}
