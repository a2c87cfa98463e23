import { parse } from "@irc/asm-parser";
import affine from "@irc/dialect-affine/plugin";
import arith from "@irc/dialect-arith/plugin";
import func from "@irc/dialect-func/plugin";
import memref from "@irc/dialect-memref/plugin";
import scf from "@irc/dialect-scf/plugin";
import { Context } from "@irc/ir-core";
import { behaviourOf } from "../src/index.ts";

export const context = new Context({
  plugins: [affine, arith, func, memref, scf],
  allowUnregisteredDialects: true,
});
await context.loadDialects();

export const read = (text: string) => parse(text, context);

/** A `main` that ends in the lines given. `%c0` to `%c9` are indices, and `3:i8` is short for a constant. */
export function inMain(body: string, before: string = "") {
  const constants = new Map<string, string>();
  const name = (text: string) => constants.get(text) ?? constants.set(text, `%k${constants.size}`).get(text);
  const code = body.replace(/(-?\d[\w.+-]*):(\w+)/g, (_, value, type) => name(`${value} : ${type}`));
  const indices = Array.from({ length: 10 }, (_, i) => `%c${i} = arith.constant ${i} : index`);
  const prelude = [...indices, ...[...constants].map(([text, id]) => `${id} = arith.constant ${text}`)];
  const results = /return[^:\n]*: (.*)$/.exec(code)?.[1] ?? "";
  return `${before} func.func @main() -> (${results}) { ${prelude.join(" ")}\n${code}\n}`;
}

export const run = (body: string, before?: string, options = {}) =>
  behaviourOf(read(inMain(body, before)), "main", [], options);

/** The results, or the fault's message. */
export function outcome(body: string, before?: string, options = {}) {
  const { results, fault } = run(body, before, options);
  return fault ? fault.diagnostics[0].message : results.join(" ");
}
