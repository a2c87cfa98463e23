// Where a thread is, and what it does together with others.
import * as gpu from "@irc/dialect-gpu";
import type { OpDefinition, Operation } from "@irc/ir-core";
import { atom, call, type Expression, integer, POSTFIX, type Scalar } from "./expression.ts";
import type { Builtin } from "./names.ts";
import { nameOf, rule, type RuleEntry, type Writer } from "./writer.ts";

const LARGEST_SUBGROUP = 128;

const position = (query: gpu.DimensionQuery, builtin: Builtin): RuleEntry =>
  rule(query, ({ dimension, result }, w) => {
    const id = atom(`${w.builtin(builtin)}.${dimension}`, "u32");
    return nameOf(result) === undefined ? id : { ...id, level: POSTFIX };
  });

const subgroupQuery = (query: OpDefinition, builtin: Builtin, requirement?: string): RuleEntry => [
  query,
  (_, w) => {
    w.shader.features.add("subgroups");
    if (requirement) w.shader.requirements.add(requirement);
    return atom(w.builtin(builtin), "u32");
  },
];

function collective(op: Operation, name: string, args: readonly Expression[], w: Writer): void {
  w.shader.features.add("subgroups");
  w.define(op.result(), call(name, args, args[0].type));
}

function readLane(op: Operation, w: Writer): void {
  const lane = w.get(op.operand(1), "u32");
  const legal = lane.value === undefined ? lane : integer(lane.value % LARGEST_SUBGROUP, "u32");
  collective(op, "subgroupShuffle", [w.get(op.operand(0)), legal], w);
}

const REDUCTIONS: Partial<Record<gpu.ReductionKind, readonly [name: string, type?: Scalar]>> = {
  add: ["subgroupAdd"],
  mul: ["subgroupMul"],
  and: ["subgroupAnd"],
  or: ["subgroupOr"],
  xor: ["subgroupXor"],
  minsi: ["subgroupMin", "i32"],
  minui: ["subgroupMin", "u32"],
  maxsi: ["subgroupMax", "i32"],
  maxui: ["subgroupMax", "u32"],
};

export const threadRules: readonly RuleEntry[] = [
  position(gpu.ThreadId, "local_invocation_id"),
  position(gpu.BlockId, "workgroup_id"),
  position(gpu.GlobalId, "global_invocation_id"),
  position(gpu.GridDim, "num_workgroups"),
  subgroupQuery(gpu.LaneId, "subgroup_invocation_id"),
  subgroupQuery(gpu.SubgroupSize, "subgroup_size"),
  subgroupQuery(gpu.SubgroupId, "subgroup_id", "subgroup_id"),
  subgroupQuery(gpu.NumSubgroups, "num_subgroups", "subgroup_id"),
  rule(gpu.Barrier, ({ operation }, w) => {
    if (w.haveThreadsParted) return;
    if (w.barriers.ordersStorage(operation)) w.line("storageBarrier();");
    w.line("workgroupBarrier();");
  }),
  [gpu.Shuffle, readLane],
  rule(gpu.SubgroupBroadcast, ({ operation, lane }, w) =>
    lane
      ? readLane(operation, w)
      : collective(operation, "subgroupBroadcastFirst", [w.get(operation.operand(0))], w),
  ),
  rule(gpu.SubgroupReduce, ({ operation, op: kind, value }, w) => {
    const [name, type] = REDUCTIONS[kind] as readonly [string, Scalar?];
    collective(operation, name, [w.get(value, type)], w);
  }),
];
