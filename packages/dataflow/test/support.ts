import { parse, print, ValueNames } from "@irc/asm-parser";
import { affineDialect } from "@irc/dialect-affine";
import { arithDialect } from "@irc/dialect-arith";
import { indexDialect } from "@irc/dialect-arith/index-ops";
import { funcDialect } from "@irc/dialect-func";
import { memrefDialect } from "@irc/dialect-memref";
import { scfDialect } from "@irc/dialect-scf";
import { assertValid, Block, Context, type Dialect, type Operation, symbolNameOf, Value } from "@irc/ir-core";
import { PassManager } from "@irc/pass-manager";
import type { Facts, Subject } from "../src/index.ts";

const standard = [funcDialect, arithDialect, indexDialect, scfDialect, memrefDialect, affineDialect];

export function read(text: string, ...more: Dialect[]): Operation {
  const context = new Context({ dialects: [...standard, ...more], allowUnregisteredDialects: true });
  return parse(text, context, { preserveNames: true });
}

/** Everything in the IR that has a name: `%value`, `^block`, `@symbol`, and `#tag` for an operation with `{tag = "…"}`. */
export function named(root: Operation) {
  const names = new ValueNames(root);
  const nameOf = (subject: Subject): string => {
    if (subject instanceof Value) return names.nameOf(subject);
    if (subject instanceof Block) return names.labelOf(subject);
    const tag = subject.attributes.get("tag");
    if (tag) return `#${tag.toString().slice(1, -1)}`;
    return symbolNameOf(subject) ? `@${symbolNameOf(subject)}` : subject.name;
  };
  const subjects = new Map();
  root.walk((op) => {
    const blocks = op.regions.flatMap((region) => region.blocks);
    for (const subject of [op, ...op.results, ...blocks, ...blocks.flatMap((block) => block.arguments)])
      subjects.set(nameOf(subject), subject);
  });
  const get = (name: string) => {
    if (!subjects.has(name)) throw new Error(`the test names ${name}, which is not in its IR`);
    return subjects.get(name);
  };
  return { nameOf, get };
}

/** The text of the fact about each of `wanted`, with "-" where there is none. */
export function factsAbout(root: Operation, facts: Facts, wanted: readonly string[]): Record<string, string> {
  const { nameOf, get } = named(root);
  return Object.fromEntries(
    wanted.map((name) => {
      const fact = facts.describe(get(name), nameOf) ?? "-";
      return [name, typeof fact === "string" ? fact : fact.text];
    }),
  );
}

export const squeeze = (text: string): string =>
  text
    .replace(/\/\/.*/g, "")
    .replace(/\s+/g, " ")
    .trim();

export function runPass(pass, text: string, options = {}, ...dialects: Dialect[]): string {
  const root = read(text, ...dialects);
  new PassManager().add(pass, options).run(root);
  assertValid(root);
  return squeeze(print(root));
}

export const normalized = (text: string): string => squeeze(print(read(text)));
