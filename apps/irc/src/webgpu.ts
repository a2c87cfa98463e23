// WebGPU for the command: Deno has it built in, and Node gets it from an optional package.
import { device as deviceService } from "@irc/dialect-gpu/run";
import type { InterpreterOptions } from "@irc/interpreter";
import type { Operation } from "@irc/ir-core";
import { outlineLaunches, webgpuDevice } from "@irc/target-wgsl/run";
import { requestDevice } from "@irc/target-wgsl/runtime";
import { Failure, messageOf } from "./failure.ts";
import { errorCodeOf } from "./streams.ts";

const PACKAGE = "webgpu";

/** The package's devices stop working once their `GPU` is collected. */
const owners = new WeakMap<GPUDevice, GPU>();

async function findGpu(): Promise<GPU> {
  const native = (globalThis as { navigator?: { gpu?: GPU } }).navigator?.gpu;
  if (native) return native;
  try {
    return ((await import(PACKAGE)) as { create(options: string[]): GPU }).create([]);
  } catch (error) {
    if (errorCodeOf(error) !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new Error(
      `Node has no WebGPU of its own; install the '${PACKAGE}' package beside irc, or use Deno`,
    );
  }
}

async function openDevice(): Promise<GPUDevice> {
  try {
    const gpu = await findGpu();
    const device = await requestDevice(gpu);
    owners.set(device, gpu);
    return device;
  } catch (error) {
    throw new Failure(`${messageOf(error)}. Without '--device webgpu', kernels run on the CPU`);
  }
}

/** Outlines the launches in `module`, and calls `run` with the services that send them to WebGPU. */
export async function onWebGpu(
  module: Operation,
  run: (services: InterpreterOptions["services"]) => Promise<void>,
): Promise<void> {
  const device = await openDevice();
  try {
    outlineLaunches(module);
    await run([[deviceService, webgpuDevice(device)]]);
  } finally {
    device.destroy();
  }
}
