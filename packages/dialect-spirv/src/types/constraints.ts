import {
  anyTypeOf,
  bf16,
  DialectType,
  f16,
  f32,
  f64,
  i1,
  IntegerType,
  noneType,
  type Type,
  type TypeConstraint,
  typeConstraint,
  VectorType,
} from "@irc/ir-core";
import { componentType, partType } from "./composite.ts";
import { isStruct, type Struct } from "./struct.ts";
import {
  CooperativeMatrixType,
  ImageType,
  MatrixType,
  PointerType,
  SampledImageType,
  TensorArmType,
} from "./types.ts";

/** A definition that serves as a constraint is printed without its prefix, and these types never are. */
function kindOf<T extends Type>(
  summary: string,
  definition: { test(type: Type): type is T },
): TypeConstraint<T> {
  return typeConstraint<T>(summary, (type) => definition.test(type));
}

export const pointer = kindOf("a pointer", PointerType);
export const matrix = kindOf("a matrix", MatrixType);
export const cooperativeMatrix = kindOf("a cooperative matrix", CooperativeMatrixType);
export const image = kindOf("an image", ImageType);
export const sampledImage = kindOf("a sampled image", SampledImageType);
export const tensor = kindOf("an ARM tensor", TensorArmType);
export const struct = typeConstraint<Struct>("a struct", isStruct);

const isInteger = (type: Type): type is IntegerType =>
  type instanceof IntegerType &&
  (type.width === 32 || type.width === 64 || type.width === 16 || type.width === 8);
const isFloat = (type: Type): boolean => type === f32 || type === f16 || type === f64;

export function exactly(only: Type): TypeConstraint {
  return { summary: String(only), test: (type) => type === only, only };
}

export const bool = exactly(i1);
export const integer = typeConstraint("an integer of 8, 16, 32 or 64 bits", isInteger);
export const unsigned = typeConstraint(
  "a signless or unsigned integer of 8, 16, 32 or 64 bits",
  (type) => isInteger(type) && type.signedness !== "signed",
);
export const integer32 = typeConstraint(
  "an integer of 32 bits",
  (type) => isInteger(type) && type.width === 32,
);
export const unsigned32 = typeConstraint(
  "i32 or ui32",
  (type) => unsigned.test(type) && integer32.test(type),
);
export const float = typeConstraint("f16, f32 or f64", isFloat);
export const narrowFloat = typeConstraint("f16 or f32", (type) => type === f16 || type === f32);
export const floatOrBFloat = typeConstraint(
  "f16, bf16, f32 or f64",
  (type) => isFloat(type) || type === bf16,
);
export const numeric = typeConstraint(
  "an integer or a float",
  (type) => isInteger(type) || floatOrBFloat.test(type),
);
export const scalar = typeConstraint(
  "a boolean, an integer or a float",
  (type) => type === i1 || numeric.test(type),
);

const LENGTHS = [2, 3, 4, 8, 16];

export function vectorOf(
  element: TypeConstraint,
  lengths: readonly number[] = LENGTHS,
): TypeConstraint<VectorType> {
  return typeConstraint(
    `a vector of length ${lengths.join(", ").replace(/, (?=\d+$)/, " or ")} whose elements are each ${element.summary}`,
    (type) =>
      type instanceof VectorType &&
      type.rank === 1 &&
      lengths.includes(type.shape[0]) &&
      element.test(type.elementType) &&
      !type.isScalable,
  );
}

export function scalarOrVectorOf(element: TypeConstraint): TypeConstraint {
  const vector = vectorOf(element);
  return typeConstraint(
    `${element.summary}, or a vector of 2, 3, 4, 8 or 16 of them`,
    (type) => element.test(type) || vector.test(type),
  );
}

export function orCooperativeMatrixOf(element: TypeConstraint): TypeConstraint {
  const plain = scalarOrVectorOf(element);
  return typeConstraint(
    `${plain.summary}, or a cooperative matrix of them`,
    (type) => plain.test(type) || (cooperativeMatrix.test(type) && element.test(componentType(type))),
  );
}

export const vector = vectorOf(scalar);
export const bools = scalarOrVectorOf(bool);
export const integers = scalarOrVectorOf(integer);
export const floats = scalarOrVectorOf(float);
export const scalars = scalarOrVectorOf(scalar);
export const numbers = scalarOrVectorOf(anyTypeOf(integer, float));

export const composite = typeConstraint("a vector, an array, a matrix or a struct", (type) =>
  type instanceof VectorType ? vector.test(type) : isStruct(type) || partType(type, 0) !== undefined,
);

export const anyValue = typeConstraint(
  "a type that SPIR-V has",
  (type) =>
    scalars.test(type) ||
    (type instanceof DialectType && type.definition.dialectName === "spirv") ||
    type === noneType,
);
