// The analyses as `irc analyze` offers them.
import { Operation } from "@irc/ir-core";
import { CallGraph, isRecursive } from "@irc/transforms/call-graph";
import type { AnalysisReport } from "../report.ts";
import type { AnalysisKind } from "../solver/analysis.ts";
import { solveAll } from "../solver/solver.ts";
import { LocalAliases } from "./aliases.ts";
import { ConstantPropagation } from "./constants.ts";
import { DeadCode } from "./dead-code.ts";
import { ExecutionCounts } from "./execution-counts.ts";
import { IntegerRanges } from "./integer-ranges.ts";
import { Liveness } from "./liveness.ts";
import { LastWriters, NextAccesses } from "./memory-accesses.ts";

/** Constant propagation runs alongside, so that branches which it decides do not blur the facts. */
function reportOf(kind: AnalysisKind, summary: string): AnalysisReport {
  return { summary, run: (root, options) => solveAll(root, [kind, ConstantPropagation], options)[0] };
}

const callGraph: AnalysisReport = {
  summary: "What each function calls, and whether it is recursive.",
  run(root) {
    const graph = new CallGraph(root);
    const recursive = new Set(graph.components.filter(isRecursive).flat());
    return {
      describe(subject, names) {
        const node = subject instanceof Operation ? graph.nodeOf(subject) : undefined;
        if (!node) return undefined;
        const callees = [...node.callees].map(({ op }) => names(op));
        const listed = [...callees, ...(node.callsUnknown ? ["something unknown"] : [])].join(", ");
        return {
          text: `calls ${listed || "nothing"}${recursive.has(node) ? "; recursive" : ""}`,
          data: { callees, callsUnknown: node.callsUnknown, recursive: recursive.has(node) },
        };
      },
    };
  },
};

export const reports = {
  aliases: reportOf(LocalAliases, "The allocations and arguments that each buffer may derive from."),
  callGraph,
  constants: reportOf(ConstantPropagation, "The values that are the same constant on every execution."),
  deadCode: reportOf(DeadCode, "The blocks that are never reached, and the branches that go only one way."),
  executionCounts: reportOf(
    ExecutionCounts,
    "How many times each operation runs in one call of its function.",
  ),
  integerRanges: reportOf(IntegerRanges, "Signed and unsigned bounds on each integer."),
  lastWriter: reportOf(LastWriters, "For each access, the operations that may have written its buffer last."),
  liveness: reportOf(Liveness, "The values that can influence an effect or a result, across calls."),
  nextAccess: reportOf(NextAccesses, "For each access, the operations that may access its buffer next."),
} satisfies Record<string, AnalysisReport>;
