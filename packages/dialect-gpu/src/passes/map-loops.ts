import { Parallel } from "@irc/dialect-scf";
import { AffineMap, ArrayAttr, type Operation } from "@irc/ir-core";
import { definePass, enumOption } from "@irc/pass-manager";
import { gpuDialect } from "../dialect.ts";
import { DIMENSIONS } from "../enums.ts";
import { LoopDimMapAttr } from "../mapping.ts";

/** The attribute of an `scf.parallel` that has a `#gpu.loop_dim_map` for each dimension. */
export const MAPPING = "mapping";

/** Which of a loop's first three dimensions gets x. */
export type MappingPolicy = "outermost-first" | "innermost-first";

const UNITS = ["block", "thread"] as const;

function mapNest(loop: Operation, depth: number, policy: MappingPolicy): void {
  const { step, body } = Parallel.view(loop);
  const axes = DIMENSIONS.slice(0, step.length);
  if (policy === "innermost-first") axes.reverse();
  const map = AffineMap.identity(1);
  const mapping = step.map((_, i) => {
    const [unit, axis] = [UNITS.at(depth), axes.at(i)];
    return LoopDimMapAttr.get({
      processor: unit && axis ? `${unit}_${axis}` : "sequential",
      map,
      bound: map,
    });
  });
  loop.setAttribute(MAPPING, ArrayAttr.get(mapping));
  for (const op of body.entry.operations)
    if (op.is(Parallel) && !op.attribute(MAPPING)) mapNest(op, depth + 1, policy);
}

/** Assigns the outermost `scf.parallel` loops to blocks, and those directly in them to threads. */
export function mapParallelLoops(root: Operation, policy: MappingPolicy = "outermost-first"): boolean {
  let changed = false;
  root.walk((op) => {
    if (!op.is(Parallel)) return undefined;
    if (!op.attribute(MAPPING)) {
      mapNest(op, 0, policy);
      changed = true;
    }
    return "skip";
  }, "pre");
  return changed;
}

export const parallelLoopMapping = definePass("gpu-map-parallel-loops", {
  summary: "Marks each outermost `scf.parallel` to run on blocks, and the loops directly in it on threads.",
  anchor: "func.func",
  dialects: [gpuDialect],
  options: {
    mappingPolicy: enumOption(
      "Which of a loop's first three dimensions gets x.",
      ["outermost-first", "innermost-first"],
      "outermost-first",
    ),
  },
  run: (root, { options }) => mapParallelLoops(root, options.mappingPolicy),
});
