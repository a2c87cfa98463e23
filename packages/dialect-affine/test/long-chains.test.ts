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
const inLoop = (body: string) => inFunction(`affine.for %i = 0 to %n {\n${body}\n}`);

afterEach(() => vi.restoreAllMocks());

test.each([
  ["symbols", sums("%n", store)],
  ["values that are neither symbols nor dimensions", sums("%i", apply)],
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
