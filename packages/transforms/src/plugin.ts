import type { Plugin } from "@irc/ir-core";
import type {} from "@irc/pass-manager";

const plugin: Plugin = {
  name: "@irc/transforms",
  apiVersion: 1,
  passes: {
    canonicalize: async () => (await import("./canonicalize.ts")).canonicalize,
    cse: async () => (await import("./cse/cse.ts")).cse,
    inline: async () => (await import("./inline/pass.ts")).inline,
    "loop-invariant-code-motion": async () => (await import("./licm.ts")).loopInvariantCodeMotion,
    "reconcile-unrealized-casts": async () => (await import("./reconcile-casts.ts")).reconcileUnrealizedCasts,
    "strip-debuginfo": async () => (await import("./strip-debuginfo.ts")).stripDebugInfo,
    "symbol-dce": async () => (await import("./symbol-dce.ts")).symbolDce,
  },
};

export default plugin;
