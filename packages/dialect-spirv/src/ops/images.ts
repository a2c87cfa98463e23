import {
  anyTypeOf,
  counted,
  defineOp,
  type Directive,
  elementTypeOf,
  f32,
  noneType,
  type OpDefinition,
  type Operation,
  type Optional,
  optional,
  type Property,
  pure,
  type Type,
  type TypeConstraint,
  typeDerived,
  type Value,
  type Variadic,
  variadic,
  type Verdict,
} from "@irc/ir-core";
import { imageOperands } from "../attributes/enums.ts";
import { enumerantDetails } from "../grammar/enumerants.ts";
import { componentCount, partType } from "../types/composite.ts";
import {
  anyValue,
  exactly,
  float,
  floats,
  image,
  integer,
  integer32,
  integers,
  numbers,
  sampledImage,
  struct,
  vectorOf,
} from "../types/constraints.ts";
import { isStruct } from "../types/struct.ts";
import { ImageType, SampledImageType } from "../types/types.ts";
import { inFunction, type Member, needsType, type None, parseQuoted, type Values } from "./support.ts";

type ImageInfo = ReturnType<typeof ImageType.get>["parameters"];
type Flag = keyof typeof imageOperands.flags;

const imageTypeOf = (type: Type): Type | undefined =>
  SampledImageType.test(type) ? type.parameters.imageType : undefined;
const infoOf = ({ type }: Value): ImageInfo =>
  ((imageTypeOf(type) ?? type) as ReturnType<typeof ImageType.get>).parameters;

const sampleImage = (use: string): string =>
  `!spirv.image<f32, Dim2D, NoDepth, NonArrayed, SingleSampled, ${use}, Rgba8>`;
const [TEXTURE, STORAGE] = [sampleImage("NeedSampler"), sampleImage("NoSampler")];
const SAMPLED = `!spirv.sampled_image<${TEXTURE}>`;

/** ` ["Bias|ConstOffset"]`, or nothing. */
const ImageOperands: Directive = {
  parse(parser) {
    if (!parser.accept("[")) return [undefined];
    const flags = parseQuoted(parser, imageOperands);
    parser.expect("]");
    return [flags];
  },
  print: (printer, _op, flags: number | undefined) =>
    void (flags === undefined || printer.text(`["${imageOperands.toText(flags)}"]`)),
};

/** How an instruction reaches its texels, which decides the images and the image operands that it takes. */
type Access = "implicit" | "explicit" | "gather" | "fetch" | "read" | "write";

const IMAGE_RULES: Record<Access, readonly [needs: string, test: (info: ImageInfo) => boolean]> = {
  implicit: [
    "a single-sampled image that is no buffer",
    ({ dim, sampling }) => dim !== "Buffer" && sampling === "SingleSampled",
  ],
  get explicit() {
    return this.implicit;
  },
  gather: [
    "a single-sampled Dim2D, Cube or Rect image",
    ({ dim, sampling }) => ["Dim2D", "Cube", "Rect"].includes(dim) && sampling === "SingleSampled",
  ],
  fetch: [
    "a NeedSampler image that is no cube",
    ({ dim, samplerUse }) => dim !== "Cube" && samplerUse === "NeedSampler",
  ],
  read: ["an image that needs no sampler", ({ samplerUse }) => samplerUse !== "NeedSampler"],
  write: [
    "an image that needs no sampler and is no subpass data",
    ({ dim, samplerUse }) => samplerUse !== "NeedSampler" && dim !== "SubpassData",
  ],
};

/** What an image operand's arguments must be in an access; undefined if it has no place there. */
function argumentConstraint(flag: Flag, access: Access): TypeConstraint | undefined {
  const isFiltered = access === "implicit" || access === "explicit" || access === "gather";
  if (flag === "Bias") return isFiltered && access !== "explicit" ? float : undefined;
  if (flag === "Lod") return access === "implicit" ? undefined : isFiltered ? float : integer;
  if (flag === "Grad") return access === "explicit" ? floats : undefined;
  if (flag === "Sample") return isFiltered ? undefined : integer;
  if (flag === "MinLod") return float;
  return flag === "Offset" || flag === "ConstOffset" ? integers : anyValue;
}

function verifyImageOperands(access: Access, mask: number, values: readonly Value[]): Verdict {
  const { Lod, Grad } = imageOperands.flags;
  if (access === "explicit" && !(mask & Lod) === !(mask & Grad))
    return "needs exactly one of the image operands Lod and Grad";
  const flags = (Object.keys(imageOperands.flags) as Flag[]).filter(
    (flag) => mask & imageOperands.flags[flag],
  );
  const owners = flags.flatMap((flag) => enumerantDetails("ImageOperands", flag).parameters.map(() => flag));
  if (owners.length !== values.length)
    return `needs ${counted(owners.length, "argument")} for its image operands, not ${values.length}`;
  for (const [i, flag] of owners.entries()) {
    const wanted = argumentConstraint(flag, access);
    if (!wanted) return `cannot have the image operand ${flag}`;
    if (!wanted.test(values[i].type))
      return `needs its ${flag} to be ${wanted.summary}, not ${values[i].type}`;
  }
  return undefined;
}

