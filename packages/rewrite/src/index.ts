export {
  Canonicalization,
  canonicalizationPatterns,
  definePattern,
  type OpClass,
  type OpKinds,
  type Pattern,
  type PatternOptions,
  PatternSet,
} from "./pattern.ts";
export { type OpLike, type Replacement, type RewriteListener, Rewriter } from "./rewriter.ts";
export { defineRule, type RuleOptions, type RuleOutcome } from "./rules/rule.ts";
export {
  type GroupTerm,
  match,
  type OpMatcher,
  type OpTerm,
  type Term,
  type ValueTerm,
} from "./rules/terms.ts";
export { ConstantPool, keepsConstants } from "./constant-pool.ts";
export {
  applyPatternsGreedily,
  applyPatternsTo,
  type GreedyOptions,
  type GreedyResult,
  type LocalOptions,
  type RewriteOptions,
} from "./greedy/driver.ts";
export { type RegionSimplification } from "./regions/simplify.ts";
export { reconcileCasts } from "./conversion/casts.ts";
export type { ConversionRewriter } from "./conversion/conversion-rewriter.ts";
export { applyFullConversion, applyPartialConversion, type Conversion } from "./conversion/driver.ts";
export {
  type ConversionPattern,
  defineConversion,
  functionConversion,
  structuralConversion,
} from "./conversion/patterns.ts";
export { ConversionTarget, type LegalitySubject } from "./conversion/target.ts";
export {
  TypeConverter,
  type TypeConverterSpec,
  type TypeConversionRule,
} from "./conversion/type-converter.ts";
