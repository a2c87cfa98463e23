import {
  DYNAMIC,
  automaticAllocationScope,
  isolatedFromAbove,
  joinMixed,
  Loop,
  MemoryEffects,
  type MemRefType,
  type Operation,
  recursiveEffects,
  type Region,
  RegionBranch,
  splitMixed,
  type Use,
  type Value,
} from "@irc/ir-core";
import { definePattern, type Pattern } from "@irc/rewrite";
import { Copy, Store } from "../ops/access.ts";
import { Alloc, Alloca, AllocaScope, Dealloc, Realloc } from "../ops/allocation.ts";
import { replaceThroughCast, resolvedExtent } from "./common.ts";

/** The type and the remaining operands once constant sizes are written into `type`, if any is constant. */
export function withConstantSizes(
  type: MemRefType,
  sizes: readonly Value[],
): { type: MemRefType; sizes: Value[] } | undefined {
  if (sizes.length === 0) return undefined;
  const { statics, dynamics } = splitMixed<Value>(joinMixed(type.shape, sizes).map(resolvedExtent));
  if (dynamics.length === sizes.length) return undefined;
  const shape = type.exactShape.map((size, i) => (size === DYNAMIC ? statics[i] : size));
  return { type: type.withShape(shape), sizes: dynamics };
}

/** alloc(4) : memref<?> = cast(alloc() : memref<4>) */
const constantSizes = [Alloc, Alloca].map((kind) =>
  definePattern(`${kind.name.slice("memref.".length)}-constant-sizes`, kind, (op, rewriter) => {
    const { operation, memref, dynamicSizes, symbolOperands, alignment } = op;
    const next = withConstantSizes(memref.type, dynamicSizes);
    if (!next) return false;
    const args = {
      memref: next.type,
      dynamicSizes: next.sizes,
      symbolOperands,
      alignment,
      attributes: operation.attributes,
    };
    return replaceThroughCast(rewriter, operation, next.type, () => rewriter.create(kind, args).memref);
  }),
);

/** A store's first operand is the value, through which the buffer would escape. */
const onlyWritesOrFrees = ({ owner, index }: Use): boolean =>
  owner.is(Dealloc) || (owner.is(Store) && index === 1);

/** A buffer that is only stored to and freed need not exist. The buffer that a realloc frees is still freed. */
const unreadAllocation = definePattern<{ operation: Operation }>(
  "allocation-never-read",
  [Alloc, Alloca, Realloc],
  ({ operation }, rewriter) => {
    const buffer = operation.result();
    for (let use = buffer.firstUse; use; use = use.next) if (!onlyWritesOrFrees(use)) return false;
    for (const user of buffer.users) rewriter.erase(user);
    if (operation.is(Realloc)) rewriter.create(Dealloc, { memref: operation.operand(0) });
    return rewriter.erase(operation);
  },
);

/** copy(x, x) does nothing, and neither does a copy of no elements. */
const idleCopy = definePattern(
  "copy-of-nothing",
  Copy,
  ({ operation, source, target }, rewriter) =>
    (source === target || [source, target].some(({ type }) => type.shape?.includes(0))) &&
    rewriter.erase(operation),
);

/** Whether `op` itself allocates on the stack; undefined if its effects are unknown. */
function allocatesOnStack(op: Operation): boolean | undefined {
  const effects = MemoryEffects.of(op)?.effects(op) ?? (op.has(recursiveEffects) ? [] : undefined);
  return effects?.some(({ kind, resource }) => kind === "allocate" && resource === "stack");
}

/** The operations that may make an allocation which ends with `region`. */
function stackAllocationsIn(region: Region): Operation[] {
  const found: Operation[] = [];
  region.walk((op) => {
    if (allocatesOnStack(op) !== false) found.push(op);
    return op.has(automaticAllocationScope) ? "skip" : undefined;
  }, "pre");
  return found;
}

/** Whether only a terminator runs between `op` and the end of its region. */
function endsItsRegion({ next, block, parentRegion }: Operation): boolean {
  return next !== undefined && next === block?.terminator && parentRegion?.hasOneBlock === true;
}

/** A scope is its body if it frees nothing, or if the scope around it ends straight afterwards. */
const needlessScope = definePattern(
  "alloca-scope-inline",
  AllocaScope,
  ({ operation, bodyRegion }, rewriter) => {
    const isFreedAnyway = operation.parentOp?.has(automaticAllocationScope) && endsItsRegion(operation);
    if (!isFreedAnyway && stackAllocationsIn(bodyRegion).length > 0) return false;
    return rewriter.replaceWithBlock(operation, bodyRegion.entry);
  },
);

/** Whether one buffer can serve every run of the regions of `op`, which must then not overlap in time. */
function runsRegionsInTurn(op: Operation): boolean {
  return RegionBranch.of(op) !== undefined && !Loop.of(op)?.isParallel && !op.has(isolatedFromAbove);
}

/** When nothing runs between the end of a scope and that of the next one out, allocations move to the outer. */
const hoistAllocations = definePattern(
  "alloca-scope-hoist",
  AllocaScope,
  ({ operation, bodyRegion }, rewriter) => {
    let outermost = operation;
    for (;;) {
      const { parentOp } = outermost;
      if (!parentOp || !endsItsRegion(outermost)) return false;
      if (parentOp.has(automaticAllocationScope)) break;
      if (!runsRegionsInTurn(parentOp)) return false;
      outermost = parentOp;
    }
    if (outermost === operation) return false;
    const isInvariant = (value: Value): boolean =>
      !outermost.regions.some((region) => region.contains(value));
    const movable = stackAllocationsIn(bodyRegion).filter(
      (op) => op.is(Alloca) && op.parentOp === operation && op.operands.every(isInvariant),
    );
    for (const op of movable) rewriter.moveBefore(op, outermost);
    return movable.length > 0 && rewriter.modify(operation, () => {});
  },
);

export const allocationPatterns: readonly Pattern[] = [
  ...constantSizes,
  unreadAllocation,
  idleCopy,
  needlessScope,
  hoistAllocations,
];
