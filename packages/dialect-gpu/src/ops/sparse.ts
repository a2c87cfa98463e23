// Calls on the device's library for sparse matrices.
import {
  anyType,
  defineOp,
  indexType,
  rankedMemRef,
  typeProperty,
  unwrapped,
  variadic,
  withDefault,
} from "@irc/ir-core";
import { PruneFlagAttr, SpGEMMPhaseAttr, TransposeModeAttr } from "../enums.ts";
import { DnTensorType, SpGEMMType, SpMatType } from "../types.ts";
import { onHost } from "./example.ts";
import { withTokens } from "./tokens.ts";

export const CreateDnTensor = defineOp("gpu.create_dn_tensor", {
  ...withTokens(
    { memref: rankedMemRef, dims: variadic(indexType) },
    { dnTensor: DnTensorType },
    "$memref `,` $dims attr-dict `:` type($dims) `into` type($memref)",
  ),
  summary: "Describes a buffer to the library as a dense vector or matrix.",
  example: onHost(
    "%matrix, %done = gpu.create_dn_tensor async [%before] %m, %n, %n : index, index into memref<?xf32>",
  ),
});

export const DestroyDnTensor = defineOp("gpu.destroy_dn_tensor", {
  ...withTokens({ dnTensor: DnTensorType }, {}, "$dnTensor attr-dict"),
  summary: "Frees the description of a dense tensor.",
  example: onHost("%done = gpu.destroy_dn_tensor async [%before] %dense"),
});

const each = <Name extends string, T>(names: readonly Name[], value: T): Record<Name, T> =>
  Object.fromEntries(names.map((name) => [name, value])) as Record<Name, T>;

type Stored<Size extends string, Buffer extends string> = ReturnType<
  typeof withTokens<
    Record<Size, typeof indexType> & Record<Buffer, typeof rankedMemRef>,
    { spmat: typeof SpMatType }
  >
> & { summary: string; example: string };

/** An operation that makes a sparse matrix from some sizes and then some buffers, the last of which has the values. */
function storedAs<Size extends string, Buffer extends string>(
  name: string,
  scheme: string,
  sizes: readonly Size[],
  buffers: readonly Buffer[],
): Stored<Size, Buffer> {
  const values = [...sizes, ...buffers].map((field) => `$${field}`).join(" `,` ");
  const types = buffers.map((field) => `type($${field})`).join(" `,` ");
  const structure = buffers.length - 1;
  return {
    ...withTokens(
      { ...each(sizes, indexType), ...each(buffers, rankedMemRef) },
      { spmat: SpMatType },
      `${values} attr-dict \`:\` ${types}`,
    ),
    summary: `Describes buffers to the library as a sparse matrix of ${scheme}.`,
    example: onHost(
      `%matrix = gpu.create_${name} ${"%n, ".repeat(sizes.length)}${"%indices, ".repeat(structure)}%m : ${"memref<?xindex>, ".repeat(structure)}memref<?xf32>`,
    ),
  };
}

const SIZES = ["rows", "cols", "nnz"] as const;

export const CreateCoo = defineOp(
  "gpu.create_coo",
  storedAs("coo", "coordinates", SIZES, ["rowIdxs", "colIdxs", "values"]),
);
export const CreateCooAoS = defineOp(
  "gpu.create_coo_aos",
  storedAs("coo_aos", "interleaved coordinates", SIZES, ["idxs", "values"]),
);
export const CreateCsr = defineOp(
  "gpu.create_csr",
  storedAs("csr", "compressed rows", SIZES, ["rowPos", "colIdxs", "values"]),
);
export const CreateCsc = defineOp(
  "gpu.create_csc",
  storedAs("csc", "compressed columns", SIZES, ["colPos", "rowIdxs", "values"]),
);
export const CreateBsr = defineOp(
  "gpu.create_bsr",
  storedAs(
    "bsr",
    "compressed rows of blocks",
    ["brows", "bcols", "bnnz", "rBlockSize", "cBlockSize"],
    ["bRowPos", "bColIdxs", "values"],
  ),
);

