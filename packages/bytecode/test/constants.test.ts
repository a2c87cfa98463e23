import { parse } from "@irc/asm-parser";
import { expect, test } from "vitest";
import { readBytecode, writeBytecode } from "../src/index.ts";
import { context } from "./support.ts";

/** Writes `attribute`, and reads it with the last byte of the one run of `bytes` in the file changed. */
function readChanged(attribute: string, bytes: number[], last: number) {
  const file = writeBytecode(parse(`module attributes {a.a = ${attribute}} {}`, context));
  const at = file.findIndex((_, start) => bytes.every((byte, i) => file[start + i] === byte));
  expect(at).toBeGreaterThan(0);
  return () => readBytecode(file.with(at + bytes.length - 1, last), context);
}

test("an array of bits holds only zeros and ones", () => {
  const read = readChanged("array<i1: true, false, true, true, false>", [1, 0, 1, 1, 0], 2);
  expect(read).toThrow("neither true nor false");
});

test("the coordinates of a sparse constant are i64, as text has them", () => {
  // The code of an integer type, and the first byte of its width and signedness. The change makes it si64.
  const read = readChanged("sparse<[[0], [1]], [5.0, 6.0]> : tensor<2xf32>", [1, 0x02], 0x06);
  expect(read).toThrow("need plain tensors of i64 and of f32");
});
