import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "@irc/target-kernel";
import { wgsl } from "@irc/target-wgsl";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { root } from "../build/workspace.ts";
import { fuzzing } from "../fuzz/src/index.ts";
import { randomKernels } from "../fuzz/src/kernels.ts";
import { type KernelCase, kernelCases } from "../fuzz/test/kernels-cases.ts";
import { firstDifference, interpreted, readKernel } from "../fuzz/test/kernels-support.ts";
import { decode, encode } from "./webgpu/client.ts";
import { chromiumHost, denoHost, type Host } from "./webgpu/hosts.ts";
import { kernel, wgslCases } from "./webgpu/kernels.ts";

const jobFor = (text: string, grid: readonly number[], args: unknown[]) => ({
  compiled: compile(readKernel(text), wgsl),
  grid,
  args: args.map(encode),
});

/** WGSL bounds the error of `sin` and `cos` only absolutely, and other functions inherit theirs. */
const ABSOLUTE_ERROR = 2 ** -11;

/** How a job's result differs from what is wanted, or why the job failed. */
function faultIn(result, wanted, tolerance = 0) {
  if (typeof result === "string") return result;
  const forgive = (got, i) =>
    tolerance > 0 && got instanceof Float32Array
      ? got.map((item, j) => (Math.abs(item - wanted[i][j]) <= ABSOLUTE_ERROR ? wanted[i][j] : item))
      : got;
  return firstDifference(result.map(decode).map(forgive), wanted, tolerance);
}

const example = (name: string) => readFileSync(join(root, "examples/kernels", name), "utf8");

const FLOATS = "memref<?xf32>";
const forEachItem = (buffer: string, body: string) =>
  `%n = memref.dim ${buffer}, %c0 : ${FLOATS}\n%in = arith.cmpi ult, %t, %n : index
   scf.if %in { %v = memref.load ${buffer}[%t] : ${FLOATS}\n${body} }`;
const TWO_KERNELS =
  kernel(
    `(%from: ${FLOATS}, %to: ${FLOATS})`,
    forEachItem("%from", `memref.store %v, %to[%t] : ${FLOATS}`),
    "copy",
  ) +
  kernel(
    `(%data: ${FLOATS}, %by: f32)`,
    forEachItem("%data", `%w = arith.mulf %v, %by : f32\nmemref.store %w, %data[%t] : ${FLOATS}`),
    "scale",
  );

// Software devices offer f16 only to Deno, and subgroups only to Chromium.
describe.each([
  ["Deno", denoHost, "f16", 25],
  ["Chromium", chromiumHost, "subgroups", 8],
])("in %s", (_, open, feature, randomCount) => {
  let host: Host;
  beforeAll(async () => void (host = await open()), 120_000);
  afterAll(() => host.close(), 60_000);

  async function expectAgreement(cases: readonly KernelCase[]) {
    const results = await host.call(
      "runJobs",
      cases.map(({ text, grid, args }) => jobFor(text, grid, args())),
    );
    cases.forEach((each, i) => {
      const fault = faultIn(results[i], interpreted(each, { subgroupSize: 4 }), each.tolerance);
      expect.soft(fault, each.title).toBeUndefined();
    });
  }

  const isOffered = ({ needs = feature }: KernelCase) => needs === feature;

  test("kernels keep MLIR's meaning where WGSL's differs", () =>
    expectAgreement(wgslCases.filter(isOffered)));

  test("every operation gives the interpreter's results at the edges", () =>
    expectAgreement(kernelCases.filter(isOffered)));

  test("random kernels give the interpreter's results", () =>
    expectAgreement(
      fc.sample(randomKernels(["i64"]), fuzzing(randomCount)).map((each) => ({ ...each, title: each.text })),
    ));

  test("the example kernels give what JavaScript does", async () => {
    // A software device is slow, so it computes only a corner of the product.
    const [size, corner] = [256, 32];
    const [left, right] = [7, 11].map((n) =>
      Float32Array.from({ length: size * size }, (_, i) => (i % n) - 3),
    );
    const product = new Float32Array(size * size);
    for (let i = 0; i < corner; i++)
      for (let j = 0; j < corner; j++)
        for (let k = 0; k < size; k++) product[i * size + j] += left[i * size + k] * right[k * size + j];
    const [matmul, squares] = await host.call("runJobs", [
      jobFor(example("matmul.mlir"), [2, 2], [left, right, new Float32Array(size * size)]),
      jobFor(example("squares.mlir"), [16], [1000, new Int32Array(1)]),
    ]);
    expect(faultIn(matmul, [left, right, product])).toBeUndefined();
    expect(faultIn(squares, [1000, Int32Array.of(332833500)])).toBeUndefined();
  });

  test("calls run in order, and errors and a lost device reject them", async () => {
    const report = await host.call("exerciseRuntime", compile(readKernel(TWO_KERNELS), wgsl));
    expect(report).toEqual({
      whole: [9, 10, 20, 30, 9],
      destroyed: expect.stringMatching(/^device: .*destroyed/is),
      invalid: Array(2).fill(expect.stringMatching(/^device: .*5cale/s)),
      afterwards: "ok",
      lost: Array(2).fill(expect.stringMatching(/^lost: /)),
    });
  });
});
