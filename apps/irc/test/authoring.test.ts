import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Context } from "@irc/ir-core";
import { checkExamples, runFileTest } from "@irc/testing";
import { expect, test } from "vitest";
import { defaultPlugins, runCommand } from "../src/index.ts";
import { irc, project } from "./harness.ts";

test.each(new Context({ plugins: defaultPlugins }).dialectNames)("the examples of %s are valid", (name) =>
  checkExamples(name),
);

test("irc doc writes a page, and tells when it is out of date", async () => {
  const folder = project({});
  const doc = (...flags: string[]) =>
    runCommand(["doc", "cf", "scf", "passes", "--out-dir", folder, ...flags]);
  expect((await doc()).code).toBe(0);
  expect(readFileSync(join(folder, "scf.md"), "utf8")).toContain("### `--convert-scf-to-cf`");
  expect(readFileSync(join(folder, "passes.md"), "utf8")).toContain("- `max-iterations=<integer>`: ");
  expect((await doc("--check")).code).toBe(0);
  writeFileSync(join(folder, "cf.md"), "");
  expect(await doc("--check")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/out of date: .*\bcf.md;/),
  });
  expect((await runCommand(["doc", "airth"])).stderr).toContain("did you mean 'arith'?");
});

test("a config's IRDL files are found from it, and may build on each other", async () => {
  const cwd = project({
    ".ircrc": "irdl: [a.mlir, b.mlir]",
    "a.mlir": "irdl.dialect @a { irdl.type @t }",
    "b.mlir": "irdl.dialect @b { irdl.operation @op { %0 = irdl.is !a.t irdl.results(r: %0) } }",
    "inner/x.mlir": '%0 = "b.op"() : () -> i1',
  });
  const { stderr } = await irc(["opt", "x.mlir"], { cwd: join(cwd, "inner") });
  expect(stderr).toContain("x.mlir:1:6: error: 'b.op' needs its result 'r' to be !a.t, not i1");
});

test("a new project builds", async () => {
  const cwd = project({});
  await irc(["init"], { cwd });
  await irc(["opt", "src/**/*.mlir", "--pipeline", "optimize", "--out-dir", "out"], { cwd });
  expect(readFileSync(join(cwd, "out/main.mlir"), "utf8")).toContain("constant 49");
});

test("a new plugin passes its tests", async () => {
  const folder = join(project({}), "irc-dialect-signs");
  await irc(["init", "--plugin", folder]);
  const plugins = [(await import(join(folder, "src/plugin.ts"))).default];
  for (const name of ["optimize", "invalid"])
    await runFileTest(join(folder, `test/${name}.mlir`), { plugins });
  await checkExamples("signs", { plugins });
});

test("irc init replaces nothing", async () => {
  const cwd = project({ "package.json": "{}" });
  expect((await irc(["init"], { cwd })).stderr).toContain("already has package.json, so nothing was written");
  expect((await irc(["init", "--plugin", "arith"], { cwd })).stderr).toContain("'arith', is taken");
  expect(readdirSync(cwd).sort()).toEqual(["node_modules", "package.json"]);
});
