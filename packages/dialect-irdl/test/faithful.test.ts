import { parse, print } from "@irc/asm-parser";
import { areEquivalent, Context } from "@irc/ir-core";
import { expect, test } from "vitest";
import { irdlDialect } from "../src/index.ts";

test("a region constraint keeps arguments that it does not enforce", () => {
  const context = new Context({ dialects: [irdlDialect] });
  const body = '%0 = irdl.any\n%1 = "irdl.region"(%0) : (!irdl.attribute) -> !irdl.region';
  const module = parse(`irdl.dialect @d {\nirdl.operation @x {\n${body}\n}\n}`, context);
  expect(areEquivalent(parse(print(module), context), module)).toBe(true);
});
