import { WebGpuError } from "./error.ts";

const FEATURES: readonly GPUFeatureName[] = ["shader-f16", "subgroups"];

const LIMITS = [
  "maxBufferSize",
  "maxComputeInvocationsPerWorkgroup",
  "maxComputeWorkgroupSizeX",
  "maxComputeWorkgroupSizeY",
  "maxComputeWorkgroupSizeZ",
  "maxComputeWorkgroupStorageSize",
  "maxComputeWorkgroupsPerDimension",
  "maxStorageBufferBindingSize",
  "maxStorageBuffersPerShaderStage",
] as const;

/** A device with all that its adapter has to offer kernels. `gpu` is `navigator.gpu` unless it is given. */
export async function requestDevice(
  gpu: GPU | undefined = (globalThis as { navigator?: { gpu?: GPU } }).navigator?.gpu,
): Promise<GPUDevice> {
  if (!gpu) throw new WebGpuError("unavailable", "there is no WebGPU here");
  const adapter = await gpu.requestAdapter({ powerPreference: "high-performance" });
  if (!adapter) throw new WebGpuError("unavailable", "WebGPU found no adapter");
  return adapter.requestDevice({
    requiredFeatures: FEATURES.filter((feature) => adapter.features.has(feature)),
    requiredLimits: Object.fromEntries(LIMITS.map((limit) => [limit, adapter.limits[limit]])),
  });
}

const SCOPES: readonly GPUErrorFilter[] = ["internal", "out-of-memory", "validation"];

/** Turns what goes wrong on a device into rejections. WebGPU itself would carry on with no effect. */
export class Watch {
  private static readonly known = new WeakMap<GPUDevice, Watch>();
  private readonly device: GPUDevice;
  private readonly waiting = new Set<(error: Error) => void>();
  private loss: WebGpuError | undefined = undefined;

  private constructor(device: GPUDevice) {
    this.device = device;
    void device.lost.then((cause) => {
      this.loss = new WebGpuError("lost", `the device was lost: ${cause.message || cause.reason}`, { cause });
      for (const reject of this.waiting) reject(this.loss);
    });
  }

  static of(device: GPUDevice): Watch {
    if (!Watch.known.has(device)) Watch.known.set(device, new Watch(device));
    return Watch.known.get(device) as Watch;
  }

  /** Calls `submit` at once, and then `finish` if the device has accepted all that it did. */
  async run(submit: () => void, finish: () => Promise<unknown>): Promise<void> {
    if (this.loss) throw this.loss;
    const accepted = this.capture(submit);
    let abort: (error: Error) => void = () => undefined;
    // A race with `device.lost` itself would keep every call in memory for as long as the device lasts.
    const lost = new Promise<never>((_, reject) => this.waiting.add((abort = reject)));
    try {
      await Promise.race([lost, accepted.then(finish)]);
    } catch (cause) {
      // The news of a loss may come after the failures that it causes.
      await new Promise((resolve) => setTimeout(resolve));
      const failure = cause instanceof WebGpuError ? cause : reported(cause as Error);
      throw this.loss ?? failure;
    } finally {
      this.waiting.delete(abort);
    }
  }

  private async capture(submit: () => void): Promise<void> {
    const { device } = this;
    let reports: Promise<(GPUError | null)[]>;
    for (const scope of SCOPES) device.pushErrorScope(scope);
    try {
      submit();
    } finally {
      reports = Promise.all(SCOPES.map(() => device.popErrorScope()));
      reports.catch(() => undefined);
    }
    // Running out of memory makes what follows invalid, so it is the better explanation.
    const error = (await reports).findLast(Boolean);
    if (error) throw reported(error);
  }
}

const reported = (cause: { readonly message: string }): WebGpuError =>
  new WebGpuError("device", `the device reported: ${cause.message.trim()}`, { cause });
