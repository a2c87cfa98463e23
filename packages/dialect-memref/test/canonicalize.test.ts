import { print } from "@irc/asm-parser";
import { describe, expect, test } from "vitest";
import { canonicalized, inFunction, read } from "./support.ts";

/** `<4x?>` is a memref of f32, `<4; [2], offset: 1>` one with strides, and `keep %v : type` an opaque use. */
const spelledOut = (text: string) =>
  text
    .replaceAll(
      /(?<![\w>])<([\d?*x]*)(?:; ([^>]*))?>/g,
      (_, shape: string, layout?: string) =>
        `memref<${shape && `${shape}x`}f32${layout ? `, strided<${layout}>` : ""}>`,
    )
    .replaceAll(/keep (.*) : (.*)/g, '"test.keep"($1) : ($2) -> ()');

const program = (parameters: string, body: string) => {
  const numbers = new Set([...body.matchAll(/%c(-?\d+)/g)].map(([, digits]) => digits));
  const constants = [...numbers].map((digits) => `%c${digits} = arith.constant ${digits} : index\n`);
  return spelledOut(inFunction(parameters, constants.join("") + body));
};

/** The order of constants is the driver's business, so each is named by its value and its line dropped. */
const withoutConstants = (text: string) => text.replaceAll(/^ *%c-?\d+ = arith.constant.*\n/gm, "");

/** A case without `after` must stay as it is. */
type Case = [name: string, parameters: string, before: string, after?: string];

function check(cases: Case[]) {
  test.each(cases)("%s", (...[, parameters, before, after]) => {
    const expected = print(read(program(parameters, after ?? before)));
    expect(withoutConstants(print(canonicalized(program(parameters, before))))).toBe(
      withoutConstants(expected),
    );
  });
}

describe("casts", () =>
  check([
    [
      "a round trip vanishes",
      "%m: <4>",
      "%a = memref.cast %m : <4> to <*>\n%b = memref.cast %a : <*> to <4>\nkeep %b : <4>",
      "keep %m : <4>",
    ],
    [
      "contradictory casts stay",
      "%m: <4>",
      "%a = memref.cast %m : <4> to <?>\n%b = memref.cast %a : <?> to <5>\nkeep %b : <5>",
    ],
    [
      "accesses see through them",
      "%m: <4>",
      "%a = memref.cast %m : <4> to <?>\n%v = memref.load %a[%i] : <?>\nmemref.store %v, %a[%c0] : <?>\nmemref.dealloc %a : <?>",
      "%v = memref.load %m[%i] : <4>\nmemref.store %v, %m[%c0] : <4>\nmemref.dealloc %m : <4>",
    ],
    [
      "a stored buffer keeps its cast",
      "%m: <4>, %box: memref<memref<?xf32>>",
      "%a = memref.cast %m : <4> to <?>\nmemref.store %a, %box[] : memref<memref<?xf32>>",
    ],
    ["a store needs the rank", "%m: <*>", "%a = memref.cast %m : <*> to <?>\nmemref.store %x, %a[%i] : <?>"],
    [
      "a copy sees through them",
      "%m: <4>, %n: <?>",
      "%a = memref.cast %m : <4> to <?>\nmemref.copy %a, %n : <?> to <?>",
      "memref.copy %m, %n : <4> to <?>",
    ],
    [
      "a copy between hidden, different shapes stays",
      "%m: <4>, %n: <5>",
      "%a = memref.cast %m : <4> to <?>\nmemref.copy %a, %n : <?> to <5>",
    ],
    [
      "memory space casts merge",
      "%m: <4>",
      "%a = memref.memory_space_cast %m : <4> to memref<4xf32, 1>\n%b = memref.memory_space_cast %a : memref<4xf32, 1> to <4>\nkeep %b : <4>",
      "keep %m : <4>",
    ],
    [
      "a weaker alignment adds nothing",
      "%m: <4>",
      "%a = memref.assume_alignment %m, 16 : <4>\n%b = memref.assume_alignment %a, 8 : <4>\nkeep %b : <4>",
      "%a = memref.assume_alignment %m, 16 : <4>\nkeep %a : <4>",
    ],
    [
      "a stronger alignment stays",
      "%m: <4>",
      "%a = memref.assume_alignment %m, 8 : <4>\n%b = memref.assume_alignment %a, 16 : <4>\nkeep %b : <4>",
    ],
  ]));

