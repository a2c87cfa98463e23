import { formatResults, formatValue, type HostValue, Interpreter, runnerUtilities } from "@irc/interpreter";
import { Callable, DYNAMIC, i1, IRError, isMemRef, RankedType, type Type } from "@irc/ir-core";
import { ValueNames } from "@irc/asm-parser";
import { Trap } from "@irc/interpreter/semantics";
import { type Device, type DeviceChoice, openDevice } from "./device.ts";
import { functionsIn } from "./functions.ts";
import type { Job } from "./job.ts";

export interface Signature {
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly type: string; readonly sample: string }[];
}

export interface Call {
  readonly entry: string;
  readonly args: readonly string[];
  readonly device: DeviceChoice;
}

export interface Execution {
  readonly device: string;
  readonly milliseconds: number;
  readonly printed: string;
  /** The results, and then what each buffer argument holds afterwards. There are none after a fault. */
  readonly values: readonly (readonly [label: string, text: string])[];
}

const MOST_PRINTED = 200_000;
const LARGEST_SAMPLE = 1 << 16;
const DYNAMIC_SAMPLE = 4;

const clipped = (text: string): string =>
  text.length > MOST_PRINTED ? `${text.slice(0, MOST_PRINTED)}…` : text;

/** An argument with which a function can be tried at once. Elements count up, and fit in any type but i1. */
function sampleOf(type: Type): string {
  const shape =
    type instanceof RankedType ? type.shape.map((size) => (size === DYNAMIC ? DYNAMIC_SAMPLE : size)) : [];
  if (shape.reduce((count, size) => count * Math.max(size, 1), 1) > LARGEST_SAMPLE) return "";
  const isBoolean = (type instanceof RankedType ? type.elementType : type) === i1;
  let next = 0;
  const fill = (depth: number): string => {
    if (depth < shape.length)
      return `[${Array.from({ length: shape[depth] }, () => fill(depth + 1)).join(", ")}]`;
    return isBoolean ? "true" : String((next++ % 100) + 1);
  };
  return fill(0);
}

/** Numbers stay text, so that none is rounded before its type is known. */
function hostValueOf(text: string): HostValue {
  try {
    return JSON.parse(text.replace(/[^[\],\s]+/g, (word) => JSON.stringify(word))) as HostValue;
  } catch {
    throw new IRError(`'${text.slice(0, 40)}' is not a number, or a list such as [[1, 2], [3, 4]]`);
  }
}

export async function signaturesOf(job: Job): Promise<Signature[]> {
  const root = await job.parse();
  const names = new ValueNames(root);
  const outermost = [...functionsIn(root)].filter(([, op]) => op.parentOp?.name === root.name);
  return outermost.map(([name, op]) => {
    const methods = Callable.of(op);
    const values = methods?.body(op)?.arguments ?? [];
    const parameters = (methods?.argumentTypes(op) ?? []).map((type, i) => ({
      name: names.nameOf(values[i]),
      type: String(type),
      sample: sampleOf(type),
    }));
    return { name, parameters };
  });
}

export async function execute(job: Job, call: Call): Promise<Execution> {
  const root = await job.parse();
  const given = call.args.map(hostValueOf);
  let printed = "";
  const print = (text: string): void => {
    if (printed.length <= MOST_PRINTED) printed += text;
  };
  const device: Device = await openDevice(root, call.device);
  const start = performance.now();
  const values = await job.attempt(async () => {
    const interpreter = new Interpreter(root, {
      print,
      externals: runnerUtilities(print),
      services: device.services,
    });
    const entry = interpreter.entry(call.entry);
    const types = entry.argumentTypes;
    // Buffers are made here, so that they can be read after the call.
    const args = interpreter
      .bind(entry, given)
      .values.map((bound, i) => (isMemRef(types[i]) ? bound : given[i]));
    const results = formatResults(entry, await interpreter.callAsync(call.entry, ...args));
    const names = new ValueNames(entry.operation);
    const parameters = entry.operation.regions[0].arguments;
    return [
      ...results.map((text, i) => [results.length > 1 ? `result #${i}` : "result", clipped(text)] as const),
      ...types.flatMap((type, i) =>
        isMemRef(type) ? [[names.nameOf(parameters[i]), clipped(contentsText(args[i], type))] as const] : [],
      ),
    ];
  });
  const milliseconds = performance.now() - start;
  device.close();
  return { device: device.description, milliseconds, printed: clipped(printed), values: values ?? [] };
}

function contentsText(buffer: HostValue, type: Type): string {
  try {
    return formatValue(buffer, type);
  } catch (error) {
    if (error instanceof Trap) return "freed";
    throw error;
  }
}
