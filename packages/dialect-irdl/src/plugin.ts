import type { Plugin } from "@irc/ir-core";

const plugin: Plugin = {
  name: "@irc/dialect-irdl",
  apiVersion: 1,
  dialects: { irdl: async () => (await import("./dialect.ts")).irdlDialect },
};

export default plugin;
