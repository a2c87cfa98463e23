// Operations that give the same buffer another type, or promise something about it.
import {
  anyMemRef,
  defineOp,
  type FoldOutcome,
  i32,
  integerProperty,
  isMemRef,
  MemRefType,
  type Operation,
  pure,
  rankedMemRef,
  refined,
  sameItems,
  sameOperandsAndResultType,
  type Value,
  variadic,
  ViewLike,
} from "@irc/ir-core";
import { castObstacle, isAtLeastAsStatic } from "../layout/casts.ts";
import { checkSameElement, exampleOn, isPowerOfTwo } from "./common.ts";

const castLike = {
  operands: { source: anyMemRef },
  results: { dest: anyMemRef },
  traits: [pure],
  interfaces: [ViewLike.implement({})],
  format: "$source attr-dict `:` type($source) `to` type($dest)",
};

export const MemRefCast = defineOp("memref.cast", {
  ...castLike,
  summary: "Forgets or asserts a buffer's rank, sizes, strides or offset, without changing them.",
  example: exampleOn("memref<4xf32>", "%any = memref.cast %m : memref<4xf32> to memref<?xf32>"),
  resultNames: () => "cast",
  verify({ source, dest }) {
    const obstacle = castObstacle(source.type, dest.type);
    return obstacle && `cannot turn ${source.type} into ${dest.type}: ${obstacle}`;
  },
  fold({ operation, source, dest }): FoldOutcome {
    if (source.type === dest.type) return source;
    const origin = beforeCast(source);
    if (!origin || castObstacle(origin.type, dest.type)) return undefined;
    return origin.type === dest.type ? origin : withSource(operation, origin);
  },
});

/** Folds `op` in place, by giving it another first operand. */
export function withSource(op: Operation, source: Value): FoldOutcome {
  op.setOperand(0, source);
  return "updated";
}

/** The ranked buffer of which `value` is a cast. */
export function beforeCast(value: Value): Value<MemRefType> | undefined {
  const source = value.definingOp?.is(MemRefCast) ? value.definingOp.operand(0) : undefined;
  return source?.type instanceof MemRefType ? (source as Value<MemRefType>) : undefined;
}

/** The buffer of which `value` is a cast that keeps the rank and only forgets. */
export function beforeForgetfulCast(value: Value): Value<MemRefType> | undefined {
  const source = beforeCast(value);
  return source && value.type instanceof MemRefType && isAtLeastAsStatic(source.type, value.type)
    ? source
    : undefined;
}

/** Replaces the operands of `op`, from `first` on, for which `origin` gives another value. */
export function foldOperands(
  op: Operation,
  origin: (value: Value) => Value | undefined,
  first: number = 0,
): FoldOutcome {
  let outcome: FoldOutcome;
  for (let i = first; i < op.operandCount; i++) {
    const source = isMemRef(op.operand(i).type) && origin(op.operand(i));
    if (!source) continue;
    op.setOperand(i, source);
    outcome = "updated";
  }
  return outcome;
}

/**
 * The fold `op(cast(x)) = op(x)`, for an operation that only accesses its buffers.
 * Operands before `first` are left alone: a stored value must keep its type.
 */
export function foldMemRefCasts(op: Operation, first: number = 0): FoldOutcome {
  return foldOperands(op, beforeCast, first);
}

export const MemorySpaceCast = defineOp("memref.memory_space_cast", {
  ...castLike,
  summary: "Refers to the same buffer through another memory space.",
  example: exampleOn(
    "memref<4xf32, 3>",
    "%flat = memref.memory_space_cast %m : memref<4xf32, 3> to memref<4xf32>",
  ),
  resultNames: () => "memspacecast",
  verify({ source: { type: from }, dest: { type: to } }) {
    const agree =
      from instanceof MemRefType && to instanceof MemRefType
        ? from.layout === to.layout && sameItems(from.shape, to.shape)
        : from.shape === to.shape;
    return (
      checkSameElement(from, to) ??
      (agree ? undefined : `cannot change the shape or layout, as from ${from} to ${to}`)
    );
  },
  fold({ operation, source, dest }): FoldOutcome {
    if (source.type === dest.type) return source;
    const earlier = MemorySpaceCast.match(source);
    return earlier && withSource(operation, earlier.source);
  },
});

export const AssumeAlignment = defineOp("memref.assume_alignment", {
  summary: "Gives its operand, with the promise that the buffer's address is a multiple of `alignment`.",
  example: exampleOn("memref<4xf32>", "%aligned = memref.assume_alignment %m, 16 : memref<4xf32>"),
  operands: { memref: rankedMemRef },
  results: { result: rankedMemRef },
  properties: { alignment: refined(integerProperty(i32), "a power of two, as an i32", isPowerOfTwo) },
  traits: [pure, sameOperandsAndResultType],
  interfaces: [ViewLike.implement({})],
  format: "$memref `,` $alignment attr-dict `:` type($memref)",
  resultNames: () => "assume_align",
  fold: ({ memref, alignment }): FoldOutcome =>
    (AssumeAlignment.match(memref)?.alignment ?? 0) >= alignment ? memref : undefined,
});

export const DistinctObjects = defineOp("memref.distinct_objects", {
  summary: "Gives its operands, with the promise that no memory is reached through two of the results.",
  example: exampleOn(
    "memref<4xf32>",
    "%n = memref.alloc() : memref<8xf32>",
    "%a, %b = memref.distinct_objects %m, %n : memref<4xf32>, memref<8xf32>",
  ),
  operands: { inputs: variadic(rankedMemRef) },
  results: { outputs: variadic(rankedMemRef) },
  traits: [pure],
  format: "$inputs attr-dict `:` type($inputs)",
  inferResultTypes: ({ operation }) => operation.operandTypes,
  verify: ({ operation }) => (operation.operandCount === 0 ? "needs at least one operand" : undefined),
});
