// Preparing a kernel for a shader keeps what it computes.
import { print } from "@irc/asm-parser";
import { runKernel } from "@irc/dialect-gpu/run";
import { prepare } from "@irc/target-kernel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzing } from "../src/index.ts";
import { type RandomKernel, randomKernels } from "../src/kernels.ts";
import { kernelCases, wholeSubgroups } from "./kernels-cases.ts";
import { firstDifference, interpreted, isArray, readKernel } from "./kernels-support.ts";

const ARRAYS = { f32: Float32Array, i64: BigInt64Array, i32: Int32Array };

function interpretedOncePrepared({ text, name, grid, args: makeArgs }: RandomKernel) {
  const [{ func, buffers, parameters }] = prepare(readKernel(text)).kernels;
  const args = makeArgs();
  const bound = buffers.flatMap(({ binding, value }) => {
    const array = binding === undefined ? 0 : args[binding];
    return isArray(array)
      ? [new ARRAYS[String(value.type.elementType) as "i32"](array.buffer as ArrayBuffer)]
      : [];
  });
  const scalars = parameters.map(({ field }) => Number(args[field.argument]));
  // Threads that share a word of narrow elements look like a race.
  runKernel(readKernel(`gpu.module @prepared { ${print(func)} }`), name, [...bound, ...scalars], {
    grid,
    indexWidth: 32,
    checkRaces: false,
  });
  return args;
}

// The contents of a constant table are not part of the prepared IR.
const withoutTables = kernelCases.filter(({ text }) => !text.includes("memref.global"));

test.each([...withoutTables, wholeSubgroups])("$title", (kernel) => {
  expect(
    firstDifference(interpretedOncePrepared(kernel), interpreted(kernel), kernel.tolerance),
  ).toBeUndefined();
});

test("random kernels", () => {
  const property = fc.property(randomKernels(), (kernel) => {
    expect(firstDifference(interpretedOncePrepared(kernel), interpreted(kernel))).toBeUndefined();
  });
  fc.assert(property, fuzzing(4));
});
