import {
  allTypesMatch,
  boolLike,
  defineOp,
  elementwise,
  f32,
  f64,
  floatLike,
  type Implementation,
  type Int,
  integerLike,
  pure,
  sameOperandsAndResultShape,
  sameOperandsAndResultType,
} from "@irc/ir-core";
import { FAST_MATH_SYNTAX, fastMathProperty } from "../arith/attributes.ts";
import { givesBooleansFor } from "../arith/comparisons.ts";
import { exampleOn } from "../arith/constant.ts";
import { computes, foldResult, foldUnary } from "../computation.ts";
import type { Definition, Fields } from "../definition-types.ts";
import {
  approximateFunctions,
  exactFunctions,
  floatClasses,
  floatPower,
  type MathFunction,
} from "../scalar/math.ts";
import { fromBoolean, POISON } from "../scalar/outcome.ts";
import { elementFormat } from "../uniform.ts";

const FUNCTIONS = { ...exactFunctions, ...approximateFunctions };
const PROPERTIES = { fastmath: fastMathProperty };

type FunctionName = keyof typeof FUNCTIONS;
type FloatDefinition<Operand extends string> = Definition<Operand, "result", typeof PROPERTIES>;

/** One function for each result. Only f32 and f64 fold approximately: other formats are each target's own affair. */
function computesFunctions(...names: FunctionName[]): Implementation {
  return computes((op, { isFolding }, resultIndex) => {
    const [name, format] = [names[resultIndex], elementFormat(op.result().type)];
    const isCommon = format === f32.format || format === f64.format;
    if (isFolding && name in approximateFunctions && !isCommon) return () => POISON;
    const apply: MathFunction = FUNCTIONS[name];
    const { operandCount } = op;
    return (...operands: bigint[]) => apply(format, ...operands.slice(0, operandCount));
  });
}

interface Options {
  /** The operands as they are written, if not with commas between. */
  readonly syntax?: string;
  /** False where targets compute it in several roundings, so that a fold could change the result. */
  readonly folds?: boolean;
}

function floatFunction<const Operand extends string>(
  name: FunctionName,
  operandNames: readonly Operand[],
  summary: string,
  { syntax = operandNames.map((each) => `$${each}`).join(" `,` "), folds = true }: Options = {},
): FloatDefinition<Operand> {
  const written = syntax.replaceAll(/\$\w+/g, "%a").replaceAll("`", "").replaceAll(" ,", ",");
  return defineOp<Fields<string>, Fields<"result">, typeof PROPERTIES>(`math.${name}`, {
    summary,
    example: `%a = arith.constant 0.5 : f32\n%r = math.${name} ${written} : f32`,
    operands: Object.fromEntries(operandNames.map((each) => [each, floatLike])),
    results: { result: floatLike },
    properties: PROPERTIES,
    traits: [pure, sameOperandsAndResultType, elementwise],
    interfaces: [computesFunctions(name)],
    format: `${syntax} ${FAST_MATH_SYNTAX} attr-dict \`:\` type($result)`,
    fold: ({ operation }, constants) =>
      folds
        ? foldResult(
            operation,
            operandNames.map((each) => constants[each]),
          )
        : undefined,
  }) as unknown as FloatDefinition<Operand>;
}

const unary = (name: FunctionName, summary: string, options?: Options): FloatDefinition<"operand"> =>
  floatFunction(name, ["operand"], summary, options);

