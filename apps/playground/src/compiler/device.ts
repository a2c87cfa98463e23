import { Launch, LaunchFunc } from "@irc/dialect-gpu";
import { device as deviceService } from "@irc/dialect-gpu/run";
import type { InterpreterOptions } from "@irc/interpreter";
import { IRError, type Operation } from "@irc/ir-core";
import { outlineLaunches, webgpuDevice } from "@irc/target-wgsl/run";
import { requestDevice } from "@irc/target-wgsl/runtime";

export type DeviceChoice = "auto" | "webgpu" | "interpreter";

/** Where kernels run. Host code always runs in the interpreter. */
export interface Device {
  readonly description: string;
  readonly services?: InterpreterOptions["services"];
  close(): void;
}

const interpreter = (reason: string = ""): Device => ({
  description: `the interpreter${reason}`,
  close: () => undefined,
});

/** For WebGPU, this outlines the launches under `root`. */
export async function openDevice(root: Operation, choice: DeviceChoice): Promise<Device> {
  let launches = 0;
  root.walk((op) => void (launches += Number(op.is(Launch) || op.is(LaunchFunc))));
  if (choice === "interpreter") return interpreter();
  if (launches === 0) return interpreter(choice === "webgpu" ? ", as nothing launches a kernel" : "");
  let gpu: GPUDevice;
  try {
    gpu = await requestDevice();
  } catch (error) {
    const { message } = error as Error;
    if (choice === "webgpu") throw new IRError(message);
    return interpreter(`, as ${message}`);
  }
  outlineLaunches(root);
  const adapter = [gpu.adapterInfo.vendor, gpu.adapterInfo.architecture].filter(Boolean).join(" ");
  return {
    description: adapter ? `WebGPU (${adapter})` : "WebGPU",
    services: [[deviceService, webgpuDevice(gpu)]],
    close: () => gpu.destroy(),
  };
}