function verifyAccess(
  op: Operation,
  access: Access,
  texel: Type,
  flags: number = 0,
  values: readonly Value[],
): Verdict {
  const info = infoOf(op.operand(0));
  const [needs, test] = IMAGE_RULES[access];
  if (!test(info)) return `needs ${needs}, not ${op.operand(0).type}`;
  const wrongTexel =
    info.elementType !== noneType &&
    needsType("the components of its texel", info.elementType, elementTypeOf(texel));
  return wrongTexel || verifyImageOperands(access, flags, values);
}

const SAMPLES = new Map([
  ["sampled_image", SAMPLED],
  ["dref", "f32"],
  ["component", "i32"],
  ["texel", "vector<4xf32>"],
]);

function example(
  name: string,
  access: Access,
  operands: readonly string[],
  result: string | undefined,
): string {
  const coordinate = operands[0] === "image" ? "vector<2xi32>" : "vector<3xf32>";
  const typeOf = (operand: string): string =>
    SAMPLES.get(operand) ?? (operand === "coordinate" ? coordinate : access === "fetch" ? TEXTURE : STORAGE);
  const [lod, lodType] = access === "explicit" ? [' ["Lod"], %lod', ", f32"] : ["", ""];
  const use = `spirv.${name} ${operands.map((operand) => `%${operand}`).join(", ")}${lod} : ${operands.map(typeOf).join(", ")}${lodType}`;
  const parameters = operands.map((operand) => `%${operand}: ${typeOf(operand)}`).join(", ");
  return inFunction(lod ? `${parameters}, %lod: f32` : parameters, result ? `%r = ${use} -> ${result}` : use);
}

type Texels<Operand extends string, Results extends Values<string> | None = Values<"result">> = Member<
  Values<Operand> & { operand_arguments: Variadic<TypeConstraint> },
  Results,
  { image_operands: Optional<Property<number>> }
>;

const vector4 = vectorOf(anyTypeOf(integer, float), [4]);
const depth = anyTypeOf(integer, float);

/** With `result` left out, it writes its last operand. */
function texels<Operand extends string>(
  name: string,
  summary: string,
  access: Access,
  operands: Values<Operand>,
  result?: TypeConstraint,
  sample?: string,
): Texels<Operand> {
  const names = Object.keys(operands);
  const listed = (each: (name: string) => string): string => names.map(each).join(" `,` ");
  return defineOp(`spirv.${name}`, {
    summary,
    example: example(name, access, names, sample),
    operands: { ...(operands as Values<never>), operand_arguments: variadic(anyValue) },
    properties: {
      image_operands: access === "explicit" ? imageOperands.property : optional(imageOperands.property),
    },
    results: (result ? { result } : {}) as Values<"result">,
    format: `${listed((each) => `$${each}`)} custom<ImageOperands>($image_operands) (\`,\` $operand_arguments^)? attr-dict \`:\` ${listed((each) => `type($${each})`)} (\`,\` type($operand_arguments)^)? ${result ? "`->` type($result)" : ""}`,
    directives: { ImageOperands },
    verify({ operation, image_operands }) {
      const { type } = result ? operation.result() : operation.operand(2);
      const texel = isStruct(type) ? (partType(type, 1) ?? type) : type;
      return verifyAccess(operation, access, texel, image_operands, operation.operands.slice(names.length));
    },
  }) as OpDefinition as Texels<Operand>;
}

/** An instruction that gives texels, and its sparse twin, which gives a residency code beside them. */
function withSparse<Operand extends string>(
  name: string,
  summary: string,
  access: Access,
  operands: Values<Operand>,
  result: TypeConstraint = vector4,
): [Texels<Operand>, Texels<Operand>] {
  const sample = result === depth ? "f32" : "vector<4xf32>";
  return [
    texels(`Image${name}`, `${summary}.`, access, operands, result, sample),
    texels(
      `ImageSparse${name}`,
      `${summary}, and says whether the texels are resident.`,
      access,
      operands,
      struct,
      `!spirv.struct<(i32, ${sample})>`,
    ),
  ];
}

const at = { sampled_image: sampledImage, coordinate: floats };
const atAny = { ...at, coordinate: numbers };
const dref = exactly(f32);
const [IMPLICIT, EXPLICIT] = [
  "at the level of detail that neighbouring fragments imply",
  "at a given level of detail",
];

