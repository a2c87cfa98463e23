import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-spirv",
  apiVersion: 1,
  dialects: { spirv: async () => (await import("./index.ts")).spirvDialect },
  translations: {
    "serialize-spirv": async () => (await import("./binary/index.ts")).spirvExporter,
    "deserialize-spirv": async () => (await import("./binary/index.ts")).spirvImporter,
  },
};

export default plugin;
