import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, FOLDED, irc, project, SUM } from "./harness.ts";

const fixture = (name: string) => join(cli, "../../packages/bytecode/test/fixtures", name);

test("bytecode is written on request, and recognised whatever its name", async () => {
  const cwd = project({ "sum.mlir": SUM });
  await irc(["opt", "sum.mlir", "--emit-bytecode", "--emit-bytecode-version=3", "-o", "sum.txt"], { cwd });
  const input = readFileSync(join(cwd, "sum.txt"));
  const [folded, inspected, cut] = await Promise.all([
    irc(["opt", "sum.txt", "--canonicalize"], { cwd }),
    irc(["inspect", "--json"], { input }),
    irc(["opt"], { input: input.subarray(0, 30) }),
  ]);
  expect(folded).toEqual({ code: 0, stdout: FOLDED, stderr: "" });
  expect(JSON.parse(inspected.stdout)).toMatchObject({
    version: 3,
    producer: expect.stringMatching(/^irc \d/),
  });
  expect(cut).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /^irc: error: cannot read '<stdin>' at byte \d+: the file ends too soon.*\n$/,
    ),
  });
});

test("inspect needs no dialects", async () => {
  const { stdout } = await irc(["inspect", fixture("mlir-22.v6.mlirbc")]);
  for (const line of [
    /^producer +MLIR22/m,
    /^IR +\d+ +\d+$/m,
    /^demo\.graph$/m,
    /^weights +builtin +blob +8 +8$/m,
  ])
    expect(stdout).toMatch(line);
});

test.each([
  [["opt", "--emit-bytecode-version=3"], "needs --emit-bytecode"],
  [["opt", "--emit-bytecode", "--emit-bytecode-version=7"], "takes 0 to 6, not 7"],
  [["inspect"], "'<stdin>' is not MLIR bytecode"],
])("%j is refused", async (args, message) => {
  expect(await irc(args, { input: SUM })).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
