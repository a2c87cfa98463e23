export { Analyzer, type AnalyzerOptions, type Effort } from "./analyzer.ts";
export { evaluate } from "./expr/evaluate.ts";
export { type Expr, type ExprKind, ExprPool, fold as foldExpr, type OperatorKind } from "./expr/expr.ts";
export { ExprSyntaxError, parseExpr } from "./expr/parse.ts";
export { printExpr } from "./expr/print.ts";
export type { ModularSet } from "./facts/congruence.ts";
export type { Interval } from "./facts/interval.ts";
export {
  type Reduction,
  type ReductionAxis,
  type ReductionComponent,
  simplifyReduction,
} from "./reduction.ts";
export { simplifyText } from "./simplify-text.ts";
