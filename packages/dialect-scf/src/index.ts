export { ExecuteRegion, If, IndexSwitch } from "./scf/conditionals.ts";
export { scfDialect } from "./scf/dialect.ts";
export { buildFor, For } from "./scf/for.ts";
export { Forall, InParallel } from "./scf/forall.ts";
export { DeviceMapping, DeviceMask, ParallelCombining } from "./scf/interfaces.ts";
export { Parallel, Reduce, ReduceReturn } from "./scf/parallel.ts";
export { Condition, While } from "./scf/while.ts";
export { Yield } from "./scf/yield.ts";
