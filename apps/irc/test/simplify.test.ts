import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const MAIN = new URL("../src/main.ts", import.meta.url);
const SCRIPT = `process.exitCode = await (await import("${MAIN.href}")).main(["simplify", ...process.argv.slice(1)])`;
const NODE_FLAGS = [
  "--import=tsx",
  "--conditions=@irc/source",
  "--input-type=module",
  "--eval",
  SCRIPT,
  "--",
];

function simplify(args: string[], input = "") {
  const env = { ...process.env, NO_COLOR: "1" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...NODE_FLAGS, ...args], {
    input,
    env,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

test("an expression may start with a minus sign", () => {
  expect(simplify(["-x + x*2 + y/4 where 0 <= y && y < 4"])).toMatchObject({ status: 0, stdout: "x\n" });
});

test("each line of standard input gets one line, and a bad one a located error", () => {
  const { status, stdout, stderr } = simplify([], "x + 0\r\n\nx +* 2\nx/4*4 + x%4 < x");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "x\n\n\nfalse\n" });
  expect(stderr).toContain("<stdin>:3:4: error: expected an expression, found '*'\nx +* 2\n   ^\n");
});
