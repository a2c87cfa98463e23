import type { Plugin } from "@irc/ir-core";
import type {} from "@irc/target-kernel";

const plugin: Plugin = {
  name: "@irc/target-wgsl",
  apiVersion: 1,
  targets: { wgsl: async () => (await import("./index.ts")).wgsl },
};

export default plugin;