describe("allocations", () =>
  check([
    [
      "constant sizes move into the type",
      "%m: <4>",
      "%a = memref.alloc(%c3, %i) {alignment = 8} : <?x?>\nkeep %a : <?x?>",
      "%a = memref.alloc(%i) {alignment = 8} : <3x?>\n%b = memref.cast %a : <3x?> to <?x?>\nkeep %b : <?x?>",
    ],
    ["a negative size does not", "%m: <4>", "%a = memref.alloca(%c-1) : <?>\nkeep %a : <?>"],
    [
      "an unread buffer goes",
      "%m: <4>",
      "%a = memref.alloc() : <>\nmemref.store %x, %a[] : <>\nmemref.dealloc %a : <>",
      "",
    ],
    [
      "a buffer that escapes stays",
      "%box: memref<memref<f32>>",
      "%a = memref.alloc() : <>\nmemref.store %a, %box[] : memref<memref<f32>>",
    ],
    [
      "an unread realloc still frees its source",
      "%m: <4>",
      "%a = memref.realloc %m : <4> to <8>\nmemref.dealloc %a : <8>",
      "memref.dealloc %m : <4>",
    ],
    [
      "idle copies go",
      "%m: <4>, %e: <0>, %n: <?>",
      "memref.copy %m, %m : <4> to <4>\nmemref.copy %n, %e : <?> to <0>",
      "",
    ],
  ]));

const scoped = "memref.alloca_scope {\n%a = memref.alloca(%i) : <?>\nkeep %a : <?>\n}";
const unscoped = "%a = memref.alloca(%i) : <?>\nkeep %a : <?>";
const fill = "memref.store %x, %a[%i] : <?>\nmemref.copy %a, %m : <?> to <4>";

describe("scopes", () =>
  check([
    [
      "one that frees nothing is inlined",
      "%m: <4>",
      "%v = memref.alloca_scope -> (f32) {\n%w = memref.load %m[%i] : <4>\nmemref.alloca_scope.return %w : f32\n}\nkeep %v : f32",
      "%v = memref.load %m[%i] : <4>\nkeep %v : f32",
    ],
    ["one that ends the function is inlined", "%m: <4>", scoped, unscoped],
    ["one with work after it stays", "%m: <4>", `${scoped}\nkeep %m : <4>`],
    [
      "allocations leave a final branch",
      "%m: <4>, %p: i1",
      `scf.if %p {\nmemref.alloca_scope {\n%a = memref.alloca(%i) : <?>\n${fill}\n}\n}`,
      `%a = memref.alloca(%i) : <?>\nscf.if %p {\n${fill}\n}`,
    ],
    [
      "allocations stay in an unknown operation",
      "%m: <4>",
      `"test.spawn"() ({\n${scoped}\n"test.end"() : () -> ()\n}) : () -> ()`,
    ],
  ]));

const ANY = "<?; [?], offset: ?>";
const parts = (type: string) =>
  `%base, %o, %s, %t = memref.extract_strided_metadata %m : ${type} -> <>, index, index, index`;

