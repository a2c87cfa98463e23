// Runs compiled kernels on a WebGPU device. It loads nothing of the compiler, so a page can ship it alone.
export type { BufferArgument, KernelArgument, ShapedArgument, TypedArray } from "./arguments.ts";
export { requestDevice } from "./device.ts";
export { WebGpuError } from "./error.ts";
export { type CompiledWgsl, Program, type RunOptions } from "./program.ts";
