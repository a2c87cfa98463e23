// Running kernels. This entry loads the interpreter's engine, which the dialect itself does not.
import { ExecutionError, type HostValue, Interpreter, type InterpreterOptions } from "@irc/interpreter";
import { Trap } from "@irc/interpreter/semantics";
import { didYouMean, IRError, type Operation, symbolNameOf } from "@irc/ir-core";
import { GpuModule, isKernel } from "./ops/modules.ts";
import { cpuDevice, type CpuOptions } from "./semantics/cpu.ts";
import type { KernelLaunch, Triple } from "./semantics/device.ts";
import { checkLaunch, knownSize } from "./semantics/launches.ts";

export { cpuDevice, type CpuOptions } from "./semantics/cpu.ts";
export { type Device, device, type KernelLaunch } from "./semantics/device.ts";

export interface KernelOptions extends CpuOptions, InterpreterOptions {
  /** The blocks along x, y and z. Those left out are 1. The default is the kernel's `known_grid_size`, or one block. */
  readonly grid?: readonly number[];
  /** The threads in a block. The default is the kernel's `known_block_size`. */
  readonly block?: readonly number[];
  /** The bytes of dynamic shared memory for each block. */
  readonly sharedBytes?: number;
}

/** The path of the kernel that is called `name`, by itself or as `module::kernel`. */
function pathOf(module: Operation, name: string): string {
  const childrenOf = (op: Operation): Operation[] => op.regions[0].entry.operations;
  const paths = childrenOf(module)
    .filter((op) => op.is(GpuModule))
    .flatMap((holder) =>
      childrenOf(holder)
        .filter(isKernel)
        .map((kernel) => [holder, kernel].map((op) => symbolNameOf(op) ?? "")),
    );
  const found = paths
    .filter((path) => path[1] === name || path.join("::") === name)
    .map((path) => path.join("::"));
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw new IRError(`several kernels are called '${name}': choose among '${found.join("', '")}'`);
  throw new IRError(
    `there is no kernel called '${name}'${didYouMean(
      name,
      paths.map((path) => path[1]),
    )}`,
  );
}

/**
 * Interprets one launch of a kernel. A memref argument is a typed array, which is changed in place.
 * A fault, a race, or poison that is left in an array is thrown as an `ExecutionError`.
 */
export function runKernel(
  module: Operation,
  name: string,
  args: readonly HostValue[],
  options: KernelOptions = {},
): void {
  const interpreter = new Interpreter(module, options);
  const [{ machine }, entry] = [interpreter, interpreter.entry(pathOf(module, name))];
  const kernel = entry.operation;
  const threads = options.block ?? knownSize(kernel, "block");
  if (!threads)
    throw new IRError(`the kernel '${name}' has no 'known_block_size', so it needs the option 'block'`);
  const padded = (size: readonly number[] = []): Triple => {
    if (size.length > 3) throw new IRError(`a launch has 3 dimensions, not ${size.length}`);
    return [0, 1, 2].map((axis) => size[axis] ?? 1);
  };
  const { values, checkArrays } = interpreter.bind(entry, args);
  const launch: KernelLaunch = {
    machine,
    origin: kernel,
    kernel,
    args: values,
    grid: padded(options.grid ?? knownSize(kernel, "grid")),
    block: padded(threads),
    cluster: padded(knownSize(kernel, "cluster")),
    sharedBytes: options.sharedBytes ?? 0,
    routine: () => machine.routineOf(kernel),
  };
  try {
    checkLaunch(launch);
    void cpuDevice(options).launch(launch);
  } catch (error) {
    throw error instanceof Trap ? new ExecutionError(error, kernel) : error;
  }
  checkArrays();
}
