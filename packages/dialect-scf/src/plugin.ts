import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-scf",
  apiVersion: 1,
  dialects: {
    cf: async () => (await import("./cf/index.ts")).cfDialect,
    scf: async () => (await import("./index.ts")).scfDialect,
  },
  passes: {
    "convert-scf-to-cf": async () => (await import("./passes/index.ts")).convertScfToCf,
    "scf-parallel-loop-tiling": async () => (await import("./passes/index.ts")).parallelLoopTiling,
  },
};

export default plugin;
