import type {} from "@irc/dataflow";
import type { Plugin } from "@irc/ir-core";
import type {} from "@irc/pass-manager";

const plugin: Plugin = {
  name: "@irc/symbolic",
  apiVersion: 1,
  passes: {
    "arith-simplify": async () => (await import("./passes.ts")).arithSimplify,
    "propagate-buffer-values": async () => (await import("./passes.ts")).propagateBufferValues,
  },
  analyses: { "buffer-values": async () => (await import("./buffers/report.ts")).bufferValuesReport },
};

export default plugin;
