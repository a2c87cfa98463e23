export * from "./attributes/enums.ts";
export * from "./attributes/target.ts";
export { spirvDialect } from "./dialect.ts";
export * from "./operations.ts";
export { buildSwitch, type SwitchCase, switchCases, type SwitchTarget } from "./ops/branches.ts";
export { constant } from "./ops/constants.ts";
export { accessChainType } from "./ops/memory.ts";
export { type TargetEnv, targetEnvOf, type Vce } from "./ops/module.ts";
export { signedOperation, unsignedOperation, usableInSpecConstant } from "./ops/support.ts";

// Types
export { partCount, partType } from "./types/composite.ts";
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
  pointeeOf,
  type Pointer,
  PointerType,
  pointerTo,
  RayQueryType,
  RuntimeArrayType,
  SampledImageType,
  SamplerType,
  TensorArmType,
} from "./types/types.ts";

// The grammar, and what a target must support
export type { Availability } from "./grammar/availability.ts";
export { type Instruction, instructionOf } from "./grammar/instructions.ts";
export { deduceVce, impliedCapabilities, operationRequirements, typeRequirements } from "./requirements.ts";
