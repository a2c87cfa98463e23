// What MLIR 22 has and the grammar of SPIR-V 1.6 revision 1 lacks. A newer grammar's own rows win.
import type { Availability, Enumerant, Instruction, Operand } from "./khronos.ts";

const extension = (name: string, ...capabilities: string[]): Availability => ({
  version: "None",
  extensions: [name],
  capabilities,
});

const cooperative = extension("SPV_KHR_cooperative_matrix", "CooperativeMatrixKHR");
const replicated = extension("SPV_EXT_replicated_composites", "ReplicatedCompositesEXT");
const bfloat16 = extension("SPV_INTEL_bfloat16_conversion", "Bfloat16ConversionINTEL");
const tensorFloat = extension("SPV_INTEL_tensor_float32_conversion", "TensorFloat32RoundingINTEL");
const graph = extension("SPV_ARM_graph", "GraphARM");

/** `operands` is written as in the generated table, and `result` stands for the result's type and id. */
function instruction(
  name: string,
  opcode: number,
  group: string,
  operands: string,
  needs: Availability,
): Instruction {
  const operand = (text: string): Operand[] => {
    if (text === "result") return [{ kind: "IdResultType" }, { kind: "IdResult" }];
    if (text === "id") return [{ kind: "IdResult" }];
    const [, label, kind = "IdRef", quantifier] = /^(\w+)(?::(\w+))?([?*])?$/.exec(text) ?? [];
    return [{ name: label, kind, quantifier: quantifier as Operand["quantifier"] }];
  };
  return {
    opname: `Op${name}`,
    opcode,
    class: group,
    operands: operands.split(" ").filter(Boolean).flatMap(operand),
    ...needs,
  };
}

const MATRIX_ACCESS = "layout:IdCooperativeMatrixLayoutKHR stride access:MemoryAccess?";

// prettier-ignore
export const addedInstructions: readonly Instruction[] = [
  instruction("TypeTensorARM", 4163, "Type-Declaration", "id element_type rank? shape?", extension("SPV_ARM_tensors", "TensorsARM")),
  instruction("GraphConstantARM", 4181, "Graph", "result constant:LiteralInteger", graph),
  instruction("GraphEntryPointARM", 4182, "Graph", "graph name:LiteralString interface*", graph),
  instruction("GraphARM", 4183, "Graph", "result", graph),
  instruction("GraphInputARM", 4184, "Graph", "result input_index element_index*", graph),
  instruction("GraphSetOutputARM", 4185, "Graph", "value output_index element_index*", graph),
  instruction("GraphEndARM", 4186, "Graph", "", graph),
  instruction("TypeGraphARM", 4190, "Type-Declaration", "id input_count:LiteralInteger types*", graph),
  instruction("TypeCooperativeMatrixKHR", 4456, "Type-Declaration", "id component_type scope:IdScope rows columns use", cooperative),
  instruction("CooperativeMatrixLoadKHR", 4457, "Memory", `result pointer ${MATRIX_ACCESS}`, cooperative),
  instruction("CooperativeMatrixStoreKHR", 4458, "Memory", `pointer object ${MATRIX_ACCESS}`, cooperative),
  instruction("CooperativeMatrixMulAddKHR", 4459, "Arithmetic", "result a b c operands:CooperativeMatrixOperandsKHR?", cooperative),
  instruction("CooperativeMatrixLengthKHR", 4460, "Miscellaneous", "result type:IdType", cooperative),
  instruction("ConstantCompositeReplicateEXT", 4461, "Constant-Creation", "result value", replicated),
  instruction("SpecConstantCompositeReplicateEXT", 4462, "Constant-Creation", "result value", replicated),
  instruction("ConvertFToBF16INTEL", 6116, "Conversion", "result value", bfloat16),
  instruction("ConvertBF16ToFINTEL", 6117, "Conversion", "result value", bfloat16),
  instruction("RoundFToTF32INTEL", 6426, "Conversion", "result value", tensorFloat),
];

const enumerant = (name: string, value: number, needs: Availability = {}): Enumerant => ({
  enumerant: name,
  value,
  ...needs,
});
const numbered = (...names: string[]): Enumerant[] => names.map((name, i) => enumerant(name, i));
const cacheControl = (name: string, value: number, kind: string): Enumerant => ({
  ...enumerant(name, value, { capabilities: ["CacheControlsINTEL"] }),
  parameters: [{ kind: "LiteralInteger" }, { kind }],
});

/** By operand kind. The names are MLIR's. */
// prettier-ignore
export const addedEnumerants: Readonly<Record<string, readonly Enumerant[]>> = {
  Capability: [
    enumerant("TensorsARM", 4174, extension("SPV_ARM_tensors", "Int8")),
    enumerant("StorageTensorArrayDynamicIndexingEXT", 4175, extension("SPV_ARM_tensors", "TensorsARM", "Shader")),
    enumerant("StorageTensorArrayNonUniformIndexingEXT", 4176, extension("SPV_ARM_tensors", "TensorsARM", "ShaderNonUniform")),
    enumerant("GraphARM", 4191, extension("SPV_ARM_graph", "TensorsARM")),
    enumerant("BFloat16TypeKHR", 5116, extension("SPV_KHR_bfloat16")),
    enumerant("BFloat16DotProductKHR", 5117, extension("SPV_KHR_bfloat16", "BFloat16TypeKHR")),
    enumerant("BFloat16CooperativeMatrixKHR", 5118, extension("SPV_KHR_bfloat16", "BFloat16TypeKHR", "CooperativeMatrixKHR")),
    enumerant("CooperativeMatrixKHR", 6022, extension("SPV_KHR_cooperative_matrix")),
    enumerant("ReplicatedCompositesEXT", 6024, extension("SPV_EXT_replicated_composites")),
    enumerant("Bfloat16ConversionINTEL", 6115, extension("SPV_INTEL_bfloat16_conversion")),
    enumerant("TensorFloat32RoundingINTEL", 6425, extension("SPV_INTEL_tensor_float32_conversion")),
    enumerant("CacheControlsINTEL", 6441, extension("SPV_INTEL_cache_controls")),
  ],
  Decoration: [
    cacheControl("CacheControlLoadINTEL", 6442, "LoadCacheControl"),
    cacheControl("CacheControlStoreINTEL", 6443, "StoreCacheControl"),
  ],
  FPEncoding: [enumerant("BFloat16KHR", 0, { capabilities: ["BFloat16TypeKHR"] })],
  LoadCacheControl: numbered("Uncached", "Cached", "Streaming", "InvalidateAfterR", "ConstCached"),
  StoreCacheControl: numbered("Uncached", "WriteThrough", "WriteBack", "Streaming"),
  CooperativeMatrixUseKHR: numbered("MatrixA", "MatrixB", "MatrixAcc"),
  CooperativeMatrixLayoutKHR: numbered("RowMajor", "ColumnMajor"),
  CooperativeMatrixOperandsKHR: ["None", "ASigned", "BSigned", "CSigned", "ResultSigned", "AccSat"].map((name, i) => enumerant(name, (1 << i) >> 1)),
};

/** Khronos's names that MLIR spells otherwise. */
export const renamedEnumerants: Readonly<Record<string, string>> = {
  "1D": "Dim1D",
  "2D": "Dim2D",
  "3D": "Dim3D",
  BlockingPipesINTEL: "BlockingPipesALTERA",
  Relaxed: "None",
  UniformAndStorageBuffer16BitAccess: "StorageUniform16",
};
