import {
  anyFloat,
  anyTypeOf,
  defineOp,
  elementTypeOf,
  FloatType,
  type FoldOutcome,
  type Implementation,
  type Int,
  integerLike,
  type Operation,
  rankedMemRef,
  scalarOrShapedOf,
  shapedOf,
  signlessInteger,
  signlessIntegerOrIndex,
  type TypeConstraint,
  type Value,
} from "@irc/ir-core";
import { computes, foldUnary, oneSideIsIndex, widthIn } from "../computation.ts";
import type { Definition } from "../definition-types.ts";
import { bitsOfInteger, integerOfBits, resizeInteger, type Sign } from "../scalar/conversion.ts";
import { elementWidth } from "../uniform.ts";
import { OVERFLOW_SYNTAX, overflowFlagsOf, overflowProperty } from "./attributes.ts";
import { castSpec, narrows, widens } from "./cast-family.ts";

export const fixedWidthIntegerLike: TypeConstraint = scalarOrShapedOf(signlessInteger);

function resizes(sign: Sign): Implementation {
  return computes((op, evaluation) => {
    const from = widthIn(evaluation, op.operand(0).type);
    const to = widthIn(evaluation, op.result().type);
    const flags = evaluation.isFolding ? 0 : overflowFlagsOf(op);
    return (a: Int) => resizeInteger(a, from, to, sign, flags);
  });
}

function extension(name: string, sign: Sign, summary: string): Definition<"in", "out"> {
  return defineOp(name, {
    ...castSpec(name, {
      summary,
      sample: ["i8", "i32"],
      from: fixedWidthIntegerLike,
      to: fixedWidthIntegerLike,
      rule: widens,
      computation: resizes(sign),
    }),
    fold({ operation, in: source }, constants) {
      const inner = source.definingOp;
      if (inner?.info !== operation.info) return foldUnary(operation, constants.in);
      // ext(ext(x)) = ext(x)
      operation.setOperand(0, inner.operand(0));
      return "updated";
    },
  });
}

export const ExtSI = extension("arith.extsi", "signed", "Widens an integer, repeating its sign bit.");
export const ExtUI = extension("arith.extui", "unsigned", "Widens an integer, filling with zeros.");

/** What `value` is a signed or unsigned extension of. */
export const unextended = (value: Value): Value | undefined => (ExtSI.match(value) ?? ExtUI.match(value))?.in;

function truncateInstead(op: Operation, source: Value, overflowFlags: number): FoldOutcome {
  TruncI.update(op, { in: source, overflowFlags });
  return "updated";
}

export const TruncI = defineOp("arith.trunci", {
  ...castSpec("arith.trunci", {
    summary: "Keeps the low bits of an integer.",
    sample: ["i32", "i8"],
    from: fixedWidthIntegerLike,
    to: fixedWidthIntegerLike,
    rule: narrows,
    computation: resizes("signed"),
    flagSyntax: OVERFLOW_SYNTAX,
  }),
  properties: { overflowFlags: overflowProperty },
  fold(op, constants): FoldOutcome {
    // trunc(ext(x)) = x or trunc(x)
    const source = unextended(op.in);
    if (source?.type === op.out.type) return source;
    if (source && elementWidth(source.type) > elementWidth(op.out.type))
      return truncateInstead(op.operation, source, op.overflowFlags);
    // trunc(trunc(x)) = trunc(x), with the promises that both made
    const inner = TruncI.match(op.in);
    if (inner) return truncateInstead(op.operation, inner.in, op.overflowFlags & inner.overflowFlags);
    return foldUnary(op.operation, constants.in);
  },
});

const indexCastable = anyTypeOf(integerLike, shapedOf(rankedMemRef, signlessIntegerOrIndex));

function indexCast(name: string, sign: Sign): Definition<"in", "out"> {
  return defineOp(
    name,
    castSpec(name, {
      summary: `Converts between index and an integer type, reading the source as ${sign}.`,
      sample: ["i32", "index"],
      from: indexCastable,
      to: indexCastable,
      rule: oneSideIsIndex,
      computation: resizes(sign),
    }),
  );
}

export const IndexCast = indexCast("arith.index_cast", "signed");
export const IndexCastUI = indexCast("arith.index_castui", "unsigned");

const bitsHolder = anyTypeOf(signlessInteger, anyFloat);
const bitcastable = anyTypeOf(scalarOrShapedOf(bitsHolder), shapedOf(rankedMemRef, bitsHolder));

export const Bitcast = defineOp("arith.bitcast", {
  ...castSpec("arith.bitcast", {
    summary: "Reads the bits of a number as another type of the same width.",
    sample: ["f32", "i32"],
    from: bitcastable,
    to: bitcastable,
    rule: (from, to) =>
      elementWidth(from) === elementWidth(to) ? undefined : `needs ${from} and ${to} to have one width`,
    computation: computes((op) => {
      const { type } = op.result();
      const width = elementWidth(type);
      if (elementTypeOf(type) instanceof FloatType) return (a: Int) => bitsOfInteger(a, width);
      return (a: Int) => integerOfBits(BigInt(a), width);
    }),
  }),
  fold: (op, constants) => (op.in.type === op.out.type ? op.in : foldUnary(op.operation, constants.in)),
});
