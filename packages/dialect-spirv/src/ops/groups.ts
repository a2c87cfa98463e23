// Operations across the invocations of a workgroup or subgroup. Their results depend on which invocations
// reach them together, so none is pure: it would be moved or merged across control flow.
import {
  allTypesMatch,
  anyTypeOf,
  constantIntOf,
  defineOp,
  type Operation,
  type Optional,
  optional,
  type Property,
  refined,
  type Trait,
  type TypeConstraint,
  type Value,
  VectorType,
  type Verdict,
} from "@irc/ir-core";
import { groupOperation, type Scope, scope, version } from "../attributes/enums.ts";
import { componentCount, componentWidth } from "../types/composite.ts";
import {
  anyValue,
  bool,
  bools,
  floats,
  integer,
  integer32,
  integers,
  numbers,
  scalars,
  unsigned,
  unsigned32,
  vectorOf,
} from "../types/constraints.ts";
import { isConstantSource } from "./constants.ts";
import { sampleOf } from "./families.ts";
import { declaredVce } from "./module.ts";
import { inFunction, type Member, signedOperation, unsignedOperation, type Values } from "./support.ts";

const within = (...allowed: Scope[]): { execution_scope: Property<Scope> } => ({
  execution_scope: refined(scope.property, `the scope ${allowed.join(" or ")}`, (value) =>
    allowed.includes(value),
  ),
});

const [anyGroup, subgroup] = [within("Workgroup", "Subgroup"), within("Subgroup")];
const reducing = { ...anyGroup, group_operation: groupOperation.property };
const keepsType = allTypesMatch("value", "result");
const anyComponents = anyTypeOf(numbers, bools);
const MASK = "vector<4xi32>";
const mask = vectorOf(unsigned, [4]);

type Scoped<Operand extends string> = Member<Values<Operand>, Values<"result">, typeof anyGroup>;

function uniformReduction(
  name: string,
  outcome: string,
  type: TypeConstraint,
): Member<Values<"x">, Values<"result">, typeof reducing> {
  return defineOp(`spirv.${name}`, {
    summary: `The ${outcome} over a group in which every invocation takes part.`,
    example: inFunction(
      `%x: ${sampleOf(type)}`,
      `%r = spirv.${name} <Workgroup> <Reduce> %x : ${sampleOf(type)}`,
    ),
    operands: { x: type },
    properties: reducing,
    results: { result: type },
    traits: [allTypesMatch("x", "result")],
    format: "$execution_scope $group_operation operands attr-dict `:` type($x)",
  });
}

export const GroupIAdd = uniformReduction("GroupIAdd", "sum of integers", integers);
export const GroupFAdd = uniformReduction("GroupFAdd", "sum of floats", floats);
export const KHRGroupIMul = uniformReduction("KHR.GroupIMul", "product of integers", integers);
export const KHRGroupFMul = uniformReduction("KHR.GroupFMul", "product of floats", floats);
export const GroupSMin = uniformReduction("GroupSMin", "least signed integer", integers);
export const GroupUMin = uniformReduction("GroupUMin", "least unsigned integer", integers);
export const GroupFMin = uniformReduction("GroupFMin", "least float", floats);
export const GroupSMax = uniformReduction("GroupSMax", "greatest signed integer", integers);
export const GroupUMax = uniformReduction("GroupUMax", "greatest unsigned integer", integers);
export const GroupFMax = uniformReduction("GroupFMax", "greatest float", floats);

function verifyCluster(size: Value | undefined): Verdict {
  const known = Number(size ? constantIntOf(size) : 1);
  return Number.isInteger(Math.log2(known))
    ? undefined
    : "needs its cluster size to be a constant power of two";
}

function reduction(
  name: string,
  outcome: string,
  type: TypeConstraint,
  ...traits: Trait[]
): Member<Values<"value"> & { cluster_size: Optional<TypeConstraint> }, Values<"result">, typeof reducing> {
  const sample = sampleOf(type);
  return defineOp(`spirv.GroupNonUniform${name}`, {
    summary: `The ${outcome} over the active invocations of a group.`,
    example: inFunction(
      `%x: ${sample}`,
      `%four = spirv.Constant 4 : i32\n%r = spirv.GroupNonUniform${name} <Subgroup> <ClusteredReduce> %x cluster_size(%four) : ${sample}, i32 -> ${sample}`,
    ),
    operands: { value: type, cluster_size: optional(integer) },
    properties: reducing,
    results: { result: type },
    traits,
    inferResultTypes: ({ value }) => [value.type],
    // Shaders in the wild reduce a signed value to an unsigned result, and the reverse.
    acceptsResultTypes: ([wanted], [given]) =>
      componentCount(wanted) === componentCount(given) && componentWidth(wanted) === componentWidth(given),
    format:
      "$execution_scope $group_operation $value (`cluster_size` `(` $cluster_size^ `)`)? attr-dict `:` type($value) (`,` type($cluster_size)^)? `->` type(results)",
    verify({ group_operation, cluster_size }) {
      if (group_operation.startsWith("Partitioned")) return undefined;
      return group_operation === "ClusteredReduce" && !cluster_size
        ? "needs a cluster size for ClusteredReduce"
        : verifyCluster(cluster_size);
    },
  });
}

