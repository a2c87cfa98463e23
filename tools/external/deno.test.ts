import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, cli, FOLDED, project, start, SUM } from "../../apps/irc/test/harness.ts";
import { MARKED, TOY } from "../../apps/irc/test/toy-project.ts";

const deno = process.env.DENO ?? join(cli, "../../node_modules/.bin/deno");

function irc(args: string[], cwd: string, input = "") {
  const env = { DENO_DIR: join(cwd, ".deno"), DENO_NO_UPDATE_CHECK: "1" };
  return start([deno, "run", "--allow-all", bin, ...args], { cwd, input, env }).done;
}

test("under Deno, irc opt reads and writes pipes and files", async () => {
  const cwd = project({ "a.mlir": SUM });
  expect(await irc(["opt", "--canonicalize"], cwd, SUM)).toEqual({ code: 0, stdout: FOLDED, stderr: "" });
  expect((await irc(["opt", "a.mlir", "--canonicalize", "-o", "a.mlir"], cwd)).code).toBe(0);
  expect((await irc(["opt", "a.mlir"], cwd)).stdout).toBe(FOLDED);
});

test("under Deno, faults are reported as under Node", async () => {
  const cwd = project({});
  expect(await irc(["opt"], cwd, "nonsense")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^<stdin>:1:1: error/),
  });
  expect((await irc(["opt", "a.mlir"], cwd)).stderr).toContain("there is no such file");
});

test("under Deno, a config in TypeScript loads its plugins", async () => {
  const cwd = project({ ...TOY, "package.json": '{ "type": "module" }' });
  expect(await irc(["opt", "--pipeline", "tidy"], cwd, MARKED)).toMatchObject({
    stdout: expect.stringContaining('toy.mark {tag = "tidy"}'),
    stderr: "",
  });
});
