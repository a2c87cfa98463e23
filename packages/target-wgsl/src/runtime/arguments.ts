// Checks the arguments of a call against a kernel's reflection.
import {
  type Binding,
  byteSizeOf,
  type EntryPoint,
  packParameters,
  type ParameterField,
  type StoredType,
} from "@irc/target-kernel/reflection";
import { misuse } from "./error.ts";

export type TypedArray = ArrayBufferView & { readonly length: number };

/** A typed array is copied to the device, and back if the kernel writes to it. A `GPUBuffer` is used where it is. */
export type BufferArgument = TypedArray | GPUBuffer;

/** For a memref whose dynamic parts the length of its data does not settle. Strides and offsets count scalars. */
export interface ShapedArgument {
  readonly data: BufferArgument;
  readonly shape: readonly number[];
  /** Row-major unless they are given. */
  readonly strides?: readonly number[];
  readonly offset?: number;
}

export type KernelArgument = number | bigint | boolean | BufferArgument | ShapedArgument;

export interface BoundBuffer extends Required<ShapedArgument> {
  readonly binding: Binding;
  /** How much of the data to bind, which is a whole number of words. */
  readonly byteLength: number;
}

export const WORD = 4;
export const STORAGE_USAGE = 0x80;

/** Where there is no `Float16Array`, halves come as their bits. */
const ARRAYS: Partial<Record<StoredType, readonly string[]>> = {
  i8: ["Int8Array", "Uint8Array", "Uint8ClampedArray"],
  i16: ["Int16Array", "Uint16Array"],
  i32: ["Int32Array", "Uint32Array"],
  f16: ["Float16Array", "Uint16Array"],
  f32: ["Float32Array"],
};

export const isArray = (value: unknown): value is TypedArray => ArrayBuffer.isView(value);
export const isWritten = ({ access }: Binding): boolean => access === "write" || access === "read-write";

/** The name of its built-in class, which is the same in every realm and for every subclass. */
const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice("[object ".length, -1);
const isGpuBuffer = (value: unknown): value is GPUBuffer =>
  typeof (value as GPUBuffer | undefined)?.mapAsync === "function";
const product = (sizes: readonly (number | null)[]): number =>
  sizes.reduce<number>((a, b) => a * (b ?? 1), 1);
const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < 2 ** 31;

/** The scalars in one element. */
const lanesOf = ({ type }: Binding): number =>
  product(/(?<=vector<)[\dx]+(?=x)/.exec(type)?.[0].split("x").map(Number) ?? []);

type Refuse = (reason: string) => never;

/** The elements that the data has room for. */
function capacityOf(data: unknown, { storedAs }: Binding, refuse: Refuse): number {
  if (isGpuBuffer(data)) {
    if (!(data.usage & STORAGE_USAGE)) refuse("is a GPUBuffer without the usage STORAGE");
    return (data.size - (data.size % WORD)) / byteSizeOf(storedAs);
  }
  const allowed = ARRAYS[storedAs] ?? [];
  if (!allowed.includes(kindOf(data)))
    refuse(`must be one of ${allowed.join(", ")} and GPUBuffer, not ${kindOf(data)}`);
  return (data as TypedArray).length;
}

