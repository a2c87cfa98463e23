import type { DenseElementsAttr, MemRefType, Operation, Value } from "@irc/ir-core";
import type { EntryPoint, ParameterField } from "./reflection.ts";

/** The host binds a storage buffer, a block shares a workgroup buffer, and each thread has its own private one. */
export type BufferSpace = "storage" | "workgroup" | "private";

export interface Buffer {
  /** An argument of the kernel, of rank 1. Only a storage buffer may have a dynamic length. */
  readonly value: Value<MemRefType>;
  readonly space: BufferSpace;
  /** For a storage buffer, its binding in group 0. */
  readonly binding?: number;
  /** For a private buffer that is a constant table, its elements. Other private and workgroup buffers start undefined. */
  readonly contents?: DenseElementsAttr;
  /** Whether an atomic operation uses it. Then it holds integers, and is not private. */
  readonly isAtomic: boolean;
}

/** A scalar that the kernel reads from its parameter block. */
export interface Parameter {
  /** An argument of the kernel, of type i32, index, i64, f32 or f64. */
  readonly value: Value;
  readonly field: ParameterField;
}

export interface Kernel {
  /** The prepared `gpu.func`, which is a copy. */
  readonly func: Operation;
  /** The `gpu.func` in the host program, as `kernelOf` finds it for a launch. */
  readonly source: Operation;
  /** Its name, its workgroup size and its ABI. */
  readonly entryPoint: EntryPoint;
  /** Every storage buffer, whether it is used or not, and the other buffers that are used. */
  readonly buffers: readonly Buffer[];
  /** In the order of their offsets. */
  readonly parameters: readonly Parameter[];
}

export interface PreparedProgram {
  /** The program, in which all work for the device is a `gpu.launch_func`. It is a copy if that took a change. */
  readonly host: Operation;
  readonly kernels: readonly Kernel[];
}
