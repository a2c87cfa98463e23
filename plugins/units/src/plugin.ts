import { definePlugin } from "@irc/ir-core";
import { definePipeline } from "@irc/pass-manager";

export default definePlugin({
  name: "irc-plugin-units",
  apiVersion: 1,
  dialects: { units: async () => (await import("./dialect.ts")).unitsDialect },
  passes: { "convert-units-to-arith": async () => (await import("./lowering.ts")).lowerUnits },
  pipelines: {
    "units-compile": definePipeline("units-compile", {
      summary: "Optimises a program while it has its units, and then lowers it.",
      passes: () => "inline,sccp,canonicalize,symbol-dce,convert-units-to-arith",
    }),
  },
});
