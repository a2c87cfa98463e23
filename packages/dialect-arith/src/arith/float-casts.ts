import {
  defineOp,
  elementwise,
  type FloatFormat,
  floatLike,
  type FoldOutcome,
  i32,
  type Int,
  integerEnumProperty,
  type Operation,
  type OpSpec,
  optional,
  pure,
  type RoundingMode,
} from "@irc/ir-core";
import { computes, foldUnary } from "../computation.ts";
import type { Definition, Fields, None } from "../definition-types.ts";
import { floatToInteger, integerToFloat, type Sign } from "../scalar/conversion.ts";
import { convertFloat, convertScaled, holdsEveryValueOf } from "../scalar/float.ts";
import { POISON } from "../scalar/outcome.ts";
import { elementFormat, elementWidth } from "../uniform.ts";
import { FAST_MATH_SYNTAX, fastMathFlags, fastMathKind, ROUNDING_MODES, roundingMode } from "./attributes.ts";
import { type CastRule, castSpec, keepsContainer, narrows, widens } from "./cast-family.ts";
import { fixedWidthIntegerLike } from "./integer-casts.ts";

const roundingKind = integerEnumProperty(roundingMode, i32);
const WIDENING_PROPERTIES = { fastmath: optional(fastMathKind) };
const NARROWING_PROPERTIES = { roundingmode: optional(roundingKind), ...WIDENING_PROPERTIES };
const NARROWING_SYNTAX = `($roundingmode^)? ${FAST_MATH_SYNTAX}`;

const formatsOf = (op: Operation): [from: FloatFormat, to: FloatFormat] => [
  elementFormat(op.operand(0).type),
  elementFormat(op.result().type),
];

function roundingOf(op: Operation): RoundingMode | undefined {
  const mode = op.attribute("roundingmode");
  return mode && roundingKind.test(mode) ? ROUNDING_MODES[roundingKind.decode(mode)] : undefined;
}

const converts = computes((op, { isFolding }) => {
  const [[from, to], mode] = [formatsOf(op), roundingOf(op)];
  // Targets differ in how they round to the formats that have no infinity: some saturate.
  const mustBeExact = isFolding && !to.hasInfinity;
  return (a: bigint) =>
    mustBeExact && !from.convert(a, to).exact ? POISON : convertFloat(a, from, to, mode);
});

const mayContract = ({ fastmath = 0 }: { readonly fastmath: number | undefined }): boolean =>
  (fastmath & fastMathFlags.flags.contract) !== 0;

export const ExtF = defineOp("arith.extf", {
  ...castSpec("arith.extf", {
    summary: "Converts a float to a wider format.",
    sample: ["f32", "f64"],
    from: floatLike,
    to: floatLike,
    rule: widens,
    computation: converts,
    flagSyntax: FAST_MATH_SYNTAX,
  }),
  properties: WIDENING_PROPERTIES,
  fold(op, constants): FoldOutcome {
    // ext(trunc(x)) = x, if both allow a rounding to be skipped
    const inner = TruncF.match(op.in);
    if (inner?.in.type === op.out.type && mayContract(op) && mayContract(inner)) return inner.in;
    return foldUnary(op.operation, constants.in);
  },
});

export const TruncF = defineOp("arith.truncf", {
  ...castSpec("arith.truncf", {
    summary: "Rounds a float to a narrower format.",
    sample: ["f64", "f32"],
    from: floatLike,
    to: floatLike,
    rule: narrows,
    computation: converts,
    flagSyntax: NARROWING_SYNTAX,
  }),
  properties: NARROWING_PROPERTIES,
  fold(op, constants): FoldOutcome {
    // trunc(ext(x)) = x or trunc(x), if the extension loses nothing
    const source = ExtF.match(op.in)?.in;
    if (source && holdsEveryValueOf(elementFormat(op.in.type), elementFormat(source.type))) {
      if (source.type === op.out.type) return source;
      if (elementWidth(source.type) > elementWidth(op.out.type)) {
        op.operation.setOperand(0, source);
        return "updated";
      }
    }
    return foldUnary(op.operation, constants.in);
  },
});

function scalingSpec(
  name: string,
  method: "mul" | "div",
  [source, target]: readonly string[],
  rule: CastRule,
  flagSyntax: string,
): Omit<OpSpec<Fields<"in" | "scale">, Fields<"out">, None, None, None>, "summary" | "properties" | "parse"> {
  return {
    example: [
      `%a = arith.constant 6.0 : ${source}`,
      "%scale = arith.constant 2.0 : f8E8M0FNU",
      `%r = ${name} %a, %scale : ${source}, f8E8M0FNU to ${target}`,
    ].join("\n"),
    operands: { in: floatLike, scale: floatLike },
    results: { out: floatLike },
    traits: [pure, elementwise, keepsContainer],
    interfaces: [
      computes((op) => {
        const [[from, to], scaleFormat] = [formatsOf(op), elementFormat(op.operand(1).type)];
        const mode = roundingOf(op);
        return (a: bigint, scale: bigint) => convertScaled(method, a, from, scale, scaleFormat, to, mode);
      }),
    ],
    format: `$in \`,\` $scale ${flagSyntax} attr-dict \`:\` type($in) \`,\` type($scale) \`to\` type($out)`,
    verify: (op) => rule(op.in.type, op.out.type),
  };
}

export const ScalingExtF = defineOp("arith.scaling_extf", {
  summary: "Widens a float and multiplies it by a power of two.",
  ...scalingSpec("arith.scaling_extf", "mul", ["f4E2M1FN", "f32"], widens, FAST_MATH_SYNTAX),
  properties: WIDENING_PROPERTIES,
});

export const ScalingTruncF = defineOp("arith.scaling_truncf", {
  summary: "Divides a float by a power of two and narrows it.",
  ...scalingSpec("arith.scaling_truncf", "div", ["f32", "f4E2M1FN"], narrows, NARROWING_SYNTAX),
  properties: NARROWING_PROPERTIES,
});

function toFloat(name: string, sign: Sign): Definition<"in", "out"> {
  return defineOp(
    name,
    castSpec(name, {
      summary: `Gives the float nearest to an integer that is read as ${sign}.`,
      sample: ["i32", "f32"],
      from: fixedWidthIntegerLike,
      to: floatLike,
      computation: computes((op) => {
        const [from, to] = [elementWidth(op.operand(0).type), elementFormat(op.result().type)];
        return (a: Int) => integerToFloat(a, from, to, sign);
      }),
    }),
  );
}

export const SIToFP = toFloat("arith.sitofp", "signed");
export const UIToFP = toFloat("arith.uitofp", "unsigned");

function toInteger(name: string, sign: Sign): Definition<"in", "out"> {
  return defineOp(
    name,
    castSpec(name, {
      summary: `Rounds a float toward zero, to an integer that is read as ${sign}. One out of range is poison.`,
      sample: ["f32", "i32"],
      from: floatLike,
      to: fixedWidthIntegerLike,
      computation: computes((op) => {
        const [from, to] = [elementFormat(op.operand(0).type), elementWidth(op.result().type)];
        return (a: bigint) => floatToInteger(a, from, to, sign);
      }),
    }),
  );
}

export const FPToSI = toInteger("arith.fptosi", "signed");
export const FPToUI = toInteger("arith.fptoui", "unsigned");
