import { parse } from "@irc/asm-parser";
import { defaultPlugins } from "@irc/cli";
import { Context, FileLocation } from "@irc/ir-core";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { DEEPEST, nested, shared, SPLAT } from "../../irc/test/extremes.ts";
import * as service from "../src/service/index.ts";

const context = new Context({ plugins: defaultPlugins });
await context.loadDialects();

/** A document, and the offset of the `§` in its text. */
const marked = (text) => [new service.Document(text.replace("§", ""), context), text.indexOf("§")];
const lineOf = ({ text }, { start }) => text.slice(0, start).split("\n").length;

const SAMPLE = `#map = affine_map<(d0) -> (d0 + 1)>
!buffer = memref<4xi32>
module @outer {
  func.func @first(%n: index, %m: !buffer) -> i32 {
    %zero = arith.constant 0 : i32
    %i = affine.apply #map(%n)
    %sum = scf.for %k = %i to %n step %n iter_args(%acc = %zero) -> i32 {
      %x = memref.load %m[%k] : !buffer
      %next = arith.addi %acc, %x : i32
      scf.yield %next : i32
    }
    cf.br ^exit(%sum : i32)
  ^exit(%out: i32):
    return %out : i32
  }
  func.func @second(%n: index, %m: !buffer) -> i32 {
    %zero = call @first(%n, %m) : (index, !buffer) -> i32
    return %zero : i32
  }
}
`;

test.each([
  ["a missing operand", "%acc, %x : i32", "%acc,", [9]],
  [
    "a line that runs into the next",
    "memref.load %m[%k] : !buffer",
    "memref.load %m[%k] : !buffer\n      %y = arith.addi %x,",
    [9],
  ],
  ["an unknown operation", "memref.load", "memref.lod", [8]],
  ["a bad character", "%acc, %x", "%acc, ~%x", [9]],
  ["an open string", "0 : i32", '"0 : i32', [5]],
  ["a misspelt value", "%zero) ->", "%zer) ->", [7]],
  ["a broken loop header", "step %n", "stop %n", [7]],
  ["a broken signature", "@first(%n: index,", "@first(%n: indx,", [4]],
  ["a broken block header", "(%out: i32)", "(%out i32)", [13]],
  ["a missing block", "cf.br ^exit", "cf.br ^exot", [12]],
  ["a broken alias", "memref<4xi32>", "memref<4xi32", [2]],
  ["too many results", "%sum =", "%sum, %more =", [7]],
  [
    "a name defined twice",
    "%x = memref.load %m[%k] : !buffer",
    "%x = memref.load %m[%k] : !buffer %i = arith.constant 1 : i8",
    [8],
  ],
  ["an unclosed loop", "%next : i32\n    }", "%next : i32\n", [7]],
  ["an unclosed function", "%out : i32\n  }", "%out : i32\n", [4]],
  ["a stray brace", "!buffer = ", "} \n!buffer = ", [2]],
  ["a fault that the verifier finds", "return %out : i32", "return", [14]],
])("%s is one error, and the rest is still understood", (_, from, to, lines) => {
  const document = new service.Document(SAMPLE.replace(from, to), context);
  const { text } = document;
  expect(service.diagnose(document).map((finding) => lineOf(document, finding))).toEqual(lines);
  for (const [use, definition] of [
    [text.indexOf("%next", text.indexOf("scf.yield")), "%next ="],
    [text.indexOf("%k]"), "%k ="],
    [text.indexOf("%m["), "%m:"],
    [text.indexOf("%sum :"), "%sum"],
    [text.lastIndexOf("@first"), "@first"],
    [text.lastIndexOf("!buffer"), "!buffer ="],
    [text.lastIndexOf("%zero"), "%zero = call"],
  ])
    expect(service.definitionAt(document, use)?.start, definition).toBe(text.indexOf(definition));
  expect(
    service
      .outline(document)
      .at(-1)
      .children.map(({ name }) => name),
  ).toEqual(["@first", "@second"]);
  expect(
    service.completionsAt(document, text.lastIndexOf("%zero") + 1).items.map(({ text }) => text),
  ).toEqual(["%n", "%m", "%zero"]);
});

test("whole functions are verified beside a broken one, at their place in the text", () => {
  const [document] = marked('func.func @f( {\n}\nfunc.func @g() -> i1 {\n  return loc("other.c":9:9)\n}');
  expect(service.diagnose(document).map((finding) => lineOf(document, finding))).toEqual([1, 4]);
});

