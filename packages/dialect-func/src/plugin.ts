import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-func",
  apiVersion: 1,
  dialects: { func: async () => (await import("./index.ts")).funcDialect },
};

export default plugin;
