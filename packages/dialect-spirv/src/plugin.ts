import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-spirv",
  apiVersion: 1,
  dialects: { spirv: async () => (await import("./index.ts")).spirvDialect },
};

export default plugin;
