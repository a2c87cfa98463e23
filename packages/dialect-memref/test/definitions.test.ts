import { print } from "@irc/asm-parser";
import { effectsOf, isSpeculatable, ViewLike } from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import { memrefDialect } from "../src/index.ts";
import { inFunction, read } from "./support.ts";

describe("examples", () => {
  test.each([...memrefDialect.operations.values()])("$name survives both forms", ({ name, spec }) => {
    const module = read(spec.example!);
    const text = print(module);
    expect(print(module, { generic: true })).toContain(`"${name}"`);
    expect(print(read(text))).toBe(text);
    expect(print(read(print(module, { generic: true })))).toBe(text);
  });
});

test.each([
  "memref.alloc(%arg1)[%arg1, %arg1] {alignment = 8 : i64} : memref<?xf32, strided<[?], offset: ?>>",
  "memref.realloc %arg0(%arg1) : memref<8xf32> to memref<?xf32>",
  "memref.load %arg0[%arg1] {nontemporal = true} : memref<8xf32>",
  "memref.subview %arg0[7] [4] [-1] : memref<8xf32> to memref<4xf32, strided<[-1], offset: 7>>",
  "memref.subview %arg0[%arg1] [1] [1] : memref<8xf32> to memref<f32, strided<[], offset: ?>>",
  "memref.reinterpret_cast %arg0 to offset: [%arg1], sizes: [], strides: [] : memref<8xf32> to memref<f32, strided<[], offset: ?>>",
  "memref.transpose %arg0 (d0) -> (d0) {note} : memref<8xf32> to memref<8xf32, strided<[1]>>",
  "memref.prefetch %arg0[%arg1], write, locality<0>, instr : memref<8xf32>",
  "memref.dma_start %arg0[%arg1], %arg0[%arg1], %arg1, %arg0[%arg1], %arg1, %arg1 {note} : memref<8xf32>, memref<8xf32>, memref<8xf32>",
])("prints as written: %s", (line) => {
  expect(print(read(`func.func @f(%arg0: memref<8xf32>, %arg1: index) {\n${line}\nreturn\n}`))).toContain(
    line,
  );
});

test.each([
  "memref.global @outside : memref<2xf32>",
  'memref.global "private" @blank : memref<2xf32, 3> = uninitialized {alignment = 16 : i64}',
  "memref.global constant @one : memref<i8> = dense<1>",
])("prints as written: %s", (line) => expect(print(read(line))).toContain(line));

const M = "memref<4x6xf32>";
const GAPS = "memref<4x6xf32, strided<[8, 1]>>";
const slice = (text: string, type: string) => `memref.subview %m${text} : ${M} to ${type}`;
const reinterpret = (text: string, type: string) => `memref.reinterpret_cast %m to ${text} : ${M} to ${type}`;
const expand = (text: string, type: string) => `memref.expand_shape %m ${text} : ${M} into ${type}`;
const atomic = (body: string) => `memref.generic_atomic_rmw %m[%i, %i] : ${M} {\n${body}\n}`;