function bindBuffer(argument: unknown, binding: Binding, refuse: Refuse): BoundBuffer {
  const isShaped = kindOf(argument) === "Object" && "data" in (argument as object);
  const given = (isShaped ? argument : { data: argument }) as Partial<ShapedArgument> & {
    data: BufferArgument;
  };
  const capacity = capacityOf(given.data, binding, refuse);
  const [declared, { layout }] = [binding.shape, binding];
  if (!given.shape && declared.filter((size) => size === null).length > (layout ? 0 : 1))
    refuse(`is a ${binding.type}, whose sizes its length cannot settle; pass { data, shape }`);
  const shape =
    given.shape ?? declared.map((size) => size ?? (Math.floor(capacity / product(declared)) || 0));
  const dense = shape.map((_, i) => product(shape.slice(i + 1)));
  const strides = given.strides ?? dense.map((stride, i) => layout?.strides[i] ?? stride);
  const offset = given.offset ?? layout?.offset ?? 0;
  const agrees = (actual: readonly number[], wanted: readonly (number | null)[]): boolean =>
    actual.length === wanted.length &&
    actual.every((item, i) => Number.isInteger(item) && item === (wanted[i] ?? item));
  if (!agrees(shape, declared) || !shape.every(isCount))
    refuse(`is a ${binding.type}, which cannot have the shape [${shape.join(", ")}]`);
  if (!agrees([offset, ...strides], layout ? [layout.offset, ...layout.strides] : [0, ...dense]))
    refuse(
      `is a ${binding.type}, which cannot have the strides [${strides.join(", ")}] and the offset ${offset}`,
    );

  const reach = (pick: (a: number, b: number) => number): number =>
    shape.reduce((sum, size, i) => sum + pick(0, (size - 1) * strides[i]), offset);
  const extent = product(shape) === 0 ? 0 : reach(Math.max) + 1;
  if (extent > 0 && reach(Math.min) < 0) refuse("has strides that reach before the start of its data");
  // A dense array that is too long is as likely a slip as one that is too short.
  if (capacity < extent || (capacity > extent && isArray(given.data) && !layout))
    refuse(`is a ${binding.type}, which needs ${extent} elements, not ${capacity}`);
  if (extent === 0 && binding.isSizedByBinding && binding.access !== "none")
    refuse("is empty, and WebGPU cannot bind an empty buffer");
  const byteLength = Math.max(
    binding.byteLength ?? WORD,
    Math.ceil((extent * byteSizeOf(binding.storedAs)) / WORD) * WORD,
  );
  return { binding, data: given.data, shape, strides, offset, byteLength };
}

function scalarFor(value: unknown, { storedAs }: ParameterField, refuse: Refuse): number {
  const isInteger = storedAs === "i32";
  if (typeof value !== "number" && !(isInteger && (typeof value === "bigint" || typeof value === "boolean")))
    refuse(`must be a number, not ${kindOf(value)}`);
  const number = Number(value);
  if (isInteger && !(Number.isInteger(number) && number >= -(2 ** 31) && number < 2 ** 32))
    refuse(`must be an integer of 32 bits, not ${number}`);
  return number;
}

/** Arrays are copied one by one, so a write to one would not show in the other. WebGPU binds no buffer twice. */
function clash(a: BoundBuffer, b: BoundBuffer): boolean {
  const [x, y] = [a.data, b.data];
  if (!isArray(x) || !isArray(y)) return x === y;
  const overlap = x.byteOffset < y.byteOffset + y.byteLength && y.byteOffset < x.byteOffset + x.byteLength;
  const bindings = [a.binding, b.binding];
  return (
    x.buffer === y.buffer &&
    overlap &&
    bindings.some(isWritten) &&
    bindings.every(({ access }) => access !== "none")
  );
}

export function bindArguments(
  { name, bindings, parameters }: EntryPoint,
  args: readonly KernelArgument[],
): { buffers: BoundBuffer[]; parameterBytes: Uint8Array | undefined } {
  const count = parameters?.binding ?? bindings.length;
  if (args.length !== count)
    misuse(`'${name}' takes ${count} argument${count === 1 ? "" : "s"}, not ${args.length}`);
  const refusal =
    (subject: Binding | ParameterField): Refuse =>
    (reason) =>
      misuse(
        `argument #${subject.argument}${subject.name ? ` (${subject.name})` : ""} of '${name}' ${reason}`,
      );
  const buffers = bindings.map((binding) => bindBuffer(args[binding.argument], binding, refusal(binding)));
  buffers.forEach((buffer, i) => {
    const other = buffers.slice(0, i).find((earlier) => clash(earlier, buffer));
    if (other) refusal(buffer.binding)(`shares memory with argument #${other.binding.argument}; pass a copy`);
  });
  const valueOf = (field: ParameterField): number => {
    const { argument, role, dimension = 0 } = field;
    if (role === "value") return scalarFor(args[argument], field, refusal(field));
    const { binding, shape, strides, offset } = buffers.find(
      (each) => each.binding.argument === argument,
    ) as BoundBuffer;
    if (role === "size") return shape[dimension];
    const elements = (role === "offset" ? offset : strides[dimension]) / lanesOf(binding);
    return Number.isInteger(elements)
      ? elements
      : refusal(binding)("has a stride or an offset that splits a vector");
  };
  return { buffers, parameterBytes: parameters && packParameters(parameters, valueOf) };
}
