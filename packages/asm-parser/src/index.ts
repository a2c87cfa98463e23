export { type Completion, type Completions, completeAt } from "./editor/completions.ts";
export {
  type Occurrences,
  type OperationRanges,
  SourceIndex,
  type SourceRange,
  type SymbolMention,
} from "./editor/source-index.ts";
export { loadAndParse, parse, parseAttribute, type ParseOptions, parseType } from "./parse.ts";
export type { SharedNames } from "./parser/element-parser.ts";
export { MAX_NESTING } from "./parser/token-reader.ts";
export { print, printTo } from "./print.ts";
export type { PrintOptions } from "./printer/op-printer.ts";
export { ValueNames } from "./printer/value-names.ts";
