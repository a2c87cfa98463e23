import {
  commutative,
  defineOp,
  elementwise,
  floatLike,
  type FoldOutcome,
  pure,
  sameOperandsAndResultType,
} from "@irc/ir-core";
import { computes, foldBinary, foldUnary } from "../computation.ts";
import type { Definition } from "../definition-types.ts";
import { floatArithmetic, negateFloat } from "../scalar/float.ts";
import { elementFormat, uniformFloat } from "../uniform.ts";
import { FAST_MATH_SYNTAX, fastMathFlags, fastMathProperty } from "./attributes.ts";
import { exampleOn } from "./constant.ts";

interface Row {
  readonly summary: string;
  readonly isCommutative?: boolean;
  /** x ∘ x = x */
  readonly isIdempotent?: boolean;
  /** x ∘ neutral = x, for every x: the zeros differ here. */
  readonly neutral?: number;
  /** x ∘ 0 = 0, given these fast-math flags. */
  readonly zeroAbsorbsUnder?: number;
}

function binary(
  name: keyof typeof floatArithmetic,
  { summary, isCommutative, isIdempotent, neutral, zeroAbsorbsUnder: needed }: Row,
): Definition<"lhs" | "rhs", "result", { fastmath: typeof fastMathProperty }> {
  return defineOp(`arith.${name}`, {
    summary,
    example: exampleOn("f32", `%r = arith.${name} %a, %b : f32`),
    operands: { lhs: floatLike, rhs: floatLike },
    results: { result: floatLike },
    properties: { fastmath: fastMathProperty },
    traits: [pure, ...(isCommutative ? [commutative] : []), sameOperandsAndResultType, elementwise],
    interfaces: [
      computes((op) => {
        const format = elementFormat(op.result().type);
        return (a: bigint, b: bigint) => floatArithmetic[name](a, b, format);
      }),
    ],
    format: `$lhs \`,\` $rhs ${FAST_MATH_SYNTAX} attr-dict \`:\` type($result)`,
    fold(op, { lhs, rhs }) {
      if (isIdempotent && op.lhs === op.rhs) return op.lhs;
      const known = rhs && uniformFloat(rhs);
      if (known && neutral !== undefined && Object.is(known.value, neutral)) {
        // The value of a format that is wider than a double is only approximate.
        if (Number.isNaN(neutral) || known.bits === known.type.format.fromNumber(neutral)) return op.lhs;
      }
      if (known && needed && (op.fastmath & needed) === needed && known.type.format.isZero(known.bits))
        return rhs;
      return foldBinary(op.operation, lhs, rhs);
    },
  });
}

const { nnan, nsz } = fastMathFlags.flags;
const EXTREMUM = { isCommutative: true, isIdempotent: true };

export const AddF = binary("addf", { summary: "Adds two floats.", isCommutative: true, neutral: -0 });
export const SubF = binary("subf", { summary: "Subtracts one float from another.", neutral: 0 });

export const MulF = binary("mulf", {
  summary: "Multiplies two floats.",
  isCommutative: true,
  neutral: 1,
  zeroAbsorbsUnder: nnan | nsz,
});

export const DivF = binary("divf", { summary: "Divides one float by another.", neutral: 1 });
export const RemF = binary("remf", {
  summary: "The remainder of a float division, with the dividend's sign.",
});

export const MaximumF = binary("maximumf", {
  summary: "The greater of two floats, or NaN if either is NaN.",
  ...EXTREMUM,
  neutral: -Infinity,
});

export const MinimumF = binary("minimumf", {
  summary: "The lesser of two floats, or NaN if either is NaN.",
  ...EXTREMUM,
  neutral: Infinity,
});

export const MaxNumF = binary("maxnumf", {
  summary: "The greater of two floats, passing over one that is NaN.",
  ...EXTREMUM,
  neutral: NaN,
});

export const MinNumF = binary("minnumf", {
  summary: "The lesser of two floats, passing over one that is NaN.",
  ...EXTREMUM,
  neutral: NaN,
});

export const NegF = defineOp("arith.negf", {
  summary: "Flips the sign of a float.",
  example: "%a = arith.constant 6.0 : f32\n%r = arith.negf %a : f32",
  operands: { operand: floatLike },
  results: { result: floatLike },
  properties: { fastmath: fastMathProperty },
  traits: [pure, sameOperandsAndResultType, elementwise],
  interfaces: [
    computes((op) => {
      const format = elementFormat(op.result().type);
      return (a: bigint) => negateFloat(a, format);
    }),
  ],
  format: `$operand ${FAST_MATH_SYNTAX} attr-dict \`:\` type($result)`,
  fold: (op, { operand }): FoldOutcome => NegF.match(op.operand)?.operand ?? foldUnary(op.operation, operand),
});
