import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-scf",
  apiVersion: 1,
  dialects: {
    cf: async () => (await import("./cf/index.ts")).cfDialect,
    scf: async () => (await import("./index.ts")).scfDialect,
  },
};

export default plugin;
