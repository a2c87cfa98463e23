import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-arith",
  apiVersion: 1,
  dialects: {
    arith: async () => (await import("./index.ts")).arithDialect,
    ub: async () => (await import("./ub/index.ts")).ubDialect,
  },
};

export default plugin;
