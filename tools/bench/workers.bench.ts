// Whether sharing a module's functions between threads would pay. The command does not do it: see docs/performance.md.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import type { Benchmark, Settings } from "./benchmark.ts";
import { type Cost, costOf, median } from "./processes.ts";
import { kernels } from "./workloads.ts";

function measure({ scale, runs }: Settings): string[] {
  const folder = mkdtempSync(join(tmpdir(), "irc-bench-"));
  try {
    const [script, input, ...outputs] = ["run.mjs", "input.mlir", "alone", "shared"].map((name) =>
      join(folder, name),
    );
    const entryPoints = [join(import.meta.dirname, "workers/run.ts")];
    buildSync({
      entryPoints,
      outfile: script,
      bundle: true,
      format: "esm",
      platform: "node",
      conditions: ["@irc/source"],
    });
    writeFileSync(input, kernels(2500 * scale));
    const counts = [0, Math.max(1, availableParallelism() - 1)];
    const pairs = Array.from({ length: runs }, () =>
      counts.map((count, i) => costOf([process.execPath, script, input, outputs[i], String(count)], folder)),
    );
    if (!readFileSync(outputs[0]).equals(readFileSync(outputs[1])))
      throw new Error("the workers changed the output");
    const ratio = (key: keyof Cost): string =>
      median(pairs.map(([alone, shared]) => shared[key] / alone[key])).toFixed(2);
    return [
      `${counts[1] + 1} threads over one, with the same output: time ${ratio("seconds")}, cpu ${ratio("cpuSeconds")}, memory ${ratio("megabytes")}`,
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default [{ name: "workers", measure }] satisfies Benchmark[];
