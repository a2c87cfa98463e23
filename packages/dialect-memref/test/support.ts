import { parse } from "@irc/asm-parser";
import { funcDialect } from "@irc/dialect-func";
import { scfDialect } from "@irc/dialect-scf";
import { assertValid, Context } from "@irc/ir-core";
import { applyPatternsGreedily, canonicalizationPatterns } from "@irc/rewrite";
import { expect } from "vitest";
import { memrefDialect } from "../src/index.ts";

const context = new Context({
  dialects: [memrefDialect, funcDialect, scfDialect],
  allowUnregisteredDialects: true,
});

export const read = (text: string) => parse(text, context);

/** A function that also has an index `%i` and a float `%x`. */
export const inFunction = (parameters: string, body: string) =>
  `func.func @f(${parameters}, %i: index, %x: f32) {\n${body}\nreturn\n}`;

export function canonicalized(text: string) {
  const module = read(text);
  expect(applyPatternsGreedily(module, canonicalizationPatterns(context)).nonConvergence).toBeUndefined();
  assertValid(module);
  return module;
}
