// The types that turn an operation's declaration into its accessors and its builder's arguments.
import type { DictionaryAttr } from "../attributes/collections.ts";
import type { Location } from "../attributes/location.ts";
import type { Attribute, Type } from "../element.ts";
import type { Block } from "../ir/block.ts";
import type { Operation } from "../ir/operation.ts";
import type { Region } from "../ir/region.ts";
import type { OpResult, Value } from "../ir/value.ts";
import type { Decoded, Defaulted, Optional, Variadic, WithOmissions } from "./arity.ts";
import type { Property } from "./properties.ts";
import type { TypeLike, TypeOf } from "./type-constraints.ts";

export interface RegionConstraint {
  /** Completes "must …": "have one block". */
  readonly summary: string;
  test(region: Region): boolean;
}

export const anyRegion: RegionConstraint = { summary: "be a region", test: () => true };
export const oneBlock: RegionConstraint = {
  summary: "have exactly one block",
  test: (region) => region.hasOneBlock,
};
export const atMostOneBlock: RegionConstraint = {
  summary: "have one block at most",
  test: ({ first, last }) => first === last,
};
export const atLeastOneBlock: RegionConstraint = {
  summary: "have a block",
  test: (region) => !region.isEmpty,
};

export interface SuccessorConstraint {
  readonly summary: string;
}

export const anySuccessor: SuccessorConstraint = { summary: "a block" };

export type ValueFields = Record<string, TypeLike | Optional<TypeLike> | Variadic<TypeLike>>;
export type PropertyFields = Record<string, Property | Optional<Property> | Defaulted<Property>>;
export type RegionFields = Record<string, RegionConstraint | Variadic<RegionConstraint>>;
export type SuccessorFields = Record<string, SuccessorConstraint | Variadic<SuccessorConstraint>>;

type Inner<D> = D extends { readonly arity: string; readonly of: infer Of } ? Of : D;
type Read<D, T> = D extends Variadic<unknown> ? T[] : D extends Optional<unknown> ? T | undefined : T;
type Given<Fields, T> = {
  readonly [Name in keyof Fields]: Fields[Name] extends Variadic<unknown> ? readonly T[] : T;
};

/** A list that runs parallel to an operation's operands, such as their constant values, by operand name. */
export type Adaptor<Operands, T> = { readonly [Name in keyof Operands]: Read<Operands[Name], T> };

/** An operation seen through its definition. Each field reads the operation as it is now. */
export interface OpView {
  readonly operation: Operation;
}

export type TypedView<O, R, P, G, S> = OpView & {
  readonly [Name in keyof O]: Read<O[Name], Value<TypeOf<Inner<O[Name]>>>>;
} & { readonly [Name in keyof R]: Read<R[Name], OpResult<TypeOf<Inner<R[Name]>>>> } & {
  readonly [Name in keyof P]: Decoded<P[Name]>;
} & Adaptor<G, Region> &
  Adaptor<S, Block>;

export interface CommonArgs {
  readonly attributes?: DictionaryAttr | undefined;
  /** The builder's own, if left out. */
  readonly location?: Location | undefined;
}

/** Results are given as their types. A region that is left out is empty. */
export type TypedArgs<O, R, P, G, S> = CommonArgs &
  WithOmissions<O, Given<O, Value>> &
  Partial<Given<R, Type | undefined>> &
  WithOmissions<P, { [Name in keyof P]: Decoded<P[Name]> }> &
  Partial<Given<G, Region | undefined>> &
  WithOmissions<S, Given<S, Block>>;

/** A value that already exists, or the attribute of a constant. */
export type FoldResult = Value | Attribute;

/** One `FoldResult` for each result, "updated" if the operation changed itself, or nothing. */
export type FoldOutcome = FoldResult | readonly FoldResult[] | "updated" | undefined;

/** For each operand, the attribute that it is known to equal. */
export type Constants = readonly (Attribute | undefined)[];
