import {
  allTypesMatch,
  anyTypeOf,
  defineOp,
  i32,
  IntegerType,
  optional,
  pure,
  type Type,
  type TypeConstraint,
  typeProperty,
  type Value,
  type Verdict,
} from "@irc/ir-core";
import { cooperativeMatrixLayout, cooperativeMatrixOperands, memoryAccess } from "../attributes/enums.ts";
import { componentCount, componentType } from "../types/composite.ts";
import {
  cooperativeMatrix,
  float,
  integer,
  matrix,
  pointer,
  scalars,
  vectorOf,
} from "../types/constraints.ts";
import { MatrixType, type Pointer } from "../types/types.ts";
import { alignment, verifyAlignment } from "./memory-access.ts";
import { inFunction, type Member, needsType, type Values } from "./support.ts";

const floatVector = vectorOf(float);
const [TALL, WIDE, SQUARE] = ["2 x vector<3xf32>", "3 x vector<2xf32>", "3 x vector<3xf32>"].map(
  (body) => `!spirv.matrix<${body}>`,
);

type Size = readonly [rows: number, columns: number];

/** A vector is taken as a column, or as a row. */
function sizeOf(type: Type, vectorIs: "column" | "row"): Size {
  if (MatrixType.test(type)) return [type.parameters.columnType.elementCount, type.parameters.columns];
  return vectorIs === "column" ? [componentCount(type), 1] : [1, componentCount(type)];
}

function product<const Operand extends string>(
  name: string,
  summary: string,
  operands: Values<Operand>,
  result: TypeConstraint,
  sample: readonly [left: string, right: string, result: string],
): Member<Values<Operand>> {
  const [left, right] = Object.keys(operands);
  return defineOp(`spirv.${name}`, {
    summary,
    example: inFunction(
      `%a: ${sample[0]}, %b: ${sample[1]}`,
      `%r = spirv.${name} %a, %b : ${sample[0]}, ${sample[1]} -> ${sample[2]}`,
    ),
    operands,
    results: { result },
    traits: [pure],
    format: `operands attr-dict \`:\` type($${left}) \`,\` type($${right}) \`->\` type($result)`,
    verify({ operation }) {
      const [[a, b], { type: c }] = [operation.operandTypes, operation.result()];
      const lie = MatrixType.test(b) ? "row" : "column";
      const [[m, k], [depth, n], [rows, columns]] = [
        sizeOf(a, lie),
        sizeOf(b, MatrixType.test(a) ? "column" : "row"),
        sizeOf(c, lie),
      ];
      const fits =
        k === depth &&
        rows === m &&
        columns === n &&
        [a, b].every((type) => componentType(type) === componentType(c));
      return fits ? undefined : `cannot multiply ${a} by ${b} to give ${c}`;
    },
  });
}

const [TWO, THREE] = ["vector<2xf32>", "vector<3xf32>"];

export const MatrixTimesMatrix = product(
  "MatrixTimesMatrix",
  "Multiplies two matrices.",
  { leftmatrix: matrix, rightmatrix: matrix },
  matrix,
  [TALL, WIDE, SQUARE],
);
export const MatrixTimesVector = product(
  "MatrixTimesVector",
  "Multiplies a matrix by a column.",
  { matrix, vector: floatVector },
  floatVector,
  [TALL, TWO, THREE],
);
export const VectorTimesMatrix = product(
  "VectorTimesMatrix",
  "Multiplies a row by a matrix.",
  { vector: floatVector, matrix },
  floatVector,
  [THREE, TALL, TWO],
);
export const OuterProduct = product(
  "OuterProduct",
  "Multiplies a column by a row.",
  { vector1: floatVector, vector2: floatVector },
  matrix,
  [THREE, TWO, TALL],
);

const anyMatrix = anyTypeOf(matrix, cooperativeMatrix);

export const MatrixTimesScalar = defineOp("spirv.MatrixTimesScalar", {
  summary: "Scales a matrix.",
  example: inFunction(`%m: ${TALL}, %s: f32`, `%r = spirv.MatrixTimesScalar %m, %s : ${TALL}, f32`),
  operands: { matrix: anyMatrix, scalar: float },
  results: { result: anyMatrix },
  traits: [pure, allTypesMatch("matrix", "result")],
  format: "operands attr-dict `:` type($matrix) `,` type($scalar)",
  verify: ({ matrix, scalar }) => needsType("its scalar", componentType(matrix.type), scalar.type),
});

export const Transpose = defineOp("spirv.Transpose", {
  summary: "Turns a matrix's rows into columns.",
  example: inFunction(`%m: ${TALL}`, `%r = spirv.Transpose %m : ${TALL} -> ${WIDE}`),
  operands: { matrix },
  results: { result: matrix },
  traits: [pure],
  format: "operands attr-dict `:` type($matrix) `->` type($result)",
  verify({ matrix, result }) {
    const { columns, columnType } = matrix.type.parameters;
    return needsType(
      "its result",
      MatrixType.get({ columns: columnType.elementCount, columnType: columnType.withShape([columns]) }),
      result.type,
    );
  },
});

