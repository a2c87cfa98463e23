import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, watch } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bin, FOLDED, irc, project, start, SUM } from "./harness.ts";

const read = (folder: string, name: string) => readFileSync(join(folder, name), "utf8");
const LARGE = `module @large attributes {t.padding = "${"x".repeat(4_000_000)}"} {}`;

test("a file can be optimised in place", async () => {
  const cwd = project({ "a.mlir": SUM });
  expect(await irc(["opt", "a.mlir", "--canonicalize", "-o=a.mlir"], { cwd })).toEqual({
    code: 0,
    stdout: "",
    stderr: "",
  });
  expect(read(cwd, "a.mlir")).toBe(FOLDED);
  expect(readdirSync(cwd)).toEqual(["a.mlir", "node_modules"]);
});

test.each([[[]], [["--split-input-file"]]])("a failed run with %j leaves the file whole", async (flags) => {
  const text = `${SUM}// -----\nnonsense`;
  const cwd = project({ "a.mlir": text });
  expect((await irc(["opt", "a.mlir", ...flags, "-o", "a.mlir"], { cwd })).code).toBe(1);
  expect(read(cwd, "a.mlir")).toBe(text);
  expect(readdirSync(cwd)).toEqual(["a.mlir", "node_modules"]);
});

test("a missing folder is named", async () => {
  const { code, stderr } = await irc(["opt", "-o", "no/a.mlir"], { cwd: project({}) });
  expect([code, stderr]).toEqual([
    1,
    "irc: error: cannot write 'no/a.mlir': there is no such file or folder\n",
  ]);
});

test("a closed pipe ends quietly", async () => {
  const { child, done } = start([process.execPath, bin, "opt"], { input: LARGE });
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await done).toMatchObject({ code: 0, stderr: "" });
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  const shell = (script: string, cwd: string, input = "") =>
    start(["sh", "-c", script, process.execPath, bin], { cwd, input }).done;

  test("a link stays a link, and a mode stays", async () => {
    const cwd = project({ "real.mlir": "old" });
    chmodSync(join(cwd, "real.mlir"), 0o640);
    symlinkSync("real.mlir", join(cwd, "link.mlir"));
    await irc(["opt", "--canonicalize", "-o", "link.mlir"], { cwd, input: SUM });
    expect(read(cwd, "real.mlir")).toBe(FOLDED);
    expect(lstatSync(join(cwd, "link.mlir")).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, "real.mlir")).mode & 0o777).toBe(0o640);
  });

  test("named pipes work as input and output, with plugins that are loaded afterwards", async () => {
    const cwd = project({ ".ircrc": "{}", "a.mlir": SUM });
    const script = 'mkfifo in out; cat a.mlir > in & "$0" "$1" opt in --canonicalize -o out & cat out';
    expect(await shell(script, cwd)).toEqual({ code: 0, stdout: FOLDED, stderr: "" });
  });

  test("a write that fails midway leaves the old file", async () => {
    const cwd = project({ "out.mlir": "old" });
    const { code, stderr } = await shell('ulimit -f 8; "$0" "$1" opt -o out.mlir', cwd, LARGE);
    expect([code, stderr]).toEqual([
      1,
      "irc: error: cannot write 'out.mlir': it is larger than the system allows\n",
    ]);
    expect(read(cwd, "out.mlir")).toBe("old");
    expect(readdirSync(cwd)).toEqual(["node_modules", "out.mlir"]);
  });

  test("an interruption while writing leaves no part of a file", async () => {
    const cwd = project({ "out.mlir": "old" });
    const { child, done } = start([process.execPath, bin, "opt", "-o", "out.mlir"], { cwd, input: LARGE });
    const watcher = watch(cwd).once("change", () => child.kill("SIGINT"));
    await done;
    watcher.close();
    expect(readdirSync(cwd)).toEqual(["node_modules", "out.mlir"]);
    // The signal may come too late to stop it.
    expect(read(cwd, "out.mlir")).toMatch(/^old$|@function19999\(i32\) -> i32\n\}\n\n$/);
  });
});
