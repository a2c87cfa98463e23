import {
  type AttributeDefinition,
  type BitEnum,
  defineAttribute,
  defineBitEnum,
  defineEnum,
  type Enum,
  type EnumBase,
  type Property,
  unwrapped,
} from "@irc/ir-core";
import * as grammar from "../grammar/enumerants.generated.ts";

/** An enum together with the attribute that holds one of its values, as in `#spirv.scope<Device>`. */
export interface EnumAttribute<T> {
  /** Khronos's name for it: "StorageClass". */
  readonly kind: string;
  readonly attribute: AttributeDefinition<{ readonly value: T }, { readonly value: T }>;
  /** The attribute as a property that is seen as the value. */
  readonly property: Property<T>;
}

export type SpirvEnum<T = unknown> = EnumBase<T> & EnumAttribute<T>;
export type CaseOf<E> = E extends Enum<infer Case> ? Case : never;

const byKind = new Map<string, SpirvEnum>();

/** By Khronos's name for the operand kind. */
export const enums: ReadonlyMap<string, SpirvEnum> = byKind;

function withAttribute<T, E extends EnumBase<T>>(
  kind: string,
  mnemonic: string,
  values: E,
): E & EnumAttribute<T> {
  const attribute = defineAttribute(`spirv.${mnemonic}`, {
    summary: `Holds ${values.summary}.`,
    example: `#spirv.${mnemonic}<${values.cases.keys().next().value}>`,
    parameters: { value: values as EnumBase<unknown> },
  }) as EnumAttribute<T>["attribute"];
  const made = Object.assign(values, { kind, attribute, property: unwrapped(attribute) });
  byKind.set(kind, made as SpirvEnum);
  return made;
}

const spoken = (kind: string): string => `SPIR-V ${kind}`;

function oneOf<const Case extends string>(
  kind: string,
  mnemonic: string,
  cases: readonly Case[] | Readonly<Record<Case, number>>,
): Enum<Case> & EnumAttribute<Case> {
  return withAttribute<Case, Enum<Case>>(kind, mnemonic, defineEnum(spoken(kind), cases));
}

function anyOf<Flag extends string>(
  kind: string,
  mnemonic: string,
  flags: Readonly<Record<Flag, number>>,
): BitEnum<Flag> & EnumAttribute<number> {
  return withAttribute<number, BitEnum<Flag>>(kind, mnemonic, defineBitEnum(spoken(kind), flags));
}

export const addressingModel = oneOf("AddressingModel", "addressing_model", grammar.AddressingModel);
export const builtIn = oneOf("BuiltIn", "built_in", grammar.BuiltIn);
export const capability = oneOf("Capability", "capability", grammar.Capability);
export const cooperativeMatrixLayout = oneOf(
  "CooperativeMatrixLayoutKHR",
  "coop_matrix_layout_khr",
  grammar.CooperativeMatrixLayoutKHR,
);
export const cooperativeMatrixUse = oneOf(
  "CooperativeMatrixUseKHR",
  "coop_matrix_use_khr",
  grammar.CooperativeMatrixUseKHR,
);
export const decoration = oneOf("Decoration", "decoration", grammar.Decoration);
export const dim = oneOf("Dim", "dim", grammar.Dim);
export const executionMode = oneOf("ExecutionMode", "execution_mode", grammar.ExecutionMode);
export const executionModel = oneOf("ExecutionModel", "execution_model", grammar.ExecutionModel);
export const fpEncoding = oneOf("FPEncoding", "f_p_encoding", grammar.FPEncoding);
export const fpRoundingMode = oneOf("FPRoundingMode", "fp_rounding_mode", grammar.FPRoundingMode);
export const functionParameterAttribute = oneOf(
  "FunctionParameterAttribute",
  "function_parameter_attribute",
  grammar.FunctionParameterAttribute,
);
export const groupOperation = oneOf("GroupOperation", "group_operation", grammar.GroupOperation);
export const imageFormat = oneOf("ImageFormat", "image_format", grammar.ImageFormat);
export const linkageType = oneOf("LinkageType", "linkage_type", grammar.LinkageType);
export const loadCacheControl = oneOf("LoadCacheControl", "load_cache_control", grammar.LoadCacheControl);
export const memoryModel = oneOf("MemoryModel", "memory_model", grammar.MemoryModel);
export const packedVectorFormat = oneOf(
  "PackedVectorFormat",
  "packed_vector_format",
  grammar.PackedVectorFormat,
);
export const scope = oneOf("Scope", "scope", grammar.Scope);
export const storageClass = oneOf("StorageClass", "storage_class", grammar.StorageClass);
export const storeCacheControl = oneOf("StoreCacheControl", "store_cache_control", grammar.StoreCacheControl);

