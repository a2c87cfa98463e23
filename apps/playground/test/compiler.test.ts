import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadAndParse, print } from "@irc/asm-parser";
import { standardPlugins } from "@irc/cli/standard-plugins";
import { Context } from "@irc/ir-core";
import { runPipeline } from "@irc/pass-manager";
import { expect, test } from "vitest";
import { fromFragment, settingsFrom, toFragment } from "../page/settings.ts";
import { Compiler } from "../src/compiler/compiler.ts";
import { exampleOf } from "../src/site/examples.ts";

const compiler = new Compiler(standardPlugins);
const input = (text) => ({ name: "input.mlir", text });
const folder = join(import.meta.dirname, "../examples");
const read = (name) => readFileSync(join(folder, name), "utf8");

test.each(readdirSync(folder))("%s passes its pipeline, is drawn and runs", async (name) => {
  const { source, pipeline } = exampleOf(name, read(name));
  const { value: stages, problems } = await compiler.stages(input(source), pipeline);
  expect(problems).toEqual([]);
  const [{ name: entry, parameters }] = (await compiler.signatures(input(source))).value;
  const call = { entry, args: parameters.map(({ sample }) => sample), device: "auto" };
  const runs = [];
  for (const { text } of stages) {
    for (const kind of ["control", "data"])
      expect((await compiler.graph(input(text), kind, "")).problems).toEqual([]);
    runs.push((await compiler.run(input(text), call)).value.values);
  }
  expect(runs[0]).not.toEqual([]);
  for (const values of runs) expect(values).toEqual(runs[0]);
});

test.each([
  ["func.func(cse,canonicalize),inline", ["cse", "canonicalize", "inline"]],
  ["any(cse,canonicalize),symbol-dce", ["cse, canonicalize", "symbol-dce"]],
])("running %s a pass at a time ends as running it whole does", async (pipeline, names) => {
  const source = read("loop.mlir");
  const whole = await loadAndParse(source, new Context({ plugins: standardPlugins }), {
    preserveNames: true,
  });
  await runPipeline(whole, pipeline);
  for (const text of [
    pipeline,
    `builtin.module(${pipeline})`,
    `--pass-pipeline='builtin.module(${pipeline})'`,
  ]) {
    const { value } = await compiler.stages(input(source), text);
    expect(value.map(({ name }) => name)).toEqual(["input", ...names]);
    expect(value.at(-1).text).toBe(print(whole));
  }
});

test("flags carry their options", async () => {
  const { value } = await compiler.stages(
    input(""),
    "--cse --canonicalize='top-down=false max-iterations=3'",
  );
  expect(value[2].pipeline).toMatch(/top-down=false.*max-iterations=3|max-iterations=3.*top-down=false/);
});

test("a fact follows its value, counting in UTF-16", async () => {
  const text = "// é😀\n%answer = arith.constant 42 : i32";
  const notes = (await compiler.facts(input(text), "constants")).value;
  expect(notes).toEqual([
    { offset: text.indexOf(" ="), text: expect.stringContaining("42"), isOfValue: true },
  ]);
});

test("a loop's graphs have its back edge and its carried value", async () => {
  const edgesOf = async (kind) => {
    const { boxes, arrows } = (await compiler.graph(input(read("loop.mlir")), kind, "sum")).value.picture;
    return arrows.map(({ from, to }) => [from, to].map((i) => boxes[i].lines[0].split(/[ :]/)[0]).join(" "));
  };
  expect((await edgesOf("control")).sort()).toEqual([
    "func.func after",
    "func.func scf.for",
    "scf.for after",
    "scf.for scf.for",
  ]);
  expect(await edgesOf("data")).toEqual(expect.arrayContaining(["0 %acc", "%next %acc", "%next %total"]));
});

test("a fault keeps what was printed before it", async () => {
  const text = `func.func private @printI64(i64)
func.func @main(%n: i64) -> i64 {
  call @printI64(%n) : (i64) -> ()
  %q = arith.divsi %n, %n : i64
  return %q : i64
}`;
  const { value, problems } = await compiler.run(input(text), { entry: "main", args: ["0"], device: "auto" });
  expect(value).toMatchObject({ printed: "0", values: [] });
  expect(problems).toMatchObject([{ severity: "error", place: { line: 4 } }]);
});

test("a link holds the settings, and only fields of the right type are taken from one", async () => {
  const settings = settingsFrom({ source: "é😀\n".repeat(1000), args: ["1"], stage: 2 });
  const fragment = await toFragment(settings);
  expect(await fromFragment(fragment)).toEqual(settings);
  expect(await fromFragment(fragment.slice(0, -12))).toBeUndefined();
  expect(settingsFrom({ source: 1, args: [{}], other: "" })).toEqual(settingsFrom({}));
});

test.each(["__proto__", "constructor", "toString"])("%s is an ordinary name", async (name) => {
  const source = input(`func.func @${name}(%${name}: i32) -> i32 {
    cf.br ^${name}
  ^${name}:
    return %${name} : i32
  }`);
  for (const kind of ["control", "data"])
    expect((await compiler.graph(source, kind, name)).problems).toEqual([]);
  const { value } = await compiler.run(source, { entry: name, args: ["7"], device: "auto" });
  expect(JSON.stringify(value.values)).toContain('"7"');
  expect((await compiler.stages(source, name)).problems[0].message).toContain(`'${name}'`);
  expect(settingsFrom(JSON.parse(`{"${name}": {"source": "x"}}`))).toEqual(settingsFrom({}));
});
