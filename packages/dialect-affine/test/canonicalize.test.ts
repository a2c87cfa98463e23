import { print } from "@irc/asm-parser";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { affineBody, ARGUMENTS, programOf } from "./programs.ts";
import { bodyOf, canonicalized, inFunction, read } from "./support.ts";
import { trace } from "./trace.ts";

/** `use(%a, %b)` keeps indices alive. */
const expand = (text: string) =>
  text.replaceAll(
    /use\((.*?)\)/g,
    (_, names) => `"x.use"(${names}) : (${names.replaceAll(/%[\w#]+/g, "index")}) -> ()`,
  );

/** Compares up to the names of values. With no `after`, nothing may change. */
function becomes(before: string, after = before) {
  const anonymous = (module) => {
    module.walk((op) =>
      [...op.results, ...op.regions.flatMap((region) => region.arguments)].forEach(
        (v) => (v.name = undefined),
      ),
    );
    return print(module, { localScope: true });
  };
  expect(anonymous(canonicalized(inFunction(expand(before))))).toBe(
    anonymous(read(inFunction(expand(after)))),
  );
}

const cases = (name: string, table: string[][]) => describe(name, () => test.each(table)("%s", becomes));
const apply = (expr: string, ...operands: string[]) =>
  `affine.apply affine_map<()[${operands.map((_, i) => `s${i}`).join(", ")}] -> (${expr})>()[${operands.join(", ")}]`;
const store = (subscript: string) => `affine.store %x, %m[${subscript}] : memref<?xf32>`;

cases("maps", [
  [
    `%a = ${apply("s0 + 2", "%n")} %b = ${apply("s0 * 3 - s1", "%a", "%n")} use(%b)`,
    `%b = ${apply("s0 * 2 + 6", "%n")} use(%b)`,
  ],
  [`%a = ${apply("s0 + s1", "%n", "%k")} %b = ${apply("s0 - s1", "%a", "%k")} use(%b)`, "use(%n)"],
  [
    `%c = arith.constant -7 : index %a = ${apply("s0 floordiv 2", "%c")} use(%a)`,
    "%a = arith.constant -4 : index use(%a)",
  ],
  [`%c = arith.constant 0 : index %a = ${apply("5 mod s0", "%c")} use(%a)`, "%a = ub.poison : index use(%a)"],
  [`%a = ${apply("((s0 ceildiv 5) * 2) ceildiv s0", "%n")} use(%a)`],
  [store("%n + 1"), store("symbol(%n) + 1")],
  [`%c = memref.cast %m : memref<?xf32> to memref<4xf32> affine.store %x, %c[0] : memref<4xf32>`, store("0")],
  [
    `%a = ${apply("s0 * 2", "%n")} affine.dma_wait %m[%a], %k : memref<?xf32>`,
    "affine.dma_wait %m[symbol(%n) * 2], %k : memref<?xf32>",
  ],
  // A loop's variable may not become a factor of another.
  ["affine.for %i = 0 to %n { %a = affine.min affine_map<()[s0] -> (s0 * s0)>()[%i] use(%a) }"],
]);

cases("minima and maxima", [
  [
    "%a = affine.min affine_map<()[s0] -> (s0, 9)>()[%n] %b = affine.min affine_map<()[s0, s1] -> (s0, s1, 4)>()[%a, %k] use(%b)",
    "%b = affine.min affine_map<()[s0, s1] -> (s0, 4, s1)>()[%k, %n] use(%b)",
  ],
  [
    "%a = affine.max affine_map<()[s0] -> (s0, 9)>()[%n] %b = affine.min affine_map<()[s0] -> (s0, 20)>()[%a] use(%b)",
  ],
  [
    "%a = affine.max affine_map<()[s0] -> (s0 + 1, s0 + 1)>()[%n] use(%a)",
    `%a = ${apply("s0 + 1", "%n")} use(%a)`,
  ],
]);

const tiled = (subscript: string, width = 4) =>
  `affine.for %i = 0 to %n step 4 { affine.for %j = 0 to ${width} { ${store(subscript)} } }`;

cases("loop bounds decide divisions", [
  [tiled("%j floordiv 4"), tiled("0")],
  [tiled("%j mod 4"), tiled("%j")],
  [tiled("(%i + %j) floordiv 8"), tiled("%i floordiv 8")],
  [tiled("(%i + %j) mod 4"), tiled("%j")],
  [tiled("(%i + %j) floordiv 8", 5)],
  [tiled("%j mod 4", 5)],
]);

const swapping = (upper: string, yielded: string) =>
  `%r:2 = affine.for %i = 0 to ${upper} iter_args(%a = %n, %b = %k) -> (index, index) { affine.yield ${yielded} : index, index } use(%r#0, %r#1)`;
const guarded = (constraints: string) =>
  `affine.for %i = 0 to 8 { affine.if affine_set<(d0) : (${constraints})>(%i) { use(%n) } else { use(%k) } }`;

