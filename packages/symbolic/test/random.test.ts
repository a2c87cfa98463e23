import { print } from "@irc/asm-parser";
import { behaviourChange, behaviourOf } from "@irc/interpreter";
import { assertValid } from "@irc/ir-core";
import { expect, test } from "vitest";
import { propagateValues, simplifyArithmetic } from "../src/index.ts";
import { arithmeticProgram, bufferProgram } from "./programs.ts";
import { countOf, read } from "./support.ts";

const { FUZZ_SEED = "1", FUZZ_SCALE = "1" } = process.env;
const seeds = (count: number) =>
  Array.from({ length: count * Number(FUZZ_SCALE) }, (_, i) => Number(FUZZ_SEED) * 1e6 + i);

/** Runs the transformations in turn. Returns the share of the program's runs that could be compared. */
function check(text: string, transforms, argumentSets, indexWidth: number, statistics): number {
  const module = read(text);
  const behaviours = () =>
    argumentSets.map((args) => behaviourOf(module, "main", args, { indexWidth, maxSteps: 1e5 }));
  let before = behaviours();
  const compared = before.filter(({ fault }) => !fault || fault.kind === "assertion").length / before.length;
  for (const transform of transforms) {
    const [size, input] = [countOf(module), print(module)];
    if (!transform(module, { indexWidth }, statistics)) continue;
    const fail = (reason) =>
      expect.fail(`${transform.name} at ${indexWidth} bits: ${reason}\n${input}\n${print(module)}`);
    assertValid(module);
    if (transform === simplifyArithmetic && countOf(module) > size) fail("it added operations");
    const after = behaviours();
    argumentSets.forEach((args, i) => {
      const change = behaviourChange(before[i], after[i]);
      if (change) fail(`given ${args.join(", ")}, ${change}`);
    });
    before = after;
  }
  return compared;
}

const mean = (numbers: number[]) => numbers.reduce((a, b) => a + b) / numbers.length;

test.each([8, 32, 64])(
  "arithmetic near overflow keeps its values at %i bits",
  (width) => {
    const half = 2n ** BigInt(width - 1);
    const edges = [
      0n,
      1n,
      -1n,
      5n,
      -7n,
      12n,
      half - 1n,
      half - 3n,
      -half,
      2n - half,
      half / 2n,
      half / 3n,
      -half / 4n - 1n,
    ];
    const argumentSets = Array.from({ length: 20 }, (_, i) => [
      edges[i % 13],
      edges[(i * 5 + (i >> 2)) % 13],
      edges[(i * 3 + 1) % 11],
      i % 2 === 0,
    ]);
    const statistics = { simplified: 0, decided: 0 };
    const compared = seeds(4).map((seed) =>
      check(
        arithmeticProgram(seed + width * 1e4, width),
        [simplifyArithmetic, simplifyArithmetic],
        argumentSets,
        width,
        statistics,
      ),
    );
    expect(mean(compared)).toBeGreaterThan(0.5);
    expect(statistics.simplified).toBeGreaterThan(compared.length);
  },
  600_000,
);

test("buffers that may alias keep their values", () => {
  const argumentSets = [
    [0, 1, true, false],
    [3, 0, false, true],
    [7, 1, true, true],
    [5, -9, false, false],
    [1, 0, true, false],
  ];
  const statistics = { loads: 0, stores: 0, simplified: 0, decided: 0 };
  const compared = seeds(5).map((seed) =>
    check(
      bufferProgram(seed),
      [propagateValues, simplifyArithmetic, propagateValues],
      argumentSets,
      64,
      statistics,
    ),
  );
  expect(mean(compared)).toBeGreaterThan(0.7);
  expect(Math.min(statistics.loads, statistics.stores)).toBeGreaterThan(compared.length / 2);
}, 600_000);
