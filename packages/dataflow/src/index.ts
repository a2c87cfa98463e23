// The solver
export { Analysis, type AnalysisKind } from "./solver/analysis.ts";
export type { Carrier, ControlFlow, Transfer, TransferKind } from "./solver/control-flow.ts";
export { endOf, pointAfter, pointBefore, type ProgramPoint, startOf } from "./solver/points.ts";
export type { ResultSlot, Routine } from "./solver/routines.ts";
export { solve, solveAll, type Solver, type SolverOptions } from "./solver/solver.ts";
export type { Lattice, States } from "./solver/states.ts";

// The four bases
export { DenseBackwardAnalysis, DenseForwardAnalysis } from "./bases/dense.ts";
export { SparseBackwardAnalysis } from "./bases/sparse-backward.ts";
export { SparseForwardAnalysis } from "./bases/sparse-forward.ts";

// Analyses
export { type AliasResult, LocalAliases } from "./analyses/aliases.ts";
export { ConstantPropagation, type ConstantState, type KnownConstant } from "./analyses/constants.ts";
export { type ConstantSource, DeadCode } from "./analyses/dead-code.ts";
export { ExecutionCounts } from "./analyses/execution-counts.ts";
export { IntegerRanges } from "./analyses/integer-ranges.ts";
export { Liveness } from "./analyses/liveness.ts";
export { LastWriters, NextAccesses } from "./analyses/memory-accesses.ts";
export type { AnalysisReport, Fact, Facts, Json, Names, Subject } from "./report.ts";

// Passes
export { intRangeOptimizations } from "./passes/int-range-optimizations.ts";
export { removeDeadValues } from "./passes/remove-dead-values.ts";
export { sccp } from "./passes/sccp.ts";
