import { IntRange, type Interval, type KnownRanges, RangeInference } from "@irc/dataflow/ranges";
import {
  type Attachment,
  FunctionLike,
  type Implementation,
  int,
  type Int,
  type Operation,
  type Value,
} from "@irc/ir-core";
import { DIMENSIONS } from "./enums.ts";
import * as gpu from "./operations.ts";
import type { DimensionQuery, SubgroupQuery } from "./ops/ids.ts";
import { indicesOf } from "./ops/launch.ts";
import { sizeHint } from "./ops/modules.ts";
import { type Level, sizesOf } from "./ops/sizes.ts";

/** No device has more units than this along a dimension, or more lanes than that in a subgroup. */
const ANY_SIZE: Interval = { low: 1, high: 2 ** 32 - 1 };
const ANY_SUBGROUP_SIZE: Interval = { low: 1, high: 128 };

/** `size`, narrowed to `low` to `high`. If they contradict it the code never runs, and any answer will do. */
function narrowed(size: Interval, low: Int, high: Int): Interval {
  const result = { low: int.max(size.low, low), high: int.min(size.high, high) };
  return result.low <= result.high ? result : size;
}

function sizeFromOperand(operand: Value | undefined, known: KnownRanges): Interval {
  const range = operand && known.of(operand);
  return range ? narrowed(ANY_SIZE, range.umin, range.umax) : ANY_SIZE;
}

/** What the launch or function around `op` says of a size. */
function sizeAround(op: Operation, level: Level, axis: number, known: KnownRanges): Interval {
  const scope = op.findParent((parent) => parent.is(gpu.Launch) || FunctionLike.of(parent));
  const launch = gpu.Launch.match(scope);
  if (launch) return sizeFromOperand(sizesOf(launch)[level].at(axis), known);
  const name = `known_${level}_size`;
  const hint =
    (scope?.is(gpu.GpuFunc) ? scope.attribute(name) : undefined) ?? scope?.attribute(`gpu.${name}`);
  if (!hint || !sizeHint.test(hint)) return ANY_SIZE;
  const size = sizeHint.decode(hint)[axis] >>> 0;
  return narrowed(ANY_SIZE, size, size);
}

/** An `upper_bound` narrows what is known, and replaces what is only assumed. */
function withBound(size: Interval, bound: number | undefined): Interval {
  if (bound === undefined || bound < 1 || !Number.isSafeInteger(bound)) return size;
  return size === ANY_SIZE || size === ANY_SUBGROUP_SIZE ? { low: 1, high: bound } : narrowed(size, 1, bound);
}

/** An id lies below the size that it counts up to. */
type Role = "id" | "size";

const rangeFor = (role: Role, { low, high }: Interval, width: number): IntRange =>
  role === "id" ? IntRange.between(width, 0, int.sub(high, 1)) : IntRange.between(width, low, high);

function rule(
  role: Role,
  sizeOf: (op: Operation, known: KnownRanges) => Interval,
  boundOf: (op: Operation) => number | undefined,
): Implementation {
  return RangeInference.implement({
    rangeOf(op, result, known) {
      return rangeFor(role, withBound(sizeOf(op, known), boundOf(op)), known.widthOf(result));
    },
  });
}

type Extent = (sizeAt: (level: Level) => Interval) => Interval;

function alongDimension(query: DimensionQuery, role: Role, extent: Level | Extent): Attachment {
  const sizeOf = (op: Operation, known: KnownRanges): Interval => {
    const axis = DIMENSIONS.indexOf(query.view(op).dimension);
    const sizeAt = (level: Level): Interval => sizeAround(op, level, axis, known);
    return typeof extent === "string" ? sizeAt(extent) : extent(sizeAt);
  };
  return [query, rule(role, sizeOf, (op) => query.view(op).upper_bound)];
}

const ofSubgroups = (query: SubgroupQuery, role: Role, size: Interval): Attachment => [
  query,
  rule(
    role,
    () => size,
    (op) => query.view(op).upper_bound,
  ),
];

const threadsInGrid: Extent = (sizeAt) => ({
  low: 1,
  high: int.mul(sizeAt("grid").high, sizeAt("block").high),
});
/** A cluster has at least one block. */
const clustersInGrid: Extent = (sizeAt) => ({ low: 1, high: sizeAt("grid").high });

const launchArguments = RangeInference.implement({
  rangeOf(op, argument, known) {
    const { grid, block, cluster } = sizesOf(gpu.Launch.view(op));
    const { blockIds, threadIds, gridSize, blockSize, clusterIds, clusterSize } = indicesOf(op);
    const groups = [
      [blockIds, "id", grid],
      [threadIds, "id", block],
      [clusterIds, "id", grid],
      [gridSize, "size", grid],
      [blockSize, "size", block],
      [clusterSize, "size", cluster],
    ] as const;
    const axis = argument.index % 3;
    const group = groups.find(([members]) => members[axis] === argument);
    return group && rangeFor(group[1], sizeFromOperand(group[2][axis], known), known.widthOf(argument));
  },
});

export const gpuRanges: readonly Attachment[] = [
  [gpu.Launch, launchArguments],
  alongDimension(gpu.ThreadId, "id", "block"),
  alongDimension(gpu.BlockDim, "size", "block"),
  alongDimension(gpu.BlockId, "id", "grid"),
  alongDimension(gpu.GridDim, "size", "grid"),
  alongDimension(gpu.GlobalId, "id", threadsInGrid),
  alongDimension(gpu.ClusterId, "id", clustersInGrid),
  alongDimension(gpu.ClusterDim, "size", clustersInGrid),
  alongDimension(gpu.ClusterBlockId, "id", "cluster"),
  alongDimension(gpu.ClusterDimBlocks, "size", "cluster"),
  ofSubgroups(gpu.LaneId, "id", ANY_SUBGROUP_SIZE),
  ofSubgroups(gpu.SubgroupSize, "size", ANY_SUBGROUP_SIZE),
  ofSubgroups(gpu.SubgroupId, "id", ANY_SIZE),
  ofSubgroups(gpu.NumSubgroups, "size", ANY_SIZE),
  [gpu.SubgroupBroadcast, RangeInference.implement({ rangeOf: (op, _, known) => known.of(op.operand(0)) })],
];
