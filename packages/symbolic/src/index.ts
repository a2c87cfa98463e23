export type { TargetOptions } from "./integers/walk.ts";
export { arithSimplify, propagateBufferValues, propagateValues, simplifyArithmetic } from "./passes.ts";
