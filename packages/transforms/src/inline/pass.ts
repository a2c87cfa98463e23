import { symbolTable } from "@irc/ir-core";
import { definePass, integerOption, listOption, PassManager, pipelineOption } from "@irc/pass-manager";
import { canonicalize } from "../canonicalize.ts";
import { Inliner } from "./inliner.ts";

const NO_THRESHOLD = 2 ** 32 - 1;

export const inline = definePass("inline", {
  summary: "Replaces calls by the bodies of their callees, and erases private callees that become unused.",
  anchor: symbolTable,
  options: {
    defaultPipeline: pipelineOption("What simplifies each callable. The default is canonicalize."),
    opPipelines: listOption(pipelineOption("Pipelines for particular kinds of callable, as func.func(cse).")),
    maxIterations: integerOption("How often to simplify and inline into each callable at most.", 4, {
      min: 0,
    }),
    inliningThreshold: integerOption(
      "The largest callee to inline, in percent of its caller's size.",
      NO_THRESHOLD,
      {
        min: 0,
      },
    ),
  },
  statistics: { inlined: "Calls inlined", erased: "Callables erased" },
  run(root, { options, statistics, runPipeline }) {
    const { opPipelines, maxIterations, inliningThreshold } = options;
    const usual = options.defaultPipeline ?? new PassManager().add(canonicalize);
    const inliner = new Inliner(root, {
      optimize: (op) => runPipeline(opPipelines.find(({ anchor }) => anchor === op.name) ?? usual, op),
      maxIterations: Math.max(maxIterations, 1),
      threshold: inliningThreshold >= NO_THRESHOLD ? Infinity : inliningThreshold,
    });
    inliner.run();
    statistics.inlined += inliner.inlined;
    statistics.erased += inliner.erased;
    return inliner.isOptimized || inliner.inlined + inliner.erased > 0;
  },
});
