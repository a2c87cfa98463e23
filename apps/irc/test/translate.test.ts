import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { irc, project, SUM } from "./harness.ts";

const SHADER = `spirv.module Logical GLSL450 requires #spirv.vce<v1.0, [Shader], []> {
  spirv.func @main(%seed: i32) "None" {
    spirv.Return
  }
}`;

test("SPIR-V goes out to a file and comes back, and a broken one leaves the output alone", async () => {
  const cwd = project({ "a.mlir": SHADER, "kept.mlir": "kept" });
  await irc(["translate", "--serialize-spirv", "a.mlir", "-o", "a.spv"], { cwd });
  const input = readFileSync(join(cwd, "a.spv"));
  const [whole, cut] = await Promise.all([
    irc(["translate", "-deserialize-spirv"], { input }),
    irc(["translate", "--deserialize-spirv", "-o", "kept.mlir"], { cwd, input: input.subarray(0, 32) }),
  ]);
  expect(whole.stdout.trim()).toBe(SHADER);
  expect(cut.code).toBe(1);
  expect(cut.stderr).toContain("<stdin>: word 7 (OpMemoryModel): it has 3 words, but the file ends after 1");
  expect(readFileSync(join(cwd, "kept.mlir"), "utf8")).toBe("kept");
});

test("a plugin adds a translation", async () => {
  const cwd = project({
    "names.mjs": `export default { name: "names", apiVersion: 1, translations: {
      "to-name": () => ({ summary: "Names the root.", write: (root) => root.name }) } };`,
  });
  const run = (flag: string) => irc(["translate", "--plugin", "./names.mjs", flag], { cwd, input: SUM });
  const [named, listed, slip] = await Promise.all(["--to-name", "--list", "--to-nam"].map(run));
  expect(named.stdout).toBe("builtin.module");
  expect(listed.stdout).toMatch(/--to-name +Names the root/);
  expect(slip.stderr).toMatch(/'--to-nam' is neither a translation nor an option.*--to-name/);
});