cases("control flow", [
  ["affine.for %i = 3 to 3 { use(%i) }", ""],
  [swapping("%n", "%a, %b"), "use(%n, %k)"],
  [swapping("1", "%b, %a"), "use(%k, %n)"],
  [swapping("5", "%k, %b"), "use(%k, %k)"],
  [swapping("2", "%b, %a")],
  [swapping("%n", "%k, %b")],
  [swapping("5", "%i, %b")],
  [
    "affine.for %i = 0 to 8 { affine.for %j = max affine_map<(d0) -> (0, d0)>(%i) to 9 { use(%j) } }",
    "affine.for %i = 0 to 8 { affine.for %j = affine_map<(d0) -> (d0)>(%i) to 9 { use(%j) } }",
  ],
  [guarded("d0 <= 7"), "affine.for %i = 0 to 8 { use(%n) }"],
  [guarded("d0 == 8"), "affine.for %i = 0 to 8 { use(%k) }"],
  [guarded("d0 >= 0, d0 == 7"), guarded("d0 == 7")],
  [
    "affine.if affine_set<()[s0] : (s0 >= 0)>()[%n] { use(%n) } else { }",
    "affine.if affine_set<()[s0] : (s0 >= 0)>()[%n] { use(%n) }",
  ],
]);

const split = "%d:3 = affine.delinearize_index %n into (3, 5) : index, index, index";

cases("mixed radices", [
  [`${split} %a = affine.linearize_index [%d#0, %d#1, %d#2] by (3, 5) : index use(%a)`, "use(%n)"],
  [`${split} %a = ${apply("s0 * 15 + s1 * 5 + s2", "%d#0", "%d#1", "%d#2")} use(%a)`, "use(%n)"],
  [`${split} %a = ${apply("s0 * 16 + s1 * 5 + s2", "%d#0", "%d#1", "%d#2")} use(%a)`],
  [
    `${split} %a = affine.linearize_index [%k, %d#1, %d#2] by (3, 5) : index use(%a, %d#0)`,
    "%d:2 = affine.delinearize_index %n into (15) : index, index %a = affine.linearize_index [%k, %d#1] by (15) : index use(%a, %d#0)",
  ],
  [`${split} %a = affine.linearize_index [%d#1, %d#2] by (6) : index use(%a)`],
  [
    `%a = affine.linearize_index disjoint [%n, %k] by (15) : index ${split.replace("%n", "%a")} use(%d#0, %d#1, %d#2)`,
    "%d:2 = affine.delinearize_index %k into (3, 5) : index, index use(%n, %d#0, %d#1)",
  ],
  [`%a = affine.linearize_index [%n, %k] by (15) : index ${split.replace("%n", "%a")} use(%d#0, %d#1, %d#2)`],
  // The first digit of a disjoint join may be negative, and then the middle digit of the split is not it.
  [
    `%a = affine.linearize_index disjoint [%n, %k] by (3, 5) : index ${split.replace("%n", "%a")} use(%d#0, %d#1, %d#2)`,
    "%d:2 = affine.delinearize_index %n into (3) : index, index use(%d#0, %d#1, %k)",
  ],
  [
    "%d:2 = affine.delinearize_index %n into (1) : index, index use(%d#0, %d#1)",
    "%zero = arith.constant 0 : index use(%n, %zero)",
  ],
  [
    "%zero = arith.constant 0 : index %a = affine.linearize_index [%zero, %n] by (7) : index use(%a)",
    "use(%n)",
  ],
]);

test("a negative constant splits into digits that are not negative, but for the first", () => {
  const body = bodyOf(
    canonicalized(
      inFunction(
        expand(`%c = arith.constant -23 : index ${split.replace("%n", "%c")} use(%d#0, %d#1, %d#2)`),
      ),
    ),
  );
  expect(
    body
      .match(/(?<=constant )-?\d+/g)
      .map(Number)
      .toSorted((a, b) => a - b),
  ).toEqual([-2, 1, 2]);
});

test.each([
  ["constant", "1, 0", "arith.constant 30 : i8"],
  ["constant", "0, 2", "affine.load"],
  ["", "1, 0", "affine.load"],
])("a load from a %s global at [%s] gives %s", (modifier, subscripts, expected) => {
  const module =
    canonicalized(`memref.global ${modifier} @table : memref<2x2xi8> = dense<[[10, 20], [30, 40]]>
    func.func @f() -> i8 {
      %t = memref.get_global @table : memref<2x2xi8>
      %a = affine.load %t[${subscripts}] : memref<2x2xi8>
      return %a : i8
    }`);
  expect(bodyOf(module)).toContain(expected);
});

test("a chain whose expression doubles at each link stays small", () => {
  const links = Array.from(
    { length: 60 },
    (_, i) => `%a${i + 1} = ${apply("(s0 + 1) mod 7 + s0 floordiv 3", i ? `%a${i}` : "%n")}`,
  );
  expect(bodyOf(canonicalized(inFunction(expand(`${links.join("\n")} use(%a60)`)))).length).toBeLessThan(
    60_000,
  );
});

test("random programs converge, read back and compute the same", () => {
  const traces = (module) => ARGUMENTS.map((inputs) => trace(module.regions[0].entry.first.next, inputs));
  for (const body of fc.sample(affineBody, { seed: 1, numRuns: 25 })) {
    const program = programOf([body]);
    expect(traces(read(print(canonicalized(program)))), body).toEqual(traces(read(program)));
  }
});
