import { expect, test } from "vitest";
import { completeAt, parse, SourceIndex } from "../src/index.ts";
import { newContext } from "./demo.ts";

test("the index has each definition and use, forward ones too", () => {
  const text =
    '!t = f32\n"a.b"(%late) {to = @m::@f} : (!t) -> ()\n%late = demo.const 1.0 : f32\ndemo.func @f() { jump ^next\n^next: yield }';
  const index = new SourceIndex();
  parse(text, newContext(), { index });
  const places = (occurrences) =>
    [...occurrences.values()].map(({ definition, uses }) =>
      [definition, ...uses].map(({ start, end }) => `${text.slice(start, end)}@${start}`).join(" "),
    );
  expect([index.values, index.blocks, index.aliases].flatMap(places)).toEqual([
    "%late@49 %late@15",
    "^next@106 ^next@100",
    "!t@0 !t@39",
  ]);
  expect(
    index.symbols.map(({ name, op, reference, part }) => `${name} ${op.name} ${reference} ${part}`),
  ).toEqual(["m a.b @m::@f 0", "f a.b @m::@f 1", "f demo.func undefined 0"]);
});

test.each([
  ["demo.c§", ["demo.const", "demo.", "module"], ["const"]],
  ["demo.func @f() {\n %x = § }", ["const", "demo.const"], ["module"]],
  ["demo.func @g(%gone: i1) { yield }\ndemo.func @f(%a: f32) { add %a, %§ broken", ["%a"], ["%gone", "f32"]],
  ["!t = i1\ndemo.func @f(%a: §", ["f32", "memref", "!t", "!demo.box"], ["dense", "%a"]],
  ["demo.const §", ["dense", "#demo.config"], ["demo.const"]],
  ["demo.launch §", ["fast"], ["wait"]],
  ["demo.launch fast () wait l§", ["limit", "on"], ["fast"]],
  ["demo.func @f() { jump ^§\n^exit: yield }\ndemo.func @g() {\n^other: yield }", ["^exit"], ["^other"]],
  ["demo.call @§\ndemo.func private @later()", ["@later"], ["demo.call"]],
])("completes %j", (marked, wanted, unwanted) => {
  const offered = completeAt(marked.replace("§", ""), newContext(), marked.indexOf("§")).items.map(
    ({ text }) => text,
  );
  expect(offered).toEqual(expect.arrayContaining(wanted));
  expect(offered.filter((text) => unwanted.includes(text))).toEqual([]);
});
