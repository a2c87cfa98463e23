import { funcDialect } from "@irc/dialect-func";
import { areEquivalent, Context, defineDialect, defineOp, anyRegion } from "@irc/ir-core";
import { expect, test } from "vitest";
import { parse, parseAttribute, print } from "../src/index.ts";

const Box = defineOp("shy.box", {
  summary: "Has no place for attributes.",
  regions: { body: anyRegion },
  defaultDialect: "func",
  parse: (parser) => ({ body: parser.region() }),
  print: (printer, { body }) => void printer.text(" ").region(body),
  needsGenericForm: ({ operation }) => operation.attributes.size > 0,
});
const shy = defineDialect("shy", { summary: "For these tests.", operations: [Box] });
const context = new Context({ dialects: [funcDialect, shy], allowUnregisteredDialects: true });

function expectReadBack(text, options = {}) {
  const root = parse(text, context);
  const printed = print(root, options);
  expect(areEquivalent(parse(printed, context), root, { locations: options.debugInfo })).toBe(true);
  return printed;
}

test.each([
  ["#t<a<b>, c<d>>", "#t<a<b>, c<d>>"],
  ["#t<a<b> : c<d>>", "#t<a<b> : c<d>>"],
  ['#t<a<">", () -> b>>', '#t.a<">", () -> b>'],
  ['#t<a<"\\">">>', '#t.a<"\\">">'],
  ['dense<"0x81F1"> : tensor<2xi4>', "dense<1> : tensor<2xi4>"],
  ["#t.a-", "#t.a-"],
  ["0x40000000000000000001 : f80", "0x40000000000000000001 : f80"],
  ["array<ui1: true, false>", "array<ui1: true, false>"],
  ["array<si1: true>", "array<si1: true>"],
  ["sparse<[[]], [5]> : tensor<i8>", "sparse<[[]], 5> : tensor<i8>"],
  ["sparse<[[1, 1], [1, 1]], [5, 6]> : tensor<2x2xi8>", "sparse<[[1, 1], [1, 1]], [5, 6]> : tensor<2x2xi8>"],
  ["sparse<[1, 1], [5, 6]> : tensor<2xi8>", "sparse<[1, 1], [5, 6]> : tensor<2xi8>"],
  ["sparse<[[1], [1]], 5> : tensor<2xi8>", "sparse<1, 5> : tensor<2xi8>"],
  ["sparse<[1], [5]> : tensor<2xi8>", "sparse<1, 5> : tensor<2xi8>"],
  ["sparse<[], 5> : tensor<2xi8>", "sparse<> : tensor<2xi8>"],
])("%s prints as %s, which reads as the same", (text, printed) => {
  const attribute = parseAttribute(text, context);
  expect(String(attribute)).toBe(printed);
  expect(parseAttribute(printed, context)).toBe(attribute);
});

test("an unknown dialect's text may end in an alias", () => {
  expect(expectReadBack('#x = [1]\n"t.op"() {a = #t<name#x>} : () -> ()')).toContain("#t<name#x>");
});

test.each([
  '"t.op"() <{from = loc("a")}> : () -> () loc("a")',
  '"t.op"() <{from = loc(callsite("a" at "b"))}> : () -> () loc("a")',
  'func.func @f(%a: i1 {t.from = loc("a")}) {\n return loc("a")\n}',
])("a location is defined before an attribute uses it: %s", (text) => {
  expectReadBack(text, { debugInfo: true });
});

test("an operation falls back to the generic form, in which no dialect is the default", () => {
  const box = (head, tail) =>
    `func.func private @f()\n${head}{\nfunc.call @f() : () -> ()\n"t.end"() : () -> ()\n}${tail}`;
  expect(expectReadBack(box("shy.box ", ""))).toMatch(/shy\.box \{\s+call @f/);
  expect(expectReadBack(box('"shy.box"() (', ") {note} : () -> ()"))).toMatch(
    /"shy\.box"\(\) \(\{\s+func\.call/,
  );
});

test("a string with a type is not a name", () => {
  const text =
    '"func.func"() <{function_type = () -> (), sym_name = "f" : i8, sym_visibility = "private"}> ({}) : () -> ()';
  expect(() => parse(text, context)).toThrow(/1:1: error: .*'sym_name' to be a string/);
});
