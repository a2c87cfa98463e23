export { type Completion, type Completions, completeAt } from "./completions.ts";
export {
  type Occurrences,
  type OperationRanges,
  SourceIndex,
  type SourceRange,
  type SymbolMention,
} from "./source-index.ts";
export { isStandIn, knownTypeOf, type Problem, type Reading, readLeniently } from "./read.ts";
