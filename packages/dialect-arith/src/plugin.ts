import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-arith",
  apiVersion: 1,
  dialects: {
    arith: async () => (await import("./index.ts")).arithDialect,
    index: async () => (await import("./index-ops/index.ts")).indexDialect,
    math: async () => (await import("./math/index.ts")).mathDialect,
    ub: async () => (await import("./ub/index.ts")).ubDialect,
  },
};

export default plugin;
