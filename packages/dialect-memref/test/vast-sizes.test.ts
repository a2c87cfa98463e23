import { print } from "@irc/asm-parser";
import { expect, test } from "vitest";
import { canonicalized, inFunction, read } from "./support.ts";

/** A size that a `number` cannot hold. */
const VAST = "9007199254740993";

test("a transposition keeps a vast size", () => {
  const to = (size) => `memref<2x${size}xi8, strided<[1, 2]>>`;
  const from = `memref<${VAST}x2xi8>`;
  const text = (size) =>
    inFunction(`%m: ${from}`, `%t = memref.transpose %m (i, j) -> (j, i) : ${from} to ${to(size)}`);
  expect(print(read(text(VAST)))).toContain(to(VAST));
  expect(() => read(text("3"))).toThrow(to(VAST));
});

test("a global of a vast size has contents of that size", () => {
  const global = `memref.global @g : memref<${VAST}xi8> = dense<0>`;
  expect(print(read(global))).toContain(global);
});

test("an expansion to a vast size is refused for its output shape", () => {
  const body = `%e = memref.expand_shape %m [[0, 1]] output_shape [%i, 2] : memref<?xi8> into memref<${VAST}x2xi8>`;
  expect(() => read(inFunction("%m: memref<?xi8>", body))).toThrow(/error: 'memref.expand_shape' /);
});

test("a constant size is written into a type beside a vast one", () => {
  const type = `memref<${VAST}x?xi8>`;
  const text = `func.func @f() -> ${type} {\n%n = arith.constant 2 : index\n%m = memref.alloc(%n) : ${type}\nreturn %m : ${type}\n}`;
  expect(print(canonicalized(text))).toContain(`memref.alloc() : memref<${VAST}x2xi8>`);
});
