import { parse, print } from "@irc/asm-parser";
import { affineDialect } from "@irc/dialect-affine";
import { mathDialect } from "@irc/dialect-arith/math";
import { funcDialect } from "@irc/dialect-func";
import { gpuDialect } from "@irc/dialect-gpu";
import { memrefDialect } from "@irc/dialect-memref";
import { scfDialect } from "@irc/dialect-scf";
import { cfDialect } from "@irc/dialect-scf/cf";
import { assertValid, Context } from "@irc/ir-core";
import { expect } from "vitest";
import { prepare, type PrepareOptions } from "../src/index.ts";

export const warnings: string[] = [];

const context = new Context({
  dialects: [gpuDialect, affineDialect, memrefDialect, funcDialect, scfDialect, cfDialect, mathDialect],
  allowUnregisteredDialects: true,
  onDiagnostic: ({ message }) => warnings.push(message),
});

export const read = (text: string) => parse(text, context, { preserveNames: true });

/** Also checks that the input is left alone, and that what comes out is valid. */
export function prepared(text: string, options?: PrepareOptions) {
  const root = read(text);
  const before = print(root);
  const program = prepare(root, options);
  expect(print(root)).toBe(before);
  assertValid(program.host);
  for (const { func } of program.kernels) assertValid(func.parentOp ?? func);
  return program;
}

/** The body starts on line 3. */
export const kernel = (signature: string, body: string = "", symbols: string = "") => `gpu.module @kernels {
  gpu.func @k${signature} kernel attributes {known_block_size = array<i32: 8, 1, 1>} { %i = gpu.thread_id x
    ${body}
    gpu.return
  }
  ${symbols}
}`;