export const Create2To4SpMat = defineOp("gpu.create_2to4_spmat", {
  ...withTokens(
    { rows: indexType, cols: indexType, memref: rankedMemRef },
    { spMat: SpMatType },
    "`{` $pruneFlag `}` $rows `,` $cols `,` $memref attr-dict `:` type($memref)",
  ),
  summary: "Describes a buffer to the library as a matrix in which two of every four elements are zero.",
  example: onHost(
    "%matrix, %done = gpu.create_2to4_spmat async [%before] {PRUNE_ONLY} %n, %n, %m : memref<?xf32>",
  ),
  properties: { pruneFlag: withDefault(unwrapped(PruneFlagAttr), "PRUNE_AND_CHECK") },
});

export const DestroySpMat = defineOp("gpu.destroy_sp_mat", {
  ...withTokens({ spmat: SpMatType }, {}, "$spmat attr-dict"),
  summary: "Frees the description of a sparse matrix.",
  example: onHost("%done = gpu.destroy_sp_mat async [%before] %sparse"),
});

export const SpMatGetSize = defineOp("gpu.spmat_get_size", {
  ...withTokens({ spmat: SpMatType }, each(SIZES, indexType), "$spmat attr-dict"),
  summary: "Gives the numbers of rows, columns and stored elements of a sparse matrix.",
  example: onHost("%rows, %columns, %stored, %done = gpu.spmat_get_size async [%before] %sparse"),
});

export const SetCsrPointers = defineOp("gpu.set_csr_pointers", {
  ...withTokens(
    { spmat: SpMatType, ...each(["positions", "coordinates", "values"], rankedMemRef) },
    {},
    "$spmat `,` $positions `,` $coordinates `,` $values attr-dict `:` type($positions) `,` type($coordinates) `,` type($values)",
  ),
  summary: "Gives a sparse matrix of compressed rows other buffers.",
  example: onHost(
    "gpu.set_csr_pointers %sparse, %indices, %indices, %m : memref<?xindex>, memref<?xindex>, memref<?xf32>",
  ),
});

const mode = withDefault(unwrapped(TransposeModeAttr), "NON_TRANSPOSE");
const computeType = typeProperty(anyType);
const twoModes = { modeA: mode, modeB: mode, computeType };

/** The operands of `C = A * B`, where A and B may be followed by how they are transposed. */
const factors = (a: string, b: string, c: string): string =>
  `$${a} (\`{\` $modeA^ \`}\`)? \`,\` $${b} (\`{\` $modeB^ \`}\`)? \`,\` $${c}`;

const INTO = "`into` $computeType";
const WITH_BUFFER = `\`,\` $buffer attr-dict \`:\` type($buffer) ${INTO}`;

const spmv = { spmatA: SpMatType, dnX: DnTensorType, dnY: DnTensorType };
const SPMV_OPERANDS = "$spmatA (`{` $modeA^ `}`)? `,` $dnX `,` $dnY";

export const SpMVBufferSize = defineOp("gpu.spmv_buffer_size", {
  ...withTokens(spmv, { bufferSz: indexType }, `${SPMV_OPERANDS} attr-dict ${INTO}`),
  summary: "Gives the bytes of scratch space that `gpu.spmv` needs.",
  example: onHost("%size, %done = gpu.spmv_buffer_size async [%before] %sparse, %dense, %dense into f32"),
  properties: { modeA: mode, computeType },
});

export const SpMV = defineOp("gpu.spmv", {
  ...withTokens({ ...spmv, buffer: rankedMemRef }, {}, `${SPMV_OPERANDS} ${WITH_BUFFER}`),
  summary: "Multiplies a sparse matrix by a dense vector.",
  example: onHost("gpu.spmv %sparse{TRANSPOSE}, %dense, %dense, %m : memref<?xf32> into f32"),
  properties: { modeA: mode, computeType },
});

const spmm = { spmatA: SpMatType, dnmatB: DnTensorType, dnmatC: DnTensorType };
const SPMM_OPERANDS = factors("spmatA", "dnmatB", "dnmatC");

