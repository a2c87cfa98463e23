export * from "./analysis.ts";
export type { RunOptions } from "./execution.ts";
export type * from "./instrumentation.ts";
export {
  booleanOption,
  enumOption,
  integerOption,
  listOption,
  numberOption,
  type Option,
  type Options,
  type OptionText,
  type OptionValues,
  pipelineOption,
  spellingOf,
  stringOption,
} from "./options.ts";
export {
  definePass,
  definePipeline,
  type NamedPipeline,
  type Pass,
  type PassAnchor,
  type PassRun,
  type PassSpec,
  type PipelineSpec,
} from "./pass.ts";
export { PassManager, type PassStep } from "./pass-manager.ts";
export * from "./pipeline-text.ts";
