import {
  defineType,
  DYNAMIC,
  f16,
  f32,
  f64,
  integerParameter,
  IntegerType,
  listParameter,
  stringParameter,
  type Type,
  typeParameter,
  anyType,
} from "@irc/ir-core";

const handle = (name: string, summary: string): ReturnType<typeof defineType<Record<never, never>>> =>
  defineType(name, { summary, example: `!${name}` });

export const AsyncTokenType = handle("gpu.async.token", "Stands for the end of some work on the device.");
export const DnTensorType = handle(
  "gpu.sparse.dntensor_handle",
  "The sparse library's name for a dense tensor.",
);
export const SpMatType = handle("gpu.sparse.spmat_handle", "The sparse library's name for a sparse matrix.");
export const SpGEMMType = handle(
  "gpu.sparse.spgemmop_handle",
  "The state of a product of two sparse matrices.",
);

const isMatrixElement = (type: Type): boolean =>
  type instanceof IntegerType
    ? type.width === 32 || (type.width === 8 && type.signedness !== "signless")
    : type === f16 || type === f32 || type === f64;

export const MMAMatrixType = defineType("gpu.mma_matrix", {
  summary: "A matrix that a subgroup holds between its lanes, for one of the roles in `C += A * B`.",
  example: '!gpu.mma_matrix<16x8xf16, "AOp">',
  parameters: {
    shape: listParameter(integerParameter),
    elementType: typeParameter(anyType),
    operand: stringParameter,
  },
  parse(parser) {
    parser.expect("<");
    const [shape, elementType] = [parser.dimensions(), parser.type()];
    parser.expect(",");
    const operand = parser.string();
    parser.expect(">");
    return { shape, elementType, operand };
  },
  print: (printer, { shape, elementType, operand }) =>
    void printer.text("<").dimensions(shape).type(elementType).text(", ").string(operand).text(">"),
  verify({ shape, elementType, operand }) {
    if (!["AOp", "BOp", "COp"].includes(operand)) return 'its role must be "AOp", "BOp" or "COp"';
    if (shape.length !== 2 || shape.includes(DYNAMIC)) return "it needs two static sizes";
    return isMatrixElement(elementType) ? undefined : "its elements must be si8, ui8, i32, f16, f32 or f64";
  },
});