describe("queries", () =>
  check([
    [
      "static sizes and ranks",
      "%m: <?x7>",
      "%d = memref.dim %m, %c1 : <?x7>\n%r = memref.rank %m : <?x7>\nkeep %d, %r : index, index",
      "keep %c7, %c2 : index, index",
    ],
    ["a dimension that does not exist", "%m: <7>", "%d = memref.dim %m, %c1 : <7>\nkeep %d : index"],
    [
      "the size of an allocation",
      "%j: index",
      "%a = memref.alloc(%i, %j) : <?x2x?>\n%d = memref.dim %a, %c2 : <?x2x?>\nkeep %d : index",
      "keep %j : index",
    ],
    [
      "the size of a reshape is read before its shape changes",
      "%m: <*>, %s: memref<?xindex>",
      "%r = memref.reshape %m(%s) : (<*>, memref<?xindex>) -> <*>\nmemref.store %i, %s[%i] : memref<?xindex>\n%d = memref.dim %r, %i : <*>\nkeep %d : index",
      "%d = memref.load %s[%i] : memref<?xindex>\nmemref.store %i, %s[%i] : memref<?xindex>\nkeep %d : index",
    ],
    [
      "a guarded query is not read early",
      "%m: <*>, %s: memref<?xindex>, %p: i1",
      "%r = memref.reshape %m(%s) : (<*>, memref<?xindex>) -> <*>\nscf.if %p {\n%d = memref.dim %r, %i : <*>\nkeep %d : index\n}",
    ],
    [
      "static metadata",
      "%m: <?; [3]>",
      `${parts("<?; [3]>")}\nkeep %o, %s, %t : index, index, index`,
      `${parts("<?; [3]>")}\nkeep %c0, %s, %c3 : index, index, index`,
    ],
  ]));

const reinterpreted = (
  name: string,
  source: string,
  offset: string,
  size: string,
  stride: string,
  from: string,
  to: string,
) =>
  `${name} = memref.reinterpret_cast ${source} to offset: [${offset}], sizes: [${size}], strides: [${stride}] : ${from} to ${to}`;

describe("views", () =>
  check([
    [
      "a subview's constants move into its type",
      "%m: <8>",
      `%a = memref.subview %m[%c1][%c2][%c3] : <8> to ${ANY}\nkeep %a : ${ANY}`,
      `%a = memref.subview %m[1][2][3] : <8> to <2; [3], offset: 1>\n%b = memref.cast %a : <2; [3], offset: 1> to ${ANY}\nkeep %b : ${ANY}`,
    ],
    [
      "unless they are out of bounds",
      "%m: <8>",
      `%a = memref.subview %m[%c7][%c2][%c3] : <8> to ${ANY}\nkeep %a : ${ANY}`,
    ],
    [
      "a subview of everything",
      "%m: <8>",
      "%a = memref.subview %m[0][8][1] : <8> to <8>\nkeep %a : <8>",
      "keep %m : <8>",
    ],
    [
      "a subview that merely keeps its type",
      `%m: ${ANY}`,
      `%a = memref.subview %m[1][%i][1] : ${ANY} to ${ANY}\nkeep %a : ${ANY}`,
    ],
    [
      "a buffer put back together",
      `%m: ${ANY}`,
      `${parts(ANY)}\n${reinterpreted("%a", "%base", "%o", "%s", "%t", "<>", ANY)}\nkeep %a : ${ANY}`,
      `keep %m : ${ANY}`,
    ],
    [
      "a buffer put together otherwise",
      `%m: ${ANY}`,
      `${parts(ANY)}\n${reinterpreted("%a", "%base", "%o", "%t", "%s", "<>", ANY)}\nkeep %a : ${ANY}`,
    ],
    [
      "a new stride behind the same type",
      "%m: <4; [?]>",
      `${reinterpreted("%a", "%m", "0", "4", "%i", "<4; [?]>", "<4; [?]>")}\nkeep %a : <4; [?]>`,
    ],
    [
      "only the last reinterpretation counts",
      "%m: <8>",
      `${reinterpreted("%a", "%m", "%i", "%i", "%i", "<8>", ANY)}\n${reinterpreted("%b", "%a", "0", "%c2", "1", ANY, "<?>")}\nkeep %b : <?>`,
      `${reinterpreted("%a", "%m", "0", "2", "1", "<8>", "<2; [1]>")}\n%b = memref.cast %a : <2; [1]> to <?>\nkeep %b : <?>`,
    ],
    [
      "a byte view's constants and casts",
      "%m: memref<64xi8>",
      "%a = memref.cast %m : memref<64xi8> to memref<?xi8>\n%b = memref.view %a[%i][%c2] : memref<?xi8> to <?>\nkeep %b : <?>",
      "%a = memref.view %m[%i][] : memref<64xi8> to <2>\n%b = memref.cast %a : <2> to <?>\nkeep %b : <?>",
    ],
    [
      "transposes cancel",
      "%m: <2x3>",
      "%a = memref.transpose %m (i, j) -> (j, i) : <2x3> to <3x2; [1, 3]>\n%b = memref.transpose %a (i, j) -> (j, i) : <3x2; [1, 3]> to <2x3>\nkeep %b : <2x3>",
      "keep %m : <2x3>",
    ],
  ]));

