// A device for the interpreter, which then runs a program's host code while its launches go to WebGPU.
import { GpuFunc, Launch } from "@irc/dialect-gpu";
import { outlineKernels, sinkIntoLaunch } from "@irc/dialect-gpu/passes";
import type { Device, KernelLaunch } from "@irc/dialect-gpu/run";
import { asMemRef, defined, MemRef, type RuntimeValue, Trap } from "@irc/interpreter/semantics";
import {
  Builder,
  cached,
  cloneOperation,
  Diagnostic,
  DiagnosticError,
  FloatType,
  IRMapping,
  Module,
  type Operation,
  sameItems,
  symbolNameOf,
  type Type,
} from "@irc/ir-core";
import { compile, type EntryPoint } from "@irc/target-kernel";
import { type KernelArgument, Program, WebGpuError } from "./runtime/index.ts";
import { wgslWithin } from "./target.ts";
import { checkDisjoint, Transfer } from "./transfer.ts";

interface Specialized {
  readonly program: Program;
  readonly entryPoint: EntryPoint;
}

function isSameView(a: RuntimeValue, b: RuntimeValue): boolean {
  if (!(a instanceof MemRef && b instanceof MemRef) || a.allocation !== b.allocation) return false;
  const [x, y] = [a, b].map(({ base, offset, sizes, strides }) => [base, offset, ...sizes, ...strides]);
  return sameItems(x, y);
}

/** For each argument, the first that is the same memref. WebGPU binds no buffer twice, so the kernel uses that one. */
function originalsOf({ kernel, args }: KernelLaunch): number[] {
  const types = kernel.regions[0].entry.argumentTypes;
  return args.map((arg, i) =>
    args.findIndex((other, j) => j === i || (types[j] === types[i] && isSameView(arg, other))),
  );
}

/** Compiles the kernel alone, for the size of its blocks and of their dynamic shared memory. */
function specialize(
  device: GPUDevice,
  { kernel, block, sharedBytes }: KernelLaunch,
  originals: readonly number[],
): Specialized {
  const copies = new IRMapping();
  const builder = new Builder(kernel.context).locatedAt(kernel);
  const holder = cloneOperation(kernel.parentOp as Operation, copies);
  const root = builder.create(Module, { body: builder.region([], () => builder.insert(holder)) }).operation;
  const copy = copies.get(kernel);
  GpuFunc.update(copy, { known_block_size: block });
  const parameters = copy.regions[0].arguments;
  originals.forEach((original, i) => parameters[i].replaceAllUsesWith(parameters[original]));
  const compiled = compile(root, wgslWithin(device.limits), {
    kernels: [symbolNameOf(kernel) as string],
    sharedBytes,
  });
  return { program: new Program(device, compiled), entryPoint: compiled.reflection.entryPoints[0] };
}

function scalarOf(value: RuntimeValue, type: Type): number {
  const known = defined<number | bigint>(value, "an argument");
  if (type instanceof FloatType) return type.format.toNumber(known as bigint);
  if (Number(known) !== (Number(known) | 0))
    throw new Trap("limit", `passes the ${type} ${known}, but WebGPU's integers have 32 bits`);
  return Number(known);
}

/** Turns each `gpu.launch` under `root` into a kernel that has its constants, and a `gpu.launch_func`. */
export function outlineLaunches(root: Operation): void {
  const launches: Operation[] = [];
  root.walk((op) => void (op.is(Launch) && launches.push(op)));
  for (const launch of launches) sinkIntoLaunch(launch);
  outlineKernels(root);
}

/**
 * Sends launches to a WebGPU device. They must be of outlined kernels, as `outlineLaunches` leaves them. A kernel is
 * compiled when it is first launched, once for each size of block, and its buffers are copied there and back.
 */
export function webgpuDevice(device: GPUDevice): Device {
  const known = new WeakMap<Operation, Map<string, Specialized>>();

  function start(launch: KernelLaunch): Promise<void> {
    const { kernel, origin, args, grid, block } = launch;
    if (!known.has(kernel)) known.set(kernel, new Map());
    const originals = originalsOf(launch);
    const { program, entryPoint } = cached(
      known.get(kernel) as Map<string, Specialized>,
      [block, launch.sharedBytes, originals].join(";"),
      () => specialize(device, launch, originals),
    );
    const transfers = entryPoint.bindings.map(
      (binding) => new Transfer(asMemRef(args[binding.argument]), binding, origin),
    );
    checkDisjoint(transfers);
    const types = kernel.regions[0].entry.argumentTypes;
    const values = args.map(
      (arg, i): KernelArgument =>
        transfers.find(({ binding }) => binding.argument === i)?.argument ?? scalarOf(arg, types[i]),
    );
    return program
      .run(entryPoint.name, values, { grid })
      .then(() => transfers.forEach((each) => each.copyBack()));
  }

  return {
    launch(launch) {
      const { kernel, origin, grid, block } = launch;
      if (!kernel.is(GpuFunc))
        throw new Trap(
          "unsupported",
          `can run on WebGPU only ${kernel.is(Launch) ? "once it is outlined" : "with a 'gpu.func'"}`,
        );
      if ([...grid, ...block].includes(0)) return undefined;
      const locate = (error: unknown): never => {
        if (!(error instanceof WebGpuError)) throw error;
        throw new DiagnosticError(
          Diagnostic.error(origin, `'${origin.name}' failed on WebGPU: ${error.message}`),
        );
      };
      try {
        return start(launch).catch(locate);
      } catch (error) {
        return locate(error);
      }
    },
  };
}