export const GroupNonUniformIAdd = reduction("IAdd", "sum of integers", integers);
export const GroupNonUniformFAdd = reduction("FAdd", "sum of floats", floats);
export const GroupNonUniformIMul = reduction("IMul", "product of integers", integers);
export const GroupNonUniformFMul = reduction("FMul", "product of floats", floats);
export const GroupNonUniformSMin = reduction("SMin", "least signed integer", integers, signedOperation);
export const GroupNonUniformUMin = reduction("UMin", "least unsigned integer", integers, unsignedOperation);
export const GroupNonUniformFMin = reduction("FMin", "least float", floats);
export const GroupNonUniformSMax = reduction("SMax", "greatest signed integer", integers, signedOperation);
export const GroupNonUniformUMax = reduction(
  "UMax",
  "greatest unsigned integer",
  integers,
  unsignedOperation,
);
export const GroupNonUniformFMax = reduction("FMax", "greatest float", floats);
export const GroupNonUniformBitwiseAnd = reduction("BitwiseAnd", "bitwise and", integers);
export const GroupNonUniformBitwiseOr = reduction("BitwiseOr", "bitwise or", integers);
export const GroupNonUniformBitwiseXor = reduction("BitwiseXor", "bitwise exclusive or", integers);
export const GroupNonUniformLogicalAnd = reduction("LogicalAnd", "logical and", bools);
export const GroupNonUniformLogicalOr = reduction("LogicalOr", "logical or", bools);
export const GroupNonUniformLogicalXor = reduction("LogicalXor", "logical exclusive or", bools);

/** Takes `value` from the invocation that the operand called `selector` picks. */
function exchange<const Selector extends string>(
  name: string,
  from: string,
  selector: Selector,
  [value, index]: readonly [TypeConstraint, TypeConstraint],
  verify?: (selector: Value, op: Operation) => Verdict,
): Scoped<"value" | Selector> {
  return defineOp(`spirv.${name}`, {
    summary: `The value that ${from} has.`,
    example: inFunction(
      "%x: f32",
      `%one = spirv.Constant 1 : i32\n%r = spirv.${name} <Subgroup> %x, %one : f32, i32`,
    ),
    operands: { value, [selector]: index } as Values<"value" | Selector>,
    properties: anyGroup,
    results: { result: value },
    traits: [keepsType],
    format: `$execution_scope operands attr-dict \`:\` type($value) \`,\` type($${selector})`,
    verify: ({ operation }) => verify?.(operation.operand(1), operation),
  });
}

const shuffled = [scalars, unsigned] as const;

export const GroupNonUniformShuffle = exchange(
  "GroupNonUniformShuffle",
  "the invocation with a given id",
  "id",
  shuffled,
);
export const GroupNonUniformShuffleXor = exchange(
  "GroupNonUniformShuffleXor",
  "the invocation whose id differs in the bits of a mask",
  "mask",
  shuffled,
);
export const GroupNonUniformShuffleUp = exchange(
  "GroupNonUniformShuffleUp",
  "the invocation with an id lower by a delta",
  "delta",
  shuffled,
);
export const GroupNonUniformShuffleDown = exchange(
  "GroupNonUniformShuffleDown",
  "the invocation with an id higher by a delta",
  "delta",
  shuffled,
);
export const GroupNonUniformQuadBroadcast = exchange(
  "GroupNonUniformQuadBroadcast",
  "one invocation of this quad",
  "index",
  [scalars, integer],
);
export const GroupBroadcast = exchange(
  "GroupBroadcast",
  "the invocation with a given local id",
  "localid",
  [anyValue, integers],
  ({ type }) =>
    type instanceof VectorType && type.elementCount > 3
      ? `needs a local id of up to three dimensions, not ${type}`
      : undefined,
);
export const GroupNonUniformBroadcast = exchange(
  "GroupNonUniformBroadcast",
  "one invocation, the same for all,",
  "id",
  [anyValue, integer],
  (id, op) =>
    isConstantSource(id) || version.toNumber(declaredVce(op)?.parameters.version ?? "v1.0") >= 5
      ? undefined
      : "needs a constant id before SPIR-V 1.5",
);

export const GroupNonUniformQuadSwap = defineOp("spirv.GroupNonUniformQuadSwap", {
  summary: "The value that a neighbour in this quad has: across (0), above or below (1), or diagonal (2).",
  example: inFunction(
    "%x: f32",
    "%across = spirv.Constant 0 : i32\n%r = spirv.GroupNonUniformQuadSwap <Subgroup> %x %across : f32, i32",
  ),
  operands: { value: anyComponents, direction: unsigned },
  properties: subgroup,
  results: { result: anyComponents },
  traits: [keepsType],
  format: "$execution_scope $value $direction attr-dict `:` type($value) `,` type($direction)",
});

