import { parse, print } from "@irc/asm-parser";
import { funcDialect } from "@irc/dialect-func";
import { Call, Context, Inlining, resolveCallee, SymbolTables } from "@irc/ir-core";
import { PassManager } from "@irc/pass-manager";
import { canonicalize } from "@irc/transforms";
import { expect, test } from "vitest";

const read = (text: string) => parse(text, new Context({ dialects: [funcDialect] }));
const calling = (body: string) =>
  `func.func private @g(i8) -> i8\nmodule @m {}\nfunc.func @f(%x: i8) -> i8 {\n${body}\nreturn %r : i8\n}`;

test.each([...funcDialect.operations])("the example of %s reads back in both forms", (name, { spec }) => {
  const text = print(read(spec.example!));
  const generic = print(read(text), { generic: true });
  expect(generic).toContain(`"${name}"`);
  expect(print(read(generic))).toBe(text);
});

test("a signature keeps its attributes", () => {
  const header = 'func.func private @"odd name"(i8 {t.a}) -> (f32 {t.b = 1 : i8}) attributes {no_inline}';
  expect(print(read(header))).toContain(header);
});

test.each([
  ["func.func @f() -> i8 { return }", "@f returns (i8)"],
  ["func.return", "directly inside 'func.func'"],
  ["func.func @f()", "must be private"],
  [calling("%r = call @h(%x) : (i8) -> i8"), "@h, which is not defined"],
  [calling("%r = call @m(%x) : (i8) -> i8"), "is a 'builtin.module'"],
  [calling("%r = call @g() : () -> i8"), "treats @g as () -> i8"],
  [calling("%r = constant @g : i8"), "must give a function type"],
  [calling('%g = constant @g : (i8) -> i8\n%r = "func.call_indirect"(%g) : ((i8) -> i8) -> i8'), "'args'"],
])("refuses %s", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("an indirect call of a constant becomes direct", () => {
  const module = read(calling("%g = constant @g : (i8) -> i8\n%r = call_indirect %g(%x) {tag} : (i8) -> i8"));
  new PassManager("builtin.module").add(canonicalize).run(module);
  expect(print(module)).toBe(print(read(calling("%r = call @g(%x) {tag} : (i8) -> i8"))));
});

test.each([
  ["", "", true],
  ["attributes {no_inline}", "", false],
  ["", "{no_inline}", false],
])("no_inline on the callee (%s) or the call (%s) decides inlining", (onCallee, onCall, isAllowed) => {
  const module = read(`func.func @f() ${onCallee} {\ncall @f() ${onCall} : () -> ()\nreturn\n}`);
  const call = module.regions[0].entry.first!.regions[0].entry.first!;
  expect(String(Call.of(call)!.callee(call))).toBe("@f");
  const callee = resolveCallee(call, new SymbolTables())!;
  expect(Inlining.of(funcDialect, module.context)!.canInlineCall(call, callee)).toBe(isAllowed);
});
