// MLIR asks that all of a block's threads reach a barrier if one does. WGSL asks for a proof, by rules under which
// nothing that comes from a thread's id or from writable memory may decide whether a barrier is reached.
import * as gpu from "@irc/dialect-gpu";
import { Dim, Load } from "@irc/dialect-memref";
import { Condition, For, While, Yield } from "@irc/dialect-scf";
import { isMemRef, type OpDefinition, type Operation, type Region, type Use, type Value } from "@irc/ir-core";
import type { Kernel } from "@irc/target-kernel";

const UNIFORM_QUERIES = new Set<OpDefinition | undefined>([gpu.BlockId, gpu.GridDim, Dim]);

const makesVaryingValues = (op: Operation): boolean =>
  !UNIFORM_QUERIES.has(op.definition) && (op.name.startsWith("gpu.") || op.operandTypes.some(isMemRef));

const everyValueOf = (op: Operation): Value[] => [
  ...op.results,
  ...op.regions.flatMap((region) => region.arguments),
];

/** The values that vary between threads if this operand does. */
function dependants({ owner: op, index }: Use): Value[] {
  const carriedBy = (loop: Operation, i: number): Value[] =>
    loop.is(For) ? [loop.regions[0].arguments[i + 1], loop.result(i)] : [loop.regions[0].arguments[i]];
  const parent = op.parentOp as Operation;
  if (op.is(Yield)) return isLoop(parent) ? carriedBy(parent, index) : [parent.result(index)];
  if (op.is(Condition))
    return index === 0
      ? everyValueOf(parent)
      : [parent.result(index - 1), parent.regions[1].arguments[index - 1]];
  if (op.is(While)) return carriedBy(op, index);
  return op.is(For) && index >= 3 ? carriedBy(op, index - 3) : everyValueOf(op);
}

const isLoop = (op: Operation): boolean => op.is(For) || op.is(While);

/** What the emitter must know of one kernel's barriers. */
export class Barriers {
  private readonly holders = new Set<Operation>();
  private readonly certain = new Set<Region | undefined>();
  private readonly varying = new Set<Value>();
  private readonly storageBarriers = new Set<Operation>();

  constructor(kernel: Kernel) {
    const ops: Operation[] = [];
    kernel.func.regions[0].walk((op) => void ops.push(op), "pre");
    for (const barrier of ops.filter((op) => op.is(gpu.Barrier))) {
      this.certain.add(barrier.parentRegion);
      for (let op = barrier.parentOp; op && !this.holders.has(op); op = op.parentOp) this.holders.add(op);
    }
    if (this.holders.size === 0) return;
    for (const op of ops.filter(makesVaryingValues))
      for (const value of everyValueOf(op)) this.varying.add(value);
    // A set's iterator also visits what is added on the way.
    for (const { uses } of this.varying)
      for (const value of uses.flatMap(dependants)) this.varying.add(value);
    this.findStorageBarriers(kernel, ops);
  }

  /** Whether `op` holds a barrier, and WGSL cannot tell that all threads agree on the values that steer it. */
  needsProof(op: Operation, steering: readonly Value[]): boolean {
    return this.holders.has(op) && steering.some((value) => this.varying.has(value));
  }

  /** Whether a thread that enters the region reaches a barrier, so that none may enter it alone. */
  isCertainIn(region: Region): boolean {
    return this.certain.has(region);
  }

  /** Whether a storage buffer that the kernel writes may be accessed both before this barrier and after it. */
  ordersStorage(barrier: Operation): boolean {
    return this.storageBarriers.has(barrier);
  }

  private findStorageBarriers({ buffers }: Kernel, ops: readonly Operation[]): void {
    // All that is in a loop shares a time, as any of it may follow any other.
    const times = new Map<Operation | undefined, number>();
    const looping = new Set<Operation | undefined>();
    ops.forEach((op, position) => {
      const isInLoop = looping.has(op.parentOp);
      if (isInLoop || isLoop(op)) looping.add(op);
      times.set(op, isInLoop ? (times.get(op.parentOp) as number) : position);
    });
    const timeOf = (op: Operation): number => times.get(op) as number;
    const spans = buffers.flatMap(({ space, value }) => {
      const accesses = value.users.filter((op) => !op.is(Dim));
      if (space !== "storage" || accesses.every((op) => op.is(Load))) return [];
      const sorted = accesses.map(timeOf).sort((a, b) => a - b);
      return { first: sorted[0], last: sorted[sorted.length - 1] };
    });
    for (const op of ops)
      if (op.is(gpu.Barrier) && spans.some(({ first, last }) => first <= timeOf(op) && timeOf(op) <= last))
        this.storageBarriers.add(op);
  }
}
