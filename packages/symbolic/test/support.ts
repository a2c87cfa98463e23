import { parse, print } from "@irc/asm-parser";
import { affineDialect } from "@irc/dialect-affine";
import { arithDialect } from "@irc/dialect-arith";
import { indexDialect } from "@irc/dialect-arith/index-ops";
import { asyncDialect } from "@irc/dialect-async";
import { funcDialect } from "@irc/dialect-func";
import { gpuDialect } from "@irc/dialect-gpu";
import { memrefDialect } from "@irc/dialect-memref";
import { scfDialect } from "@irc/dialect-scf";
import { cfDialect } from "@irc/dialect-scf/cf";
import { assertValid, Context } from "@irc/ir-core";

export const context = new Context({
  dialects: [
    funcDialect,
    arithDialect,
    indexDialect,
    scfDialect,
    cfDialect,
    memrefDialect,
    affineDialect,
    gpuDialect,
    asyncDialect,
  ],
  allowUnregisteredDialects: true,
});

export const read = (text: string) => parse(text, context, { preserveNames: true });

export function countOf(root, matches = (_op) => true): number {
  let count = 0;
  root.walk((op) => void (count += Number(matches(op))));
  return count;
}

/** A function with these arguments. Each `%cN` that `body` uses is an index constant, and `;` ends a line. */
export function inFunction(args: string, body: string): string {
  const constants = [...new Set(body.match(/%c\d+\b/g))].map(
    (name) => `${name} = arith.constant ${name.slice(2)} : index`,
  );
  return `func.func @f(${args}) {\n${[...constants, body.replaceAll(";", "\n")].join("\n")}\nreturn\n}`;
}

/** The text after `transform`, on one line. */
export function after(transform, text: string, options = {}): string {
  const root = read(text);
  const before = print(root);
  const hasChanged = transform(root, options);
  assertValid(root);
  if (!hasChanged && print(root) !== before) throw new Error("it made a change that it did not report");
  return print(root).replace(/\s+/g, " ");
}
