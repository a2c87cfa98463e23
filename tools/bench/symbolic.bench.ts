// Shows how the time of --arith-simplify and --propagate-buffer-values grows. A ratio of 4 is linear.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../build/workspace.ts";
import type { Benchmark, Settings } from "./benchmark.ts";
import { costOf, median } from "./processes.ts";
import { chain, kernels } from "./workloads.ts";

const GROWTH = 4;
const PASSES = ["--arith-simplify", "--propagate-buffer-values"];

/** One function that has the body of the example many times over. */
function paddedRows(count: number): string {
  const example = readFileSync(join(root, "examples/padded-rows.mlir"), "utf8");
  const [, header, body] = /^(func\.func @row_sums.*\{)\n([^]*?)^ {2}return$/m.exec(example) as string[];
  const copies = Array.from({ length: Math.ceil(count) }, (_, i) =>
    body.replace(/%(?!image|sums)\w+/g, `$&_${i}`),
  );
  return `${header}\n${copies.join("")}  return\n}\n`;
}

function growth(name: string, size: number, workload: (size: number) => string): Benchmark {
  const measure = ({ scale, runs, irc }: Settings): string[] => {
    const folder = mkdtempSync(join(tmpdir(), "irc-bench-"));
    try {
      const inputs = [1, GROWTH].map((factor) => {
        const [file, text] = [join(folder, `${factor}.mlir`), workload(size * scale * factor)];
        writeFileSync(file, text);
        return { file, lines: text.split("\n").length };
      });
      return PASSES.map((pass) => {
        const [small, large] = inputs.map(({ file }) => {
          const command = [...irc, "opt", "--no-config", file, pass, "-o", join(folder, "out")];
          return median(Array.from({ length: runs }, () => costOf(command, folder).cpuSeconds));
        });
        const times = `${small.toFixed(2)} s of CPU for ${inputs[0].lines} lines, ${large.toFixed(2)} s for ${inputs[1].lines}`;
        return `${pass}: ${times} (${(large / small).toFixed(1)}x)`;
      });
    } finally {
      rmSync(folder, { recursive: true });
    }
  };
  return { name, measure };
}

export default [
  growth("symbolic-functions", 50, kernels),
  growth("symbolic-chain", 2500, chain),
  growth("symbolic-loops", 25, paddedRows),
] satisfies Benchmark[];
