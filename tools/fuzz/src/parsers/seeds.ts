import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@irc/asm-parser";
import { Context, DiagnosticError, type OpDefinition, type Operation } from "@irc/ir-core";
import { standardPlugins } from "../../../../apps/irc/src/standard-plugins.ts";
import { root } from "../../../build/workspace.ts";
import { programFrom } from "../program.ts";
import { Random } from "./random.ts";

export const context: Context = new Context({ plugins: standardPlugins, allowUnregisteredDialects: true });
await context.loadDialects();

const LONGEST_SEED = 3000;

/** The files with that ending among `paths`, and in the folders among them. */
export function filesIn(paths: readonly string[], ending: string): string[] {
  const within = (path: string): string[] =>
    statSync(path).isDirectory()
      ? readdirSync(path).flatMap((name) => (name === "node_modules" ? [] : within(join(path, name))))
      : [path];
  return paths
    .flatMap(within)
    .filter((file) => file.endsWith(ending))
    .sort();
}

const piecesOf = (file: string): string[] =>
  readFileSync(file, "utf8")
    .split(/^\/\/ -----+$/m)
    .map((piece) => piece.replace(/^\s*\/\/.*\n/gm, ""));

const definitions = context.dialectNames
  .flatMap((name) => [...context.dialect(name)!.operations.values()])
  .filter(({ spec }) => spec.example);
const withOwnSyntax = definitions.filter(({ spec }) => "print" in spec || "directives" in spec);

/** An operation that has an example. Hand-written syntax has more room for faults than a format, so it gets half the turns. */
export const someDefinition = (random: Random): OpDefinition =>
  random.pick(random.pick([definitions, withOwnSyntax]));

export function examplesOf(dialect: string): string[] {
  const { operations, types, attributes } = context.dialect(dialect)!;
  return [
    ...[...operations.values()].flatMap(({ spec }) => spec.example ?? []),
    ...[...types.values(), ...attributes.values()].flatMap(({ spec: { example } }) =>
      example ? `module attributes {demo.value = ${example}} {}` : [],
    ),
  ];
}

/** Texts in groups, which are to be chosen equally often, so that a large dialect does not crowd out the rest. */
export function textSeeds(corpus: readonly string[]): string[][] {
  const programs = Array.from({ length: 30 }, (_, i) => {
    const random = new Random(0, i);
    return programFrom(
      Array.from({ length: 60 }, () => random.below(2 ** 16)),
      i % 2 === 0,
    );
  });
  const ours = filesIn([join(root, "examples"), join(root, "packages/bytecode/test/fixtures")], ".mlir");
  return [
    ...context.dialectNames.map(examplesOf),
    programs,
    ours.flatMap(piecesOf),
    ...filesIn(corpus, ".mlir").map(piecesOf),
  ]
    .map((group) => group.filter((text) => text.length <= LONGEST_SEED))
    .filter((group) => group.length > 0);
}

/** The IR that a text spells, valid or not, or undefined if it spells none. */
export function unverified(text: string): Operation | undefined {
  try {
    return parse(text, context, { verify: false });
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}
