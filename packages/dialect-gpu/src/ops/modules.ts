import {
  affineScope,
  anyType,
  arrayProperty,
  atLeastOneBlock,
  type Attribute,
  automaticAllocationScope,
  defineOp,
  denseArrayProperty,
  DictionaryAttr,
  dictionaryProperty,
  type Directive,
  FunctionLike,
  functionProperties,
  graphRegions,
  hasParent,
  i32,
  isolatedFromAbove,
  noRegionArguments,
  noTerminator,
  oneBlock,
  type Operation,
  optional,
  parseSignature,
  printSignature,
  type Property,
  pure,
  refined,
  type RegionArgument,
  sameItems,
  signatureAttributeProperties,
  StringAttr,
  symbolNameOf,
  symbolNameProperty,
  SymbolOp,
  symbolTable,
  terminator,
  unitAttr,
  variadic,
} from "@irc/ir-core";
import { ObjectAttr, offloadingHandlerProperty, SelectObjectAttr, targetProperty } from "../objects.ts";
import {
  hasOddWorkgroupCount,
  parseAttributions,
  printAttributions,
  attributionsFrom,
  verifyAttributions,
  withWorkgroupCount,
  WORKGROUP_COUNT,
} from "./attributions.ts";

/** Marks a function that the host can launch. */
export const KERNEL = "gpu.kernel";
/** Marks a builtin module in which `gpu.launch_func` may appear. */
export const CONTAINER_MODULE = "gpu.container_module";

export function isKernel(op: Operation): boolean {
  return op.attribute(KERNEL) === unitAttr;
}

const oneOrMore = <T>(item: Property<T>): Property<readonly T[]> =>
  refined(
    arrayProperty(item),
    `an array of one or more items, each ${item.summary}`,
    ({ length }) => length > 0,
  );

export const sizeHint: Property<readonly number[]> = refined(
  denseArrayProperty(i32),
  "an array<i32> of three sizes",
  ({ length }) => length === 3,
);

const example = `gpu.module @kernels {
  gpu.func @stage(%m: memref<64xf32>) workgroup(%shared : memref<64xf32, #gpu.address_space<workgroup>>)
      kernel attributes {known_block_size = array<i32: 64, 1, 1>} {
    %i = gpu.thread_id x
    %x = memref.load %m[%i] : memref<64xf32>
    memref.store %x, %shared[%i] : memref<64xf32, #gpu.address_space<workgroup>>
    gpu.return
  }
}`;

export const GpuModule = defineOp("gpu.module", {
  summary: "Holds kernels and all that they use, to be compiled for a device.",
  example,
  properties: {
    sym_name: symbolNameProperty,
    targets: optional(oneOrMore(targetProperty)),
    offloadingHandler: optional(offloadingHandlerProperty),
  },
  regions: { bodyRegion: oneBlock },
  traits: [isolatedFromAbove, noRegionArguments, symbolTable, graphRegions, noTerminator],
  interfaces: [SymbolOp.implement({})],
  format: "$sym_name (`<` $offloadingHandler^ `>`)? ($targets^)? attr-dict-with-keyword $bodyRegion",
});

const Handler: Directive = {
  parse(parser) {
    if (!parser.accept("<")) return [SelectObjectAttr.get()];
    const handler = parser.attribute();
    parser.expect(">");
    return [handler];
  },
  print(printer, _op, handler: Attribute | undefined) {
    if (handler && handler !== SelectObjectAttr.get()) printer.text("<").attribute(handler).text(">");
  },
};

export const Binary = defineOp("gpu.binary", {
  summary: "Holds a module of kernels that has been compiled, for one target or several.",
  example:
    'gpu.binary @kernels [#gpu.object<#spirv.target_env<#spirv.vce<v1.0, [Shader], []>, #spirv.resource_limits<>>, "code">]',
  properties: {
    sym_name: symbolNameProperty,
    offloadingHandler: optional(offloadingHandlerProperty),
    objects: oneOrMore(ObjectAttr),
  },
  interfaces: [SymbolOp.implement({})],
  format: "$sym_name custom<Handler>($offloadingHandler) attr-dict $objects",
  directives: { Handler },
});

const WRITTEN_IN_HEADER = [
  "sym_name",
  "function_type",
  "arg_attrs",
  "res_attrs",
  "workgroup_attrib_attrs",
  "private_attrib_attrs",
  WORKGROUP_COUNT,
  KERNEL,
];