export const GroupNonUniformRotateKHR = defineOp("spirv.GroupNonUniformRotateKHR", {
  summary:
    "The value that the invocation with an id higher by a delta has, wrapping around the subgroup or cluster.",
  example: inFunction(
    "%x: f32, %delta: i32",
    "%four = spirv.Constant 4 : i32\n%r = spirv.GroupNonUniformRotateKHR <Subgroup> %x, %delta, cluster_size(%four) : f32, i32, i32 -> f32",
  ),
  operands: { value: anyComponents, delta: unsigned, cluster_size: optional(unsigned) },
  properties: anyGroup,
  results: { result: anyComponents },
  traits: [keepsType],
  format:
    "$execution_scope $value `,` $delta (`,` `cluster_size` `(` $cluster_size^ `)`)? attr-dict `:` type($value) `,` type($delta) (`,` type($cluster_size)^)? `->` type(results)",
  verify: ({ cluster_size }) => verifyCluster(cluster_size),
});

export const GroupNonUniformElect = defineOp("spirv.GroupNonUniformElect", {
  summary: "True in the active invocation with the lowest id, and in no other.",
  example: inFunction("", "%r = spirv.GroupNonUniformElect <Subgroup> : i1"),
  properties: anyGroup,
  results: { result: bool },
  format: "$execution_scope attr-dict `:` type($result)",
});

function vote(
  name: string,
  summary: string,
  properties: typeof anyGroup,
  result: TypeConstraint,
): Scoped<"predicate"> {
  return defineOp(`spirv.GroupNonUniform${name}`, {
    summary,
    example: inFunction("%p: i1", `%r = spirv.GroupNonUniform${name} <Subgroup> %p : ${result.only ?? MASK}`),
    operands: { predicate: bool },
    properties,
    results: { result },
    format: "$execution_scope $predicate attr-dict `:` type($result)",
  });
}

export const GroupNonUniformAll = vote(
  "All",
  "Whether a predicate holds in every active invocation.",
  subgroup,
  bool,
);
export const GroupNonUniformAny = vote(
  "Any",
  "Whether a predicate holds in some active invocation.",
  subgroup,
  bool,
);
export const GroupNonUniformBallot = vote(
  "Ballot",
  "A bit for each invocation, set if it is active and its predicate holds.",
  anyGroup,
  mask,
);

export const KHRSubgroupBallot = defineOp("spirv.KHR.SubgroupBallot", {
  summary: "A bit for each invocation of the subgroup, set if it is active and its predicate holds.",
  example: inFunction("%p: i1", `%r = spirv.KHR.SubgroupBallot %p : ${MASK}`),
  operands: { predicate: bool },
  results: { result: vectorOf(integer32, [4]) },
  format: "$predicate attr-dict `:` type($result)",
});

function query(
  name: string,
  summary: string,
  properties: typeof anyGroup,
  value: TypeConstraint,
  result: TypeConstraint,
): Scoped<"value"> {
  return defineOp(`spirv.GroupNonUniform${name}`, {
    summary,
    example: inFunction(
      `%x: ${MASK}`,
      `%r = spirv.GroupNonUniform${name} <Subgroup> %x : ${MASK}, ${sampleOf(result)}`,
    ),
    operands: { value },
    properties,
    results: { result },
    format: "$execution_scope $value attr-dict `:` type($value) `,` type($result)",
  });
}

export const GroupNonUniformAllEqual = query(
  "AllEqual",
  "Whether a value is the same in every active invocation.",
  subgroup,
  anyComponents,
  bool,
);
export const GroupNonUniformBallotFindLSB = query(
  "BallotFindLSB",
  "The lowest invocation whose bit is set in a ballot.",
  anyGroup,
  mask,
  unsigned,
);
export const GroupNonUniformBallotFindMSB = query(
  "BallotFindMSB",
  "The highest invocation whose bit is set in a ballot.",
  anyGroup,
  mask,
  unsigned,
);

export const GroupNonUniformBallotBitCount = defineOp("spirv.GroupNonUniformBallotBitCount", {
  summary: "Counts the invocations whose bits are set in a ballot.",
  example: inFunction(
    `%x: ${MASK}`,
    `%r = spirv.GroupNonUniformBallotBitCount <Subgroup> <InclusiveScan> %x : ${MASK} -> i32`,
  ),
  operands: { value: vectorOf(unsigned32, [4]) },
  properties: { ...subgroup, group_operation: groupOperation.property },
  results: { result: unsigned },
  format: "$execution_scope $group_operation $value attr-dict `:` type($value) `->` type($result)",
});
