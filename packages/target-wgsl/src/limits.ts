// What WebGPU cannot do, found before any text is written.
import { Constant } from "@irc/dialect-arith";
import { elementTypeOf, f16, f64, i64, type Located, type Type } from "@irc/ir-core";
import { type Kernel, refuse } from "@irc/target-kernel";

/** The part of a device's `limits` that decides whether a kernel can run on it. */
export interface WorkgroupLimits {
  readonly maxComputeWorkgroupSizeX: number;
  readonly maxComputeWorkgroupSizeY: number;
  readonly maxComputeWorkgroupSizeZ: number;
  readonly maxComputeInvocationsPerWorkgroup: number;
  readonly maxComputeWorkgroupStorageSize: number;
  readonly maxStorageBuffersPerShaderStage: number;
}

/** What every device has. */
export const DEFAULT_LIMITS: WorkgroupLimits = {
  maxComputeWorkgroupSizeX: 256,
  maxComputeWorkgroupSizeY: 256,
  maxComputeWorkgroupSizeZ: 64,
  maxComputeInvocationsPerWorkgroup: 256,
  maxComputeWorkgroupStorageSize: 16384,
  maxStorageBuffersPerShaderStage: 8,
};

/** WebGPU counts each workgroup variable in units of this many bytes. */
export const WORKGROUP_GRANULE = 16;
/** Browsers refuse a longer array in a thread's own memory. */
const LONGEST_PRIVATE_ARRAY = 32767;

function checkType(type: Type, at: Located): void {
  const scalar = elementTypeOf(type);
  if (scalar === f64) refuse(at, "WebGPU has no f64; use f32");
  if (scalar === i64) refuse(at, "WebGPU has no i64, nor any integer of over 32 bits; use i32 or index");
}

export function checkTypes({ func, buffers, parameters }: Kernel): void {
  for (const { value } of [...buffers, ...parameters]) checkType(value.type, value);
  func.walk((op) => {
    // A constant is shared and has no place of its own, so its user is blamed.
    if (!op.is(Constant)) for (const { type } of [...op.results, ...op.operands]) checkType(type, op);
  }, "pre");
}

/** Returns the workgroup memory that the kernel takes, given the bytes that the emitter has added. */
export function checkLimits(kernel: Kernel, addedBytes: number, limits: WorkgroupLimits): number {
  const check = (
    at: Located,
    limit: keyof WorkgroupLimits,
    need: number,
    what: string,
    remedy: string,
  ): void => {
    if (need <= limits[limit]) return;
    const otherwise = limits === DEFAULT_LIMITS ? `, or compile for a device with a higher '${limit}'` : "";
    const allower = limits === DEFAULT_LIMITS ? "WebGPU guarantees only" : "the device allows only";
    refuse(at, `this kernel needs ${need} ${what}, but ${allower} ${limits[limit]}; ${remedy}${otherwise}`);
  };
  const { source, buffers, entryPoint } = kernel;
  const [x, y, z] = entryPoint.workgroupSize;
  const shrink = "use more and smaller blocks";
  check(source, "maxComputeInvocationsPerWorkgroup", x * y * z, "threads in a workgroup", shrink);
  check(source, "maxComputeWorkgroupSizeX", x, "threads along x", shrink);
  check(source, "maxComputeWorkgroupSizeY", y, "threads along y", shrink);
  check(source, "maxComputeWorkgroupSizeZ", z, "threads along z", shrink);
  const bound = entryPoint.bindings.length + (entryPoint.parameters ? 1 : 0);
  check(source, "maxStorageBuffersPerShaderStage", bound, "storage buffers", "join some of its memrefs");

  let [bytes, largest, culprit]: [number, number, Located] = [addedBytes, 0, source];
  for (const { space, value } of buffers) {
    const { elementCount, elementType } = value.type;
    if (space === "private" && elementCount > LONGEST_PRIVATE_ARRAY)
      refuse(
        value,
        `a thread cannot have a buffer of over ${LONGEST_PRIVATE_ARRAY} elements; pass it as an argument`,
      );
    if (space !== "workgroup") continue;
    const size = Math.max(elementCount, 1) * (elementType === f16 ? 2 : 4);
    bytes += Math.ceil(size / WORKGROUP_GRANULE) * WORKGROUP_GRANULE;
    if (size > largest) [largest, culprit] = [size, value];
  }
  check(culprit, "maxComputeWorkgroupStorageSize", bytes, "bytes of workgroup memory", "use smaller tiles");
  return bytes;
}