test("any damage is survived, and is an error exactly when the parser refuses it", () => {
  const cut = fc.tuple(
    fc.nat(SAMPLE.length),
    fc.nat(12),
    fc.constantFrom(...'{}()<>"%^@#!:=,\n😀', "", "{-#", "%n", "loc("),
  );
  const check = (cuts, cursor) => {
    const text = cuts.reduce(
      (all, [at, length, put]) => all.slice(0, at) + put + all.slice(at + length),
      SAMPLE,
    );
    const document = new service.Document(text, context);
    const hasErrors = service.diagnose(document).some(({ severity }) => severity === "error");
    if (hasErrors) expect(() => parse(document.text, context)).toThrow();
    else parse(document.text, context);
    for (const ask of [service.hoverAt, service.completionsAt, service.referencesAt])
      ask(document, Math.min(cursor, text.length));
    service.outline(document);
    service.tokensOf(document);
  };
  fc.assert(fc.property(fc.array(cut, { minLength: 1, maxLength: 3 }), fc.nat(SAMPLE.length), check), {
    numRuns: 60,
  });
});

test("syntax errors stop at 50, and navigation does not", () => {
  const [document, offset] = marked(`${"x.y\n".repeat(80)}%a = x.y #z ~\nx.y %§a`);
  expect(service.diagnose(document)).toHaveLength(50);
  expect(lineOf(document, service.definitionAt(document, offset))).toBe(81);
});

test("regions nested past the limit are an error", () => {
  const [document] = marked("module {\n".repeat(2000) + "}\n".repeat(2000));
  expect(service.diagnose(document)[0].message).toContain("nested more than");
});

test.each([
  [
    "func.func @f(%a: i8) { %§b = arith.extui %a : i8 to i32 return }",
    ["%b : i32", "[0, 255]", "arith.extui"],
  ],
  ["func.func private @f() { %§b = arith.constant 7 : i8 return }", ["Constant", "7 : i8"]],
  ["oops\nfunc.func @f() { %a = arith.constant 7 : i8 %§b = arith.addi %a, %a : i8 return }", ["14 : i8"]],
  [
    'func.func @f(%a: i8) { %r:2 = arith.addui_extended %a, %a : i8, i1 cf.assert %§r#1, "" return }',
    ["%r#1 : i1"],
  ],
  ["%a = arith.ad§di", ["**arith.addi**", "operand `lhs`"]],
  ["func.func @f() {\n cf.br ^§b\n^b:\n return\n}", ["1 incoming edge"]],
  ["func.func @f(%a: i8) {\n call @§f(%a) : (i8) -> ()\n return\n}", ["func.func @f(%a: i8)\n"]],
  ['#§a = "```"', ['````mlir\n#a = "```"\n````']],
])("hovers over %j", (text, parts) => {
  for (const part of parts) expect(service.hoverAt(...marked(text)).markdown).toContain(part);
});

test("a function that calls itself, in a broken file, has no facts from those calls", () => {
  const text =
    "oops\nfunc.func private @f(%§a: i8) { %c = arith.constant 1 : i8 call @f(%c) : (i8) -> () return }";
  expect(service.hoverAt(...marked(text)).markdown).not.toMatch(/Constant|Range/);
});

test.each([
  ["oops\n%a = arith.§", "arith.addi", "scf.for"],
  ["func.func @f() {\n  %b = arith.addi\n  re§", "return", "i32"],
  ["oops\nsc§", "scf.", "i32"],
  ["func.func @f(%a: i8) {\n  %b = arith.cmpi §", "slt", "%a"],
  ["func.func @f(%a: i8) {\n  %b = arith.cmpi wrong, %§", "%a", "slt"],
  ["func.func @f(%a: i8) {\n  oops\n  cf.br ^§\n^next:\n  return\n}", "^next", "%a"],
  ["!t = i8\noops\nfunc.func @f(%a: §", "!t", "dense"],
  ["#m = 1\noops\n%a = arith.constant #§", "#m", "i32"],
  ["#m = 1\n// -----\n#n = 1\n%a = arith.constant #§", "#n", "#m"],
])("completes %j", (text, wanted, unwanted) => {
  const offered = service.completionsAt(...marked(text)).items.map((item) => item.text);
  expect(offered).toContain(wanted);
  expect(offered).not.toContain(unwanted);
});

test.each(["memref<4x8xf§", "memref<?xf§", "vector<[4]xf§"])("completing %s keeps the sizes", (type) => {
  const [document, offset] = marked(`!t = ${type}`);
  const { start, items } = service.completionsAt(document, offset);
  expect([start, items.some(({ text }) => text === "f32")]).toEqual([offset - 1, true]);
});

