import { AddI, MulI, SubI } from "@irc/dialect-arith";
import { constantIntOf } from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { applyPatternsGreedily, definePattern } from "@irc/rewrite";
import { expect, test } from "vitest";
import { runCommand } from "../src/index.ts";

const patterns = [
  definePattern("harmless", AddI, (op, r) => constantIntOf(op.rhs) === 0 && r.replace(op, op.lhs)),
  definePattern("wrong", MulI, (op, r) => r.replaceWith(op, SubI, { lhs: op.lhs, rhs: op.rhs })),
];
const passes = {
  rewrite: definePass("rewrite", {
    summary: "",
    anchor: "func.func",
    run: (op) => applyPatternsGreedily(op, patterns, { fold: false }).changed,
  }),
  swap: definePass("swap", {
    summary: "",
    run: (root) => (root.walk((op) => void (op.is(MulI) && op.setOperand(1, op.operand(0)))), true),
  }),
};

const program = (additions: number, last = "arith.muli %v$, %three") => `func.func @main() -> i32 {
  %zero = arith.constant 0 : i32  %three = arith.constant 3 : i32  %v0 = arith.constant 5 : i32
  ${Array.from({ length: additions }, (_, i) => `%v${i + 1} = arith.addi %v${i}, %zero : i32`).join(" ")}
  %last = ${last.replace("$", String(additions))} : i32
  %after = arith.addi %last, %zero : i32
  return %after : i32
}`;

const check = (input: string, ...flags: string[]) =>
  runCommand(["opt", "--check-against=main", ...flags], {
    input,
    plugins: [{ name: "t", apiVersion: 1, passes }],
  });

test.each([2, 150])("the faulty rewrite is found after %i sound ones", async (count) => {
  const { code, stderr } = await check(program(count), "--cse", "--rewrite", "--canonicalize");
  expect(code).toBe(1);
  expect(stderr).toContain(
    "the pass 'rewrite' changed what 'main' does: it returns (2), where it returned (15)",
  );
  expect(stderr).toContain("<stdin>:4:11: note: the change came from the pattern 'wrong', on 'arith.muli'");
});

test("a pass that uses no rewrites is named alone", async () => {
  const { stderr } = await check(program(1), "--cse", "--swap");
  expect(stderr).toContain("the pass 'swap' changed");
  expect(stderr).not.toContain("note:");
});

test("sound passes pass, as do skipped rewrites", async () => {
  const flags = ["--rewrite", "--mlir-debug-counter=apply-pattern-count=2", "--canonicalize"];
  expect(await check(program(2), ...flags)).toMatchObject({ code: 0, stderr: "" });
});

test("a program with nothing to compare is refused", async () => {
  const { stderr } = await check(program(0, "arith.divsi %v0, %zero"), "--cse");
  expect(stderr).toContain("nothing to check against");
});

test("--view-op-graph draws the IR at its place in the pipeline", async () => {
  const { stderr } = await check(program(0), "--canonicalize", "--view-op-graph");
  expect(stderr).toMatch(/^digraph IR \{[^]*value = 15 : i32/);
});
