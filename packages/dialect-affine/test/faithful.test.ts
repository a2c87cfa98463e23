import { print } from "@irc/asm-parser";
import { areEquivalent } from "@irc/ir-core";
import { expect, test } from "vitest";
import { inFunction, read } from "./support.ts";

/** Changes the generic form of `text`, and reads that. */
const changed = (text, from, to) =>
  read(print(read(text), { generic: true, localScope: true }).replace(from, to));

const LOOP = "affine.for %i = 0 to 4 step 2 {}";
const GRID = "affine.parallel (%i) = (0) to (4) step (2) {}";

test.each([
  ["an attribute of a terminator", LOOP, '"affine.yield"()', "$& {note}"],
  ["an attribute of a wait", "affine.dma_wait %m[0], %n : memref<?xf32>", "{tag_map", "{note, tag_map"],
  [
    "an attribute of a transfer",
    "affine.dma_start %m[0], %m[1], %m[2], %n : memref<?xf32>, memref<?xf32>, memref<?xf32>",
    "{dst_map",
    "{note, dst_map",
  ],
  ["the type of a group", GRID, "tensor<1xi32>", "vector<1xi32>"],
])("the printed form of %s keeps it", (_, text, from, to) => {
  const module = changed(inFunction(text), from, to);
  expect(areEquivalent(module, read(inFunction(text)))).toBe(false);
  expect(areEquivalent(read(print(module)), module)).toBe(true);
});

test.each([
  [LOOP, "2 : index", "-2 : index"],
  [LOOP, "2 : index", "9007199254740993 : index"],
  [GRID, "[2]", "[9007199254740993]"],
  ["%a:2 = affine.delinearize_index %n into (2, 3) : index, index", "2, 3", "2, 9007199254740993"],
])("the generic form has the limits of the custom one: %s, %s, %s", (text, from, to) => {
  expect(() => changed(inFunction(text), from, to)).toThrow(/error: .*2\^53/);
});