export const AbsF = unary("absf", "The magnitude of a float.");
export const Acos = unary("acos", "The inverse cosine, in radians.");
export const Acosh = unary("acosh", "The inverse hyperbolic cosine.");
export const Asin = unary("asin", "The inverse sine, in radians.");
export const Asinh = unary("asinh", "The inverse hyperbolic sine.");
export const Atan = unary("atan", "The inverse tangent, in radians.");
export const Atanh = unary("atanh", "The inverse hyperbolic tangent.");
export const Cbrt = unary("cbrt", "The cube root.");
export const Ceil = unary("ceil", "Rounds up to a whole number.");
export const Cos = unary("cos", "The cosine of an angle in radians.");
export const Cosh = unary("cosh", "The hyperbolic cosine.");
export const Erf = unary("erf", "The error function.");
export const Erfc = unary("erfc", "One minus the error function, accurate even when that is tiny.");
export const Exp = unary("exp", "Raises e to a power.");
export const Exp2 = unary("exp2", "Raises 2 to a power.");
export const ExpM1 = unary("expm1", "Raises e to a power and subtracts one, accurately near zero.");
export const Floor = unary("floor", "Rounds down to a whole number.");
export const Log = unary("log", "The natural logarithm.");
export const Log10 = unary("log10", "The logarithm to base 10.");
export const Log1p = unary("log1p", "The natural logarithm of one plus a number, accurate near zero.");
export const Log2 = unary("log2", "The logarithm to base 2.");
export const Round = unary("round", "Rounds to the nearest whole number, with ties away from zero.");
export const RoundEven = unary("roundeven", "Rounds to the nearest whole number, with ties to even.");
export const Rsqrt = unary("rsqrt", "The reciprocal of the square root.", { folds: false });
export const Sin = unary("sin", "The sine of an angle in radians.");
export const Sinh = unary("sinh", "The hyperbolic sine.");
export const Sqrt = unary("sqrt", "The square root.");
export const Tan = unary("tan", "The tangent of an angle in radians.");
export const Tanh = unary("tanh", "The hyperbolic tangent.");
export const Trunc = unary("trunc", "Rounds toward zero to a whole number.");

export const Atan2 = floatFunction(
  "atan2",
  ["lhs", "rhs"],
  "The angle of the point with y = lhs and x = rhs.",
);
export const CopySign = floatFunction(
  "copysign",
  ["lhs", "rhs"],
  "One float's magnitude with another's sign.",
);
export const PowF = floatFunction("powf", ["lhs", "rhs"], "Raises a float to a float power.");
export const Fma = floatFunction("fma", ["a", "b", "c"], "Computes a × b + c, rounding only once.");

export const ClampF = floatFunction("clampf", ["value", "min", "max"], "Brings a float within two bounds.", {
  syntax: "$value `to` ` ` `[` $min `,` $max `]`",
});

export const Sincos = defineOp("math.sincos", {
  summary: "The sine and the cosine of one angle in radians.",
  example: "%angle = arith.constant 0.5 : f32\n%sin, %cos = math.sincos %angle : f32",
  operands: { operand: floatLike },
  results: { sin: floatLike, cos: floatLike },
  properties: PROPERTIES,
  traits: [pure, allTypesMatch("operand", "sin", "cos"), elementwise],
  interfaces: [computesFunctions("sin", "cos")],
  format: `$operand ${FAST_MATH_SYNTAX} attr-dict \`:\` type($operand)`,
});

export const FPowI = defineOp("math.fpowi", {
  summary: "Raises a float to a signed integer power.",
  example: exampleOn("i32", "%base = arith.sitofp %a : i32 to f32\n%r = math.fpowi %base, %b : f32, i32"),
  operands: { lhs: floatLike, rhs: integerLike },
  results: { result: floatLike },
  properties: PROPERTIES,
  traits: [pure, sameOperandsAndResultShape, allTypesMatch("lhs", "result"), elementwise],
  interfaces: [
    computes((op) => {
      const format = elementFormat(op.result().type);
      return (base: bigint, exponent: Int) => floatPower(base, exponent, format);
    }),
  ],
  format: `$lhs \`,\` $rhs ${FAST_MATH_SYNTAX} attr-dict \`:\` type($lhs) \`,\` type($rhs)`,
});

function classification(name: keyof typeof floatClasses, what: string): FloatDefinition<"operand"> {
  return defineOp(`math.${name}`, {
    summary: `Tells whether a float is ${what}.`,
    example: `%a = arith.constant 0.5 : f32\n%r = math.${name} %a : f32`,
    operands: { operand: floatLike },
    results: { result: boolLike },
    properties: PROPERTIES,
    traits: [pure, givesBooleansFor("operand"), elementwise],
    interfaces: [
      computes((op) => {
        const format = elementFormat(op.operand(0).type);
        return (a: bigint) => fromBoolean(floatClasses[name](a, format));
      }),
    ],
    format: "$operand attr-dict `:` type($operand)",
    fold: ({ operation }, { operand }) => foldUnary(operation, operand),
  });
}

export const IsFinite = classification("isfinite", "neither infinite nor NaN");
export const IsInf = classification("isinf", "infinite");
export const IsNaN = classification("isnan", "NaN");
export const IsNormal = classification("isnormal", "finite, and neither zero nor subnormal");