test("an edit interns no location", () => {
  const intern = vi.spyOn(FileLocation, "get");
  const [document] = marked("func.func @f(%n: index) {\n  oops\n  scf.for %i = %n to %n step %n {\n  }\n}");
  service.diagnose(document);
  service.tokensOf(document);
  // Line 0 is the whole file's, which never changes.
  expect(intern.mock.calls.filter(([, line]) => line > 0)).toEqual([]);
  intern.mockRestore();
});

test.each(["// arith.§", 'cf.assert %a, "arith.§'])("completes nothing in %j", (text) => {
  expect(service.completionsAt(...marked(text)).items).toEqual([]);
});

const renamed = (text, name) =>
  service
    .rename(...marked(text), name)
    .reduceRight(
      (all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end),
      text.replace("§", ""),
    );

test.each([
  ["%§r:2 = x.y\nx.z %r#1, %r#0", "s", "%s:2 = x.y\nx.z %s#1, %s#0"],
  ["func.func @f() { cf.br ^§a ^a: return }", "^b", "func.func @f() { cf.br ^b ^b: return }"],
  [
    "func.func @f(%m: memref<2x2xi8>, %§i: index) { affine.load %m[%i, %i] : memref<2x2xi8> return }",
    "j",
    "func.func @f(%m: memref<2x2xi8>, %j: index) { affine.load %m[%j, %j] : memref<2x2xi8> return }",
  ],
  ["!§a = i1\n!b = tuple<!a>", "c", "!c = i1\n!b = tuple<!c>"],
  [
    "module @m attributes {a = @f, b = @m::@f} { func.func private @§f() }\nfunc.func private @f()",
    "g h",
    'module @m attributes {a = @f, b = @m::@"g h"} { func.func private @"g h"() }\nfunc.func private @f()',
  ],
  [
    '"func.func"() <{sym_name = "f", sym_visibility = "private", function_type = () -> ()}> ({}) {a = @§f} : () -> ()',
    "@g",
    '"func.func"() <{sym_name = "g", sym_visibility = "private", function_type = () -> ()}> ({}) {a = @g} : () -> ()',
  ],
])("renames in %j", (text, name, expected) => expect(renamed(text, name)).toBe(expected));

test.each([
  ["%§next =", "n", "already defined"],
  ["%§zero =", "acc", "already defined"],
  ["%§next =", "1st", "cannot be the name"],
  ["#§map =", "a.b", "cannot be the name"],
  ["@§first", "second", "already defined"],
  ["arith.§addi", "x", "can be renamed"],
])("refuses to rename %s to %s", (target, name, reason) => {
  expect(() => renamed(SAMPLE.replace(target.replace("§", ""), target), name)).toThrow(reason);
});

test("tokens tell shapes, types, names and keywords apart", () => {
  const [document] = marked("func.func private @f(memref<4x?xf32>) attributes {a = 0x1F}");
  expect(
    service
      .tokensOf(document)
      .map(({ kind, start, end }) => `${kind} ${document.text.slice(start, end)}`)
      .join(", "),
  ).toBe(
    "method func.func, keyword private, function @f, type memref, number 4x?x, type f32, keyword attributes, property a, number 0x1F",
  );
});

test.each(["__proto__", "constructor", "toString"])("%s is an ordinary name", (name) => {
  const ask = (word) => {
    const text = SAMPLE.replace(/\b(map|buffer|first|zero|exit)\b/g, word);
    const document = new service.Document(text, context);
    const answers = [...text.matchAll(new RegExp(word, "g"))].map(({ index }) => [
      service.hoverAt(document, index),
      service.referencesAt(document, index).map(({ start }) => start),
      service.completionsAt(document, index + 1),
    ]);
    const all = [service.diagnose(document), service.outline(document), service.tokensOf(document), answers];
    return JSON.stringify(all).replaceAll(word, "NAME");
  };
  expect(ask(name)).toMatch(/^\[\[\],.*@NAME/);
  expect(ask(name)).toBe(ask(`${name.slice(0, -1)}q`));
});

test.each([
  ...Object.entries(nested).map(([name, program]) => [`the deepest ${name}`, program(DEEPEST)]),
  ...Object.entries(shared),
  ["a splat of 10^12 elements", SPLAT],
])("%s can be edited", async (_, text) => {
  const tolerant = new Context({ plugins: defaultPlugins, allowUnregisteredDialects: true });
  await tolerant.loadDialects();
  const document = new service.Document(text, tolerant);
  expect(service.diagnose(document)).toEqual([]);
  expect(service.outline(document).map(({ name }) => name)).toContain("@main");
  expect(service.tokensOf(document)).not.toEqual([]);
  const mentions = [...text.matchAll(/[%@]\w|[#!]a\d|arith\./g)].slice(-8);
  for (const { index } of mentions)
    expect(service.hoverAt(document, index + 1)?.markdown.length).toBeLessThan(5000);
});
