// Matrices that a subgroup multiplies together.
import {
  allTypesMatch,
  anyTypeOf,
  defineOp,
  f16,
  f32,
  f64,
  i8,
  i32,
  indexType,
  integerProperty,
  IntegerType,
  type MemRefType,
  pure,
  rankedMemRef,
  shapedOf,
  type Trait,
  type Type,
  type TypeConstraint,
  typeConstraint,
  typeDerived,
  unitProperty,
  unwrapped,
  type Value,
  variadic,
  VectorType,
  type Verdict,
} from "@irc/ir-core";
import { MMAElementwiseAttr } from "../enums.ts";
import { MMAMatrixType } from "../types.ts";
import { scalarNumber } from "./collective.ts";
import { inKernel } from "./example.ts";

type Matrix = ReturnType<typeof MMAMatrixType.get>;

const bytes = [IntegerType.get(8, "signed"), IntegerType.get(8, "unsigned")];
const floats = [f16, f32, f64];

// Not the definition itself, which formats would write without its prefix.
const anyMatrix = typeConstraint<Matrix>(MMAMatrixType.summary, (type) => MMAMatrixType.test(type));

const matrixOf = (role: string, elements: readonly Type[]): TypeConstraint<Matrix> =>
  typeConstraint(
    `a "${role}" matrix of ${elements.join(" or ")}`,
    (type) =>
      MMAMatrixType.test(type) &&
      type.parameters.operand === role &&
      elements.includes(type.parameters.elementType),
  );

const storedScalar = anyTypeOf(i8, i32, ...floats);
const storage = shapedOf(
  rankedMemRef,
  typeConstraint(`${storedScalar.summary}, or a vector of rank 1 of them`, (type) =>
    storedScalar.test(type instanceof VectorType && type.rank === 1 ? type.elementType : type),
  ),
);

const placement = { leadDimension: integerProperty(indexType), transpose: unitProperty };

function verifyRowsAreDense({ type }: Value<MemRefType>): Verdict {
  const strides = type.strided?.strides;
  return strides && (strides.at(-1) ?? 1) === 1 ? undefined : `needs the last stride of ${type} to be 1`;
}

const elementOf = (element: string, matrix: string): Trait =>
  typeDerived(element, matrix, (type) =>
    MMAMatrixType.test(type) ? type.parameters.elementType : undefined,
  );

const C = '!gpu.mma_matrix<16x16xf32, "COp">';

export const SubgroupMmaLoadMatrix = defineOp("gpu.subgroup_mma_load_matrix", {
  summary: "Loads a matrix whose rows lie `leadDimension` elements apart.",
  example: inKernel(
    `%loaded = gpu.subgroup_mma_load_matrix %tile[%n, %n] {leadDimension = 16 : index, transpose} : memref<16x16xf32> -> ${C}`,
  ),
  operands: { srcMemref: storage, indices: variadic(indexType) },
  results: { res: anyMatrix },
  properties: placement,
  effects: { srcMemref: "read" },
  format: "$srcMemref `[` $indices `]` attr-dict `:` type($srcMemref) `->` type($res)",
  verify: ({ srcMemref }) => verifyRowsAreDense(srcMemref),
});

export const SubgroupMmaStoreMatrix = defineOp("gpu.subgroup_mma_store_matrix", {
  summary: "Stores an accumulator, with its rows `leadDimension` elements apart.",
  example: inKernel(
    `gpu.subgroup_mma_store_matrix %c, %tile[%n, %n] {leadDimension = 16 : index} : ${C}, memref<16x16xf32>`,
  ),
  operands: {
    src: matrixOf("COp", [...bytes, i32, ...floats]),
    dstMemref: storage,
    indices: variadic(indexType),
  },
  properties: placement,
  effects: { dstMemref: "write" },
  format: "$src `,` $dstMemref `[` $indices `]` attr-dict `:` type($src) `,` type($dstMemref)",
  verify: ({ dstMemref }) => verifyRowsAreDense(dstMemref),
});

export const SubgroupMmaCompute = defineOp("gpu.subgroup_mma_compute", {
  summary: "Gives `C + A * B`.",
  example: inKernel(
    `%sum = gpu.subgroup_mma_compute %a, %b, %c : !gpu.mma_matrix<16x8xf16, "AOp">, !gpu.mma_matrix<8x16xf16, "BOp"> -> ${C}`,
  ),
  operands: {
    opA: matrixOf("AOp", [...bytes, ...floats]),
    opB: matrixOf("BOp", [...bytes, ...floats]),
    opC: matrixOf("COp", [i32, ...floats]),
  },
  results: { res: anyMatrix },
  properties: { a_transpose: unitProperty, b_transpose: unitProperty },
  traits: [pure, allTypesMatch("opC", "res")],
  format: "$opA `,` $opB `,` $opC attr-dict `:` type($opA) `,` type($opB) `->` type($res)",
  verify({ opA, opB, opC }) {
    const [a, b, c] = [opA, opB, opC].map(({ type }) => type.parameters.shape);
    if (a[1] === b[0] && a[0] === c[0] && b[1] === c[1]) return undefined;
    return `cannot add the product of ${a.join("x")} and ${b.join("x")} to ${c.join("x")}`;
  },
});

export const SubgroupMmaConstantMatrix = defineOp("gpu.subgroup_mma_constant_matrix", {
  summary: "Gives a matrix with one value everywhere.",
  example: inKernel(`%filled = gpu.subgroup_mma_constant_matrix %x : ${C}`),
  operands: { value: anyTypeOf(...bytes, i32, f16, f32) },
  results: { res: anyMatrix },
  traits: [pure, elementOf("value", "res")],
  format: "$value attr-dict `:` type($res)",
});

export const SubgroupMmaExtractThreadLocal = defineOp("gpu.subgroup_mma_extract_thread_local", {
  summary: "Gives one of the elements of a matrix that this lane holds.",
  example: inKernel(`%element = gpu.subgroup_mma_extract_thread_local %c[%n] : ${C} -> f32`),
  operands: { matrix: anyMatrix, indices: variadic(indexType) },
  results: { res: scalarNumber },
  traits: [pure, elementOf("res", "matrix")],
  format: "$matrix `[` $indices `]` attr-dict `:` type($matrix) `->` type($res)",
});

export const SubgroupMmaInsertThreadLocal = defineOp("gpu.subgroup_mma_insert_thread_local", {
  summary: "Gives a matrix with one of this lane's elements replaced.",
  example: inKernel(`%changed = gpu.subgroup_mma_insert_thread_local %x, %c[%n] : f32, ${C} -> ${C}`),
  operands: { value: scalarNumber, matrix: anyMatrix, indices: variadic(indexType) },
  results: { res: anyMatrix },
  traits: [pure, elementOf("value", "matrix")],
  format: "$value `,` $matrix `[` $indices `]` attr-dict `:` type($value) `,` type($matrix) `->` type($res)",
});

export const SubgroupMmaElementwise = defineOp("gpu.subgroup_mma_elementwise", {
  summary: "Applies an operation to the elements of matrices, position by position.",
  example: inKernel(`%squares = gpu.subgroup_mma_elementwise mulf %c, %c : (${C}, ${C}) -> ${C}`),
  operands: { args: variadic(anyMatrix) },
  results: { res: anyMatrix },
  properties: { opType: unwrapped(MMAElementwiseAttr) },
  traits: [pure],
  format: "$opType $args attr-dict `:` functional-type($args, $res)",
});
