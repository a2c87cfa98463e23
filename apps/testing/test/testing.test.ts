import { join } from "node:path";
import { defineDialect, defineOp } from "@irc/ir-core";
import { expect, test } from "vitest";
import { project, SUM } from "../../irc/test/harness.ts";
import { checkExamples, fileCheck, runFileTest } from "../src/index.ts";
import { CASES, OUTPUT } from "./cases.ts";

test.each(CASES)("%j: %s", (checks, fault) => {
  const check = () => fileCheck(OUTPUT, checks);
  if (fault) expect(check).toThrow(fault);
  else expect(check).not.toThrow();
});

test("a failure shows the check, its variables and the output", () => {
  expect(() => fileCheck("a 1\nb 2", "CHECK: a [[N:.]]\nCHECK: b [[N]]", { name: "t.mlir" })).toThrow(
    "t.mlir:2: 'CHECK: b [[N]]' has no match\nwith N = 1\nThe output from there:\n    1 | a 1\n    2 | b 2",
  );
});

const run = (header: string, body = SUM) =>
  runFileTest(join(project({ "a.mlir": `${header}\n${body}` }), "a.mlir"));

test.each([
  "// RUN: mlir-opt %s -canonicalize \\\n// RUN: | FileCheck %s -check-prefix=A\n// A: constant 4",
  "// RUN: irc opt %s -p 'builtin.module(cse)' --emit-bytecode | irc opt | FileCheck %s\n// CHECK: addi",
  "// RUN: not irc opt %s --nonsense 2>&1 | FileCheck %s\n// CHECK: no option or pass",
])("%j passes", (header) => run(header));

test.each([
  ["", "has no '// RUN:' line"],
  ["// RUN: irc opt %s --canonicalize | FileCheck %s\n// CHECK: addi", "has no match"],
  ["// RUN: irc opt %s | FileCheck %s --implicit-check-not=addi\n// CHECK: return", "addi' matches"],
  ["// RUN: irc opt %s\n// RUN: irc opt %s --nonsense", /a.mlir:2: .*\n.* exited with 1\n.*--nonsense/],
  ["// RUN: not irc opt %s", "exited with 0"],
  ["// RUN: cat %s", "not 'cat "],
  ["// RUN: irc opt %s > out", "'>' must be quoted"],
])("%j fails", (header, fault) => expect(run(header)).rejects.toThrow(fault));

test("wrong examples are named", async () => {
  const operations = [
    defineOp("t.broken", { summary: "", example: "t.broken 1", format: "attr-dict" }),
    defineOp("t.absent", { summary: "", example: "t.broken" }),
  ];
  const plugins = [
    { name: "t", apiVersion: 1, dialects: { t: defineDialect("t", { summary: "", operations }) } },
  ];
  await expect(checkExamples("t", { plugins })).rejects.toThrow(
    /'t.broken' is wrong[^]*'t.absent' .* not show/,
  );
});
