import { Branch, constantOf, isSpeculatable, Loop, type Operation, RegionBranch } from "@irc/ir-core";
import { expect, test } from "vitest";
import { inFunction } from "./support.ts";
import { tripCount } from "../src/scf/trip-count.ts";

function firstOf(body: string, has: (op: Operation) => unknown) {
  let found: Operation | undefined;
  inFunction(body).walk((op) => void (found ??= has(op) ? op : undefined), "pre");
  return found!;
}

test("a trip count is the number of values that a loop visits", () => {
  for (let lower = -4; lower <= 4; lower++)
    for (let upper = -4; upper <= 4; upper++)
      for (let step = 1; step <= 5; step++) {
        let count = 0;
        for (let i = lower; i < upper; i += step) count++;
        expect(tripCount(lower, upper, step)).toBe(count);
      }
  expect(tripCount(-(2n ** 63n), 2n ** 63n - 1n, 1)).toBe(2n ** 64n - 1n);
  expect(tripCount(0, 4, 0)).toBeUndefined();
});

test.each([
  ["scf.for %i = %c0 to %c8 step %c3 {}", "0", "3..3"],
  ["scf.for %i = %n to %n step %m {}", "exit", "0..0"],
  ["scf.for %i = %c0 to %n step %c1 {}", "0 exit", "0..Infinity"],
  ["scf.for %i = %b0 to %b200 step %b100 : i8 {}", "exit", "0..0"],
  ["scf.for unsigned %i = %b0 to %b200 step %b100 : i8 {}", "0", "2..2"],
  ["scf.if %c {}", "0 exit", "0..1 0..0"],
  ["scf.if %false {}", "exit", "0..0 0..0"],
  ["scf.if %false {} else {}", "1", "0..0 1..1"],
  ["scf.index_switch %c2 case 2 { scf.yield } default {}", "1", "0..0 1..1"],
  ["scf.index_switch %c3 case 2 { scf.yield } default {}", "0", "1..1 0..0"],
  ["scf.execute_region { scf.yield }", "0", "1..1"],
  ["scf.while : () -> () { scf.condition(%c) } do { scf.yield }", "0", "1..Infinity 0..Infinity"],
  ["scf.parallel (%i, %j) = (%c0, %c1) to (%c4, %c4) step (%c2, %c1) {}", "0", "6..6"],
  ["scf.forall (%i, %j) in (%n, 0) {}", "exit", "0..0"],
])("%s starts at %s and runs %s times", (body, starts, runs) => {
  const op = firstOf(body, (each) => RegionBranch.of(each));
  const [branch, constants] = [RegionBranch.of(op)!, op.operands.map(constantOf)];
  expect(
    branch
      .entrySuccessors(op, constants)
      .map(({ region }) => region?.index ?? "exit")
      .join(" "),
  ).toBe(starts);
  expect(
    branch
      .invocationBounds(op, constants)
      .map(({ lower, upper }) => `${lower}..${upper}`)
      .join(" "),
  ).toBe(runs);
});

test("only a loop that is sure to end may be speculated", () => {
  const loop = (step: string) => firstOf(`scf.for %i = %m to %n step ${step} {}`, (op) => Loop.of(op));
  expect([loop("%c1"), loop("%m")].map(isSpeculatable)).toEqual([true, false]);
});

test("the operands of one case of a switch change without disturbing the others", () => {
  const op = firstOf(
    "cf.switch %x : i8, [default: ^a(%n : index), 1: ^b(%x, %y : i8, i8), 2: ^a(%m : index)] ^b(%p: i8, %q: i8): return ^a(%r: index):",
    (each) => Branch.of(each),
  );
  const branch = Branch.of(op)!;
  branch.setForwardedOperands(op, 1, [op.operand(3)]);
  expect([0, 1, 2].map((i) => branch.forwardedOperands(op, i).map(({ value }) => value.index))).toEqual([
    [5],
    [3],
    [4],
  ]);
});
