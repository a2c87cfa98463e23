// A value may be computed from itself in a graph region, and in a block that control never reaches.
import { parse, print } from "@irc/asm-parser";
import { assertValid } from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import { context, steps } from "../../bench/scale/steps.ts";

const LAUNCH =
  "gpu.launch blocks(%i, %j, %k) in (%gx = %n, %gy = %n, %gz = %n) threads(%x, %y, %z) in (%bx = %n, %by = %n, %bz = %n)";

/** Each defines `%v` from itself. */
const CYCLES = {
  "two casts": `%narrow = arith.index_cast %v : index to i64
    %v = arith.index_cast %narrow : i64 to index`,
  "a map of its own result": "%v = affine.apply affine_map<(d) -> (d)>(%v)",
  "a loop without trips": `%c0 = arith.constant 0 : index
    %v = scf.for %i = %c0 to %c0 step %n iter_args(%s = %v) -> index {
      %t = arith.addi %s, %i : index
      scf.yield %t : index
    }`,
  "results that trade places": `%c0 = arith.constant 0 : index
    %u, %v = scf.for %i = %c0 to %c0 step %n iter_args(%a = %v, %b = %u) -> (index, index) {
      %sum = arith.addi %a, %b : index
      scf.yield %sum, %i : index, index
    }`,
  "a size that a kernel uses": `%v = memref.dim %m, %v : memref<?xindex>
    ${LAUNCH} {
      memref.store %v, %m[%x] : memref<?xindex>
      gpu.terminator
    }`,
};

const USE = "memref.store %v, %m[%n] : memref<?xindex>";
const inGraph = (body: string) =>
  `%m, %n = builtin.unrealized_conversion_cast to memref<?xindex>, index\n${body}\n${USE}`;
const unreached = (body: string) =>
  `func.func @f(%m: memref<?xindex>, %n: index) {\nreturn\n^never:\n${body}\n${USE}\nreturn\n}`;

function after(step: string, text: string) {
  const module = parse(text, context);
  steps.get(step)!(module, text)();
  assertValid(module);
  return print(module);
}

describe.each(["canonicalize", "remove-dead-values", "lower-affine", "gpu-launch-sink-index-computations"])(
  "%s gives valid IR for",
  (step) =>
    test.each(Object.entries(CYCLES))("%s", (_, body) => {
      expect(after(step, inGraph(body))).toContain("memref.store");
      expect(after(step, unreached(body))).toContain("return");
    }),
);

test("a value that simplifies to itself is left as a cast of itself", () => {
  expect(after("canonicalize", inGraph(CYCLES["two casts"]))).toMatch(
    /(%\w+) = unrealized_conversion_cast \1 : index to index\s+memref.store \1,/,
  );
});

test("a map of its own result is not composed into its users", () => {
  const body = `%w = affine.apply affine_map<(d) -> (d + 7)>(%w)
    %v = affine.apply affine_map<(d) -> (d * 3)>(%w)`;
  expect(after("canonicalize", inGraph(body))).toContain("-> (s0 * 3)>");
});
