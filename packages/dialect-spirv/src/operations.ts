// Every operation that has a definition of its own.
export * from "./ops/arithmetic.ts";
export * from "./ops/atomics.ts";
export * from "./ops/bits.ts";
export {
  Branch,
  BranchConditional,
  KHRIgnoreIntersection,
  KHRTerminateRay,
  Kill,
  Switch,
  TerminateInvocation,
  Unreachable,
} from "./ops/branches.ts";
export * from "./ops/casts.ts";
export {
  CompositeConstruct,
  CompositeExtract,
  CompositeInsert,
  CopyObject,
  VectorExtractDynamic,
  VectorInsertDynamic,
  VectorShuffle,
} from "./ops/composite.ts";
export {
  AddressOf,
  Constant,
  ConstantNull,
  EXTConstantCompositeReplicate,
  ReferenceOf,
  SpecConstantOperation,
  Undef,
  Yield,
} from "./ops/constants.ts";
export * from "./ops/constructs.ts";
export * from "./ops/extended.ts";
export { Func, FunctionCall, Return, ReturnValue } from "./ops/functions.ts";
export {
  EXTSpecConstantCompositeReplicate,
  GlobalConstant,
  GlobalVariable,
  SpecConstant,
  SpecConstantComposite,
  SpecConstantOp,
} from "./ops/globals.ts";
export * from "./ops/graphs.ts";
export * from "./ops/groups.ts";
export * from "./ops/images.ts";
export * from "./ops/logical.ts";
export * from "./ops/matrix.ts";
export {
  AccessChain,
  CopyMemory,
  InBoundsAccessChain,
  InBoundsPtrAccessChain,
  INTELSubgroupBlockRead,
  INTELSubgroupBlockWrite,
  Load,
  PtrAccessChain,
  Store,
  Variable,
} from "./ops/memory.ts";
export { EntryPoint, ExecutionMode, ExecutionModeId, SpirvModule } from "./ops/module.ts";
export * from "./ops/stages.ts";
