// The host's operations. Asynchronous work is put off until something waits for it, so that a missing dependency shows.
import { allocateMemRef, copyMemRef } from "@irc/dialect-memref";
import {
  asMemRef,
  type Code,
  compiles,
  defined,
  emitWait,
  leavesRegion,
  type Routine,
  Trap,
} from "@irc/interpreter/semantics";
import { type Attachment, FunctionLike, type Operation, sameItems, type Value } from "@irc/ir-core";
import {
  GpuAlloc,
  GpuDealloc,
  HostRegister,
  HostUnregister,
  Memcpy,
  Memset,
  SetDefaultDevice,
  Wait,
} from "../ops/host.ts";
import { kernelOf, LaunchFunc } from "../ops/launch-func.ts";
import { attributionsOf, indicesOf, Launch, type LaunchIndices, Terminator } from "../ops/launch.ts";
import { GpuReturn, sizeHint } from "../ops/modules.ts";
import { type Level, LEVELS, type SizeOperands, sizesOf } from "../ops/sizes.ts";
import type { AsyncView } from "../ops/tokens.ts";
import { device, type KernelLaunch, type Triple } from "./device.ts";
import { clusterIdOf } from "./ids.ts";
import { type Thread, threadFinder } from "./thread.ts";

type Ordered = AsyncView & { readonly operation: Operation };

/** Has `work` done after the dependencies: at once if the operation gives no token, and otherwise as a task. */
function emitOrdered(
  code: Code,
  { operation, asyncDependencies, asyncToken }: Ordered,
  work: (code: Code) => void,
): void {
  const build = (target: Code): void => {
    emitWait(target, asyncDependencies);
    work(target);
  };
  if (!asyncToken) return build(code);
  const inputs = [
    ...new Set([...operation.operands, ...operation.regions.flatMap((region) => region.capturedValues)]),
  ];
  const [routine, slots, out] = [code.routine(inputs, build), code.slots(inputs), code.slot(asyncToken)];
  code.emit(
    (r) =>
      void (r[out] = code.machine.spawn(
        routine,
        slots.map((slot) => r[slot]),
      ).completion),
  );
}

/** The size that every launch of a kernel is promised to have. */
export function knownSize(kernel: Operation, level: Level): Triple | undefined {
  const hint = kernel.attribute(`known_${level}_size`) ?? kernel.attribute(`gpu.known_${level}_size`);
  return hint && sizeHint.test(hint) ? sizeHint.decode(hint) : undefined;
}

export function checkLaunch(launch: KernelLaunch): void {
  const { kernel, grid, cluster, sharedBytes } = launch;
  for (const level of LEVELS) {
    const [size, known] = [launch[level], knownSize(kernel, level)];
    const given = `has the ${level} size (${size.join(", ")})`;
    if (!size.every((count) => Number.isInteger(count) && count >= 0 && count < 2 ** 32))
      throw new Trap("undefined", `${given}, which no device can have`);
    if (known && !sameItems(size, known))
      throw new Trap("undefined", `${given}, but its kernel needs (${known.join(", ")})`).note(
        kernel,
        "the kernel is defined here",
      );
  }
  if (grid.some((count, i) => count % cluster[i] !== 0))
    throw new Trap(
      "undefined",
      `cannot divide a grid of (${grid.join(", ")}) into clusters of (${cluster.join(", ")})`,
    );
  if (!(sharedBytes >= 0)) throw new Trap("undefined", `asks for ${sharedBytes} bytes of shared memory`);
}

type Launching = Ordered & SizeOperands & { readonly dynamicSharedMemorySize: Value | undefined };

