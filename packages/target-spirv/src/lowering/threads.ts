// Where a thread is, and what it does together with others.
import * as gpu from "@irc/dialect-gpu";
import * as spirv from "@irc/dialect-spirv";
import { FloatType, i1, i32, type Value, VectorType } from "@irc/ir-core";
import { type Emitter, fromGrammar, type Lowering, lowering } from "./emitter.ts";

const ALONG_AXES: readonly [gpu.DimensionQuery, spirv.BuiltIn][] = [
  [gpu.ThreadId, "LocalInvocationId"],
  [gpu.BlockId, "WorkgroupId"],
  [gpu.GlobalId, "GlobalInvocationId"],
  [gpu.GridDim, "NumWorkgroups"],
];

const OF_SUBGROUPS: readonly [gpu.SubgroupQuery, spirv.BuiltIn][] = [
  [gpu.LaneId, "SubgroupLocalInvocationId"],
  [gpu.SubgroupSize, "SubgroupSize"],
  [gpu.SubgroupId, "SubgroupId"],
  [gpu.NumSubgroups, "NumSubgroups"],
];

/** For integers, and for floats. */
const REDUCTIONS: Partial<Record<gpu.ReductionKind, readonly (typeof spirv.GroupNonUniformIAdd)[]>> = {
  add: [spirv.GroupNonUniformIAdd, spirv.GroupNonUniformFAdd],
  mul: [spirv.GroupNonUniformIMul, spirv.GroupNonUniformFMul],
  and: [spirv.GroupNonUniformBitwiseAnd],
  or: [spirv.GroupNonUniformBitwiseOr],
  xor: [spirv.GroupNonUniformBitwiseXor],
  minsi: [spirv.GroupNonUniformSMin],
  maxsi: [spirv.GroupNonUniformSMax],
  minui: [spirv.GroupNonUniformUMin],
  maxui: [spirv.GroupNonUniformUMax],
};

const execution_scope = "Subgroup";

const readLane = (e: Emitter, value: Value, lane: Value): Value =>
  e.create(spirv.GroupNonUniformShuffle, { execution_scope, value: e.get(value), id: e.get(lane) }).result;

export const threadLowerings: readonly Lowering[] = [
  ...ALONG_AXES.map(([query, name]) =>
    lowering(query, ({ dimension }, e) => {
      const composite = e.builtIn(name, VectorType.get([3], i32));
      return e.create(spirv.CompositeExtract, {
        composite,
        indices: [gpu.DIMENSIONS.indexOf(dimension)],
        component: i32,
      }).component;
    }),
  ),
  ...OF_SUBGROUPS.map(([query, name]) => lowering(query, (_, e) => e.builtIn(name, i32))),
  lowering(gpu.Barrier, (_, e) => {
    const memory_semantics = spirv.memorySemantics.flags.AcquireRelease | e.options.sharedMemory;
    return e.create(spirv.ControlBarrier, {
      execution_scope: "Workgroup",
      memory_scope: "Workgroup",
      memory_semantics,
    }).operation.results;
  }),
  lowering(gpu.Shuffle, ({ value, offset }, e) => [readLane(e, value, offset), e.constant(i1, 1)]),
  // Before SPIR-V 1.5, a broadcast's lane must be a constant.
  lowering(gpu.SubgroupBroadcast, ({ src, lane }, e) => {
    if (lane) return readLane(e, src, lane);
    const value = e.get(src);
    return e.create(fromGrammar("GroupNonUniformBroadcastFirst"), {
      execution: execution_scope,
      value,
      result: value.type,
    }).operation.results;
  }),
  lowering(gpu.SubgroupReduce, ({ op: kind, value }, e) => {
    const reduction = REDUCTIONS[kind]?.[
      Number(value.type instanceof FloatType)
    ] as typeof spirv.GroupNonUniformIAdd;
    return e.create(reduction, {
      execution_scope,
      group_operation: "Reduce",
      value: e.get(value),
      result: value.type,
    }).result;
  }),
];
