// Every type of the dialect but the struct.
import {
  type AsmParser,
  type AsmPrinter,
  defineType,
  DialectType,
  DYNAMIC,
  FloatType,
  integerParameter,
  IntegerType,
  listParameter,
  noneType,
  optional,
  type Parameter,
  SymbolRefAttr,
  type Type,
  typeConstraint,
  type TypeDefinition,
  typeParameter,
  VectorType,
} from "@irc/ir-core";
import {
  cooperativeMatrixUse,
  dim,
  imageArrayed,
  imageDepth,
  imageFormat,
  imageSamplerUse,
  imageSampling,
  scope,
  type StorageClass,
  storageClass,
} from "../attributes/enums.ts";

function isElement(type: Type): boolean {
  if (type instanceof IntegerType) return [1, 8, 16, 32, 64].includes(type.width);
  if (type instanceof VectorType) return type.rank === 1 && type.elementCount <= 4;
  return (
    type instanceof FloatType || (type instanceof DialectType && type.definition.dialectName === "spirv")
  );
}

const ELEMENT =
  "a type of SPIR-V, a float, an integer of 1, 8, 16, 32 or 64 bits, or a vector of up to 4 elements";
const element = typeParameter(typeConstraint(ELEMENT, isElement));
const elementOrVoid = typeParameter(typeConstraint(ELEMENT, (type) => type === noneType || isElement(type)));

/** `4 x`, with the `x` free to touch its neighbours. */
function parseCount(parser: AsmParser): number {
  const { offset } = parser;
  const sizes = parser.dimensions();
  return sizes.length === 1 && sizes[0] !== DYNAMIC
    ? sizes[0]
    : parser.fail("expected one length and then 'x'", offset);
}

/** A number, or the constant that specialization turns into one. It is written with the `x` after it. */
const length: Parameter<number | SymbolRefAttr> = {
  summary: "a length",
  isNext: (parser) => parser.sees("integer") || parser.sees("symbol"),
  parse(parser) {
    if (!parser.sees("symbol")) return parseCount(parser);
    const constant = SymbolRefAttr.get(parser.symbolName());
    parser.expect("x");
    return constant;
  },
  print: (printer, value) =>
    void (typeof value === "number" ? printer.integer(value) : printer.attribute(value)).text(" x"),
};

const count: Parameter<number> = {
  ...integerParameter,
  parse: parseCount,
  print: (printer, value) => length.print(printer, value),
};

const STRIDE = "(`,` `stride` `` `=` `` $stride^)?";
const strideFault = (stride: number | undefined): string | undefined =>
  stride !== undefined && stride <= 0 ? "a stride must be at least one byte" : undefined;

export const PointerType = defineType("spirv.ptr", {
  summary: "Points to a value in some class of storage.",
  example: "!spirv.ptr<f32, Workgroup>",
  parameters: { pointee: elementOrVoid, storageClass },
});

export const ArrayType = defineType("spirv.array", {
  summary:
    "A fixed number of elements, with an optional stride in bytes. A specialization constant may give the number.",
  example: "!spirv.array<8 x f32, stride=4>",
  parameters: { length, elementType: element, stride: optional(integerParameter) },
  format: `\`<\` $length $elementType ${STRIDE} \`>\``,
  verify: ({ length, stride }) =>
    length === 0 ? "an array needs at least one element" : strideFault(stride),
});

export const RuntimeArrayType = defineType("spirv.rtarray", {
  summary: "As many elements as the buffer that holds them has room for.",
  example: "!spirv.rtarray<i32, stride=4>",
  parameters: { elementType: element, stride: optional(integerParameter) },
  format: `\`<\` $elementType ${STRIDE} \`>\``,
  verify: ({ stride }) => strideFault(stride),
});

const isMatrixSide = (size: number): boolean => size >= 2 && size <= 4;
const column = typeConstraint<VectorType>(
  "a vector of 2, 3 or 4 floats",
  (type) =>
    type instanceof VectorType &&
    type.rank === 1 &&
    isMatrixSide(type.elementCount) &&
    type.elementType instanceof FloatType,
);

export const MatrixType = defineType("spirv.matrix", {
  summary: "Two to four columns, each a vector of floats.",
  example: "!spirv.matrix<3 x vector<4xf32>>",
  parameters: { columns: count, columnType: typeParameter(column) },
  format: "`<` $columns $columnType `>`",
  verify: ({ columns }) => (isMatrixSide(columns) ? undefined : "a matrix has 2, 3 or 4 columns"),
});

export const ImageType = defineType("spirv.image", {
  summary: "A texture or a storage image. Its element type is `none` where the shader does not say.",
  example: "!spirv.image<f32, Dim2D, NoDepth, NonArrayed, SingleSampled, NeedSampler, Unknown>",
  parameters: {
    elementType: elementOrVoid,
    dim,
    depth: imageDepth,
    arrayed: imageArrayed,
    sampling: imageSampling,
    samplerUse: imageSamplerUse,
    format: imageFormat,
  },
});

