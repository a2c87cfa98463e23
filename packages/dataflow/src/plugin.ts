import type { Plugin } from "@irc/ir-core";
import type {} from "@irc/pass-manager";
import type { reports } from "./analyses/reports.ts";
import type { AnalysisReport } from "./report.ts";

const report = (name: keyof typeof reports) => async (): Promise<AnalysisReport> =>
  (await import("./analyses/reports.ts")).reports[name];

const plugin: Plugin = {
  name: "@irc/dataflow",
  apiVersion: 1,
  passes: {
    "int-range-optimizations": async () =>
      (await import("./passes/int-range-optimizations.ts")).intRangeOptimizations,
    "remove-dead-values": async () => (await import("./passes/remove-dead-values.ts")).removeDeadValues,
    sccp: async () => (await import("./passes/sccp.ts")).sccp,
  },
  analyses: {
    aliases: report("aliases"),
    "call-graph": report("callGraph"),
    constants: report("constants"),
    "dead-code": report("deadCode"),
    "execution-counts": report("executionCounts"),
    "integer-ranges": report("integerRanges"),
    "last-writer": report("lastWriter"),
    liveness: report("liveness"),
    "next-access": report("nextAccess"),
  },
};

export default plugin;
