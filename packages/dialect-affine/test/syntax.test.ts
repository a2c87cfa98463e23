import { print } from "@irc/asm-parser";
import { describe, expect, test } from "vitest";
import { affineDialect } from "../src/index.ts";
import { bodyOf, inFunction, read } from "./support.ts";

test.each([...affineDialect.operations])("the example of %s survives the generic form", (name, { spec }) => {
  const module = read(spec.example);
  const generic = print(module, { generic: true });
  expect(generic).toContain(`"${name}"`);
  expect(print(read(generic))).toBe(print(module));
});

describe("reads and prints", () => {
  test.each([
    "%a = affine.apply affine_map<(d0)[s0] -> (d0 mod s0)>(%n)[%k] {tag}",
    "%a = affine.max affine_map<() -> (1, 2)>()",
    "affine.for %i = -3 to %n step 5 { } {tag}",
    "affine.for %i = affine_map<(d0) -> (d0)>(%k) to min affine_map<()[s0] -> (s0, 9)>()[%n] { }",
    "%a = affine.for %i = 0 to 2 iter_args(%b = %x) -> (f32) { affine.yield %b : f32 }",
    "affine.if affine_set<()[s0] : (s0 mod 2 == 0)>()[%n] { } else { }",
    "affine.parallel (%i, %j) = (max(0, %k), symbol(%k)) to (%n, min(%k, %n + 1)) step (2, 1) { }",
    "affine.parallel () = () to () { }",
    "affine.store %x, %g[%n floordiv 2 - symbol(%k), 0] {tag} : memref<?x?xf32>",
    "affine.prefetch %m[%n], write, locality<0>, instr : memref<?xf32>",
    "affine.dma_start %m[%n], %g[0, %k], %m[1], %n, %k, %k : memref<?xf32>, memref<?x?xf32>, memref<?xf32>",
    "%a = affine.linearize_index [%n, %k] by (%k) : index",
    "%a = affine.linearize_index disjoint [%n, %k] by (3, 7) {tag} : index",
  ])("%s", (text) => expect(bodyOf(read(inFunction(text)))).toBe(text));

  test("a name in the role that it has first", () => {
    const module = read(inFunction("%a = affine.load %g[symbol(%n), %n] : memref<?x?xf32>"));
    expect(bodyOf(module)).toContain("%g[symbol(%n), symbol(%n)]");
  });

  test("a clear disjoint flag in the generic form", () => {
    const module = read(inFunction("%a = affine.linearize_index [%n] by () : index"));
    expect(print(module, { generic: true })).toContain("<{disjoint = false, ");
  });
});

describe("in a loop", () => {
  const inLoop = (body) =>
    inFunction(`affine.for %i = 0 to 8 { %opaque = "x.any"() : () -> index\n${body}\n}`);
  const asDimension = (definition) => inLoop(`${definition}\naffine.store %x, %m[%a] : memref<?xf32>`);
  const asSymbol = (definition) => inLoop(`${definition}\naffine.for %j = 0 to %a {}`);
  const allocated = (size) =>
    `%b = memref.alloc(${size}) : memref<?xf32>\n%0 = arith.constant 0 : index\n%a = memref.dim %b, %0 : memref<?xf32>`;

  test.each([
    "%a = arith.muli %n, %k : index",
    "%a = affine.min affine_map<(d0) -> (d0, 3)>(%n)",
    "%a = memref.dim %m, %n : memref<?xf32>",
    allocated("%n"),
  ])("is a symbol: %s", (definition) => expect(() => read(asSymbol(definition))).not.toThrow());

  test.each([
    "%a = affine.apply affine_map<(d0) -> (d0 * 2)>(%i)",
    "%b, %a = affine.delinearize_index %i into (4) : index, index",
  ])("is only a dimension: %s", (definition) => {
    expect(() => read(asDimension(definition))).not.toThrow();
    expect(() => read(asSymbol(definition))).toThrow("binds the symbol s0");
  });

  test.each([
    "%a = arith.addi %i, %n : index",
    "%a = affine.apply affine_map<(d0) -> (d0)>(%opaque)",
    "%a = affine.max affine_map<(d0) -> (d0, 3)>(%i)",
    allocated("%i"),
  ])("is neither: %s", (definition) =>
    expect(() => read(asDimension(definition))).toThrow("binds the dimension d0"),
  );

  test("a long chain that forks at each link is checked without recursion", () => {
    const links = Array.from({ length: 20_000 }, (_, i) => `%a${i + 1} = arith.addi %a${i}, %a${i} : index`);
    const chain = ["%a0 = arith.addi %n, %k : index", ...links, "%a = arith.addi %a20000, %n : index"];
    expect(() => read(asSymbol(chain.join("\n")))).not.toThrow();
  });

  test("an unregistered operation may start a new scope", () => {
    expect(() => read(inLoop('"x.scope"() ({ affine.for %j = 0 to %i {} }) : () -> ()'))).not.toThrow();
  });
});

test.each([
  ["%a = affine.apply affine_map<(d0) -> (d0, d0)>(%n)", "one result"],
  ["%a = affine.apply affine_map<(d0) -> (d0)>()[%n]", "expected 1 dimension and 0 symbols"],
  [
    "affine.for %i = 0 to 2 { %a = affine.apply affine_map<()[s0] -> (s0)>()[%i] }",
    "can only be a dimension",
  ],
  ["%a = affine.min affine_map<(d0) -> (d0)>(%n, %k)", "2 operands for a map of 1 input"],
  ["%a = affine.min affine_map<() -> ()>()", "one result or more"],
  ["affine.for %i = 0 to affine_map<() -> (1, 2)>() {}", "needs 'min'"],
  ["affine.for %i = 0 to affine_map<() -> ()>() {}", "needs a result"],
  ["affine.for %i = 0 to 2 step -1 {}", "positive integer"],
  ["%a = affine.for %i = 0 to 2 iter_args(%b = %x) -> (f32) { affine.yield %i : index }", "gives (index)"],
  ["%a = affine.if affine_set<() : ()>() -> f32 { affine.yield %x : f32 }", "needs an 'else'"],
  ["affine.parallel (%i) = (0, 0) to (2) {}", "2 lower bounds for 1 variable"],
  ["affine.parallel (%i) = (0) to (min()) {}", "empty upper bound"],
  ["affine.parallel (%i) = (0) to (2) step (%n) {}", "must be a constant"],
  [
    '%a = affine.parallel () = () to () reduce ("addi") -> f32 { affine.yield %x : f32 }',
    "cannot reduce f32",
  ],
  ['affine.parallel () = () to () reduce ("sum") {}', "not a kind of reduction"],
  ["%a = affine.load %g[0] : memref<?x?xf32>", "needs 2 subscripts"],
  ["%a = affine.load %x[0] : f32", "ranked memref"],
  ["%a = affine.vector_load %m[0] : memref<?xf32>, vector<2xf64>", "not the element type"],
  ["affine.dma_wait %m[0], %n, %k : memref<?xf32>", "operands after its tag"],
  ['"affine.dma_wait"(%m, %n) : (memref<?xf32>, index) -> ()', "'tag_map'"],
  ["%a:2 = affine.delinearize_index %n into (0) : index, index", "positive"],
  ["%a = affine.linearize_index [%n] by (2, 3) : index", "2 bounds for 1 digit"],
])("refuses %s", (text, message) => expect(() => read(inFunction(text))).toThrow(message));