export const cooperativeMatrixOperands = anyOf(
  "CooperativeMatrixOperandsKHR",
  "cooperative_matrix_operands_khr",
  grammar.CooperativeMatrixOperandsKHR,
);
export const fpFastMathMode = anyOf("FPFastMathMode", "fastmath_mode", grammar.FPFastMathMode);
export const functionControl = anyOf("FunctionControl", "function_control", grammar.FunctionControl);
export const imageOperands = anyOf("ImageOperands", "image_operands", grammar.ImageOperands);
export const loopControl = anyOf("LoopControl", "loop_control", grammar.LoopControl);
export const memoryAccess = anyOf("MemoryAccess", "memory_access", grammar.MemoryAccess);
export const memorySemantics = anyOf("MemorySemantics", "memory_semantics", grammar.MemorySemantics);
export const selectionControl = anyOf("SelectionControl", "selection_control", grammar.SelectionControl);

// Plain numbers in a binary's image type, which MLIR gives names.
export const imageDepth = oneOf("ImageDepthInfo", "image_depth_info", ["NoDepth", "IsDepth", "DepthUnknown"]);
export const imageArrayed = oneOf("ImageArrayedInfo", "image_arrayed_info", ["NonArrayed", "Arrayed"]);
export const imageSampling = oneOf("ImageSamplingInfo", "image_sampling_info", [
  "SingleSampled",
  "MultiSampled",
]);
export const imageSamplerUse = oneOf("ImageSamplerUseInfo", "image_sampler_use_info", [
  "SamplerUnknown",
  "NeedSampler",
  "NoSampler",
]);

// These describe a target, and are no part of a binary's instructions.
const Unknown = 0xffffffff;
/** A case's number is the minor version. */
export const version = oneOf("Version", "version", ["v1.0", "v1.1", "v1.2", "v1.3", "v1.4", "v1.5", "v1.6"]);
export const clientApi = oneOf("ClientAPI", "client_api", {
  Metal: 0,
  OpenCL: 1,
  Vulkan: 2,
  WebGPU: 3,
  Unknown,
});
export const deviceType = oneOf("DeviceType", "device_type", {
  CPU: 0,
  DiscreteGPU: 1,
  IntegratedGPU: 2,
  Other: 3,
  Unknown,
});
export const matrixLayout = oneOf("MatrixLayout", "matrixLayout", [
  "ColumnMajor",
  "RowMajor",
  "PackedA",
  "PackedB",
]);
// prettier-ignore
export const vendor = oneOf("Vendor", "vendor", {
  AMD: 0, Apple: 1, ARM: 2, Broadcom: 3, Imagination: 4, Intel: 5, NVIDIA: 6, Qualcomm: 7, SwiftShader: 8, Unknown,
});

export type BuiltIn = CaseOf<typeof builtIn>;
export type Capability = CaseOf<typeof capability>;
export type Decoration = CaseOf<typeof decoration>;
export type Scope = CaseOf<typeof scope>;
export type StorageClass = CaseOf<typeof storageClass>;
export type Version = CaseOf<typeof version>;
