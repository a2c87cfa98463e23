// The attributes that describe a target, and how a kernel meets its host.
import {
  anyType,
  ArrayAttr,
  attributeParameter,
  type AttributeDefinition,
  attributeProperty,
  booleanParameter,
  defineAttribute,
  type DialectAttr,
  type Enum,
  i32,
  IntegerAttr,
  integerParameter,
  listParameter,
  optional,
  type Parameter,
  stringParameter,
  typeParameter,
  withDefault,
} from "@irc/ir-core";
import {
  capability,
  clientApi,
  deviceType,
  type EnumAttribute,
  linkageType,
  loadCacheControl,
  scope,
  storageClass,
  storeCacheControl,
  vendor,
  version,
} from "./enums.ts";

const STRUCT = "`<` struct(params) `>`";

/** New extensions keep coming, so any name of the right form is one. */
const extension: Parameter<string> = {
  summary: "the name of an extension",
  isNext: (parser) => parser.sees("keyword"),
  parse(parser) {
    const { offset } = parser;
    const name = parser.keywordOrString();
    return /^SPV_[A-Z]+_\w+$/.test(name)
      ? name
      : parser.fail(
          `'${name}' is not the name of an extension, which is of the form SPV_VENDOR_name`,
          offset,
        );
  },
  print: (printer, name) => void printer.keywordOrString(name),
};

/** An enum that is written as its attribute, with or without the prefix: `<Subgroup>`. */
function bracketed<Case extends string>({
  summary,
  attribute,
}: Enum<Case> & EnumAttribute<Case>): Parameter<Case> {
  return {
    summary,
    isNext: (parser) => attribute.syntax.isNext(parser),
    parse: (parser) => attribute.parseStripped(parser).parameters.value,
    print: (printer, value) => void printer.stripped(attribute.get({ value })),
  };
}

function nested<Values, Args>(definition: AttributeDefinition<Values, Args>): Parameter<DialectAttr<Values>> {
  return attributeParameter(definition);
}

const anyArray = attributeParameter(
  attributeProperty("an array", (attribute) => attribute instanceof ArrayAttr),
);

export const ExtensionAttr = defineAttribute("spirv.ext", {
  summary: "Names an extension.",
  example: "#spirv.ext<SPV_KHR_multiview>",
  parameters: { value: extension },
});

export const VceAttr = defineAttribute("spirv.vce", {
  summary: "A version of SPIR-V, with capabilities and extensions.",
  example: "#spirv.vce<v1.3, [Shader, Int8], [SPV_KHR_8bit_storage]>",
  parameters: {
    version,
    capabilities: listParameter(capability, "[]"),
    extensions: listParameter(extension, "[]"),
  },
});

export const ResourceLimitsAttr = defineAttribute("spirv.resource_limits", {
  summary: "The sizes that a device supports. The defaults are the least that Vulkan allows.",
  example: "#spirv.resource_limits<max_compute_workgroup_invocations = 1024, subgroup_size = 64>",
  parameters: {
    max_compute_shared_memory_size: withDefault(integerParameter, 16384),
    max_compute_workgroup_invocations: withDefault(integerParameter, 128),
    max_compute_workgroup_size: withDefault(
      anyArray,
      ArrayAttr.get([128, 128, 64].map((size) => IntegerAttr.get(i32, size))),
    ),
    subgroup_size: withDefault(integerParameter, 32),
    min_subgroup_size: optional(integerParameter),
    max_subgroup_size: optional(integerParameter),
    cooperative_matrix_properties_khr: optional(anyArray),
    cooperative_matrix_properties_nv: optional(anyArray),
  },
  format: STRUCT,
});

