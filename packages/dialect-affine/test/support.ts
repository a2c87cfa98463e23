import { parse, print } from "@irc/asm-parser";
import { funcDialect } from "@irc/dialect-func";
import { memrefDialect } from "@irc/dialect-memref";
import { scfDialect } from "@irc/dialect-scf";
import { assertValid, Context } from "@irc/ir-core";
import { PassManager } from "@irc/pass-manager";
import { applyPatternsGreedily, canonicalizationPatterns } from "@irc/rewrite";
import transforms from "@irc/transforms/plugin";
import { expect } from "vitest";
import { affineDialect } from "../src/index.ts";
import { lowerAffine } from "../src/lowering/pass.ts";

export const context = new Context({
  dialects: [affineDialect, memrefDialect, funcDialect, scfDialect],
  plugins: [transforms],
  allowUnregisteredDialects: true,
});

export const read = (text: string) => parse(text, context, { preserveNames: true });

/** A function with buffers `%m` and `%g`, symbols `%n` and `%k`, and a float `%x`. */
export const inFunction = (body: string) =>
  `func.func @f(%m: memref<?xf32>, %g: memref<?x?xf32>, %n: index, %k: index, %x: f32) {\n${body}\nreturn\n}`;

/** The printed body of the last function on one line, without its `return`. */
export function bodyOf(module, options = {}) {
  const lines = print(module, { localScope: true, ...options })
    .trim()
    .split("\n");
  const start = lines.findLastIndex((line) => line.includes("func.func"));
  return lines
    .slice(start + 1, -3)
    .map((line) => line.trim())
    .join(" ");
}

export function canonicalized(text: string) {
  const module = read(text);
  expect(applyPatternsGreedily(module, canonicalizationPatterns(context)).nonConvergence).toBeUndefined();
  assertValid(module);
  return module;
}

export function lowered(text: string) {
  const module = read(text);
  new PassManager().add(lowerAffine).run(module);
  assertValid(module);
  return module;
}
