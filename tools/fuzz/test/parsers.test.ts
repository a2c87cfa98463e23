// A short run of each parser's fuzzer. `pnpm fuzz NAME --seed 1` makes the same inputs, and shrinks what it finds.
import { Operation } from "@irc/ir-core";
import { expect, test, vi } from "vitest";
import { FUZZERS, inputOf } from "../src/parsers/fuzzer.ts";
import { expectAlike } from "../src/parsers/same-ir.ts";
import { unverified } from "../src/parsers/seeds.ts";

const INPUTS = { text: 1500, bytecode: 800, spirv: 300, pipeline: 1500, expression: 200 };

async function acceptedShare(name) {
  const fuzzer = await FUZZERS[name]([]);
  let accepted = 0;
  for (let index = 0; index < INPUTS[name]; index++) {
    try {
      if ((await fuzzer.check(inputOf(fuzzer, 1, index))) === "accepted") accepted++;
    } catch (cause) {
      throw new Error(`input ${index} is a finding`, { cause });
    }
  }
  return accepted / INPUTS[name];
}

test.each(Object.keys(FUZZERS))(
  "the %s parser refuses its input, or reads what reads back the same",
  { timeout: 300_000 },
  async (name) => {
    const repeats = vi.spyOn(Operation, "like");
    const share = await acceptedShare(name);
    const repeatCount = repeats.mock.calls.length;
    repeats.mockRestore();
    expect(share).toBeGreaterThan(0.1);
    expect(share).toBeLessThan(0.9);
    // The parser makes an operation in that way only from a line that it has seen before.
    if (name === "text") expect(repeatCount).toBeGreaterThan(INPUTS.text / 2);
  },
);

const load = (subscript) =>
  `func.func @f(%m: memref<?xf32>, %i: index, %j: index) {\n%x = affine.load %m[${subscript}] : memref<?xf32>\nreturn\n}`;
const noting = (attribute) => `"t.op"() {note = ${attribute}} : () -> ()`;
const compare = (a, b) => () => expectAlike("it", unverified(a), unverified(b), false);

test("the judge allows another spelling, and no other meaning", () => {
  expect(compare(load("%i + %j * 2"), load("%j * 2 + %i"))).not.toThrow();
  expect(compare(load("%i + %j * 2"), load("%j + %i * 2"))).toThrow('it changes "affine.load"');
  expect(compare(noting("affine_map<(i) -> (i mod 3)>"), noting("affine_map<(i) -> (i mod 4)>"))).toThrow(
    "it changes",
  );
  expect(compare(noting("#t<a>"), noting("#t<b>"))).toThrow("it changes");
  expect(compare(noting("[distinct[0]<>, distinct[0]<>]"), noting("[distinct[0]<>, distinct[1]<>]"))).toThrow(
    "it changes",
  );
});

test("the judge takes locations that can be printed only with aliases", () => {
  const calls = Array.from({ length: 500 }, (_, i) => `#l${i + 1} = loc(callsite("f" at #l${i}))\n`);
  const text = `#l0 = loc("g")\n${calls.join("")}${noting("distinct[0]<#l500>")}`;
  expect(compare(text, text)).not.toThrow();
});