export const TargetEnvAttr = defineAttribute("spirv.target_env", {
  summary: "What a device supports, and optionally which device and API it is.",
  example:
    "#spirv.target_env<#spirv.vce<v1.3, [Shader], []>, api=Vulkan, Intel:IntegratedGPU:7, #spirv.resource_limits<>>",
  parameters: {
    vce: nested(VceAttr),
    api: withDefault(clientApi, "Unknown"),
    vendor: withDefault(vendor, "Unknown"),
    deviceType: withDefault(deviceType, "Unknown"),
    deviceId: optional(integerParameter),
    limits: nested(ResourceLimitsAttr),
  },
  parse(parser) {
    const thenComma = <T>(value: T): T => (parser.expect(","), value);
    parser.expect("<");
    const vce = thenComma(nested(VceAttr).parse(parser));
    const api = parser.accept("api") ? (parser.expect("="), thenComma(clientApi.parse(parser))) : undefined;
    const device =
      parser.sees("keyword") &&
      thenComma({
        vendor: vendor.parse(parser),
        deviceType: parser.accept(":") ? deviceType.parse(parser) : undefined,
        deviceId: parser.accept(":") ? parser.smallInteger() : undefined,
      });
    const limits = nested(ResourceLimitsAttr).parse(parser);
    parser.expect(">");
    return { vce, api, ...device, limits };
  },
  print(printer, target) {
    printer.text("<").attribute(target.vce);
    if (target.api !== "Unknown") printer.text(`, api=${target.api}`);
    if (target.vendor !== "Unknown") {
      printer.text(`, ${target.vendor}`);
      if (target.deviceType !== "Unknown")
        printer.text(`:${target.deviceType}${target.deviceId === undefined ? "" : `:${target.deviceId}`}`);
    }
    printer.text(", ").attribute(target.limits).text(">");
  },
});

export const EntryPointAbiAttr = defineAttribute("spirv.entry_point_abi", {
  summary: "Marks a function as a kernel, and says how it is dispatched.",
  example: "#spirv.entry_point_abi<workgroup_size = [64, 1, 1]>",
  parameters: {
    workgroup_size: optional(listParameter(integerParameter, "[]")),
    subgroup_size: optional(integerParameter),
    target_width: optional(integerParameter),
  },
  format: STRUCT,
});

export const InterfaceVarAbiAttr = defineAttribute("spirv.interface_var_abi", {
  summary: "The descriptor set and binding of a kernel's argument, and the storage class of a scalar one.",
  example: "#spirv.interface_var_abi<(0, 2), StorageBuffer>",
  parameters: {
    descriptorSet: integerParameter,
    binding: integerParameter,
    storageClass: optional(storageClass),
  },
  format: "`<` `(` $descriptorSet `,` $binding `)` (`,` $storageClass^)? `>`",
});

export const LinkageAttributesAttr = defineAttribute("spirv.linkage_attributes", {
  summary: "The name under which a function or variable is imported or exported.",
  example: '#spirv.linkage_attributes<linkage_name = "clock", linkage_type = <Import>>',
  parameters: { linkage_name: stringParameter, linkage_type: bracketed(linkageType) },
  format: STRUCT,
});

const elementType = typeParameter(anyType);
const matrixProduct = {
  m_size: integerParameter,
  n_size: integerParameter,
  k_size: integerParameter,
  a_type: elementType,
  b_type: elementType,
  c_type: elementType,
  result_type: elementType,
};
const PRODUCT =
  "m_size = 16, n_size = 8, k_size = 8, a_type = f16, b_type = f16, c_type = f32, result_type = f32";

export const CooperativeMatrixPropertiesKhrAttr = defineAttribute("spirv.coop_matrix_props_khr", {
  summary: "A product of cooperative matrices that a device supports.",
  example: `#spirv.coop_matrix_props_khr<${PRODUCT}, acc_sat = false, scope = <Subgroup>>`,
  parameters: { ...matrixProduct, acc_sat: booleanParameter, scope: bracketed(scope) },
  format: STRUCT,
});

export const CooperativeMatrixPropertiesNvAttr = defineAttribute("spirv.coop_matrix_props_nv", {
  summary: "A product of cooperative matrices that a device supports through NVIDIA's extension.",
  example: `#spirv.coop_matrix_props_nv<${PRODUCT}, scope = <Subgroup>>`,
  parameters: { ...matrixProduct, scope: bracketed(scope) },
  format: STRUCT,
});

export const CacheControlLoadAttr = defineAttribute("spirv.cache_control_load_intel", {
  summary: "How loads use one level of cache.",
  example: "#spirv.cache_control_load_intel<cache_level = 1, load_cache_control = Streaming>",
  parameters: { cache_level: integerParameter, load_cache_control: loadCacheControl },
  format: STRUCT,
});

export const CacheControlStoreAttr = defineAttribute("spirv.cache_control_store_intel", {
  summary: "How stores use one level of cache.",
  example: "#spirv.cache_control_store_intel<cache_level = 1, store_cache_control = WriteBack>",
  parameters: { cache_level: integerParameter, store_cache_control: storeCacheControl },
  format: STRUCT,
});
