// What a kernel should compute, by the interpreter, and whether a device agrees.
import { parse } from "@irc/asm-parser";
import { affineDialect } from "@irc/dialect-affine";
import { indexDialect } from "@irc/dialect-arith/index-ops";
import { mathDialect } from "@irc/dialect-arith/math";
import { funcDialect } from "@irc/dialect-func";
import { gpuDialect } from "@irc/dialect-gpu";
import { type KernelOptions, runKernel } from "@irc/dialect-gpu/run";
import { memrefDialect } from "@irc/dialect-memref";
import { scfDialect } from "@irc/dialect-scf";
import { Context, type Operation } from "@irc/ir-core";
import type { KernelArgument, KernelArray, RandomKernel } from "../src/kernels.ts";

const context = new Context({
  dialects: [gpuDialect, affineDialect, memrefDialect, funcDialect, scfDialect, mathDialect, indexDialect],
});

export const readKernel = (text: string): Operation => parse(text, context, { preserveNames: true });

export const isArray = (argument: KernelArgument): argument is KernelArray => ArrayBuffer.isView(argument);

/** The arguments, after the interpreter has run the kernel on them. */
export function interpreted(kernel: RandomKernel, options: KernelOptions = {}): KernelArgument[] {
  const args = kernel.args();
  runKernel(readKernel(kernel.text), kernel.name, args, { grid: kernel.grid, indexWidth: 32, ...options });
  return args;
}

/** A device may take anything smaller for zero. */
const LEAST_NORMAL = 2 ** -126;

/** The first element that differs, in words. A float may be off by `tolerance`, relative to its size; with none, the sign of zero counts. */
export function firstDifference(
  actual: readonly KernelArgument[],
  expected: readonly KernelArgument[],
  tolerance: number = 0,
): string | undefined {
  for (const [i, wanted] of expected.entries()) {
    if (!isArray(wanted)) continue;
    const got = actual[i] as KernelArray;
    const isClose = (a: number, b: number): boolean =>
      (tolerance > 0 || a !== b) &&
      Number.isFinite(b) &&
      Math.abs(a - b) <= Math.max(tolerance * Math.abs(b), LEAST_NORMAL);
    const at = [...wanted].findIndex(
      (value, j) =>
        !Object.is(got[j], value) &&
        !(wanted instanceof Float32Array && isClose(got[j] as number, value as number)),
    );
    if (at >= 0) return `argument ${i}[${at}] is ${got[at]}, but should be ${wanted[at]}`;
  }
  return undefined;
}