test.each([
  ["memref.alloc() : memref<?xf32>", "needs 1 dynamic size"],
  ["memref.alloca()[%i] : memref<2xf32>", "needs 0 symbols"],
  ["memref.alloc() {alignment = 12} : memref<2xf32>", "a power of two"],
  ["memref.realloc %b : memref<8xi8> to memref<?xi8>", "needs 1 dynamic size"],
  ["memref.realloc %b : memref<8xi8> to memref<8xi8, 1>", "memory space"],
  ["memref.realloc %b : memref<8xi8> to memref<8xi8, strided<[2]>>", "identity layout"],
  [`memref.load %m[%i] : ${M}`, "needs 2 indices"],
  [`memref.store %x, %m[] : ${M}`, "needs 2 indices"],
  [`memref.copy %m, %b : ${M} to memref<8xi8>`, "element type"],
  [`memref.prefetch %m[%i, %i], read, locality<4>, data : ${M}`, "from 0 to 3"],
  [`memref.assume_alignment %m, 24 : ${M}`, "a power of two"],
  [`memref.cast %m : ${M} to memref<5x?xf32>`, "shapes differ"],
  [`memref.cast %m : ${M} to ${GAPS}`, "layouts differ"],
  [`memref.cast %m : ${M} to memref<*xf32, 1>`, "memory spaces differ"],
  [`memref.memory_space_cast %m : ${M} to memref<?x6xf32, 1>`, "shape or layout"],
  [slice("[0] [2] [1]", "memref<2xf32>"), "needs 2 items in its offsets"],
  [slice("[-1, 0] [1, 6] [1, 1]", "memref<6xf32>"), "cannot be negative"],
  [slice("[1, 0] [1, 6] [1, 1]", "memref<6xf32>"), "gives memref<6xf32, strided<[1], offset: 6>>"],
  [slice("[0, 0] [4, 1] [1, 1]", "memref<4xf32>"), "gives memref<4xf32, strided<[6]>>"],
  [slice("[0, 0] [2, 6] [1, 1]", "memref<6xf32>"), "gives memref<2x6xf32"],
  [slice("[0, 0] [4, 4] [1, 2]", "memref<4x4xf32, strided<[6, 2]>>"), "reaches index 6 in dimension 1"],
  [reinterpret("offset: [%i], sizes: [24], strides: [1]", "memref<24xf32>"), "sets the offset to ?"],
  [reinterpret("offset: [0], sizes: [12], strides: [2]", "memref<12xf32>"), "sets stride #0 to 2"],
  [expand("[[0], [1, 2]] output_shape [4, 2, 2]", "memref<4x2x2xf32>"), "size 6 to 2x2"],
  [expand("[[0], [2, 1]] output_shape [4, 2, 3]", "memref<4x2x3xf32>"), "in order"],
  [expand("[[0], [1, 2]] output_shape [4, 3, 2]", "memref<4x2x3xf32>"), "sets size #1 to 3"],
  [expand("[[0, 1, 2]] output_shape [4, 2, 3]", "memref<4x2x3xf32>"), "needs 2 groups"],
  [`memref.collapse_shape %g [[0, 1]] : ${GAPS} into memref<24xf32, strided<[1]>>`, "not contiguous"],
  [`memref.collapse_shape %m [[0, 1]] : ${M} into memref<?xf32>`, "size ? to 4x6"],
  [`memref.collapse_shape %m [] : ${M} into memref<f32>`, "size 1"],
  [`memref.reshape %m(%b) : (${M}, memref<8xi8>) -> memref<?xf32>`, "shape of length 1"],
  [`memref.transpose %m (i, j) -> (i, i) : ${M} to ${M}`, "needs a permutation"],
  [`memref.transpose %m (i, j) -> (j, i) : ${M} to memref<6x4xf32>`, "strided<[1, 6]>"],
  ["memref.view %b[%i][%i] : memref<8xi8> to memref<2xf32>", "needs 0 dynamic sizes"],
  ["memref.extract_strided_metadata %b : memref<8xi8> -> memref<i8>, index", "index, index, index"],
  [`memref.atomic_rmw addi %x, %m[%i, %i] : (f32, ${M}) -> f32`, "cannot apply 'addi'"],
  [atomic("^bb0(%v: i32):\nmemref.atomic_yield %x : f32"), "one argument, of type f32"],
  [atomic("^bb0(%v: f32):\nmemref.atomic_yield %i : index"), "yields index"],
  [
    atomic(`^bb0(%v: f32):\n%w = memref.load %m[%i, %i] : ${M}\nmemref.atomic_yield %w : f32`),
    "may touch memory",
  ],
  [`memref.dma_start %m[%i], %b[%i], %i, %b[%i] : ${M}, memref<8xi8>, memref<8xi8>`, "as its target"],
  [
    "memref.dma_start %b[%i], %b[%i], %i, %b[%i], %i : memref<8xi8>, memref<8xi8>, memref<8xi8>",
    "a stride and",
  ],
  [
    '"memref.subview"(%b) <{operandSegmentSizes = array<i32: 1, 0, 0, 0>, static_offsets = array<i64: 0>, static_sizes = array<i64: 1>, ' +
      "static_strides = array<i64: 9007199254740993>}> : (memref<8xi8>) -> memref<1xi8, strided<[?]>>",
    "below 2^53",
  ],
  ["memref.dma_wait %b[], %i : memref<8xi8>", "needs 1 index"],
  ["memref.get_global @f : memref<2xf32>", "no 'memref.global'"],
  ["memref.alloca_scope -> (f32) {\n}", "which takes (f32)"],
])("refuses %s", (body, message) => {
  expect(() => read(inFunction(`%m: ${M}, %g: ${GAPS}, %b: memref<8xi8>`, body))).toThrow(message);
});

test.each([
  ["memref.alloca() : memref<f32>", "allocation scope"],
  ["memref.global @g : memref<?xf32>", "static shape"],
  [
    '"memref.global"() <{sym_name = "g", type = memref<2xi8>, initial_value = dense<0> : tensor<3xi8>}> : () -> ()',
    "does not fit",
  ],
  ["memref.global @g : memref<2xf32>\nmemref.get_global @g : memref<3xf32>", "@g is a memref<2xf32>"],
])("refuses %s", (text, message) => expect(() => read(text)).toThrow(message));

test.each([
  '"other.kernel"() ({\nmemref.alloca() : memref<f32>\n"other.end"() : () -> ()\n}) : () -> ()',
  inFunction(
    `%m: ${M}`,
    atomic('^bb0(%v: f32):\n%w = "other.twice"(%v) : (f32) -> f32\nmemref.atomic_yield %w : f32'),
  ),
])("an unregistered operation may be a scope, or pure: %s", (text) => expect(() => read(text)).not.toThrow());

describe("interfaces", () => {
  const first = (body: string) =>
    read(inFunction("%b: memref<8xi8>", body)).regions[0].entry.first!.regions[0].entry.first!;

  test("only alloca allocates on the stack", () => {
    expect(effectsOf(first("memref.alloca() : memref<f32>"))).toMatchObject([
      { kind: "allocate", resource: "stack" },
    ]);
    expect(effectsOf(first("memref.alloc() : memref<f32>"))![0].resource).toBeUndefined();
  });

  test("realloc reads its source before it frees it", () => {
    const op = first("memref.realloc %b : memref<8xi8> to memref<9xi8>");
    const onSource = effectsOf(op)!.filter(({ value }) => value === op.operand(0));
    expect(onSource.map(({ kind }) => kind)).toEqual(["read", "free"]);
  });

  test("a transpose aliases its operand", () => {
    const op = first("memref.transpose %b (i) -> (i) : memref<8xi8> to memref<8xi8>");
    expect(ViewLike.of(op)?.source(op)).toBe(op.operand(0));
  });

  test.each([
    [0, true],
    [1, false],
    [-1, false],
  ])("dim %i of a vector is speculatable: %s", (index, expected) => {
    expect(
      isSpeculatable(first(`%c = arith.constant ${index} : index\nmemref.dim %b, %c : memref<8xi8>`).next!),
    ).toBe(expected);
  });
});