export const [ImageSampleImplicitLod, ImageSparseSampleImplicitLod] = withSparse(
  "SampleImplicitLod",
  `Samples an image ${IMPLICIT}`,
  "implicit",
  at,
);
export const [ImageSampleExplicitLod, ImageSparseSampleExplicitLod] = withSparse(
  "SampleExplicitLod",
  `Samples an image ${EXPLICIT}`,
  "explicit",
  atAny,
);
export const [ImageSampleDrefImplicitLod, ImageSparseSampleDrefImplicitLod] = withSparse(
  "SampleDrefImplicitLod",
  `Compares a depth with an image ${IMPLICIT}`,
  "implicit",
  { ...at, dref },
  depth,
);
export const [ImageSampleDrefExplicitLod, ImageSparseSampleDrefExplicitLod] = withSparse(
  "SampleDrefExplicitLod",
  `Compares a depth with an image ${EXPLICIT}`,
  "explicit",
  { ...at, dref },
  depth,
);
export const [ImageSampleProjImplicitLod, ImageSparseSampleProjImplicitLod] = withSparse(
  "SampleProjImplicitLod",
  `Samples a projected point ${IMPLICIT}`,
  "implicit",
  at,
);
export const [ImageSampleProjExplicitLod, ImageSparseSampleProjExplicitLod] = withSparse(
  "SampleProjExplicitLod",
  `Samples a projected point ${EXPLICIT}`,
  "explicit",
  at,
);
export const [ImageSampleProjDrefImplicitLod, ImageSparseSampleProjDrefImplicitLod] = withSparse(
  "SampleProjDrefImplicitLod",
  `Compares a depth with a projected point ${IMPLICIT}`,
  "implicit",
  { ...atAny, dref },
  depth,
);
export const [ImageSampleProjDrefExplicitLod, ImageSparseSampleProjDrefExplicitLod] = withSparse(
  "SampleProjDrefExplicitLod",
  `Compares a depth with a projected point ${EXPLICIT}`,
  "explicit",
  { ...at, dref },
  depth,
);
export const [ImageGather, ImageSparseGather] = withSparse(
  "Gather",
  "Takes one component from each of four texels",
  "gather",
  { ...at, component: integer32 },
);
export const [ImageDrefGather, ImageSparseDrefGather] = withSparse(
  "DrefGather",
  "Compares a depth with each of four texels",
  "gather",
  { ...at, dref },
);
export const [ImageFetch, ImageSparseFetch] = withSparse(
  "Fetch",
  "Reads one texel of a texture without filtering",
  "fetch",
  { image, coordinate: integers },
);
export const [ImageRead, ImageSparseRead] = withSparse(
  "Read",
  "Reads one texel of a storage image",
  "read",
  { image, coordinate: numbers },
  numbers,
);
export const ImageWrite: Texels<"image" | "coordinate" | "texel", None> = texels(
  "ImageWrite",
  "Writes one texel of a storage image.",
  "write",
  { image, coordinate: numbers, texel: numbers },
);

export const Image = defineOp("spirv.Image", {
  summary: "The image in a sampled image.",
  example: inFunction(`%s: ${SAMPLED}`, `%r = spirv.Image %s : ${SAMPLED}`),
  operands: { sampled_image: sampledImage },
  results: { result: image },
  traits: [pure, typeDerived("result", "sampled_image", imageTypeOf)],
  format: "$sampled_image attr-dict `:` type($sampled_image)",
});

const AXES = { Dim1D: 1, Buffer: 1, Dim2D: 2, Cube: 2, Rect: 2, Dim3D: 3, SubpassData: undefined };

export const ImageQuerySize = defineOp("spirv.ImageQuerySize", {
  summary:
    "The size of an image that has no levels of detail, and last its number of layers if it is arrayed.",
  example: inFunction(`%i: ${STORAGE}`, `%r = spirv.ImageQuerySize %i : ${STORAGE} -> vector<2xi32>`),
  operands: { image },
  results: { result: integers },
  traits: [pure],
  format: "$image attr-dict `:` type($image) `->` type($result)",
  verify({ image, result }) {
    const { dim, arrayed, sampling, samplerUse } = infoOf(image);
    const axes = AXES[dim];
    const hasLevels =
      dim !== "Buffer" && dim !== "Rect" && sampling === "SingleSampled" && samplerUse === "NeedSampler";
    if (axes === undefined || hasLevels) return `needs an image that has one size, not ${image.type}`;
    const count = axes + Number(arrayed === "Arrayed");
    return componentCount(result.type) === count
      ? undefined
      : `gives ${counted(count, "size")} for this image, so its result cannot be ${result.type}`;
  },
});
