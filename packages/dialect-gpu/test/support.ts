import { parse, print } from "@irc/asm-parser";
import { affineDialect } from "@irc/dialect-affine";
import { asyncDialect } from "@irc/dialect-async";
import { funcDialect } from "@irc/dialect-func";
import { memrefDialect } from "@irc/dialect-memref";
import { scfDialect } from "@irc/dialect-scf";
import { assertValid, Context, type Operation } from "@irc/ir-core";
import { gpuDialect } from "../src/index.ts";

export const warnings: string[] = [];

export const context = new Context({
  dialects: [gpuDialect, asyncDialect, affineDialect, memrefDialect, funcDialect, scfDialect],
  allowUnregisteredDialects: true,
  onDiagnostic: ({ message }) => warnings.push(message),
});

export function read(text: string) {
  warnings.length = 0;
  return parse(text, context);
}

export function transformed(text: string, transform: (module: Operation) => unknown) {
  const module = read(text);
  transform(module);
  assertValid(module);
  return print(module);
}

export const host = (body: string) =>
  `func.func @f(%m: memref<?xf32>, %n: index, %k: i32, %x: f32) {
    %c0 = arith.constant 0 : index
    %c1 = arith.constant 1 : index
    %c256 = arith.constant 256 : index
    ${body}
    return
  }`;

/** A launch of `%n` blocks of 256 threads. */
export const launch = (body: string, { before = "", after = "" } = {}) =>
  `gpu.launch ${before} blocks(%bx, %by, %bz) in (%gx = %n, %gy = %c1, %gz = %c1)
      threads(%tx, %ty, %tz) in (%sx = %c256, %sy = %c1, %sz = %c1) ${after} {
    ${body}
    gpu.terminator
  }`;

export const kernel = (body: string, attributes = "") =>
  `gpu.module @kernels {
    gpu.func @k(%m: memref<?xf32>, %n: index, %k: i32, %x: f32) kernel attributes {${attributes}} {
      ${body}
      gpu.return
    }
  }`;

/** The example of every operation, and of every type and attribute on an operation that holds it. */
export const examples = [gpuDialect, asyncDialect].flatMap(({ operations, types, attributes }) => [
  ...[...operations.values()].map(({ name, spec }) => [name, spec.example ?? ""] as const),
  ...[...types.values(), ...attributes.values()].flatMap(({ name, spec }) =>
    spec.example ? [[name, `module attributes {test.it = ${spec.example}} {}`] as const] : [],
  ),
]);
