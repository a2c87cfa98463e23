import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-gpu",
  apiVersion: 1,
  dialects: { gpu: async () => (await import("./index.ts")).gpuDialect },
  passes: {
    "convert-parallel-loops-to-gpu": async () => (await import("./passes/index.ts")).parallelLoopsToGpu,
    "gpu-async-region": async () => (await import("./passes/index.ts")).asyncRegion,
    "gpu-kernel-outlining": async () => (await import("./passes/index.ts")).kernelOutlining,
    "gpu-launch-sink-index-computations": async () => (await import("./passes/index.ts")).indexSinking,
    "gpu-map-parallel-loops": async () => (await import("./passes/index.ts")).parallelLoopMapping,
  },
};

export default plugin;
