import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { build, smallConstants, spell, trees } from "../../packages/ir-core/test/affine-arbitraries.ts";

const hugeConstants = fc.constantFrom(2n ** 63n - 1n, 1n - 2n ** 63n, 2n ** 62n, 2n ** 32n, -1n, 1n, 2n, 3n);

test.each([
  ["small", trees(smallConstants, 4)],
  ["overflowing", trees(hugeConstants, 2)],
])("expressions with %s constants print as in mlir-opt", (_, arbitrary) => {
  const samples = fc.sample(arbitrary, { seed: 1, numRuns: 20_000 });
  const input = samples.map(
    (tree) => `"x.y"() {m = affine_map<(d0, d1)[s0, s1] -> (${spell(tree)})>} : () -> ()`,
  );
  const output = execFileSync("mlir-opt-22", ["--allow-unregistered-dialect", "--mlir-print-local-scope"], {
    input: input.join("\n"),
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const expected = [...output.matchAll(/\] -> \((.*)\)>\}/g)].map((match) => match[1]);
  const differences = samples
    .map((tree, index) => ({ input: spell(tree), ours: build(tree).toString(), theirs: expected[index] }))
    .filter(({ ours, theirs }) => ours !== theirs)
    .toSorted((a, b) => a.input.length - b.input.length);
  expect(differences.slice(0, 12), `${differences.length} differ`).toEqual([]);
});
