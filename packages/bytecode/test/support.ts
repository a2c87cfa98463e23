import { readFileSync } from "node:fs";
import { parse, print } from "@irc/asm-parser";
import { arithDialect } from "@irc/dialect-arith";
import { funcDialect } from "@irc/dialect-func";
import { memrefDialect } from "@irc/dialect-memref";
import { scfDialect } from "@irc/dialect-scf";
import { cfDialect } from "@irc/dialect-scf/cf";
import { Context, type Operation, SourceFile } from "@irc/ir-core";
import { readBytecode, writeBytecode } from "../src/index.ts";

export const context = new Context({
  dialects: [arithDialect, funcDialect, memrefDialect, scfDialect, cfDialect],
  allowUnregisteredDialects: true,
});

export const VERSIONS = [0, 1, 2, 3, 4, 5, 6];
export const fixture = (name: string) =>
  new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
export const sample = () => parse(new SourceFile("<stdin>", fixture("sample.mlir")), context);
export const shown = (op: Operation) => print(op, { debugInfo: true });
export const roundTrip = (op: Operation, version?: number) =>
  readBytecode(writeBytecode(op, { version }), op.context);

/** The use list of each value, with each use as its owner's place in the file and its operand number. */
export function useLists(root: Operation) {
  const ops: Operation[] = [];
  root.walk((op) => void ops.push(op), "pre");
  return valuesOf(root).map(({ uses }) =>
    uses.map(({ owner, index }) => `${ops.indexOf(owner)}.${index}`).join(" "),
  );
}

export function valuesOf(root: Operation) {
  const ops: Operation[] = [];
  root.walk((op) => void ops.push(op), "pre");
  return ops.flatMap((op) => [
    ...op.results,
    ...op.regions.flatMap(({ blocks }) => blocks.flatMap((block) => block.arguments)),
  ]);
}
