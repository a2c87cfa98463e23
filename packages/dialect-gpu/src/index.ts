export { gpuDialect } from "./dialect.ts";
export * from "./operations.ts";
export * from "./types.ts";
export * from "./mapping.ts";
export {
  type AddressSpace,
  AddressSpaceAttr,
  type Dimension,
  DIMENSIONS,
  type ReductionKind,
} from "./enums.ts";
export { KernelMetadataAttr, KernelTableAttr, ObjectAttr, SelectObjectAttr } from "./objects.ts";

export type { Attributions } from "./ops/attributions.ts";
export { attributionsOf, indicesOf, type LaunchIndices } from "./ops/launch.ts";
export { kernelOf } from "./ops/launch-func.ts";
export { gpuFuncAttributes, isKernel } from "./ops/modules.ts";
export { type LaunchSizes, sizesOf } from "./ops/sizes.ts";
export { asyncCapable } from "./ops/tokens.ts";
