// All that a dialect needs to describe its integers, without the solver.
export * as ranges from "./ranges/arithmetic.ts";
export type { BinaryRule, Comparison, NoWrap } from "./ranges/arithmetic.ts";
export { type Interval, IntRange, type Reading } from "./ranges/int-range.ts";
export {
  DefaultConstants,
  type KnownRanges,
  RangeInference,
  type RangeInferenceMethods,
} from "./ranges/interfaces.ts";
