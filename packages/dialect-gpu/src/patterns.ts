import { constant } from "@irc/dialect-arith";
import { Dim } from "@irc/dialect-memref";
import {
  constantIntOf,
  DYNAMIC,
  indexType,
  joinMixed,
  MemoryEffects,
  type Operation,
  Value,
} from "@irc/ir-core";
import { definePattern, type Pattern } from "@irc/rewrite";
import { Barrier, GpuAlloc, Launch, Memcpy, Wait } from "./operations.ts";
import { indicesOf } from "./ops/launch.ts";
import { sizesOf } from "./ops/sizes.ts";

// an id along a dimension of size 1 = 0
const onlyId = definePattern("launch-only-id", Launch, (launch, rewriter) => {
  const { grid, block } = sizesOf(launch);
  const { blockIds, threadIds } = indicesOf(launch.operation);
  const sizes = [...grid, ...block];
  const zeros = [...blockIds, ...threadIds].filter((id, i) => id.hasUses && constantIntOf(sizes[i]) === 1);
  if (zeros.length === 0) return false;
  const zero = constant(rewriter.atStart(launch.body.entry), indexType, 0);
  for (const id of zeros) rewriter.replaceAllUses(id, zero);
  return true;
});

// barrier; barrier = barrier
const repeatedBarrier = definePattern("repeated-barrier", Barrier, ({ operation }, rewriter) =>
  operation.next?.is(Barrier) ? rewriter.erase(operation) : false,
);

// wait [wait async [], t…] = wait [t…]
const waitForNothing = definePattern("wait-for-nothing", Wait, (wait, rewriter) => {
  const asyncDependencies = wait.asyncDependencies.filter(
    (token) => Wait.match(token)?.operation.operandCount !== 0,
  );
  return (
    asyncDependencies.length < wait.operation.operandCount &&
    rewriter.update(wait, Wait, { asyncDependencies })
  );
});

// wait [] = nothing; an unused wait async = nothing; wait async [t] = t
const trivialWait = definePattern(
  "trivial-wait",
  Wait,
  ({ operation, asyncToken, asyncDependencies }, rewriter) => {
    if (asyncToken ? !asyncToken.hasUses : asyncDependencies.length === 0) return rewriter.erase(operation);
    return (
      asyncToken !== undefined &&
      asyncDependencies.length === 1 &&
      rewriter.replace(operation, asyncDependencies)
    );
  },
);

// dim (alloc (n)), i = n
const dimOfAlloc = definePattern("dim-of-gpu-alloc", Dim, (dim, rewriter) => {
  const alloc = GpuAlloc.match(dim.source);
  const position = Number(constantIntOf(dim.index));
  if (alloc?.memref.type.shape[position] !== DYNAMIC) return false;
  const size = joinMixed(alloc.memref.type.shape, alloc.dynamicSizes)[position];
  return size instanceof Value && rewriter.replace(dim, size);
});

/** Whether `op` does that to `buffer`, and nothing else. */
function only(kind: "allocate" | "free", buffer: Value, op: Operation | undefined): boolean {
  const effects = op && MemoryEffects.of(op)?.effects(op);
  return effects?.length === 1 && effects[0].kind === kind && effects[0].value === buffer;
}

// a copy into a fresh buffer that is then only freed = its dependencies
const unreadCopy = definePattern(
  "unread-memcpy",
  Memcpy,
  ({ operation, dst, asyncToken, asyncDependencies }, rewriter) => {
    if (asyncDependencies.length !== (asyncToken ? 1 : 0) || !only("allocate", dst, dst.definingOp))
      return false;
    for (let use = dst.firstUse; use; use = use.next)
      if (use.owner !== operation && !only("free", dst, use.owner)) return false;
    return rewriter.replace(operation, asyncDependencies);
  },
);

export const gpuPatterns: readonly Pattern[] = [
  onlyId,
  repeatedBarrier,
  waitForNothing,
  trivialWait,
  dimOfAlloc,
  unreadCopy,
];