describe("reshapes", () =>
  check([
    [
      "collapses merge",
      "%m: <2x3x4>",
      "%a = memref.collapse_shape %m [[0, 1], [2]] : <2x3x4> into <6x4>\n%b = memref.collapse_shape %a [[0, 1]] : <6x4> into <24>\nkeep %b : <24>",
      "%a = memref.collapse_shape %m [[0, 1, 2]] : <2x3x4> into <24>\nkeep %a : <24>",
    ],
    [
      "expansions merge",
      "%m: <>",
      "%a = memref.expand_shape %m [] output_shape [1] : <> into <1>\n%b = memref.expand_shape %a [[0, 1]] output_shape [1, 1] : <1> into <1x1>\nkeep %b : <1x1>",
      "%a = memref.expand_shape %m [] output_shape [1, 1] : <> into <1x1>\nkeep %a : <1x1>",
    ],
    [
      "a partly undone expansion multiplies its sizes",
      "%m: <?>",
      "%a = memref.expand_shape %m [[0, 1, 2]] output_shape [%i, 3, 4] : <?> into <?x3x4>\n%b = memref.collapse_shape %a [[0, 1], [2]] : <?x3x4> into <?x4>\nkeep %b : <?x4>",
      "%n = arith.muli %i, %c3 : index\n%a = memref.expand_shape %m [[0, 1]] output_shape [%n, 4] : <?> into <?x4>\nkeep %a : <?x4>",
    ],
    [
      "a partly undone collapse",
      "%m: <?x3x4>",
      "%a = memref.collapse_shape %m [[0, 1, 2]] : <?x3x4> into <?>\n%b = memref.expand_shape %a [[0, 1]] output_shape [%i, 12] : <?> into <?x12>\nkeep %b : <?x12>",
      "%a = memref.collapse_shape %m [[0], [1, 2]] : <?x3x4> into <?x12>\nkeep %a : <?x12>",
    ],
    [
      "two dynamic sizes may be shared out anew",
      "%m: <?x?>, %j: index",
      "%a = memref.collapse_shape %m [[0, 1]] : <?x?> into <?>\n%b = memref.expand_shape %a [[0, 1]] output_shape [%i, %j] : <?> into <?x?>\nkeep %b : <?x?>",
    ],
    [
      "casts move past a collapse",
      "%m: <2x3>",
      "%a = memref.cast %m : <2x3> to <?x3>\n%b = memref.collapse_shape %a [[0, 1]] : <?x3> into <?>\nkeep %b : <?>",
      "%a = memref.collapse_shape %m [[0, 1]] : <2x3> into <6>\n%b = memref.cast %a : <6> to <?>\nkeep %b : <?>",
    ],
    [
      "negative sizes stay out of types",
      "%m: <6>",
      "%a = memref.cast %m : <6> to <?>\n%b = memref.expand_shape %a [[0, 1]] output_shape [-2, -3] : <?> into <?x?>\nkeep %b : <?x?>",
    ],
    [
      "casts move past an expansion",
      "%m: <6>",
      "%a = memref.cast %m : <6> to <?>\n%b = memref.expand_shape %a [[0, 1]] output_shape [%c2, 3] : <?> into <?x3>\nkeep %b : <?x3>",
      "%a = memref.expand_shape %m [[0, 1]] output_shape [2, 3] : <6> into <2x3>\n%b = memref.cast %a : <2x3> to <?x3>\nkeep %b : <?x3>",
    ],
  ]));
