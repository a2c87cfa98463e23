import { parse, print } from "@irc/asm-parser";
import { Constant } from "@irc/dialect-arith";
import { ubDialect } from "@irc/dialect-arith/ub";
import { funcDialect } from "@irc/dialect-func";
import { memrefDialect } from "@irc/dialect-memref";
import { scfDialect } from "@irc/dialect-scf";
import { assertValid, Context, type Operation } from "@irc/ir-core";
import { type Pass, PassManager } from "@irc/pass-manager";
import { canonicalize } from "@irc/transforms";

export const read = (text: string) =>
  parse(
    text,
    new Context({
      dialects: [funcDialect, scfDialect, memrefDialect, ubDialect],
      allowUnregisteredDialects: true,
    }),
  );

const CONSTANTS = `
  %false = arith.constant false
  %true = arith.constant true
  %minus1 = arith.constant -1 : index
  ${[0, 1, 2, 3, 4, 8].map((n) => `%c${n} = arith.constant ${n} : index`).join("\n")}
  ${[0, 1, 2, 100, 127, 200].map((n) => `%b${n} = arith.constant ${n} : i8`).join("\n")}`;

/** A function around `body`, with arguments and constants for it to use. `A(%x : t)` is an unknown operation that takes `%x`. */
export function inFunction(body: string) {
  const expanded = body.replace(
    /\b([A-Z])\((?:([^:()]*) : ([^()]*))?\)(?: -> (\w+))?/g,
    (_, name, values = "", types = "", result = "()") => `"t.${name}"(${values}) : (${types}) -> ${result}`,
  );
  return read(
    `func.func @f(%c: i1, %d: i1, %x: i8, %y: i8, %m: index, %n: index, %t: tensor<4xf32>) {${CONSTANTS}\n${expanded}\nreturn\n}`,
  );
}

/** The text of a module, with the constants that are in use at the start of their function, in order. */
export function normalized(module: Operation) {
  const entry = module.regions[0].entry.first!.regions[0].entry;
  const constants = new Map<string, Operation>();
  module.walk((op) => {
    if (!op.is(Constant)) return;
    const key = String(op.attribute("value"));
    if (constants.has(key)) op.replaceAllUsesWith(constants.get(key)!.results);
    if (op.hasUses) constants.set(key, op);
    else op.erase();
  });
  for (const key of [...constants.keys()].sort()) entry.insert(constants.get(key)!, entry.first);
  return print(module);
}

export function after(pass: Pass, body: string, options = {}) {
  const module = inFunction(body);
  new PassManager("builtin.module").add(pass, options).run(module);
  assertValid(module);
  return normalized(module);
}

export const canonical = (body: string) => after(canonicalize, body, { testConvergence: true });
export const asWritten = (body: string) => normalized(inFunction(body));

/** A name, an input, and what it becomes; with no third item, it must stay as it is. */
export type Rewrite = [name: string, before: string, after?: string];
