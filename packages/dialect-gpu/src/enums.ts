import { type AttributeDefinition, defineAttribute, defineEnum, type Enum } from "@irc/ir-core";

type EnumAttribute<Case> = AttributeDefinition<{ readonly value: Case }, { readonly value: Case }>;

/** Written `#gpu<name case>`. */
function bare<const Case extends string>(
  name: string,
  noun: string,
  summary: string,
  cases: readonly Case[],
): EnumAttribute<Case> {
  return defineAttribute(`gpu.${name}`, {
    summary,
    example: `#gpu<${name} ${cases[0]}>`,
    parameters: { value: defineEnum(noun, cases) },
    format: "$value",
  });
}

export const DIMENSIONS = ["x", "y", "z"] as const;
export type Dimension = (typeof DIMENSIONS)[number];

export const DimensionAttr = bare("dim", "dimension", "One of the three dimensions of a launch.", DIMENSIONS);

/** In MLIR's order, each with the kind of number that it is limited to. */
export const REDUCTIONS = {
  add: undefined,
  mul: undefined,
  minui: "integers",
  minsi: "integers",
  minnumf: "floats",
  maxui: "integers",
  maxsi: "integers",
  maxnumf: "floats",
  and: "integers",
  or: "integers",
  xor: "integers",
  minimumf: "floats",
  maximumf: "floats",
} as const;
export type ReductionKind = keyof typeof REDUCTIONS;

export const ReductionAttr = bare(
  "all_reduce_op",
  "reduction",
  "How a reduction combines two values.",
  Object.keys(REDUCTIONS) as ReductionKind[],
);

export const ShuffleModeAttr = bare("shuffle_mode", "shuffle mode", "How a shuffle finds the lane to read.", [
  "xor",
  "down",
  "up",
  "idx",
]);

export const BroadcastAttr = bare("broadcast", "kind of broadcast", "Which lane a broadcast reads.", [
  "first_active_lane",
  "specific_lane",
]);

export const MMAElementwiseAttr = bare(
  "mma_element_wise",
  "matrix operation",
  "What is done to each element of a subgroup's matrix.",
  [
    "addf",
    "mulf",
    "subf",
    "maxf",
    "minf",
    "divf",
    "addi",
    "muli",
    "subi",
    "divs",
    "divu",
    "negatef",
    "negates",
    "extf",
  ],
);

export const PruneFlagAttr = bare(
  "prune_2to4_spmat_flag",
  "way of pruning",
  "How a matrix is brought to 2:4 sparsity.",
  ["NONE", "PRUNE_ONLY", "PRUNE_AND_CHECK"],
);

export const TransposeModeAttr = bare(
  "mat_transpose_mode",
  "transpose mode",
  "Whether the sparse library transposes an operand.",
  ["NON_TRANSPOSE", "TRANSPOSE", "CONJUGATE_TRANSPOSE"],
);

export const SpGEMMPhaseAttr = bare(
  "spgemm_work_estimation_or_compute_kind",
  "phase",
  "A phase of the product of two sparse matrices.",
  ["WORK_ESTIMATION", "COMPUTE"],
);

export type AddressSpace = "global" | "workgroup" | "private";

export const addressSpace: Enum<AddressSpace> = defineEnum("memory space", {
  global: 1,
  workgroup: 2,
  private: 3,
});

export const AddressSpaceAttr = defineAttribute("gpu.address_space", {
  summary: "Who shares a buffer: the whole device, one block, or nobody.",
  example: "#gpu.address_space<workgroup>",
  parameters: { value: addressSpace },
});

export const enumAttributes = [
  DimensionAttr,
  ReductionAttr,
  ShuffleModeAttr,
  BroadcastAttr,
  MMAElementwiseAttr,
  PruneFlagAttr,
  TransposeModeAttr,
  SpGEMMPhaseAttr,
  AddressSpaceAttr,
];
