import { parse, print } from "@irc/asm-parser";
import { Context, defineOp } from "@irc/ir-core";
import { testFiles } from "@irc/testing";
import { expect, test } from "vitest";
import { dialectsFromIrdl, irdlDialect } from "../src/index.ts";

testFiles(test, import.meta.dirname);

const load = async (text: string) => dialectsFromIrdl(parse(text, new Context({ dialects: [irdlDialect] })));
const inType = (body: string) => `irdl.dialect @d { irdl.type @t { ${body} } }`;

test.each([
  ["", "there is no 'irdl.dialect'"],
  ["irdl.dialect @builtin", "cannot be called 'builtin'"],
  [inType('%0 = irdl.c_pred "x" irdl.parameters(a: %0)'), "cannot be checked at run time"],
  [inType('%0 = irdl.base "!builtin.integr" irdl.parameters(a: %0)'), "no dialect defines '!builtin.integr'"],
  [inType("%0 = irdl.base @d::@u"), "refers to @d::@u"],
  [inType("%0 = irdl.any %1 = irdl.parametric @d::@t<%0>"), "constrains 1 parameter, but @d::@t has 0"],
  [inType("%0 = irdl.any irdl.parameters(a: %0, a: %0)"), "two fields called 'a'"],
  [inType("irdl.parameters() irdl.parameters()"), "only once"],
])("%j is refused", (text, message) => expect(load(text)).rejects.toThrow(message));

test("an alternative that fails binds nothing", async () => {
  const dialects = await load(
    inType(`%x = irdl.any  %no = irdl.is i1  %both = irdl.all_of(%x, %no)  %y = irdl.any
      %either = irdl.any_of(%both, %y)  irdl.parameters(a: %either, __proto__: %x)`),
  );
  expect(print(parse("module attributes {d.x = !d.t<i8, f32>} {}", new Context({ dialects })))).toContain(
    "<i8, f32>",
  );
});

test("a loaded dialect can be extended", async () => {
  const [dialect] = await load("irdl.dialect @d");
  const context = new Context({ dialects: [dialect] });
  expect(() => parse("d.late", context)).toThrow("no operation 'late'");
  dialect.add(defineOp("d.late", { summary: "", format: "attr-dict" }));
  expect(print(parse("d.late", context))).toContain("  d.late\n");
});
