// Attributes that describe compiled kernels.
import {
  anyAttribute,
  anyFunctionType,
  arrayProperty,
  type Attribute,
  attributeParameter,
  attributeProperty,
  defineAttribute,
  defineEnum,
  DialectAttr,
  dictionaryProperty,
  IntegerAttr,
  listParameter,
  OpaqueAttr,
  optional,
  type Parameter,
  type ParameterDirective,
  type Property,
  stringParameter,
  typeParameter,
  withDefault,
} from "@irc/ir-core";

/** Targets and ways of embedding belong to other dialects, which need not be loaded. */
const isForeign = (attribute: Attribute): boolean =>
  attribute instanceof OpaqueAttr ||
  (attribute instanceof DialectAttr && attribute.definition.dialectName !== "gpu");

export const targetProperty: Property<Attribute> = attributeProperty("a compilation target", isForeign);

const dictionary = optional(attributeParameter(dictionaryProperty));

export const KernelMetadataAttr = defineAttribute("gpu.kernel_metadata", {
  summary: "The name, signature and statistics of a compiled kernel.",
  example: '#gpu.kernel_metadata<"scale", (f32) -> (), metadata = {registers = 12 : i64}>',
  parameters: {
    name: stringParameter,
    function_type: typeParameter(anyFunctionType),
    arg_attrs: optional(attributeParameter(arrayProperty(dictionaryProperty))),
    metadata: dictionary,
  },
  format: "`<` $name `,` $function_type (`,` struct($arg_attrs, $metadata)^)? `>`",
  verify: ({ name }) => (name === "" ? "the kernel needs a name" : undefined),
});

const kernelList = listParameter(attributeParameter(KernelMetadataAttr), "[]");

export const KernelTableAttr = defineAttribute("gpu.kernel_table", {
  summary: "The kernels of a compiled object, in the order of their names.",
  example: '#gpu.kernel_table<[#gpu.kernel_metadata<"scale", (f32) -> ()>]>',
  parameters: { kernels: kernelList },
  parse(parser) {
    parser.expect("<");
    const kernels = kernelList.isNext(parser) ? kernelList.parse(parser) : [];
    parser.expect(">");
    return { kernels: kernels.toSorted((a, b) => (a.parameters.name < b.parameters.name ? -1 : 1)) };
  },
  print(printer, { kernels }) {
    printer.text("<");
    if (kernels.length > 0) kernelList.print(printer, kernels);
    printer.text(">");
  },
  verify: ({ kernels }) =>
    new Set(kernels.map(({ parameters }) => parameters.name)).size === kernels.length
      ? undefined
      : "two of its kernels have one name",
});

const kernelTable: Parameter<ReturnType<typeof KernelTableAttr.get>> = {
  summary: KernelTableAttr.summary,
  isNext: (parser) => KernelTableAttr.syntax.isNext(parser),
  parse: (parser) => KernelTableAttr.parseStripped(parser),
  print: (printer, table) => void printer.stripped(table),
};

const objectFormat = defineEnum("format of object", { offload: 1, assembly: 2, bin: 3, fatbin: 4 });

const Contents: ParameterDirective = {
  parse(parser) {
    if (parser.sees("string")) return ["fatbin", parser.string()];
    const format = objectFormat.parse(parser);
    parser.expect("=");
    return [format, parser.string()];
  },
  print: (printer, format: string, object: string) =>
    void printer.text(format === "fatbin" ? "" : `${format} = `).string(object),
};

export const ObjectAttr = defineAttribute("gpu.object", {
  summary: "A module of kernels, compiled for one target.",
  parameters: {
    target: attributeParameter(targetProperty),
    format: withDefault(objectFormat, "fatbin"),
    object: stringParameter,
    properties: dictionary,
    kernels: optional(kernelTable),
  },
  format:
    "`<` $target `,` (`properties` `=` $properties^ `,`)? (`kernels` `=` $kernels^ `,`)? custom<Contents>($format, $object) `>`",
  directives: { Contents },
});

export const SelectObjectAttr = defineAttribute("gpu.select_object", {
  summary: "Embeds one object of a binary: the first, the one at a position, or the one for a target.",
  example: "#gpu.select_object<1 : i64>",
  parameters: { target: optional(attributeParameter(anyAttribute)) },
  format: "(`<` $target^ `>`)?",
  verify: ({ target }) =>
    !target || (target instanceof IntegerAttr ? target.value >= 0 : isForeign(target))
      ? undefined
      : `${target} is neither a position nor a target`,
});

export const offloadingHandlerProperty: Property<Attribute> = attributeProperty(
  "a way of embedding objects, such as #gpu.select_object",
  (attribute) => SelectObjectAttr.test(attribute) || isForeign(attribute),
);
