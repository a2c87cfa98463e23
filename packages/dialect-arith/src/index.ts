export {
  FastMathAttr,
  fastMathFlags,
  floatPredicate,
  integerPredicate,
  OverflowAttr,
  overflowFlags,
  overflowFlagsOf,
  roundingMode,
} from "./arith/attributes.ts";
export { constant, materializeConstant } from "./arith/constant.ts";
export { arithDialect } from "./arith/dialect.ts";
export * from "./arith/operations.ts";
export { atomicRMWKind, type AtomicRMWKind, buildReduction, reductionIdentity } from "./arith/reductions.ts";
export { reductionFunction } from "./arith/semantics.ts";
export { uniformAttr, uniformFloat, uniformInt } from "./uniform.ts";

// The arithmetic itself, apart from any IR
export { Computation, type ComputationMethods, type Evaluation, type ScalarFunction } from "./computation.ts";
export { type FloatPredicate } from "./scalar/float.ts";
export {
  extendedArithmetic,
  integerArithmetic,
  integerComparisons,
  type IntegerFunction,
  type IntegerPredicate,
  negatedPredicate,
  NO_SIGNED_WRAP,
  NO_UNSIGNED_WRAP,
  swappedPredicate,
} from "./scalar/integer.ts";
export { type Fault, isFault, POISON, type Scalar, UNDEFINED_BEHAVIOUR } from "./scalar/outcome.ts";
