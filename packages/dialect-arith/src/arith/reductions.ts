// The kinds of update and reduction that memref and affine name, and the arithmetic behind each.
import { type Attribute, type Builder, defineEnum, int, type Type, type Value } from "@irc/ir-core";
import { elementWidth, uniformAttr } from "../uniform.ts";
import { AddF, MaximumF, MaxNumF, MinimumF, MinNumF, MulF } from "./float-ops.ts";
import { AddI, AndI, MaxSI, MaxUI, MinSI, MinUI, MulI, OrI, XOrI } from "./integer-ops.ts";

/** In MLIR's order: the operation of each kind, and its identity at a width. */
const KINDS = {
  addf: [AddF, 0],
  addi: [AddI, 0],
  andi: [AndI, -1],
  assign: undefined,
  maximumf: [MaximumF, -Infinity],
  maxnumf: [MaxNumF, NaN],
  maxs: [MaxSI, int.minSigned],
  maxu: [MaxUI, 0],
  minimumf: [MinimumF, Infinity],
  minnumf: [MinNumF, NaN],
  mins: [MinSI, int.maxSigned],
  minu: [MinUI, -1],
  mulf: [MulF, 1],
  muli: [MulI, 1],
  ori: [OrI, 0],
  xori: [XOrI, 0],
} as const;

export type AtomicRMWKind = keyof typeof KINDS;

export const atomicRMWKind = defineEnum("kind of update", Object.keys(KINDS) as AtomicRMWKind[]);

/** The operation that combines two values. `assign` has none. */
export const reductionOperation = (kind: AtomicRMWKind): typeof AndI | undefined =>
  KINDS[kind]?.[0] as typeof AndI | undefined;

/** Builds the value that `current` becomes when it is updated with `operand`. */
export function buildReduction(builder: Builder, kind: AtomicRMWKind, current: Value, operand: Value): Value {
  const definition = reductionOperation(kind);
  return definition ? builder.create(definition, { lhs: current, rhs: operand }).result : operand;
}

/** The value with which a reduction starts. `assign` has none. */
export function reductionIdentity(kind: AtomicRMWKind, type: Type): Attribute | undefined {
  const identity = KINDS[kind]?.[1];
  if (identity === undefined) return undefined;
  return uniformAttr(type, typeof identity === "function" ? identity(elementWidth(type)) : identity);
}
