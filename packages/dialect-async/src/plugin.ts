import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-async",
  apiVersion: 1,
  dialects: { async: async () => (await import("./index.ts")).asyncDialect },
};

export default plugin;