function emitLaunch(
  outer: Code,
  op: Launching,
  kernel: Operation,
  args: readonly Value[],
  routine: () => Routine,
): void {
  const { machine } = outer;
  emitOrdered(outer, op, (code) => {
    const operands = sizesOf(op);
    const sizes = LEVELS.map((level) => code.slots(operands[level].length > 0 ? operands[level] : [1, 1, 1]));
    const [bytes, inputs] = [code.slot(op.dynamicSharedMemorySize ?? 0), code.slots(args)];
    code.emit((r, task) => {
      const sizeIn = (slot: number): number => Number(defined(r[slot], "a size"));
      const [grid, block, cluster] = sizes.map((slots) => slots.map(sizeIn));
      const launch = {
        machine,
        origin: op.operation,
        kernel,
        args: inputs.map((slot) => r[slot]),
        grid,
        block,
        cluster,
        sharedBytes: sizeIn(bytes),
        routine,
      };
      checkLaunch(launch);
      const pending = machine.get(device).launch(launch);
      return pending ? task.wait(machine.adopt(pending as Promise<undefined>)) : undefined;
    });
  });
}

const INDICES: Readonly<Record<keyof LaunchIndices, (thread: Thread) => Triple>> = {
  blockIds: ({ block }) => block.id,
  threadIds: ({ id }) => id,
  gridSize: ({ block }) => block.launch.grid,
  blockSize: ({ block }) => block.launch.block,
  clusterIds: clusterIdOf,
  clusterSize: ({ block }) => block.launch.cluster,
};

const launch = compiles(Launch, (op, code) => {
  const { operation, body } = op;
  const [captured, attributions, current] = [
    body.capturedValues,
    attributionsOf(operation),
    threadFinder(code.machine),
  ];
  const routine = code.routine([...captured, ...attributions.workgroup, ...attributions.private], (inner) => {
    const groups = Object.entries(indicesOf(operation)).map(
      ([name, values]) => [INDICES[name as keyof LaunchIndices], inner.slots(values)] as const,
    );
    inner.emit((r) => {
      for (const [read, slots] of groups) slots.forEach((slot, axis) => (r[slot] = read(current())[axis]));
    });
    inner.inline(body, () => undefined);
  });
  emitLaunch(code, op, operation, captured, () => routine);
});

const launchFunc = compiles(LaunchFunc, (op, code) => {
  const kernel = kernelOf(op.operation, code.machine.symbols);
  if (!kernel || !FunctionLike.of(kernel)?.body(kernel))
    throw new Trap("unsupported", `cannot run: the module lacks the IR of ${op.kernel}`);
  emitLaunch(code, op, kernel, op.kernelOperands, () => code.machine.routineOf(kernel));
});

export const hostSemantics: readonly Attachment[] = [
  launch,
  launchFunc,
  ...[Terminator, GpuReturn].map(leavesRegion),
  // The host and the device share one memory.
  ...[HostRegister, HostUnregister, SetDefaultDevice].map((definition) =>
    compiles(definition, () => undefined),
  ),
  compiles(Wait, (op, code) => emitOrdered(code, op, () => undefined)),
  compiles(GpuAlloc, (op, code) => {
    const { operation, memref } = op;
    const [inputs, out] = [code.slots([...op.dynamicSizes, ...op.symbolOperands]), code.slot(memref)];
    emitOrdered(code, op, () => undefined);
    code.emit((r) => {
      r[out] = allocateMemRef(
        code.machine.memory,
        "heap",
        operation,
        memref.type,
        inputs.map((slot) => defined(r[slot], "a size")),
      );
    });
  }),
  compiles(GpuDealloc, (op, outer) =>
    emitOrdered(outer, op, (code) => {
      const buffer = code.slot(op.memref);
      code.emit((r) => asMemRef(r[buffer]).allocation.free(op.operation));
    }),
  ),
  compiles(Memcpy, (op, outer) =>
    emitOrdered(outer, op, (code) => {
      const [source, target] = code.slots([op.src, op.dst]);
      code.emit((r) => copyMemRef(asMemRef(r[source]), asMemRef(r[target]), op.operation));
    }),
  ),
  compiles(Memset, (op, outer) =>
    emitOrdered(outer, op, (code) => {
      if (op.value.type !== op.dst.type.elementType)
        throw new Trap("unsupported", `cannot run with a value of type ${op.value.type}`);
      const [target, value] = code.slots([op.dst, op.value]);
      code.emit((r) => {
        const buffer = asMemRef(r[target]);
        for (let i = 0, { length } = buffer; i < length; i++)
          buffer.write(buffer.addressOf(i), r[value], op.operation);
      });
    }),
  ),
];
