// What the threads of a block or subgroup do together. None of it is speculatable, as the
// result depends on which threads reach it.
import {
  allTypesMatch,
  anyFloat,
  anyRegion,
  anyType,
  anyTypeOf,
  defineOp,
  type Directive,
  elementTypeOf,
  elementwise,
  FloatType,
  type FoldOutcome,
  i1,
  i32,
  integerProperty,
  isolatedFromAbove,
  MemoryEffects,
  noMemoryEffect,
  type Operation,
  optional,
  pure,
  refined,
  type Region,
  returnLike,
  sameItems,
  sameOperandsAndResultType,
  signlessInteger,
  type Type,
  typeConstraint,
  unitAttr,
  unitProperty,
  unwrapped,
  type Value,
  variadic,
  VectorType,
  type Verdict,
  withDefault,
} from "@irc/ir-core";
import { BroadcastAttr, ReductionAttr, type ReductionKind, REDUCTIONS, ShuffleModeAttr } from "../enums.ts";
import { inKernel } from "./example.ts";
import { Launch } from "./launch.ts";

export const scalarNumber = anyTypeOf(signlessInteger, anyFloat);

const laneValue = typeConstraint("a signless integer or float, or a fixed vector of rank 1 of them", (type) =>
  type instanceof VectorType
    ? type.rank === 1 && !type.isScalable && scalarNumber.test(type.elementType)
    : scalarNumber.test(type),
);

const powerOfTwo = refined(
  integerProperty(i32),
  "a power of two, as an i32",
  (n) => n > 0 && (n & (n - 1)) === 0,
);

export const Barrier = defineOp("gpu.barrier", {
  summary: "Waits for every thread of the block, and makes their earlier writes visible to one another.",
  example: inKernel("gpu.barrier"),
  format: "attr-dict",
});

const customReduction = inKernel(
  "%largest = gpu.all_reduce maxnumf %x uniform {} : (f32) -> f32",
  "%total = gpu.all_reduce %x {",
  "^bb0(%p: f32, %q: f32):",
  "  %sum = arith.addf %p, %q : f32",
  "  gpu.yield %sum : f32",
  "} : (f32) -> f32",
);

export const GpuYield = defineOp("gpu.yield", {
  summary: "Gives the results of a region of a gpu operation.",
  example: customReduction,
  operands: { values: variadic(anyType) },
  traits: [pure, returnLike],
  format: "attr-dict ($values^ `:` type($values))?",
});

const Kind: Directive = {
  parse: (parser) => [parser.sees("keyword") ? parser.oneOf(Object.keys(REDUCTIONS)) : undefined],
  print(printer, _op, kind: ReductionKind | undefined) {
    if (kind) printer.text(` ${kind}`);
  },
};

function verifyKind(kind: ReductionKind, type: Type): Verdict {
  const domain = elementTypeOf(type) instanceof FloatType ? "floats" : "integers";
  return (REDUCTIONS[kind] ?? domain) === domain ? undefined : `cannot apply '${kind}' to ${domain}`;
}

function verifyCombiner(body: Region, type: Type): Verdict {
  if (!sameItems(body.entry.argumentTypes, [type, type])) return `needs its body to take (${type}, ${type})`;
  const yields = body.blocks.flatMap(({ last }) => (last?.is(GpuYield) ? [last] : []));
  return yields.length > 0 && yields.every(({ operandTypes }) => sameItems(operandTypes, [type]))
    ? undefined
    : `needs its body to yield one ${type}`;
}

/** Every thread runs the first block of a launch. */
function markUniform(op: Operation, uniform: boolean): FoldOutcome {
  if (uniform || !op.block?.isEntry || !op.parentOp?.is(Launch)) return undefined;
  op.setAttribute("uniform", unitAttr);
  return "updated";
}

export const AllReduce = defineOp("gpu.all_reduce", {
  summary: "Combines a value from every thread of the block, by a named operation or by its body.",
  description: "`uniform` promises that all the threads reach it together, or none does.",
  example: customReduction,
  operands: { value: scalarNumber },
  results: { result: scalarNumber },
  properties: { op: optional(unwrapped(ReductionAttr)), uniform: unitProperty },
  regions: { body: anyRegion },
  traits: [sameOperandsAndResultType, isolatedFromAbove],
  format:
    "custom<Kind>($op) $value (`uniform` $uniform^)? $body attr-dict `:` functional-type(operands, results)",
  directives: { Kind },
  verifyRegions({ op, body, value: { type } }) {
    if (body.isEmpty === (op === undefined)) return "needs either the name of a reduction or a body";
    return op ? verifyKind(op, type) : verifyCombiner(body, type);
  },
  fold: ({ operation, uniform }) => markUniform(operation, uniform),
});

