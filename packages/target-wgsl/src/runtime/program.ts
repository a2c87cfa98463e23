import type { EntryPoint, Reflection } from "@irc/target-kernel/reflection";
import {
  bindArguments,
  isArray,
  isWritten,
  type KernelArgument,
  STORAGE_USAGE,
  type TypedArray,
  WORD,
} from "./arguments.ts";
import { Watch } from "./device.ts";
import { misuse, WebGpuError } from "./error.ts";

/** What `compile` gives for the WGSL target, or the two files that `irc compile --reflect` writes. */
export interface CompiledWgsl {
  readonly code: string;
  readonly reflection: Reflection;
}

export interface RunOptions {
  /** The blocks along x, y and z. Those left out are 1. The default is the grid that the kernel was compiled for, or one block. */
  readonly grid?: readonly number[];
}

// The globals that name these are missing under Node.
const [MAP_READ, COPY_SRC, COPY_DST] = [0x1, 0x4, 0x8];

const bytesOf = ({ buffer, byteOffset, byteLength }: TypedArray): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** A compiled module on a device. It makes each kernel's pipeline when that is first run, and keeps it. */
export class Program {
  readonly device: GPUDevice;
  private readonly compiled: CompiledWgsl;
  private readonly watch: Watch;
  private readonly pipelines = new Map<EntryPoint, GPUComputePipeline>();
  private module: GPUShaderModule | undefined = undefined;

  constructor(device: GPUDevice, compiled: CompiledWgsl) {
    const { target, features } = compiled.reflection;
    if (target !== "wgsl") misuse(`WebGPU runs WGSL, but this module was compiled for '${target}'`);
    const missing = features.filter((feature) => !device.features.has(feature));
    if (missing.length > 0)
      throw new WebGpuError(
        "unavailable",
        `the device lacks '${missing.join("' and '")}', which the shader needs`,
      );
    this.device = device;
    this.compiled = compiled;
    this.watch = Watch.of(device);
  }

  /**
   * Runs a kernel, and settles when it has finished and its typed arrays hold the results. The work is submitted
   * before this returns, so calls that share a `GPUBuffer` run in order without being awaited one by one.
   */
  async run(kernel: string, args: readonly KernelArgument[], options: RunOptions = {}): Promise<void> {
    const { device } = this;
    const entryPoint = this.entryPoint(kernel);
    const [x, y, z] = this.gridFor(entryPoint, options.grid);
    const { buffers, parameterBytes } = bindArguments(entryPoint, args);
    const temporaries: GPUBuffer[] = [];
    const results: { array: TypedArray; copy: GPUBuffer }[] = [];
    const allocate = (size: number, usage: number): GPUBuffer => {
      temporaries.push(device.createBuffer({ size, usage }));
      return temporaries[temporaries.length - 1];
    };
    const upload = (array: TypedArray, size: number): GPUBuffer => {
      const buffer = allocate(size, STORAGE_USAGE | COPY_SRC | COPY_DST);
      const bytes = bytesOf(array).subarray(0, size);
      const padded = bytes.length % WORD === 0 ? bytes : new Uint8Array(size);
      if (padded !== bytes) padded.set(bytes);
      device.queue.writeBuffer(buffer, 0, padded as Uint8Array<ArrayBuffer>);
      return buffer;
    };
    const submit = (): void => {
      const pipeline = this.pipelineFor(entryPoint);
      const entries = buffers.map(({ binding: { binding }, data, byteLength: size }) => ({
        binding,
        resource: { buffer: isArray(data) ? upload(data, size) : data, size },
      }));
      if (parameterBytes && entryPoint.parameters) {
        const { binding, byteLength: size } = entryPoint.parameters;
        entries.push({ binding, resource: { buffer: upload(parameterBytes, size), size } });
      }
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      if (entries.length > 0)
        pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.dispatchWorkgroups(x, y, z);
      pass.end();
      buffers.forEach(({ binding, data: array, byteLength }, i) => {
        if (!isArray(array) || !isWritten(binding)) return;
        const copy = allocate(byteLength, MAP_READ | COPY_DST);
        encoder.copyBufferToBuffer(entries[i].resource.buffer, 0, copy, 0, byteLength);
        results.push({ array, copy });
      });
      device.queue.submit([encoder.finish()]);
    };
    const finish = (): Promise<unknown> =>
      results.length > 0
        ? Promise.all(results.map(({ copy }) => copy.mapAsync(MAP_READ)))
        : device.queue.onSubmittedWorkDone();
    try {
      await this.watch.run(submit, finish);
      for (const { array, copy } of results)
        bytesOf(array).set(new Uint8Array(copy.getMappedRange()).subarray(0, array.byteLength));
    } catch (error) {
      // An invalid module or pipeline explains itself only when it is made.
      this.pipelines.delete(entryPoint);
      this.module = undefined;
      throw error;
    } finally {
      for (const buffer of temporaries) buffer.destroy();
    }
  }

  /** Finds a kernel by its name in the shader, by its own, or as `module::kernel`. */
  private entryPoint(kernel: string): EntryPoint {
    const { entryPoints } = this.compiled.reflection;
    return (
      entryPoints.find(({ name }) => name === kernel) ??
      entryPoints.find(({ symbol }) => symbol[1] === kernel || symbol.join("::") === kernel) ??
      misuse(
        `there is no kernel called '${kernel}'; the module has '${entryPoints.map(({ name }) => name).join("', '")}'`,
      )
    );
  }

  private gridFor(
    { name, workgroupCount }: EntryPoint,
    given: readonly number[] = workgroupCount ?? [],
  ): number[] {
    const grid = [0, 1, 2].map((axis) => given[axis] ?? 1);
    const most = this.device.limits.maxComputeWorkgroupsPerDimension;
    if (given.length > 3 || !grid.every((count) => Number.isInteger(count) && count >= 0 && count <= most))
      misuse(`a grid is up to three whole numbers from 0 to ${most}, not [${given.join(", ")}]`);
    if (workgroupCount?.some((count, axis) => count !== grid[axis]))
      misuse(`'${name}' was compiled for the grid [${workgroupCount.join(", ")}], not [${grid.join(", ")}]`);
    return grid;
  }

  private pipelineFor(entryPoint: EntryPoint): GPUComputePipeline {
    const { device, pipelines } = this;
    const { name } = entryPoint;
    const module = (this.module ??= device.createShaderModule({ code: this.compiled.code }));
    if (!pipelines.has(entryPoint))
      pipelines.set(
        entryPoint,
        device.createComputePipeline({ label: name, layout: "auto", compute: { module, entryPoint: name } }),
      );
    return pipelines.get(entryPoint) as GPUComputePipeline;
  }
}
