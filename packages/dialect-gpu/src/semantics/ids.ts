import { type Code, compiles, Poison } from "@irc/interpreter/semantics";
import type { Attachment, Operation } from "@irc/ir-core";
import { DIMENSIONS } from "../enums.ts";
import * as ids from "../ops/ids.ts";
import { volumeOf } from "./cpu.ts";
import type { Triple } from "./device.ts";
import { type Thread, threadFinder } from "./thread.ts";

/** An id or a size, and the size that `upper_bound` is about. */
type Reading = (thread: Thread, axis: number) => readonly [value: number, size: number];

export const clusterIdOf = ({ block }: Thread): Triple =>
  block.id.map((id, axis) => Math.floor(id / block.launch.cluster[axis]));

function emitReading(
  code: Code,
  op: Operation,
  bound: number | undefined,
  read: Reading,
  axis: number,
): void {
  const [current, out] = [threadFinder(code.machine), code.slot(op.result())];
  code.emit((r) => {
    const [value, size] = read(current(), axis);
    r[out] =
      bound !== undefined && size > bound
        ? new Poison(op, `had the upper bound ${bound}, where the size is ${size}`)
        : value;
  });
}

const sizeOf =
  (read: Reading): Reading =>
  (thread, axis) => {
    const [, size] = read(thread, axis);
    return [size, size];
  };

const inBlock: Reading = ({ id, block }, axis) => [id[axis], block.launch.block[axis]];
const blockInGrid: Reading = ({ block }, axis) => [block.id[axis], block.launch.grid[axis]];
const inGrid: Reading = ({ id, block: { id: blockId, launch } }, axis) => [
  blockId[axis] * launch.block[axis] + id[axis],
  launch.grid[axis] * launch.block[axis],
];
const clusterInGrid: Reading = (thread, axis) => [
  clusterIdOf(thread)[axis],
  thread.block.launch.grid[axis] / thread.block.launch.cluster[axis],
];
const blockInCluster: Reading = ({ block: { id, launch } }, axis) => [
  id[axis] % launch.cluster[axis],
  launch.cluster[axis],
];
const inSubgroup: Reading = ({ lane, block }) => [lane, block.subgroupSize];
const subgroupInBlock: Reading = ({ ordinal, block: { launch, subgroupSize } }) => [
  Math.floor(ordinal / subgroupSize),
  Math.ceil(volumeOf(launch.block) / subgroupSize),
];

const alongDimension = (query: ids.DimensionQuery, read: Reading): Attachment =>
  compiles(query, ({ operation, upper_bound, dimension }, code) =>
    emitReading(code, operation, upper_bound, read, DIMENSIONS.indexOf(dimension)),
  );

const ofSubgroups = (query: ids.SubgroupQuery, read: Reading): Attachment =>
  compiles(query, ({ operation, upper_bound }, code) => emitReading(code, operation, upper_bound, read, 0));

export const idSemantics: readonly Attachment[] = [
  alongDimension(ids.ThreadId, inBlock),
  alongDimension(ids.BlockDim, sizeOf(inBlock)),
  alongDimension(ids.BlockId, blockInGrid),
  alongDimension(ids.GridDim, sizeOf(blockInGrid)),
  alongDimension(ids.GlobalId, inGrid),
  alongDimension(ids.ClusterId, clusterInGrid),
  alongDimension(ids.ClusterDim, sizeOf(clusterInGrid)),
  alongDimension(ids.ClusterBlockId, blockInCluster),
  alongDimension(ids.ClusterDimBlocks, sizeOf(blockInCluster)),
  ofSubgroups(ids.LaneId, inSubgroup),
  ofSubgroups(ids.SubgroupSize, sizeOf(inSubgroup)),
  ofSubgroups(ids.SubgroupId, subgroupInBlock),
  ofSubgroups(ids.NumSubgroups, sizeOf(subgroupInBlock)),
];
