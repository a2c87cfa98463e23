import { print } from "@irc/asm-parser";
import { behaviourChange, behaviourOf } from "@irc/interpreter";
import { appendPipeline, PassManager } from "@irc/pass-manager";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { argumentSets, devicePrograms, fuzzing, programs } from "../src/index.ts";
import { context, read } from "./support.ts";

const PASSES = [
  "canonicalize",
  "canonicalize{region-simplify=aggressive}",
  "cse",
  "symbol-dce",
  "inline",
  "loop-invariant-code-motion",
  "sccp",
  "int-range-optimizations",
  "remove-dead-values",
  "arith-simplify",
  "propagate-buffer-values",
  "lower-affine",
  "lower-affine,convert-scf-to-cf",
  "scf-parallel-loop-tiling{parallel-loop-tile-sizes=2,3}",
  "scf-parallel-loop-tiling{parallel-loop-tile-sizes=4 no-min-max-bounds=true}",
];

const DEVICE_PASSES = [
  "gpu-map-parallel-loops,convert-parallel-loops-to-gpu",
  "gpu-launch-sink-index-computations",
  "gpu-kernel-outlining",
  "gpu-kernel-outlining,gpu-async-region",
];

const managers = new Map<string, PassManager>();
for (const pass of [...PASSES, ...DEVICE_PASSES]) {
  managers.set(pass, new PassManager("builtin.module"));
  await appendPipeline(managers.get(pass), pass, context);
}

const behaviours = (module) =>
  argumentSets.map((args) => behaviourOf(module, "main", args, { maxSteps: 1e6 }));

/** Runs the passes in turn on one module, and says which of them changed it. */
function check(text: string, passes: readonly string[], before = behaviours(read(text))) {
  const module = read(text);
  return passes.filter((pass) => {
    if (!managers.get(pass).run(module)) return false;
    const after = behaviours(module);
    before.forEach((old, i) => {
      const change = behaviourChange(old, after[i]);
      if (change)
        throw new Error(`after ${pass}, main(${argumentSets[i].join(", ")}): ${change}\n${print(module)}`);
    });
    before = after;
    return true;
  });
}

describe.each([
  { kind: "host", arbitrary: programs, subjects: PASSES, runCount: 6 },
  { kind: "device", arbitrary: devicePrograms, subjects: DEVICE_PASSES, runCount: 6 },
])("on $kind programs", { timeout: 600_000 }, ({ arbitrary, subjects, runCount }) => {
  test("each pass keeps what a program does", () => {
    const effective = new Set<string>();
    const runs = [];
    fc.assert(
      fc.property(arbitrary, ({ text }) => {
        const before = behaviours(read(text));
        runs.push(...before);
        for (const pass of subjects)
          for (const changed of check(text, [pass], before)) effective.add(changed);
      }),
      fuzzing(runCount),
    );
    // The comparison means nothing for a pass that does nothing, or a run that is undefined.
    expect([...effective].sort()).toEqual(subjects.toSorted());
    expect(runs.filter(({ fault }) => !fault).length).toBeGreaterThan(0.7 * runs.length);
    expect(runs.filter(({ fault }) => fault && !/poison/.test(fault.message))).toEqual([]);
  });

  test("passes in any order keep what a program does", () => {
    const pipelines = fc.array(fc.constantFrom(...PASSES, ...subjects, ...subjects), {
      minLength: 1,
      maxLength: 10,
      size: "max",
    });
    fc.assert(
      fc.property(arbitrary, fc.noBias(pipelines), ({ text }, passes) => void check(text, passes)),
      fuzzing(runCount),
    );
  });
});
