import { print } from "@irc/asm-parser";
import { Builder, IntegerAttr, indexType, isSpeculatable, Loop, RegionBranch } from "@irc/ir-core";
import { runPipeline } from "@irc/pass-manager";
import { describe, expect, test } from "vitest";
import { affineDialect, buildFor } from "../src/index.ts";
import { bodyOf, inFunction, lowered, read } from "./support.ts";

const firstOp = (text: string) => read(inFunction(text)).regions[0].entry.first.regions[0].entry.first;
const index = (value: number) => IntegerAttr.get(indexType, value);

describe("--lower-affine", () => {
  test.each([...affineDialect.operations])("leaves nothing of %s", (_, { spec }) => {
    expect(print(lowered(spec.example))).not.toContain("affine");
  });

  test("gives a grid of no dimensions one iteration", () => {
    expect(bodyOf(lowered(inFunction("affine.parallel () = () to () {}")))).toContain(
      "= (%c0) to (%c1) step (%c1)",
    );
  });

  test("refuses a step of 0", () => {
    expect(() => lowered(inFunction("affine.for %i = 0 to 2 step 0 {}"))).toThrow("its step is not positive");
  });
});

describe("interfaces", () => {
  test("constant operands decide how often a loop runs", () => {
    const loop = firstOp("affine.for %i = 1 to %n step 3 {}");
    const branch = RegionBranch.of(loop);
    expect(branch.invocationBounds(loop, [index(8)])).toEqual([{ lower: 3, upper: 3 }]);
    expect(branch.invocationBounds(loop, [])).toEqual([{ lower: 0, upper: Infinity }]);
    expect(branch.entrySuccessors(loop, [index(1)]).map(({ region }) => region)).toEqual([undefined]);
    expect(Loop.of(loop).inductionVariables(loop)).toMatchObject([{ lower: 1, step: 3 }]);
  });

  test("constant operands decide which region of a condition runs", () => {
    const op = firstOp("affine.if affine_set<()[s0] : (s0 >= 4)>()[%n] {}");
    const entered = (constants) =>
      RegionBranch.of(op)
        .entrySuccessors(op, constants)
        .map(({ region }) => region?.index);
    expect([entered([index(4)]), entered([index(3)]), entered([])]).toEqual([
      [0],
      [undefined],
      [0, undefined],
    ]);
  });

  test.each([
    ["%a = affine.apply affine_map<()[s0] -> (s0 mod 3)>()[%n]", true],
    ["%a = affine.apply affine_map<()[s0] -> (3 mod s0)>()[%n]", false],
    ["%a:2 = affine.delinearize_index %n into (%k, 4) : index, index", true],
    ["%a:2 = affine.delinearize_index %n into (%k) : index, index", false],
  ])("%s may run speculatively: %s", (text, expected) =>
    expect(isSpeculatable(firstOp(text))).toBe(expected),
  );

  test("buildFor makes a loop", () => {
    const exit = firstOp("");
    const [, , n, , x] = exit.block.arguments;
    buildFor(Builder.before(exit), { lower: 2, upper: n, inits: [x] }, (_, carried) => carried);
    expect(bodyOf(exit.parentOp.parentOp)).toMatch(
      /affine.for %\w+ = 2 to %n iter_args\(%\w+ = %x\) -> \(f32\)/,
    );
  });
});

test.each([
  ["%n", true],
  ["%i", false],
])("a callee whose bound is %s is inlined into a loop: %s", async (argument, isInlined) => {
  const module = read(`func.func private @fill(%m: memref<?xf32>, %end: index, %x: f32) {
      affine.for %j = 0 to %end { affine.store %x, %m[%j] : memref<?xf32> }
      return
    }
    ${inFunction(`affine.for %i = 0 to 4 { func.call @fill(%m, ${argument}, %x) : (memref<?xf32>, index, f32) -> () }`)}`);
  await runPipeline(module, "inline");
  expect(bodyOf(module).includes("call")).toBe(!isInlined);
});
