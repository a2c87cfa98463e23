// What a host must know to run a kernel. It is plain JSON, and this file needs no IR.

export type Triple = readonly [x: number, y: number, z: number];

/** A number as it lies in a buffer, with the low byte first. */
export type StoredType = "i8" | "i16" | "i32" | "i64" | "f16" | "f32" | "f64";

/** The storage buffer of a memref argument. */
export interface Binding {
  /** The position among the kernel's arguments. */
  readonly argument: number;
  readonly name?: string;
  readonly group: number;
  readonly binding: number;
  /** The argument's type, as text. */
  readonly type: string;
  readonly storedAs: StoredType;
  /** Null for a dynamic size. A vector element adds its own sizes. */
  readonly shape: readonly (number | null)[];
  /** Absent if it is dense and row-major. It counts scalars, has a stride for each size, and is null where dynamic. */
  readonly layout?: { readonly offset: number | null; readonly strides: readonly (number | null)[] };
  /** The bytes to bind at least, which is a multiple of 4. Null if that depends on something dynamic. */
  readonly byteLength: number | null;
  /** Whether the dynamic size is worked out from the number of bytes that are bound, which must then be exact. */
  readonly isSizedByBinding: boolean;
  /** What the kernel does with it. It is declared read-write whatever this says. */
  readonly access: "none" | "read" | "write" | "read-write";
}

/** A scalar argument, or a dynamic part of a memref argument's type. */
export interface ParameterField {
  readonly argument: number;
  readonly name?: string;
  /** Strides and offsets count the elements of the memref, even if those are vectors. */
  readonly role: "value" | "size" | "stride" | "offset";
  /** For a size or a stride. */
  readonly dimension?: number;
  readonly storedAs: "i32" | "i64" | "f32" | "f64";
  readonly byteOffset: number;
}

/** One read-only storage buffer, whose binding follows the last argument. */
export interface ParameterBlock {
  readonly group: number;
  readonly binding: number;
  readonly byteLength: number;
  readonly fields: readonly ParameterField[];
}

export interface EntryPoint {
  /** Its name in the shader. */
  readonly name: string;
  /** The names of its `gpu.module` and its `gpu.func`. */
  readonly symbol: readonly [module: string, kernel: string];
  readonly workgroupSize: Triple;
  /** The only grid on which it may be run, if it was compiled for one. */
  readonly workgroupCount?: Triple;
  /** The workgroup memory that it takes. */
  readonly workgroupBytes: number;
  readonly bindings: readonly Binding[];
  readonly parameters?: ParameterBlock;
}

export interface Reflection {
  readonly target: string;
  /** What the device must support, by the target's own names. */
  readonly features: readonly string[];
  readonly entryPoints: readonly EntryPoint[];
}

export const byteSizeOf = (type: StoredType): number => Number(type.slice(1)) / 8;

/** The bytes of a parameter block. An integer keeps its low bits. */
export function packParameters(
  block: ParameterBlock,
  valueOf: (field: ParameterField) => number | bigint | boolean,
): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(block.byteLength));
  for (const field of block.fields) {
    const [value, { storedAs, byteOffset }] = [valueOf(field), field];
    if (storedAs === "f32") view.setFloat32(byteOffset, Number(value), true);
    else if (storedAs === "f64") view.setFloat64(byteOffset, Number(value), true);
    else if (storedAs === "i64") view.setBigInt64(byteOffset, BigInt(value), true);
    else view.setInt32(byteOffset, Number(BigInt.asIntN(32, BigInt(value))), true);
  }
  return new Uint8Array(view.buffer);
}
