// Text that is longer than the longest string V8 can make, which is 2^29 - 24 characters.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const BIN = join(import.meta.dirname, "../../apps/irc/bin/irc.js");
const MEBIBYTES = 520;
const folder = mkdtempSync(join(tmpdir(), "irc-large-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Writes in.mlir, with `filler` repeated in the middle. Returns how many times it is. */
function write(head: string, filler: string, tail: string): number {
  const each = Math.ceil(2 ** 20 / filler.length);
  const block = Buffer.from(filler.repeat(each));
  const file = openSync(join(folder, "in.mlir"), "w");
  writeSync(file, head);
  for (let i = 0; i < MEBIBYTES; i++) writeSync(file, block);
  writeSync(file, tail);
  closeSync(file);
  return each * MEBIBYTES;
}

function shell(script: string) {
  const args = ["-c", `set -o pipefail; irc() { "${process.execPath}" "${BIN}" "$@"; }; ${script}`];
  const { status, stdout, stderr } = spawnSync("bash", args, { cwd: folder, encoding: "utf8" });
  return { status, stdout, stderr };
}

const SILENCE = { status: 0, stdout: "", stderr: "" };

test("one constant that long goes from a pipe to a pipe, and through bytecode", () => {
  const count = 2 ** 19 * MEBIBYTES;
  write('module attributes {t.a = dense<"0x01', "AB", `"> : tensor<${count + 1}xi8>} {\n}\n\n`);
  expect(shell("cat in.mlir | irc opt | cmp - in.mlir")).toEqual(SILENCE);
  expect(shell("irc opt in.mlir --emit-bytecode | irc opt -o out && cmp out in.mlir")).toEqual(SILENCE);
  expect(statSync(join(folder, "out")).size).toBeGreaterThan(2 ** 29);
});

test("one resource that long is split from what follows, whose diagnostic is checked", () => {
  write(
    `module attributes {t.a = dense_resource<r> : tensor<${2 ** 19 * MEBIBYTES}xi8>} {\n}\n
{-#\n  dialect_resources: {\n    builtin: {\n      r: "0x01000000`,
    "AB",
    '"\n    }\n  }\n#-}\n\n// -----\n// expected-error @below {{nonsense}}\nnonsense\n',
  );
  const run = "irc opt in.mlir --split-input-file --verify-diagnostics -o out";
  expect(shell(`${run} && head -n -2 in.mlir | cmp - out`)).toEqual(SILENCE);
});

test("a fault after that many operations has its line and column", () => {
  const line = `  %x = arith.addi %a, %a : i32 // ${"x".repeat(2000)}\n`;
  const count = write(
    "",
    `module {\n  %a = arith.constant 1 : i32\n${line}}\n`,
    "%y = arith.addi %a : i32\n",
  );
  expect(shell("irc opt < in.mlir")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      `^<stdin>:${4 * count + 1}:20: error: .*\n%y = arith.addi %a : i32\n {19}\\^\n$`,
    ),
  });
});

test("a string that long is refused", () => {
  write('module attributes {t.a = "', "x", '"} {}');
  expect(shell("irc opt in.mlir")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^in.mlir:1:1: error: a string or a name may have at most 500,000,000 bytes/,
    ),
  });
});