/** The attributes in which a `gpu.func` keeps its name, its kind and how many of its buffers are shared. */
export function gpuFuncAttributes(
  header: { readonly name: string; readonly isKernel: boolean; readonly workgroupCount: number },
  others: DictionaryAttr = DictionaryAttr.empty,
): DictionaryAttr {
  const named = withWorkgroupCount(others, header.workgroupCount).with(
    "sym_name",
    StringAttr.get(header.name),
  );
  return header.isKernel ? named.with(KERNEL, unitAttr) : named;
}

function attributesOfEach(buffers: readonly RegionArgument[]): DictionaryAttr[] | undefined {
  if (!buffers.some(({ attributes }) => attributes?.size)) return undefined;
  return buffers.map(({ attributes }) => attributes ?? DictionaryAttr.empty);
}

export const GpuFunc = defineOp("gpu.func", {
  summary: "Defines a function that runs on a device: a kernel, or a helper of kernels.",
  description: "A `known_…_size` promises that every launch has that size.",
  example,
  properties: {
    function_type: functionProperties.function_type,
    ...signatureAttributeProperties,
    workgroup_attrib_attrs: optional(arrayProperty(dictionaryProperty)),
    private_attrib_attrs: optional(arrayProperty(dictionaryProperty)),
    known_block_size: optional(sizeHint),
    known_grid_size: optional(sizeHint),
    known_cluster_size: optional(sizeHint),
  },
  regions: { body: atLeastOneBlock },
  traits: [hasParent("gpu.module"), automaticAllocationScope, isolatedFromAbove, affineScope],
  interfaces: [FunctionLike.implement({ hasExtraEntryArguments: true })],
  parse(parser) {
    const name = parser.symbolName();
    const { offset } = parser;
    const { entryArguments, ...signature } = parseSignature(parser);
    if (entryArguments.length < signature.function_type.inputs.length)
      parser.fail("the arguments of a 'gpu.func' need names", offset);
    const buffers = parseAttributions(parser, true);
    const header = { name, isKernel: parser.accept("kernel"), workgroupCount: buffers.workgroup.length };
    return {
      ...signature,
      workgroup_attrib_attrs: attributesOfEach(buffers.workgroup),
      private_attrib_attrs: attributesOfEach(buffers.private),
      attributes: gpuFuncAttributes(header, parser.attrDict({ keyword: true })),
      body: parser.region([...entryArguments, ...buffers.workgroup, ...buffers.private]),
    };
  },
  print(printer, { operation: op, function_type, workgroup_attrib_attrs, private_attrib_attrs, body }) {
    printSignature(printer.text(" ").symbolName(symbolNameOf(op) ?? ""), op, function_type);
    printAttributions(printer, attributionsFrom(op, function_type.inputs.length), {
      workgroup: workgroup_attrib_attrs,
      private: private_attrib_attrs,
    });
    if (isKernel(op)) printer.text(" kernel");
    printer
      .attrDict(op, WRITTEN_IN_HEADER, { keyword: true })
      .text(" ")
      .region(body, { entryArguments: false });
  },
  needsGenericForm({ operation: op, function_type, workgroup_attrib_attrs, private_attrib_attrs }) {
    const buffers = attributionsFrom(op, function_type.inputs.length);
    return (
      hasOddWorkgroupCount(op) ||
      op.attribute("sym_name") !== StringAttr.get(symbolNameOf(op) ?? "") ||
      (op.attribute(KERNEL) ?? unitAttr) !== unitAttr ||
      (workgroup_attrib_attrs ?? buffers.workgroup).length !== buffers.workgroup.length ||
      (private_attrib_attrs ?? buffers.private).length !== buffers.private.length
    );
  },
  verify: ({ operation, function_type: { inputs, results } }) =>
    isKernel(operation) && results.length > 0
      ? "is a kernel, so it cannot have results"
      : verifyAttributions(operation, inputs.length),
});

export const GpuReturn = defineOp("gpu.return", {
  summary: "Leaves a `gpu.func`, giving its results.",
  example,
  operands: { values: variadic(anyType) },
  traits: [hasParent("gpu.func"), pure, terminator],
  format: "attr-dict ($values^ `:` type($values))?",
  verify({ operation: { parentOp, operandTypes } }) {
    const { results } = GpuFunc.view(parentOp as Operation).function_type;
    return sameItems(operandTypes, results)
      ? undefined
      : `gives (${operandTypes.join(", ")}), but its function returns (${results.join(", ")})`;
  },
});
