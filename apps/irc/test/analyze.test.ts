import { expect, test } from "vitest";
import { irc, project, SUM } from "./harness.ts";

test("facts stand beside their values, under the author's names", async () => {
  const { code, stdout } = await irc(["analyze", "integer-ranges"], { input: SUM });
  expect(code).toBe(0);
  expect(stdout).toContain("%sum = arith.addi %two, %two : i32  // %sum: 4\n");
});

test("--json gives each fact with its place", async () => {
  const { stdout } = await irc(["analyze", "integer-ranges", "--json"], { input: SUM });
  expect(JSON.parse(stdout)[1]).toEqual({
    kind: "value",
    name: "%sum",
    symbol: "f",
    location: { file: "<stdin>", line: 3, column: 10 },
    text: "4",
    data: { width: 32, smin: "4", smax: "4", umin: "4", umax: "4" },
  });
});

test("a near miss gets a suggestion", async () => {
  const { code, stderr } = await irc(["analyze", "livenes"], { input: SUM });
  expect(code).toBe(1);
  expect(stderr).toMatch(/no analysis called 'livenes'.*liveness/);
});

test("a plugin's analysis is listed and run, and blamed if it throws", async () => {
  const cwd = project({
    "mine.mjs": `export default { name: "mine", apiVersion: 1, analyses: {
      arity: { summary: "Counts operands.", run: () => ({ describe: (op) => op.operandCount ? "takes " + op.operandCount : undefined }) },
      broken: { summary: "Fails.", run: () => ({ describe() { throw new Error("no idea"); } }) },
    } };`,
  });
  const run = (...args: string[]) => irc(["analyze", ...args, "--plugin", "./mine.mjs"], { cwd, input: SUM });
  const [listed, arity, broken] = await Promise.all([run(), run("arity"), run("broken")]);
  expect(listed.stdout).toMatch(/^arity +Counts operands\.$/m);
  expect(arity.stdout).toContain("return %sum : i32  // takes 1");
  expect(broken.code).toBe(1);
  expect(broken.stderr).toContain("plugin 'mine' failed while running the analysis 'broken': no idea");
});
