import { assertValid, verify } from "@irc/ir-core";
import { afterEach, expect, test, vi } from "vitest";
import { AffineScope } from "../src/index.ts";
import { canonicalized, inFunction, read } from "./support.ts";

const LINKS = 400;

/** A chain of sums from `start`, each of which is bound to a symbol. */
const sums = (start: string, use: (sum: string, i: number) => string) =>
  Array.from(
    { length: LINKS },
    (_, i) => `%s${i} = arith.addi ${i ? `%s${i - 1}` : start}, %k : index\n${use(`%s${i}`, i)}`,
  ).join("\n");

const store = (sum: string) => `affine.store %x, %m[%i + symbol(${sum})] : memref<?xf32>`;
const apply = (sum: string, i: number) => `%a${i} = affine.apply affine_map<()[s0] -> (s0 * 2)>()[${sum}]`;
const sizesOfCasts = Array.from(
  { length: LINKS },
  (_, i) => `%c${i + 1} = memref.cast %c${i} : memref<?xf32> to memref<?xf32>
  %d${i} = memref.dim %c${i + 1}, %axis : memref<?xf32>\n${store(`%d${i}`)}`,
).join("\n");
const AXIS = "%axis = arith.constant 0 : index";
const inLoop = (body: string) => inFunction(`affine.for %i = 0 to %n {\n${body}\n}`);

afterEach(() => vi.restoreAllMocks());

test.each([
  ["symbols", sums("%n", store)],
  ["values that are neither symbols nor dimensions", sums("%i", apply)],
  ["sizes of casts", `${AXIS}\n%c0 = memref.alloc(%n) : memref<?xf32>\n${sizesOfCasts}`],
])("the verifier does not search back from each link of a chain of %s", (_, body) => {
  const module = read(inLoop(body));
  const looks = vi.spyOn(AffineScope.prototype as unknown as { requirements(): unknown }, "requirements");
  assertValid(module);
  expect(looks.mock.calls.length).toBeGreaterThan(LINKS);
  expect(looks.mock.calls.length).toBeLessThan(10 * LINKS);
});

test("what one verification finds is not believed by the next", () => {
  const module = read(inLoop(sums("%n", store)));
  const loop = module.regions[0].entry.first!.regions[0].entry.first!.regions[0].entry;
  loop.first!.use(0).set(loop.arguments[0]);
  loop.first!.next!.erase();
  expect(verify(module)[0].message).toContain("binds the symbol s0");
});

test("a symbol at the end of a long chain stays one", () => {
  const stores = canonicalized(inLoop(sums("%n", store))).regions[0].entry.first!.regions[0].entry.first!;
  expect(String(stores.regions[0].entry.last!.previous!.attribute("map"))).toContain("(d0)[s0] -> (d0 + s0)");
});

const usingSizeOfLater = (definition: string) =>
  inLoop(`${AXIS}\n%d = memref.dim %p, %axis : memref<?xf32>\n${store("%d")}\n${definition}`);

test("the search ends on a cycle of casts", () => {
  const cycle = `%p = memref.cast %q : memref<?xf32> to memref<?xf32>
    %q = memref.cast %p : memref<?xf32> to memref<?xf32>`;
  expect(() => read(usingSizeOfLater(cycle))).toThrow(
    "operand #0 of 'memref.dim' is not defined on every path",
  );
});

test.each(["memref.cast", "memref.subview", "memref.view"])(
  "a faulty %s that the search meets before the verifier does is the one blamed",
  (name) => {
    expect(() => read(usingSizeOfLater(`%p = "${name}"() : () -> memref<?xf32>`))).toThrow(
      new RegExp(`error: '${name}' `),
    );
  },
);
