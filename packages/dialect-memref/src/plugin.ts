import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-memref",
  apiVersion: 1,
  dialects: { memref: async () => (await import("./index.ts")).memrefDialect },
};

export default plugin;
