import type { Plugin } from "@irc/ir-core";
import type {} from "@irc/target-kernel";

const plugin: Plugin = {
  name: "@irc/target-spirv",
  apiVersion: 1,
  targets: { spirv: async () => (await import("./index.ts")).spirvTarget },
  passes: {
    "convert-gpu-to-spirv": async () => (await import("./index.ts")).convertGpuToSpirv,
    "spirv-lower-abi-attrs": async () => (await import("./index.ts")).spirvLowerAbiAttrs,
    "spirv-update-vce": async () => (await import("./index.ts")).spirvUpdateVce,
  },
};

export default plugin;
