// The side of the tests that runs where WebGPU is. Requests and answers are JSON.
import {
  type CompiledWgsl,
  type KernelArgument,
  Program,
  requestDevice,
  type WebGpuError,
} from "../../../packages/target-wgsl/src/runtime/index.ts";

const ARRAYS = { Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array };

/** A number is text, as JSON has no NaN. */
export type Encoded = string | { readonly type: keyof typeof ARRAYS; readonly bytes: readonly number[] };

export interface Job {
  readonly compiled: CompiledWgsl;
  readonly grid: readonly number[];
  readonly args: readonly Encoded[];
}

export function encode(value: unknown): Encoded {
  if (!ArrayBuffer.isView(value)) return Object.is(value, -0) ? "-0" : String(Number(value));
  return { type: value.constructor.name as keyof typeof ARRAYS, bytes: [...new Uint8Array(value.buffer)] };
}

export function decode(value: Encoded): KernelArgument {
  return typeof value === "string"
    ? Number(value)
    : new ARRAYS[value.type](Uint8Array.from(value.bytes).buffer);
}

const outcomeOf = (call: Promise<unknown>): Promise<string> =>
  call.then(
    () => "ok",
    ({ kind, message }: WebGpuError) => `${kind}: ${message}`,
  );

/** Gives each job's arguments afterwards, or why it failed. */
export async function runJobs(jobs: readonly Job[]): Promise<(Encoded[] | string)[]> {
  const device = await requestDevice();
  const results: (Encoded[] | string)[] = [];
  for (const { compiled, grid, args } of jobs) {
    const values = args.map(decode);
    const run = async (): Promise<void> =>
      new Program(device, compiled).run(compiled.reflection.entryPoints[0].name, values, { grid });
    const outcome = await outcomeOf(run());
    results.push(outcome === "ok" ? values.map(encode) : outcome);
  }
  device.destroy();
  return results;
}

/** Uses and misuses a module with `copy(from, to)` and `scale(data, by)`, for buffers of any number of f32. */
export async function exerciseRuntime(compiled: CompiledWgsl): Promise<Record<string, unknown>> {
  const device = await requestDevice();
  const program = new Program(device, compiled);
  const resident = device.createBuffer({ size: 12, usage: GPUBufferUsage.STORAGE });
  const whole = Float32Array.of(9, 0, 0, 0, 9);
  await Promise.all([
    program.run("copy", [Float32Array.of(1, 2, 3), resident]),
    program.run("scale", [resident, 2]),
    program.run("scale", [resident, 5]),
    program.run("copy", [resident, whole.subarray(1, 4)]),
  ]);
  resident.destroy();
  const destroyed = await outcomeOf(program.run("scale", [resident, 2]));
  const broken = new Program(device, { ...compiled, code: compiled.code.replace("fn scale", "fn 5cale") });
  const invalid = [
    await outcomeOf(broken.run("scale", [whole, 2])),
    await outcomeOf(broken.run("scale", [whole, 2])),
  ];
  const afterwards = await outcomeOf(program.run("scale", [Float32Array.of(1), 2]));
  const pending = outcomeOf(program.run("scale", [Float32Array.of(1), 2]));
  device.destroy();
  const lost = [await pending, await outcomeOf(program.run("scale", [whole, 2]))];
  return { whole: [...whole], destroyed, invalid, afterwards, lost };
}
