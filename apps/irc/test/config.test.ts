import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checks } from "../src/config/validate.ts";
import { cli, FOLDED, irc, project, SUM } from "./harness.ts";
import { MARKED, TOY } from "./toy-project.ts";

const JSON_CONFIG = '{ "pipelines": { "tidy": "builtin.module(canonicalize)" } }';

test.each([
  [".ircrc", "pipelines:\n  tidy: canonicalize\n"],
  [".ircrc", Buffer.from(`\ufeff${JSON_CONFIG}`, "utf16le")],
  [".ircrc.json", `\ufeff${JSON_CONFIG}`],
  ["package.json", `{ "irc": ${JSON_CONFIG} }`],
  ["package.json", `\ufeff{ "irc": ${JSON_CONFIG} }`],
  ["irc.config.mjs", `export default ${JSON_CONFIG};`],
  ["irc.config.cjs", `module.exports = ${JSON_CONFIG};`],
  ["irc.config.ts", `const config: object = ${JSON_CONFIG}; export default config;`],
])("%s is found from a folder below it", async (name, content) => {
  const cwd = join(project({ [name]: content, "sub/package.json": "{}" }), "sub");
  expect(await irc(["opt", "--pipeline", "tidy"], { cwd, input: SUM })).toEqual({
    code: 0,
    stdout: FOLDED,
    stderr: "",
  });
});

test("--config and --no-config override the search, which ends at a repository's root", async () => {
  const cwd = project({ ".ircrc": "wrong: 1", "other.JSON": JSON_CONFIG, "repo/.git/HEAD": "" });
  expect((await irc(["opt"], { cwd })).code).toBe(1);
  expect((await irc(["opt", "--no-config"], { cwd })).code).toBe(0);
  expect((await irc(["opt", "-config", "other.JSON", "--tidy"], { cwd, input: SUM })).stdout).toBe(FOLDED);
  expect((await irc(["opt"], { cwd: join(cwd, "repo") })).code).toBe(0);
});

test("plugins bring dialects, and passes that flags nest for their operation", async () => {
  const cwd = join(project(TOY), "toy");
  expect((await irc(["opt", "--label=text='a b'"], { cwd, input: MARKED })).stdout).toContain(
    'toy.mark {tag = "a b"}',
  );
  expect((await irc(["opt", "--pipeline=tidy"], { cwd, input: MARKED })).stdout).toContain('{tag = "tidy"}');
  expect((await irc(["list", "ops", "toy."], { cwd })).stdout).toBe("toy.mark\n");
  expect((await irc(["list", "passes", "label", "-l"], { cwd })).stdout).toBe(
    "label  Labels marks.\n    text=<text>  The label. (default: none)\n",
  );
  expect(await irc(["opt", "--crash"], { cwd })).toMatchObject({
    code: 1,
    stderr: "irc: error: plugin 'toy-passes' failed while running the pass 'crash': oops\n",
  });
});

test("--plugin takes a path, and TypeScript may leave out an import's extension", async () => {
  const cwd = project({ ...TOY, "p.ts": 'export { default } from "./toy/dialect";' });
  expect((await irc(["opt", "--no-config", "--plugin", "./p.ts"], { cwd, input: MARKED })).stdout).toContain(
    "toy.mark",
  );
});

test("packages resolve from the config, and can replace the default list", async () => {
  const cwd = project({
    ".ircrc": "defaultPlugins: false\nplugins: [only-import, '@irc/dialect-func']",
    "node_modules/only-import/package.json": '{ "exports": { "import": "./index.mjs" } }',
    "node_modules/only-import/index.mjs": 'export default { name: "only-import", apiVersion: 1 };',
  });
  const { plugins } = JSON.parse((await irc(["config", "--json", "--config", join(cwd, ".ircrc")])).stdout);
  expect(plugins).toMatchObject([
    { name: "only-import", from: join(cwd, "node_modules/only-import/index.mjs") },
    { name: "@irc/dialect-func", contributes: { dialects: ["func"] } },
  ]);
});

const withPlugin = (source: string) => ({ ".ircrc": "plugins: [./p.mjs]", "p.mjs": source });

test.each([
  [{ ".ircrc": "plugin: []" }, "there is no setting 'plugin'; did you mean 'plugins'?"],
  [{ ".ircrc": "plugins: [1]" }, "'plugins[0]' must be"],
  [{ ".ircrc": "pipelines: {a: [cse]}" }, "'pipelines.a' must be text"],
  [{ ".ircrc": "pipelines: {cse: canonicalize}" }, "'cse' is already a pass"],
  [{ ".ircrc": "[]" }, "a config must be an object"],
  [{ ".ircrc.json": "{ nonsense" }, /cannot load the config '.*\.ircrc\.json'/],
  [{ "irc.config.ts": "export default {\n  a b }" }, /irc\.config\.ts:2:5: /],
  [{ "irc.config.mjs": "export const config = {};" }, "the default export"],
  [{ "irc.config.mjs": "throw new Error('no')" }, /cannot load the config .*: no\n$/],
  [{ ".ircrc": "plugins: [absent]" }, /plugin 'absent' .* not installed/],
  [{ ".ircrc": "plugins: [./absent.js]" }, /plugin '.\/absent.js' .* no such file/],
  [withPlugin("export default 1"), "a plugin is an object with a name and an apiVersion"],
  [withPlugin('export default { name: "p", apiVersion: 99 }'), /plugin 'p' .* version 99/],
  [
    withPlugin('export default { name: "p", apiVersion: 1, passes: { cse: {} } }'),
    /plugin 'p' .* already has 'cse'/,
  ],
])("%j is refused", async (files, message) => {
  const { code, stderr } = await irc(["opt", "--cse"], { cwd: project(files) });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(code).toBe(1);
});

test("the schema has every setting", () => {
  const schema = JSON.parse(readFileSync(join(cli, "config.schema.json"), "utf8"));
  expect(Object.keys(schema.properties)).toEqual(Object.keys(checks));
});
