// Constraints and checks that several operations share.
import {
  counted,
  i64,
  integerProperty,
  MemRefType,
  optional,
  refined,
  type Trait,
  type TypeConstraint,
  typeConstraint,
  typeDerived,
  type Value,
  type Verdict,
} from "@irc/ir-core";
import type { AnyMemRefType } from "../layout/casts.ts";
import { hasIdentityLayout } from "../layout/strides.ts";

export const stridedMemRef: TypeConstraint<MemRefType> = typeConstraint(
  "a strided memref",
  (type) => type instanceof MemRefType && (!type.layout || type.strided !== undefined),
);

export const linearMemRef: TypeConstraint<MemRefType> = typeConstraint(
  "a memref of rank 1",
  (type) => type instanceof MemRefType && type.rank === 1,
);

export const staticMemRef: TypeConstraint<MemRefType> = typeConstraint(
  "a memref of static shape",
  (type) => type instanceof MemRefType && type.hasStaticShape,
);

export function isPowerOfTwo(value: number): boolean {
  return value >= 1 && 2 ** Math.round(Math.log2(value)) === value;
}

/** In bytes. */
export const alignment = optional(refined(integerProperty(i64), "a power of two, as an i64", isPowerOfTwo));

/** The field `name` has the element type of the operand `memref`. */
export function elementTyped(name: string): Trait {
  return typeDerived(name, "memref", (type) => (type instanceof MemRefType ? type.elementType : undefined));
}

export function checkIndexCount({ type }: Value<MemRefType>, count: number): Verdict {
  return count === type.rank
    ? undefined
    : `needs ${type.rank} ${type.rank === 1 ? "index" : "indices"} for ${type}, but has ${count}`;
}

export function checkDynamicSizeCount(type: MemRefType, count: number): Verdict {
  const needed = type.dynamicDimensionCount;
  return count === needed
    ? undefined
    : `needs ${counted(needed, "dynamic size")} for ${type}, but has ${count}`;
}

export function checkDense(...types: AnyMemRefType[]): Verdict {
  const laidOut = types.find((type) => type instanceof MemRefType && !hasIdentityLayout(type));
  return laidOut && `needs the identity layout, which ${laidOut} lacks`;
}

export function checkSameSpace(from: AnyMemRefType, to: AnyMemRefType): Verdict {
  return from.memorySpace === to.memorySpace
    ? undefined
    : `cannot change the memory space, as from ${from} to ${to}`;
}

export function checkSameElement(from: AnyMemRefType, to: AnyMemRefType): Verdict {
  return from.elementType === to.elementType
    ? undefined
    : `cannot change the element type from ${from.elementType} to ${to.elementType}`;
}

export function checkResultType(actual: MemRefType, expected: MemRefType): Verdict {
  return actual === expected ? undefined : `gives ${expected}, not ${actual}`;
}

/** An example in which `%m` is a buffer of the given static type, and `%i` is an index. */
export function exampleOn(type: string, ...lines: string[]): string {
  const usesIndex = lines.some((line) => /%i\b/.test(line));
  return [
    `%m = memref.alloc() : ${type}`,
    ...(usesIndex ? ["%i = arith.constant 1 : index"] : []),
    ...lines,
  ].join("\n");
}
