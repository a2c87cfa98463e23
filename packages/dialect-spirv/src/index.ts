export {
  addressingModel,
  builtIn,
  type BuiltIn,
  capability,
  type Capability,
  clientApi,
  cooperativeMatrixLayout,
  cooperativeMatrixOperands,
  cooperativeMatrixUse,
  decoration,
  type Decoration,
  deviceType,
  dim,
  type EnumAttribute,
  executionMode,
  executionModel,
  fpEncoding,
  fpFastMathMode,
  fpRoundingMode,
  functionControl,
  functionParameterAttribute,
  groupOperation,
  imageArrayed,
  imageDepth,
  imageFormat,
  imageOperands,
  imageSamplerUse,
  imageSampling,
  linkageType,
  loadCacheControl,
  loopControl,
  matrixLayout,
  memoryAccess,
  memoryModel,
  memorySemantics,
  packedVectorFormat,
  scope,
  type Scope,
  selectionControl,
  storageClass,
  type StorageClass,
  storeCacheControl,
  vendor,
  version,
  type Version,
} from "./attributes/enums.ts";
export * from "./attributes/target.ts";
export { spirvDialect } from "./dialect.ts";
export * from "./operations.ts";
export { buildSwitch, type SwitchCase, switchCases, type SwitchTarget } from "./ops/branches.ts";
export { constant } from "./ops/constants.ts";
export { accessChainType } from "./ops/memory.ts";
export { type TargetEnv, targetEnvOf, type Vce } from "./ops/module.ts";

// Types
export { partType } from "./types/composite.ts";
export * from "./types/struct.ts";
export {
  AccelerationStructureType,
  ArrayType,
  CooperativeMatrixType,
  EventType,
  HitObjectType,
  ImageType,
  MatrixType,
  NamedBarrierType,
  type Pointer,
  PointerType,
  pointerTo,
  RayQueryType,
  RuntimeArrayType,
  SampledImageType,
  SamplerType,
  TensorArmType,
} from "./types/types.ts";

// What a target must support
export type { Availability } from "./grammar/availability.ts";
export { deduceVce, impliedCapabilities, operationRequirements, typeRequirements } from "./requirements.ts";
