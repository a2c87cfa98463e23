import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FOLDED, irc, project, SUM } from "./harness.ts";

const opt = (...flags: string[]) => irc(["opt", ...flags], { input: SUM });
const headings = (text: string) =>
  [...text.matchAll(/^\/\/ -----\/\/ IR Dump (.*) \/\/----- \/\/$/gm)].map(([, it]) => it);

const VANDAL = `
  import { definePass } from "@irc/pass-manager";
  const vandal = definePass("vandal", { summary: "", anchor: "func.func", run: (op) => (op.regions[0].entry.last.erase(), true) });
  export default { name: "vandal", apiVersion: 1, passes: { vandal } };`;

test.each([
  [
    "--mlir-print-ir-before=cse --mlir-print-ir-after-all",
    ["After (canonicalize)", "Before (cse)", "After (cse)"],
  ],
  ["--mlir-print-ir-after-change", ["After (canonicalize)"]],
  ["--mlir-print-ir-after-failure", []],
  ["--mlir-print-ir-after=cse --mlir-print-ir-module-scope", ["After (cse) ('func.func' operation: @f)"]],
])("%s dumps the IR", async (flags, expected) => {
  const { stdout, stderr } = await opt("-p=any(func.func(canonicalize,cse))", ...flags.split(" "));
  expect(stdout).toBe(FOLDED);
  expect(headings(stderr)).toEqual(expected);
  expect(stderr.split("return %c4_i32")).toHaveLength(expected.length + 1);
});

test("the pipeline, statistics and times are reported", async () => {
  const input = "func.func private @unused()";
  const flags = [
    "--canonicalize=max-iterations=2",
    "--symbol-dce",
    "--dump-pass-pipeline",
    "--mlir-pass-statistics",
    "--mlir-timing",
  ];
  const { stderr } = await irc(["opt", ...flags], { input });
  expect(stderr).toMatch(/^builtin.module\(canonicalize\{.*max-iterations=2.*\},symbol-dce\)\n/);
  expect(stderr).toMatch(/^ {2}symbol-dce\n {4}1 /m);
  expect(stderr).toMatch(/100.0% {2}Total\n.* Input\n.* 'builtin.module' pipeline\n.*% {6}canonicalize\n/);
});

test("counters skip actions, and the log says which", async () => {
  const limits = "--mlir-debug-counter=pass-execution-skip=1,pass-execution-count=1,pass-executon-skip=1";
  const { stdout, stderr } = await opt(
    "--canonicalize",
    "--cse",
    "--canonicalize",
    limits,
    "--log-actions-to=-",
  );
  expect(stdout).toContain("arith.addi");
  expect(stderr.match(/^pass-execution #\d \w+|\(skipped\)/gm)?.join(" ")).toBe(
    "pass-execution #0 canonicalize (skipped) pass-execution #1 cse pass-execution #2 canonicalize (skipped)",
  );
  expect(stderr).toContain("no action had the tag 'pass-executon'; did you mean 'pass-execution'?");
});

test.each([
  [[], "builtin.module(cse,func.func(vandal))"],
  [["--mlir-pass-pipeline-local-reproducer"], "builtin.module(func.func(vandal))"],
])("a reproducer made with %j repeats the failure", async (flags, pipeline) => {
  const cwd = project({ ".ircrc": "plugins: [./vandal.mjs]", "vandal.mjs": VANDAL });
  const save = ["--mlir-pass-pipeline-crash-reproducer=r.mlir", "--mlir-print-ir-after-failure", ...flags];
  const failed = await irc(["opt", "--cse", "--vandal", ...save], { cwd, input: SUM });
  expect(headings(failed.stderr)).toEqual(["After Failed (vandal)"]);
  const again = await irc(["opt", "r.mlir", "--run-reproducer", "--dump-pass-pipeline"], { cwd });
  expect(again.code).toBe(1);
  expect(again.stderr).toContain(`${pipeline}\n${/^<stdin>:3:10: error: .*/m.exec(failed.stderr)![0]}`);
});

test("a run that succeeds leaves no reproducer", async () => {
  const cwd = project({});
  expect((await irc(["opt", "--cse", "--mlir-pass-pipeline-crash-reproducer=r.mlir"], { cwd })).code).toBe(0);
  expect(existsSync(join(cwd, "r.mlir"))).toBe(false);
});

test.each([
  ["--mlir-print-ir-after=ces", "did you mean 'cse'?"],
  ["--mlir-debug-counter=fold=1", "takes TAG-skip=N or TAG-count=N"],
  ["--run-reproducer", "needs an input that has a pipeline"],
  ["--mlir-pass-pipeline-local-reproducer", "needs a file"],
])("%s is refused", async (flag, message) => {
  expect(await opt(flag)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});
