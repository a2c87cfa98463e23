// Where kernels run. The host's side of a program is the same for every device.
import type { Machine, Routine, RuntimeValue, Service } from "@irc/interpreter/semantics";
import type { Operation } from "@irc/ir-core";
import { cpuDevice } from "./cpu.ts";

/** For x, y and z. */
export type Triple = readonly number[];

export interface KernelLaunch {
  readonly machine: Machine;
  /** The operation that launches. */
  readonly origin: Operation;
  /** A function, or a `gpu.launch`. */
  readonly kernel: Operation;
  /** The function's arguments, or the values that the body of a `gpu.launch` captures. */
  readonly args: readonly RuntimeValue[];
  readonly grid: Triple;
  readonly block: Triple;
  readonly cluster: Triple;
  /** The bytes of dynamic shared memory for each block. */
  readonly sharedBytes: number;
  /** What one thread does in the interpreter. It takes `args`, and then the kernel's attributions. */
  routine(): Routine;
}

export interface Device {
  /** The kernel's effects must be in its buffers when this returns, or when the promise that it returns is fulfilled. */
  launch(launch: KernelLaunch): void | Promise<void>;
}

/** Pair it with another device, among the interpreter's `services`, to have launches go there. */
export const device: Service<Device> = () => cpuDevice();