const tile = (use: string): string => `!spirv.coopmatrix<16x16xf16, Subgroup, ${use}>`;
const [A, B, SUM, BUFFER] = [
  tile("MatrixA"),
  tile("MatrixB"),
  tile("MatrixAcc"),
  "!spirv.ptr<f16, StorageBuffer>",
];

export const KHRCooperativeMatrixLength = defineOp("spirv.KHR.CooperativeMatrixLength", {
  summary: "How many elements of a cooperative matrix each invocation holds.",
  example: inFunction("", `%r = spirv.KHR.CooperativeMatrixLength : ${A}`),
  properties: { cooperative_matrix_type: typeProperty(cooperativeMatrix) },
  results: { result: i32 },
  traits: [pure],
  format: "attr-dict `:` $cooperative_matrix_type",
});

const transfer = {
  matrix_layout: cooperativeMatrixLayout.property,
  memory_operand: optional(memoryAccess.property),
  alignment,
};
const TRANSFER =
  "`,` $stride `,` $matrix_layout (`,` $memory_operand^)? (`,` $alignment^)? attr-dict `:` type(operands)";

function verifyTransfer(
  {
    pointer,
    memory_operand = 0,
    alignment,
  }: { pointer: Value<Pointer>; memory_operand: number | undefined; alignment: number | undefined },
  forbidden: keyof typeof memoryAccess.flags,
): Verdict {
  if (!scalars.test(pointer.type.parameters.pointee))
    return `needs a pointer to a scalar or a vector, not ${pointer.type}`;
  return memory_operand & memoryAccess.flags[forbidden]
    ? `cannot have the memory operand ${forbidden}`
    : verifyAlignment(memory_operand, alignment);
}

export const KHRCooperativeMatrixLoad = defineOp("spirv.KHR.CooperativeMatrixLoad", {
  summary: "Reads a cooperative matrix from memory.",
  example: inFunction(
    `%p: ${BUFFER}, %stride: i32`,
    `%r = spirv.KHR.CooperativeMatrixLoad %p, %stride, <RowMajor>, <Aligned>, 16 : ${BUFFER}, i32 -> ${A}`,
  ),
  operands: { pointer, stride: integer },
  properties: transfer,
  results: { result: cooperativeMatrix },
  format: `$pointer ${TRANSFER} \`->\` type($result)`,
  verify: (op) => verifyTransfer(op, "MakePointerAvailable"),
});

export const KHRCooperativeMatrixStore = defineOp("spirv.KHR.CooperativeMatrixStore", {
  summary: "Writes a cooperative matrix to memory.",
  example: inFunction(
    `%p: ${BUFFER}, %m: ${SUM}, %stride: i32`,
    `spirv.KHR.CooperativeMatrixStore %p, %m, %stride, <ColumnMajor> : ${BUFFER}, ${SUM}, i32`,
  ),
  operands: { pointer, object: cooperativeMatrix, stride: integer },
  properties: transfer,
  format: `$pointer \`,\` $object ${TRANSFER}`,
  verify: (op) => verifyTransfer(op, "MakePointerVisible"),
});

export const KHRCooperativeMatrixMulAdd = defineOp("spirv.KHR.CooperativeMatrixMulAdd", {
  summary: "Adds the product of two cooperative matrices to a third.",
  example: inFunction(
    `%a: ${A}, %b: ${B}, %c: ${SUM}`,
    `%r = spirv.KHR.CooperativeMatrixMulAdd %a, %b, %c : ${A}, ${B} -> ${SUM}`,
  ),
  operands: { a: cooperativeMatrix, b: cooperativeMatrix, c: cooperativeMatrix },
  properties: { matrix_operands: optional(cooperativeMatrixOperands.property) },
  results: { result: cooperativeMatrix },
  traits: [allTypesMatch("c", "result")],
  format: "$a `,` $b `,` $c (`,` $matrix_operands^)? attr-dict `:` type($a) `,` type($b) `->` type($c)",
  verify(op) {
    const [a, b, c] = [op.a, op.b, op.c].map(({ type }) => type.parameters);
    if (a.use !== "MatrixA" || b.use !== "MatrixB" || c.use !== "MatrixAcc")
      return "needs a MatrixA, a MatrixB and a MatrixAcc, in that order";
    if (a.scope !== b.scope || a.scope !== c.scope) return "needs its matrices to have one scope";
    if (a.shape[1] !== b.shape[0] || a.shape[0] !== c.shape[0] || b.shape[1] !== c.shape[1])
      return `cannot multiply ${a.shape.join("x")} by ${b.shape.join("x")} to give ${c.shape.join("x")}`;
    return op.matrix_operands !== undefined &&
      ![a, b, c].every(({ elementType }) => elementType instanceof IntegerType)
      ? "takes matrix operands only for matrices of integers"
      : undefined;
  },
});