export const SampledImageType = defineType("spirv.sampled_image", {
  summary: "An image together with the sampler that filters it.",
  example:
    "!spirv.sampled_image<!spirv.image<f32, Cube, NoDepth, NonArrayed, SingleSampled, NeedSampler, Unknown>>",
  parameters: { imageType: typeParameter(ImageType) },
  verify({ imageType }) {
    if (!ImageType.test(imageType)) return "only an image can be sampled";
    return imageType.parameters.dim === "SubpassData" ? "subpass data cannot be sampled" : undefined;
  },
});

const sizes = listParameter(integerParameter);

export const CooperativeMatrixType = defineType("spirv.coopmatrix", {
  summary: "A matrix whose elements are spread over the invocations of a scope.",
  example: "!spirv.coopmatrix<16x8xf16, Subgroup, MatrixA>",
  parameters: { shape: sizes, elementType: element, scope, use: cooperativeMatrixUse },
  shaped: true,
  parse(parser) {
    const afterComma = <T>(kind: Parameter<T>): T => (parser.expect(","), kind.parse(parser));
    parser.expect("<");
    const read = {
      shape: parser.dimensions(),
      elementType: element.parse(parser),
      scope: afterComma(scope),
      use: afterComma(cooperativeMatrixUse),
    };
    parser.expect(">");
    return read;
  },
  print: (printer, { shape, elementType, scope, use }) =>
    void printer.text("<").dimensions(shape).type(elementType).text(`, ${scope}, ${use}>`),
  verify: ({ shape }) =>
    shape.length === 2 && !shape.includes(DYNAMIC) ? undefined : "it needs a number of rows and of columns",
});

export const TensorArmType = defineType("spirv.arm.tensor", {
  summary: "A tensor of a data graph. Its sizes are all known or all unknown.",
  example: "!spirv.arm.tensor<1x8x8xi8>",
  parameters: { shape: optional(sizes), elementType: element },
  shaped: true,
  parse(parser) {
    parser.expect("<");
    const read = { shape: parser.shape(), elementType: element.parse(parser) };
    parser.expect(">");
    return read;
  },
  print(printer: AsmPrinter, { shape, elementType }) {
    (shape ? printer.text("<").dimensions(shape) : printer.text("<*x")).type(elementType).text(">");
  },
  verify({ shape }) {
    if (shape?.length === 0 || shape?.includes(0))
      return "it needs at least one dimension, and none that is empty";
    return shape?.includes(DYNAMIC) && shape.some((size) => size !== DYNAMIC)
      ? "its sizes must be all known or all unknown"
      : undefined;
  },
});

export type OpaqueTypeDefinition = ReturnType<typeof defineType<Record<never, never>>>;

const byInstruction = new Map<string, OpaqueTypeDefinition>();

/** The types that have no parameters, by the name of the instruction that declares each. */
export const opaqueTypes: ReadonlyMap<string, OpaqueTypeDefinition> = byInstruction;

function opaque(instruction: string, mnemonic: string, summary: string): OpaqueTypeDefinition {
  const definition = defineType(`spirv.${mnemonic}`, { summary, example: `!spirv.${mnemonic}` });
  byInstruction.set(instruction, definition);
  return definition;
}

export const SamplerType = opaque("TypeSampler", "sampler", "How an image is filtered and addressed.");
export const AccelerationStructureType = opaque(
  "TypeAccelerationStructureKHR",
  "acceleration_structure",
  "A scene that rays are traced through.",
);
export const RayQueryType = opaque(
  "TypeRayQueryKHR",
  "ray_query",
  "The state of a ray that a shader traces step by step.",
);
export const HitObjectType = opaque("TypeHitObjectNV", "hit_object", "The record of a ray's hit or miss.");
export const EventType = opaque("TypeEvent", "event", "An asynchronous copy in a kernel.");
export const NamedBarrierType = opaque(
  "TypeNamedBarrier",
  "named_barrier",
  "A barrier for some of a workgroup's subgroups.",
);

export type Pointer = ReturnType<typeof PointerType.get>;

export const pointerTo = (pointee: Type, storageClass: StorageClass): Pointer =>
  PointerType.get({ pointee, storageClass });

export const pointeeOf = (type: Type): Type | undefined =>
  PointerType.test(type) ? type.parameters.pointee : undefined;

export const plainTypes: readonly TypeDefinition[] = [
  PointerType,
  ArrayType,
  RuntimeArrayType,
  MatrixType,
  ImageType,
  SampledImageType,
  CooperativeMatrixType,
  TensorArmType,
  ...opaqueTypes.values(),
];