export const SpMMBufferSize = defineOp("gpu.spmm_buffer_size", {
  ...withTokens(
    spmm,
    { bufferSzs: variadic(indexType) },
    `${SPMM_OPERANDS} attr-dict \`:\` type($bufferSzs) ${INTO}`,
  ),
  summary: "Gives the bytes of each scratch buffer that `gpu.spmm` needs.",
  example: onHost(
    "%sizes:2, %done = gpu.spmm_buffer_size async [%before] %sparse, %dense, %dense : index, index into f32",
  ),
  properties: twoModes,
});

export const SpMM = defineOp("gpu.spmm", {
  ...withTokens(
    { ...spmm, buffers: variadic(rankedMemRef) },
    {},
    `${SPMM_OPERANDS} \`,\` $buffers attr-dict \`:\` type($buffers) ${INTO}`,
  ),
  summary: "Multiplies a sparse matrix by a dense one.",
  example: onHost("gpu.spmm %sparse, %dense{CONJUGATE_TRANSPOSE}, %dense, %m : memref<?xf32> into f32"),
  properties: twoModes,
});

const sddmm = { dnmatA: DnTensorType, dnmatB: DnTensorType, spmatC: SpMatType };
const SDDMM_OPERANDS = factors("dnmatA", "dnmatB", "spmatC");

export const SDDMMBufferSize = defineOp("gpu.sddmm_buffer_size", {
  ...withTokens(sddmm, { bufferSz: indexType }, `${SDDMM_OPERANDS} attr-dict ${INTO}`),
  summary: "Gives the bytes of scratch space that `gpu.sddmm` needs.",
  example: onHost("%size = gpu.sddmm_buffer_size %dense{TRANSPOSE}, %dense, %sparse into f32"),
  properties: twoModes,
});

export const SDDMM = defineOp("gpu.sddmm", {
  ...withTokens({ ...sddmm, buffer: rankedMemRef }, {}, `${SDDMM_OPERANDS} ${WITH_BUFFER}`),
  summary: "Multiplies two dense matrices, at only the positions that a sparse one stores.",
  example: onHost("%done = gpu.sddmm async [%before] %dense, %dense, %sparse, %m : memref<?xf32> into f32"),
  properties: twoModes,
});

const spgemm = { desc: SpGEMMType, ...each(["spmatA", "spmatB", "spmatC"], SpMatType) };
const SPGEMM_OPERANDS = `${factors("spmatA", "spmatB", "spmatC")} \`,\` $desc`;

export const SpGEMMCreateDescr = defineOp("gpu.spgemm_create_descr", {
  ...withTokens({}, { desc: SpGEMMType }, "attr-dict"),
  summary: "Begins a product of two sparse matrices.",
  example: onHost("%state, %done = gpu.spgemm_create_descr async [%before]"),
});

export const SpGEMMDestroyDescr = defineOp("gpu.spgemm_destroy_descr", {
  ...withTokens({ desc: SpGEMMType }, {}, "$desc attr-dict"),
  summary: "Frees the state of a product of two sparse matrices.",
  example: onHost("gpu.spgemm_destroy_descr %product"),
});

export const SpGEMMWorkEstimationOrCompute = defineOp("gpu.spgemm_work_estimation_or_compute", {
  ...withTokens(
    { ...spgemm, bufferSz: indexType, buffer: rankedMemRef },
    { bufferSzNew: indexType },
    `\`{\` $kind \`}\` ${SPGEMM_OPERANDS} \`,\` $bufferSz \`,\` $buffer attr-dict \`:\` $computeType \`into\` type($buffer)`,
  ),
  summary: "Runs one phase of a product of two sparse matrices, and gives the scratch space that it needs.",
  example: onHost(
    "%size = gpu.spgemm_work_estimation_or_compute {COMPUTE} %sparse, %sparse, %sparse, %product, %n, %m : f32 into memref<?xf32>",
  ),
  properties: { ...twoModes, kind: unwrapped(SpGEMMPhaseAttr) },
});

export const SpGEMMCopy = defineOp("gpu.spgemm_copy", {
  ...withTokens(spgemm, {}, `${SPGEMM_OPERANDS} attr-dict \`:\` $computeType`),
  summary: "Writes a finished product of two sparse matrices into the third.",
  example: onHost(
    "%done = gpu.spgemm_copy async [%before] %sparse, %sparse{TRANSPOSE}, %sparse, %product : f32",
  ),
  properties: twoModes,
});
