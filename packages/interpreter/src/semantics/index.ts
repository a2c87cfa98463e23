// What a dialect needs to say how its operations run. The engine is not loaded with it.
export {
  type Code,
  type Label,
  type Registers,
  type Routine,
  Semantics,
  type SemanticsMethods,
  type Slot,
  type Step,
} from "./code.ts";
export { compiles, evaluates, leavesRegion, runsRegion } from "./define.ts";
export { type CountedLoop, emitChoice, emitLoops, emitMove, emitRegion, emitWait, mover } from "./emit.ts";
export { Future } from "./future.ts";
export type { Machine, Service, Task, TaskOptions } from "./machine.ts";
export {
  type AccessKind,
  type Allocation,
  type AllocationKind,
  Lifetime,
  type Memory,
  type Monitor,
} from "./memory.ts";
export { asMemRef, denseStrides, type Geometry, MemRef } from "./memref.ts";
export { Trap, type TrapKind } from "./trap.ts";
export { defined, Elements, elementwise, isTrue, Poison, type RuntimeValue } from "./values.ts";
