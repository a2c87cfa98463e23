import type { DialectType } from "../dialect-element.ts";
import { Type } from "../element.ts";
import type { AsmParser } from "../syntax/parser.ts";
import { FunctionType } from "../types/composite.ts";
import { isMemRef, MemRefType, type UnrankedMemRefType } from "../types/memref.ts";
import { FloatType, i1, type IndexType, indexType, IntegerType } from "../types/scalar.ts";
import { type ShapedType, TensorType, UnrankedTensorType, VectorType } from "../types/shaped.ts";

/** Which types an operand or result may have. A plain `Type` serves where only it will do. */
export interface TypeConstraint<T extends Type = Type> {
  /** Completes "must be …": "a signless integer". */
  readonly summary: string;
  test(type: Type): boolean;
  /** The only type that passes, if there is one. Formats and builders then need not be told it. */
  readonly only?: T | undefined;
  /** Reads the type with or without its dialect prefix; formats print it without. */
  parseStripped?(parser: AsmParser): DialectType;
}

export function typeConstraint<T extends Type>(
  summary: string,
  test: (type: Type) => type is T,
): TypeConstraint<T>;
export function typeConstraint<T extends Type = Type>(
  summary: string,
  test: (type: Type) => boolean,
): TypeConstraint<T>;
export function typeConstraint(summary: string, test: (type: Type) => boolean): TypeConstraint {
  return { summary, test };
}

export type TypeLike<T extends Type = Type> = TypeConstraint<T> | T;

export type TypeOf<Like> = Like extends Type ? Like : Like extends TypeConstraint<infer T> ? T : never;

export function asConstraint(like: TypeLike): TypeConstraint {
  return like instanceof Type ? { summary: String(like), test: (type) => type === like, only: like } : like;
}

export function anyTypeOf<Choices extends readonly TypeLike[]>(
  ...choices: Choices
): TypeConstraint<TypeOf<Choices[number]>> {
  const constraints = choices.map(asConstraint);
  const summary = constraints.map((constraint) => constraint.summary).join(" or ");
  return typeConstraint(summary, (type) => constraints.some((constraint) => constraint.test(type)));
}

/** A container that passes `container`, of elements that pass `element`. */
export function shapedOf<T extends ShapedType>(
  container: TypeConstraint<T>,
  element: TypeLike,
): TypeConstraint<T> {
  const elements = asConstraint(element);
  const summary = `${container.summary} whose elements are each ${elements.summary}`;
  return typeConstraint(summary, (type) => container.test(type) && elements.test((type as T).elementType));
}

const isTensor = (type: Type): type is TensorType | UnrankedTensorType =>
  type instanceof TensorType || type instanceof UnrankedTensorType;

/** A scalar that passes `element`, or a vector or tensor of them. */
export function scalarOrShapedOf(element: TypeLike): TypeConstraint {
  const scalar = asConstraint(element);
  return typeConstraint(
    `${scalar.summary}, or a vector or tensor of them`,
    (type) =>
      scalar.test(type) || ((type instanceof VectorType || isTensor(type)) && scalar.test(type.elementType)),
  );
}

const isSignless = (type: Type): type is IntegerType =>
  type instanceof IntegerType && type.signedness === "signless";

export const anyType: TypeConstraint = typeConstraint("any type", () => true);
export const anyInteger: TypeConstraint<IntegerType> = typeConstraint(
  "an integer",
  (type) => type instanceof IntegerType,
);
export const signlessInteger: TypeConstraint<IntegerType> = typeConstraint("a signless integer", isSignless);
export const signlessIntegerOrIndex: TypeConstraint<IntegerType | IndexType> = typeConstraint(
  "a signless integer or index",
  (type) => type === indexType || isSignless(type),
);
export const anyFloat: TypeConstraint<FloatType> = typeConstraint(
  "a float",
  (type) => type instanceof FloatType,
);
export const anyFunctionType: TypeConstraint<FunctionType> = typeConstraint(
  "a function type",
  (type) => type instanceof FunctionType,
);
export const anyVector: TypeConstraint<VectorType> = typeConstraint(
  "a vector",
  (type) => type instanceof VectorType,
);
export const anyTensor: TypeConstraint<TensorType | UnrankedTensorType> = typeConstraint(
  "a tensor",
  isTensor,
);
export const rankedTensor: TypeConstraint<TensorType> = typeConstraint(
  "a ranked tensor",
  (type) => type instanceof TensorType,
);
export const anyMemRef: TypeConstraint<MemRefType | UnrankedMemRefType> = typeConstraint(
  "a memref",
  isMemRef,
);
export const rankedMemRef: TypeConstraint<MemRefType> = typeConstraint(
  "a ranked memref",
  (type) => type instanceof MemRefType,
);
export const boolLike: TypeConstraint = scalarOrShapedOf(i1);
export const integerLike: TypeConstraint = scalarOrShapedOf(signlessIntegerOrIndex);
export const floatLike: TypeConstraint = scalarOrShapedOf(anyFloat);
