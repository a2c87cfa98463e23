// Where a thread is in its launch, and how large the launch is.
import {
  defineOp,
  indexType,
  integerProperty,
  type OpDefinition,
  optional,
  pure,
  type TypedArgs,
  type TypedView,
  unwrapped,
} from "@irc/ir-core";
import { DimensionAttr } from "../enums.ts";
import { inKernel } from "./example.ts";

const results = { result: indexType };
const bounded = { upper_bound: optional(integerProperty(indexType)) };
const dimensioned = { dimension: unwrapped(DimensionAttr), ...bounded };
const BOUND = "(`upper_bound` $upper_bound^)? attr-dict";
const description = "`upper_bound` promises that the size concerned is no greater.";

type None = Record<never, never>;
type Query<P> = OpDefinition<
  TypedView<None, typeof results, P, None, None>,
  TypedArgs<None, typeof results, P, None, None>,
  None
>;
export type DimensionQuery = Query<typeof dimensioned>;
export type SubgroupQuery = Query<typeof bounded>;

function alongDimension(name: string, subject: string): DimensionQuery {
  return defineOp(`gpu.${name}`, {
    summary: `Gives ${subject}, along one dimension.`,
    description,
    example: inKernel(`%i = gpu.${name} x`, `%j = gpu.${name} y upper_bound 8`),
    results,
    properties: dimensioned,
    traits: [pure],
    format: `$dimension ${BOUND}`,
    resultNames: ({ dimension }) => `${name}_${dimension}`,
  });
}

function ofSubgroups(name: string, subject: string, showsType: boolean = true): SubgroupQuery {
  return defineOp(`gpu.${name}`, {
    summary: `Gives ${subject}.`,
    description,
    example: inKernel(`%i = gpu.${name} upper_bound 32${showsType ? " : index" : ""}`),
    results,
    properties: bounded,
    traits: [pure],
    format: showsType ? `${BOUND} \`:\` type($result)` : BOUND,
  });
}

export const ThreadId = alongDimension("thread_id", "the thread's position in its block");
export const BlockDim = alongDimension("block_dim", "the number of threads in a block");
export const BlockId = alongDimension("block_id", "the block's position in the grid");
export const GridDim = alongDimension("grid_dim", "the number of blocks in the grid");
export const GlobalId = alongDimension("global_id", "the thread's position in the whole grid");
export const ClusterId = alongDimension("cluster_id", "the cluster's position in the grid");
export const ClusterDim = alongDimension("cluster_dim", "the number of clusters in the grid");
export const ClusterBlockId = alongDimension("cluster_block_id", "the block's position in its cluster");
export const ClusterDimBlocks = alongDimension("cluster_dim_blocks", "the number of blocks in a cluster");

export const LaneId = ofSubgroups("lane_id", "the thread's position in its subgroup", false);
export const SubgroupSize = ofSubgroups("subgroup_size", "the number of threads in a subgroup");
export const SubgroupId = ofSubgroups("subgroup_id", "the subgroup's position in its block");
export const NumSubgroups = ofSubgroups("num_subgroups", "the number of subgroups in a block");
