import type { Plugin } from "@irc/ir-core";
import type {} from "@irc/pass-manager";

const plugin: Plugin = {
  name: "@irc/dialect-affine",
  apiVersion: 1,
  dialects: { affine: async () => (await import("./index.ts")).affineDialect },
  passes: { "lower-affine": async () => (await import("./lowering/pass.ts")).lowerAffine },
};

export default plugin;
