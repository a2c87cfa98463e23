export { agreed, type Metadata, MetadataAnalysis } from "./analysis.ts";
export { propagateMetadata } from "./pass.ts";
