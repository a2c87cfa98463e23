import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commands } from "../src/commands.ts";
import { cli, irc } from "./harness.ts";

test("--version and --help take one dash or two", async () => {
  const { version } = JSON.parse(readFileSync(join(cli, "package.json"), "utf8"));
  expect((await irc(["--version"])).stdout).toBe(`${version}\n`);
  expect((await irc(["opt", "-version"])).stdout).toBe(`${version}\n`);
  expect((await irc(["-help"])).stdout).toMatch(/^ {2}opt +read, verify/m);
});

test.each([...commands.keys()])("help %s", async (name) => {
  expect(await irc(["help", name])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`Usage: irc ${name} `),
  });
});

test("an unknown command or listing is refused", async () => {
  expect(await irc(["otp"])).toMatchObject({ code: 1, stderr: expect.stringContaining("Did you mean opt?") });
  expect(await irc(["list", "things"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("dialects, ops"),
  });
});

test.each([
  ["dialects", "builtin"],
  ["ops", "arith.addi"],
  ["passes", "cse"],
])("list %s has one name a line, in order", async (kind, name) => {
  const names = (await irc(["list", kind])).stdout.trimEnd().split("\n");
  expect(names).toContain(name);
  expect(names).toEqual(names.toSorted());
});

const root = join(cli, "../..");

test.each(readdirSync(join(root, "examples")).filter((name) => name.endsWith(".mlir")))(
  "the command in examples/%s makes it shorter",
  async (name) => {
    const [, command] = /Try: irc (.*)/.exec(readFileSync(join(root, "examples", name), "utf8"))!;
    const before = await irc(["opt", `examples/${name}`], { cwd: root });
    const after = await irc(command.split(" "), { cwd: root });
    expect(after).toMatchObject({ code: 0, stderr: "" });
    expect(after.stdout.split("\n").length).toBeLessThan(before.stdout.split("\n").length);
  },
);
