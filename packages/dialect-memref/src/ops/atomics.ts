import { atomicRMWKind } from "@irc/dialect-arith";
import {
  allTypesMatch,
  anyFloat,
  anyRegion,
  anyType,
  anyTypeOf,
  defineOp,
  Diagnostic,
  FloatType,
  hasNoEffects,
  hasParent,
  i64,
  implicitTerminator,
  indexType,
  integerEnumProperty,
  MemoryEffects,
  type OpDefinition,
  pure,
  recursiveEffects,
  rankedMemRef,
  returnLike,
  shapedOf,
  signlessInteger,
  type Type,
  variadic,
  type Verdict,
} from "@irc/ir-core";
import { foldMemRefCasts } from "./casts.ts";
import { checkIndexCount, elementTyped, exampleOn } from "./common.ts";

const scalar = anyTypeOf(signlessInteger, anyFloat);
const element = { memref: shapedOf(rankedMemRef, scalar), indices: variadic(indexType) };

export const AtomicRMW = defineOp("memref.atomic_rmw", {
  summary:
    "Combines an element with a value in one indivisible step, and gives what the element held before.",
  example: exampleOn(
    "memref<4xi32>",
    "%one = arith.constant 1 : i32",
    "%old = memref.atomic_rmw addi %one, %m[%i] : (i32, memref<4xi32>) -> i32",
  ),
  operands: { value: scalar, ...element },
  results: { result: scalar },
  properties: { kind: integerEnumProperty(atomicRMWKind, i64) },
  traits: [allTypesMatch("value", "result"), elementTyped("value")],
  effects: { memref: ["read", "write"] },
  format:
    "$kind $value `,` $memref `[` $indices `]` attr-dict `:` `(` type($value) `,` type($memref) `)` `->` type($result)",
  verify({ kind, value, memref, indices }) {
    const suitsType = kind === "assign" || kind.endsWith("f") === value.type instanceof FloatType;
    return (
      checkIndexCount(memref, indices.length) ??
      (suitsType ? undefined : `cannot apply '${kind}' to ${value.type}`)
    );
  },
  fold: ({ operation }) => foldMemRefCasts(operation),
});

const example = exampleOn(
  "memref<4xf32>",
  "%old = memref.generic_atomic_rmw %m[%i] : memref<4xf32> {",
  "^bb0(%current: f32):",
  "  %squared = arith.mulf %current, %current : f32",
  "  memref.atomic_yield %squared : f32",
  "}",
);

export const AtomicYield = defineOp("memref.atomic_yield", {
  summary: "Ends a `memref.generic_atomic_rmw` with the element's new value.",
  example,
  operands: { result: anyType },
  traits: [hasParent("memref.generic_atomic_rmw"), pure, returnLike],
  format: "$result attr-dict `:` type($result)",
  verify({ operation, result }): Verdict {
    const expected: Type = (GenericAtomicRMW.match(operation.parentOp)?.result ?? result).type;
    return result.type === expected ? undefined : `yields ${result.type}, but the element is ${expected}`;
  },
});

export const GenericAtomicRMW = defineOp("memref.generic_atomic_rmw", {
  summary: "Replaces an element, in one indivisible step, by what its body computes from it.",
  example,
  operands: element,
  results: { result: scalar },
  regions: { atomic_body: anyRegion },
  traits: [implicitTerminator((): OpDefinition => AtomicYield), elementTyped("result")],
  effects: { memref: ["read", "write"] },
  format: "$memref `[` $indices `]` `:` type($memref) $atomic_body attr-dict",
  verify: ({ atomic_body: { arguments: taken }, result }) =>
    taken.length === 1 && taken[0].type === result.type
      ? undefined
      : `needs its body to take one argument, of type ${result.type}`,
  verifyRegions({ atomic_body }) {
    let culprit: Diagnostic | undefined;
    atomic_body.walk((op) => {
      // An unregistered operation may well be pure, and one with regions answers through what is in them.
      const mayTouchMemory = op.has(recursiveEffects)
        ? MemoryEffects.of(op)?.effects(op).length
        : !hasNoEffects(op);
      if (op.definition && mayTouchMemory)
        culprit ??= Diagnostic.error(
          op,
          `'${op.name}' may touch memory, which the body of an atomic update must not`,
        );
    });
    return culprit;
  },
});
