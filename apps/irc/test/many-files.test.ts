import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { runCommand } from "../src/index.ts";
import { bin, FOLDED, irc, project, start, SUM } from "./harness.ts";
import { MARKED, TOY } from "./toy-project.ts";

test("workers load the plugins, report in order, and go on past bad files", async () => {
  const slow = `${SUM.replace("  return", `${"  toy.mark\n".repeat(20_000)}  return`)}first`;
  const cwd = project({
    ...TOY,
    "a.mlir": slow,
    "b.mlir": "second",
    "c/d.mlir": MARKED,
    "out/old.mlir": "third",
  });
  const args = ["opt", "**/*.mlir", "gone.mlir", "--pipeline", "tidy", "--out-dir", "out", "-j", "2"];
  const { code, stderr } = await irc(args, { cwd });
  expect(code).toBe(1);
  expect(stderr.match(/^(\w+\.mlir|irc: [^:\n]*)/gm)).toEqual([
    "a.mlir",
    "b.mlir",
    "irc: gone.mlir",
    "irc: 3 of 4 files failed",
  ]);
  expect(readdirSync(join(cwd, "out"), { recursive: true }).sort()).toEqual(["c", "c/d.mlir", "old.mlir"]);
  expect(readFileSync(join(cwd, "out/c/d.mlir"), "utf8")).toContain('toy.mark {tag = "tidy"}');
});

test.each([
  ["@/a.mlir @/b.mlir", "need --out-dir"],
  ["@/*.mlir", "needs --out-dir"],
  ["--out-dir @/out", "cannot use standard input"],
  ["@/*.none --out-dir @/out", "no file matches"],
  ["@/a.mlir --out-dir @/out -o x", "cannot go with --out-dir"],
  ["@/a.* --out-dir @/out", "would be written to"],
  ["@/a.mlir --out-dir @ --watch", "would replace the input"],
  ["@/a.mlir --out-dir @/out -j 0", "at least 1"],
])("irc opt %s is refused", async (args, message) => {
  const folder = project({ "a.mlir": "", "a.txt": "" });
  const result = await runCommand(["opt", ...args.split(" ").map((it) => it.replace("@", folder))]);
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});

test("--watch follows new files and the config", async () => {
  const cwd = project({ ".ircrc": "pipelines: {p: cse}", "src/a.mlir": SUM });
  const { child } = start(
    [process.execPath, bin, "opt", "src/*.mlir", "--pipeline=p", "--out-dir=out", "--watch"],
    { cwd },
  );
  onTestFinished(() => void child.kill());
  const until = (holds: () => boolean) => vi.waitUntil(holds, 30_000);
  await until(() => existsSync(join(cwd, "out/a.mlir")));
  writeFileSync(join(cwd, "src/b.mlir"), SUM);
  await until(() => existsSync(join(cwd, "out/b.mlir")));
  writeFileSync(join(cwd, ".ircrc"), "pipelines: {p: canonicalize}");
  await until(() => readFileSync(join(cwd, "out/b.mlir"), "utf8") === FOLDED);
  expect(readFileSync(join(cwd, "out/a.mlir"), "utf8")).toBe(FOLDED);
});
