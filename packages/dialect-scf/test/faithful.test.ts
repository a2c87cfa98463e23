import { parse, print } from "@irc/asm-parser";
import { funcDialect } from "@irc/dialect-func";
import { areEquivalent, Context } from "@irc/ir-core";
import { expect, test } from "vitest";
import { cfDialect } from "../src/cf/index.ts";
import { scfDialect } from "../src/index.ts";

const context = new Context({ dialects: [funcDialect, cfDialect, scfDialect] });
const read = (text) => parse(text, context);

/** Changes the generic form of `text`, and reads that. */
const changed = (text, from, to) =>
  read(print(read(text), { generic: true, localScope: true }).replace(from, to));

const FORALL = "func.func @f() {\nscf.forall (%i) in (4) {}\nreturn\n}";
const IF = "func.func @f(%c: i1) {\nscf.if %c {}\nreturn\n}";
const SWITCH = "func.func @f(%k: i8) {\ncf.switch %k : i8, [default: ^a, 1: ^a]\n^a:\nreturn\n}";

test.each([
  ["the type of a switch's cases", SWITCH, "vector<1xi8>", "tensor<1xi8>"],
  ["an attribute of a yield", IF, '"scf.yield"()', "$& {note}"],
  ["an attribute of a terminator with a region", FORALL, "})", "$& {note}"],
])("the printed form of %s keeps it", (_, text, from, to) => {
  const module = changed(text, from, to);
  expect(areEquivalent(module, read(text))).toBe(false);
  expect(areEquivalent(read(print(module)), module)).toBe(true);
});