export const SubgroupReduce = defineOp("gpu.subgroup_reduce", {
  summary: "Combines a value from every lane of the subgroup, or of each cluster of lanes in it.",
  example: inKernel(
    "%total = gpu.subgroup_reduce add %x : (f32) -> f32",
    "%least = gpu.subgroup_reduce minsi %k cluster(size = 4, stride = 2) : (i32) -> i32",
  ),
  operands: { value: laneValue },
  results: { result: laneValue },
  properties: {
    op: unwrapped(ReductionAttr),
    uniform: unitProperty,
    cluster_size: optional(powerOfTwo),
    cluster_stride: withDefault(powerOfTwo, 1),
  },
  traits: [sameOperandsAndResultType],
  format:
    "custom<Kind>($op) $value (`uniform` $uniform^)? (`cluster` `(` `size` `=` $cluster_size^ (`,` `stride` `=` $cluster_stride^)? `)`)? attr-dict `:` functional-type(operands, results)",
  directives: { Kind },
  verify: ({ op, value, cluster_size, cluster_stride }) =>
    cluster_stride !== 1 && cluster_size === undefined
      ? "has a cluster stride, so it needs a cluster size"
      : verifyKind(op, value.type),
  fold: ({ operation, value, uniform, cluster_size }) =>
    cluster_size === 1 ? value : markUniform(operation, uniform),
});

export const Shuffle = defineOp("gpu.shuffle", {
  summary: "Reads a value from another of the first `width` lanes, and tells whether there is such a lane.",
  example: inKernel("%theirs, %exists = gpu.shuffle xor %x, %k, %k : f32"),
  operands: { value: laneValue, offset: i32, width: i32 },
  results: { shuffleResult: laneValue, valid: i1 },
  properties: { mode: unwrapped(ShuffleModeAttr) },
  traits: [noMemoryEffect, allTypesMatch("value", "shuffleResult")],
  format: "$mode $value `,` $offset `,` $width attr-dict `:` type($value)",
});

export const Rotate = defineOp("gpu.rotate", {
  summary: "Reads a value from the lane that is `offset` further on, wrapping around at `width`.",
  example: inKernel("%theirs, %exists = gpu.rotate %x, 1, 16 : f32"),
  operands: { value: laneValue },
  results: { rotateResult: laneValue, valid: i1 },
  properties: { offset: integerProperty(i32), width: powerOfTwo },
  traits: [noMemoryEffect, allTypesMatch("value", "rotateResult")],
  format: "$value `,` $offset `,` $width attr-dict `:` type($value)",
  verify: ({ offset, width }) =>
    offset >= 0 && offset < width ? undefined : `needs an offset from 0 to ${width - 1}`,
});

export const SubgroupBroadcast = defineOp("gpu.subgroup_broadcast", {
  summary: "Gives every active lane of the subgroup the value of one lane.",
  example: inKernel(
    "%first = gpu.subgroup_broadcast %x, first_active_lane : f32",
    "%chosen = gpu.subgroup_broadcast %x, specific_lane %k : f32",
  ),
  operands: { src: anyType, lane: optional(i32) },
  results: { result: anyType },
  properties: { broadcast_type: unwrapped(BroadcastAttr) },
  traits: [allTypesMatch("result", "src"), elementwise],
  interfaces: [
    // Which lane is first differs from branch to branch. As a read, it is not merged with one outside its branch.
    MemoryEffects.implement({ effects: (op) => (op.operandCount === 1 ? [{ kind: "read" }] : []) }),
  ],
  format: "$src `,` $broadcast_type ($lane^)? attr-dict `:` type($result)",
  verify({ broadcast_type, lane }) {
    if (broadcast_type === "specific_lane") return lane ? undefined : "needs the lane to read";
    return lane && `takes no lane with '${broadcast_type}'`;
  },
  // A broadcast value is the same in every lane, unless lanes can leave a loop around it at different times.
  fold({ operation, src }): Value | undefined {
    const inner = src.definingOp;
    if (inner?.info !== operation.info) return undefined;
    return inner.block === operation.block || inner.parentRegion?.hasOneBlock ? src : undefined;
  },
});
