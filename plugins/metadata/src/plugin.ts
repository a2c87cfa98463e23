import type {} from "@irc/dataflow";
import { definePlugin } from "@irc/ir-core";
import type {} from "@irc/pass-manager";

export default definePlugin({
  name: "irc-plugin-metadata",
  apiVersion: 1,
  passes: { "propagate-metadata": async () => (await import("./pass.ts")).propagateMetadata },
  analyses: {
    async metadata() {
      const [{ solve }, { MetadataAnalysis }] = await Promise.all([
        import("@irc/dataflow"),
        import("./analysis.ts"),
      ]);
      return {
        summary: "The metadata that reaches each value.",
        run: (root, options) => solve(root, MetadataAnalysis, options),
      };
    },
  },
});
