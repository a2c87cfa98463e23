import { parse } from "@irc/asm-parser";
import { mathDialect } from "@irc/dialect-arith/math";
import { gpuDialect } from "@irc/dialect-gpu";
import { memrefDialect } from "@irc/dialect-memref";
import { scfDialect } from "@irc/dialect-scf";
import { Context } from "@irc/ir-core";
import { compile } from "@irc/target-kernel";
import { wgsl } from "../src/index.ts";

const context = new Context({ dialects: [gpuDialect, memrefDialect, scfDialect, mathDialect] });

/** A kernel in which `%t` is the thread. Its signature is on its first line, and its body starts on the second. */
export const kernel = (signature: string, body = "", { name = "k", size = "8, 1, 1" } = {}) =>
  `gpu.func @${name}${signature} kernel attributes {known_block_size = array<i32: ${size}>} { %t = gpu.thread_id x
${body}
gpu.return }`;

export const build = (kernels: string, target = wgsl) =>
  compile(parse(`gpu.module @m { ${kernels} }`, context, { preserveNames: true }), target);
