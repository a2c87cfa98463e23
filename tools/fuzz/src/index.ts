// Random programs for property tests. Each ends, and is seldom undefined, which only flags and shifts can make it.
import fc from "fast-check";
import { programFrom } from "./program.ts";

export interface Program {
  readonly text: string;
}

/** A failure is shown as its text. */
function programsOf(usesDevice: boolean): fc.Arbitrary<Program> {
  return fc.noBias(fc.uint16Array({ maxLength: 2500, size: "max" })).map((choices) => {
    const text = programFrom([...choices], usesDevice);
    return { text, [fc.toStringMethod]: () => text };
  });
}

/** Modules of arith, math, index, func, cf, scf, memref and affine. */
export const programs: fc.Arbitrary<Program> = programsOf(false);

/** Those dialects with gpu and async: launches, transfers, tasks, and parallel loops that can become kernels. */
export const devicePrograms: fc.Arbitrary<Program> = programsOf(true);

/** Arguments for a program's `main`: small, and at the limits of their types. */
export const argumentSets: readonly (readonly (number | bigint | boolean)[])[] = [
  [0, 0, 0, false],
  [3, 5, 2, true],
  [-7, 2, -3, false],
  [2 ** 31 - 1, 2n ** 63n - 1n, 127, true],
  [-(2 ** 31), -1, -128, false],
];

/** A fixed seed and a few runs. `FUZZ_SEED` and `FUZZ_SCALE` make a longer search of the same tests. */
export function fuzzing(runs: number): { seed: number; numRuns: number; includeErrorInReport: true } {
  const { FUZZ_SEED = "1", FUZZ_SCALE = "1" } = process.env;
  return {
    seed: Number(FUZZ_SEED),
    numRuns: Math.ceil(runs * Number(FUZZ_SCALE)),
    includeErrorInReport: true,
  };
}
