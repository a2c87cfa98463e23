// Compiled kernels pass spirv-val, and give the interpreter's results on a Vulkan device.
import { compile } from "@irc/target-kernel";
import { spirvTarget } from "@irc/target-spirv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzing } from "../fuzz/src/index.ts";
import { type KernelArgument, type RandomKernel, randomKernels } from "../fuzz/src/kernels.ts";
import { kernelCases, wholeSubgroups } from "../fuzz/test/kernels-cases.ts";
import { firstDifference, interpreted, isArray, readKernel } from "../fuzz/test/kernels-support.ts";
import { dispatch, validate } from "./vulkan.ts";
import { packParameters } from "@irc/target-kernel/reflection";

function onDevice({ text, name, grid, args: makeArgs }: RandomKernel): KernelArgument[] {
  const { code, reflection } = compile(readKernel(text), spirvTarget);
  validate(code);
  const args = makeArgs();
  const buffers: ArrayBufferView[] = args.map((argument) =>
    isArray(argument) ? argument : new Int32Array(1),
  );
  const { parameters } = reflection.entryPoints[0];
  if (parameters) buffers.push(packParameters(parameters, ({ argument }) => args[argument] as number));
  dispatch(code, { entry: name, groups: grid, buffers });
  return args;
}

test("random kernels", () => {
  const property = fc.property(randomKernels(), (kernel) => {
    expect(firstDifference(onDevice(kernel), interpreted(kernel))).toBeUndefined();
  });
  fc.assert(property, { ...fuzzing(40), endOnFailure: true });
});

test.each(kernelCases)("$title", (kernel) => {
  expect(firstDifference(onDevice(kernel), interpreted(kernel), kernel.tolerance)).toBeUndefined();
});

test(wholeSubgroups.title, () => {
  const actual = onDevice(wholeSubgroups);
  const [subgroupSize] = actual[0] as Int32Array;
  expect(firstDifference(actual, interpreted(wholeSubgroups, { subgroupSize }))).toBeUndefined();
});
