// Random affine programs compute the same after irc's passes as they do under MLIR's own lowering.
import { execFileSync } from "node:child_process";
import { parse, print } from "@irc/asm-parser";
import fc from "fast-check";
import { expect, test } from "vitest";
import { affineBody, programOf } from "../../packages/dialect-affine/test/programs.ts";
import { canonicalized, context, lowered } from "../../packages/dialect-affine/test/support.ts";

const TO_LLVM = [
  "--lower-affine",
  "--arith-expand",
  "--convert-scf-to-cf",
  "--convert-to-llvm",
  "--reconcile-unrealized-casts",
];

const run = (tool: string, flags: string[], input: string) =>
  execFileSync(tool, flags, { input, encoding: "utf8", maxBuffer: 1 << 28 }).trim();
const execute = (program: string) =>
  run("mlir-runner-22", ["-e", "main", "--entry-point-result=i64"], run("mlir-opt-22", TO_LLVM, program));

test.each([1, 2])("programs of seed %i", (seed) => {
  const program = programOf(fc.sample(affineBody, { seed, numRuns: 25 }));
  expect(print(parse(program, context)).trim()).toBe(run("mlir-opt-22", [], program));
  const expected = execute(program);
  expect(execute(print(canonicalized(program)))).toBe(expected);
  expect(execute(print(lowered(program)))).toBe(expected);
});
