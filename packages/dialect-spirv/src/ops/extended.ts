// The instructions of GLSL.std.450 and OpenCL.std that have a syntax of their own.
import {
  allTypesMatch,
  defineOp,
  elementTypeOf,
  f32,
  i32,
  pure,
  type TypeConstraint,
  typeDerived,
  variadic,
} from "@irc/ir-core";
import { componentCount } from "../types/composite.ts";
import {
  anyValue,
  exactly,
  float,
  floats,
  integer,
  integer32,
  integers,
  narrowFloat,
  pointer,
  scalarOrVectorOf,
  struct,
  vectorOf,
} from "../types/constraints.ts";
import { structMembers } from "../types/struct.ts";
import { unary, uniform } from "./families.ts";
import { inFunction, type Member, type Values } from "./support.ts";

const [binary, ternary] = [uniform("lhs", "rhs"), uniform("x", "y", "z")];
const narrowFloats = scalarOrVectorOf(narrowFloat);
const words = scalarOrVectorOf(exactly(i32));

type Unary = Member<Values<"operand">>;
type Binary = Member<Values<"lhs" | "rhs">>;

/** The same function in both sets. GLSL has its transcendental functions for f16 and f32 alone. */
function inBoth(
  gl: string,
  cl: string,
  summary: string,
  glType: TypeConstraint,
  clType: TypeConstraint = floats,
): [Unary, Unary] {
  return [unary(`GL.${gl}`, summary, glType), unary(`CL.${cl}`, summary, clType)];
}

const transcendental = (name: string, what: string): [Unary, Unary] =>
  inBoth(name, name.toLowerCase(), `The ${what}.`, narrowFloats);

export const [GLSin, CLSin] = transcendental("Sin", "sine");
export const [GLCos, CLCos] = transcendental("Cos", "cosine");
export const [GLTan, CLTan] = transcendental("Tan", "tangent");
export const [GLAsin, CLAsin] = transcendental("Asin", "inverse sine");
export const [GLAcos, CLAcos] = transcendental("Acos", "inverse cosine");
export const [GLAtan, CLAtan] = transcendental("Atan", "inverse tangent");
export const [GLSinh, CLSinh] = transcendental("Sinh", "hyperbolic sine");
export const [GLCosh, CLCosh] = transcendental("Cosh", "hyperbolic cosine");
export const [GLTanh, CLTanh] = transcendental("Tanh", "hyperbolic tangent");
export const [GLAsinh, CLAsinh] = transcendental("Asinh", "inverse hyperbolic sine");
export const [GLAcosh, CLAcosh] = transcendental("Acosh", "inverse hyperbolic cosine");
export const [GLAtanh, CLAtanh] = transcendental("Atanh", "inverse hyperbolic tangent");
export const [GLExp, CLExp] = transcendental("Exp", "exponential in base e");
export const [GLLog, CLLog] = transcendental("Log", "logarithm in base e");
export const [GLExp2, CLExp2] = transcendental("Exp2", "exponential in base 2");
export const [GLLog2, CLLog2] = transcendental("Log2", "logarithm in base 2");
export const [GLRadians, CLRadians] = transcendental("Radians", "radians in an angle of degrees");
export const [GLDegrees, CLDegrees] = transcendental("Degrees", "degrees in an angle of radians");
export const [GLSqrt, CLSqrt] = inBoth("Sqrt", "sqrt", "The square root.", floats);
export const [GLInverseSqrt, CLRsqrt] = inBoth("InverseSqrt", "rsqrt", "One over the square root.", floats);
export const [GLFAbs, CLFAbs] = inBoth("FAbs", "fabs", "The magnitude of a float.", floats);
export const [GLSAbs, CLSAbs] = inBoth(
  "SAbs",
  "s_abs",
  "The magnitude of a signed integer.",
  integers,
  integers,
);
export const [GLCeil, CLCeil] = inBoth("Ceil", "ceil", "Rounds up to a whole number.", floats);
export const [GLFloor, CLFloor] = inBoth("Floor", "floor", "Rounds down to a whole number.", floats);
export const [GLTrunc, CLTrunc] = inBoth("Trunc", "trunc", "Rounds toward zero to a whole number.", floats);
export const [GLRoundEven, CLRint] = inBoth(
  "RoundEven",
  "rint",
  "Rounds to the nearest whole number, and a half to the even one.",
  floats,
);
export const GLRound = unary(
  "GL.Round",
  "Rounds to the nearest whole number, and a half either way.",
  floats,
);
export const CLRound = unary(
  "CL.round",
  "Rounds to the nearest whole number, and a half away from zero.",
  floats,
);
export const CLErf = unary("CL.erf", "The error function.", floats);
export const GLFract = unary("GL.Fract", "What a float has above the whole number below it.", floats);
export const GLFSign = unary("GL.FSign", "-1.0, 0.0 or 1.0, by the sign of a float.", floats);
export const GLSSign = unary("GL.SSign", "-1, 0 or 1, by the sign of an integer.", integers);
export const GLNormalize = unary("GL.Normalize", "Scales a vector to length one.", floats);
export const GLFindILsb = unary("GL.FindILsb", "The position of the lowest set bit, or -1.", integers);
export const GLFindSMsb = unary(
  "GL.FindSMsb",
  "The position of the highest bit that differs from the sign, or -1.",
  words,
);
export const GLFindUMsb = unary("GL.FindUMsb", "The position of the highest set bit, or -1.", words);

function binaryInBoth(
  gl: string,
  cl: string,
  summary: string,
  glType: TypeConstraint,
  clType: TypeConstraint = glType,
): [Binary, Binary] {
  return [binary(`GL.${gl}`, summary, glType), binary(`CL.${cl}`, summary, clType)];
}

export const [GLPow, CLPow] = binaryInBoth("Pow", "pow", "Raises a float to a power.", narrowFloats, floats);
export const [GLAtan2, CLAtan2] = binaryInBoth(
  "Atan2",
  "atan2",
  "The angle of a point, given as y and x.",
  narrowFloats,
  floats,
);
export const [GLSMin, CLSMin] = binaryInBoth("SMin", "s_min", "The lesser of two signed integers.", integers);
export const [GLSMax, CLSMax] = binaryInBoth(
  "SMax",
  "s_max",
  "The greater of two signed integers.",
  integers,
);
export const [GLUMin, CLUMin] = binaryInBoth(
  "UMin",
  "u_min",
  "The lesser of two unsigned integers.",
  integers,
);
export const [GLUMax, CLUMax] = binaryInBoth(
  "UMax",
  "u_max",
  "The greater of two unsigned integers.",
  integers,
);
export const [GLNMin, CLFMin] = binaryInBoth(
  "NMin",
  "fmin",
  "The lesser of two floats, or the one that is not NaN.",
  floats,
);
export const [GLNMax, CLFMax] = binaryInBoth(
  "NMax",
  "fmax",
  "The greater of two floats, or the one that is not NaN.",
  floats,
);
export const GLFMin = binary("GL.FMin", "The lesser of two floats, and either if one is NaN.", floats);
export const GLFMax = binary("GL.FMax", "The greater of two floats, and either if one is NaN.", floats);
export const GLStep = binary(
  "GL.Step",
  "0.0 if the second operand is below the first, and otherwise 1.0.",
  floats,
);
export const GLCross = binary("GL.Cross", "The cross product of two vectors.", floats);
export const GLReflect = binary(
  "GL.Reflect",
  "Reflects a direction off a surface with the given normal.",
  floats,
);

export const GLFma = ternary("GL.Fma", "x * y + z, perhaps with one rounding.", floats);
export const CLFma = ternary("CL.fma", "x * y + z, with one rounding.", floats);
export const CLMix = ternary("CL.mix", "The point that lies a fraction z of the way from x to y.", floats);
export const GLFClamp = ternary("GL.FClamp", "Keeps the float x between y and z.", floats);
export const GLNClamp = ternary(
  "GL.NClamp",
  "Keeps the float x between y and z, passing over any NaN.",
  floats,
);
export const GLSClamp = ternary("GL.SClamp", "Keeps the signed integer x between y and z.", integers);
export const GLUClamp = ternary("GL.UClamp", "Keeps the unsigned integer x between y and z.", integers);
export const GLSmoothStep = ternary(
  "GL.SmoothStep",
  "Rises smoothly from 0.0 to 1.0 as z goes from x to y.",
  floats,
);
export const GLFaceForward = ternary(
  "GL.FaceForward",
  "x if the dot product of y and z is negative, and otherwise -x.",
  floats,
);

export const GLFMix = defineOp("spirv.GL.FMix", {
  summary: "The point that lies a fraction of the way from x to y.",
  example: inFunction("%x: f32, %y: f32, %t: f32", "%r = spirv.GL.FMix %x : f32, %y : f32, %t : f32 -> f32"),
  operands: { x: floats, y: floats, a: floats },
  results: { result: floats },
  traits: [pure, allTypesMatch("x", "y", "a", "result")],
  format: "attr-dict $x `:` type($x) `,` $y `:` type($y) `,` $a `:` type($a) `->` type($result)",
});

export const GLLdexp = defineOp("spirv.GL.Ldexp", {
  summary: "Multiplies a float by a power of two.",
  example: inFunction("%x: f32, %n: i32", "%r = spirv.GL.Ldexp %x : f32, %n : i32 -> f32"),
  operands: { x: floats, exp: integers },
  results: { y: floats },
  traits: [pure, allTypesMatch("x", "y")],
  format: "attr-dict $x `:` type($x) `,` $exp `:` type($exp) `->` type($y)",
  verify: ({ x, exp }) =>
    componentCount(x.type) === componentCount(exp.type) ? undefined : "needs one exponent for each component",
});

const CONVERSION = "attr-dict $operand `:` type($operand) `->` type($result)";

export const GLFrexpStruct = defineOp("spirv.GL.FrexpStruct", {
  summary: "Splits a float into a significand and an exponent of two.",
  example: inFunction("%x: f32", "%r = spirv.GL.FrexpStruct %x : f32 -> !spirv.struct<(f32, i32)>"),
  operands: { operand: floats },
  results: { result: struct },
  traits: [pure],
  format: CONVERSION,
  verify({ operand, result }) {
    const [significand, exponent, extra] = structMembers(result.type).map(({ type }) => type);
    const fits =
      significand === operand.type &&
      exponent &&
      !extra &&
      integer32.test(elementTypeOf(exponent)) &&
      componentCount(exponent) === componentCount(significand);
    return fits
      ? undefined
      : `needs a struct of ${operand.type} and as many 32-bit integers as its result, not ${result.type}`;
  },
});

export const GLLength = defineOp("spirv.GL.Length", {
  summary: "The length of a vector.",
  example: inFunction("%v: vector<3xf32>", "%r = spirv.GL.Length %v : vector<3xf32> -> f32"),
  operands: { operand: floats },
  results: { result: float },
  traits: [pure, typeDerived("result", "operand", elementTypeOf)],
  format: "$operand attr-dict `:` type($operand) `->` type($result)",
});

export const GLDistance = defineOp("spirv.GL.Distance", {
  summary: "The distance between two points.",
  example: inFunction(
    "%a: vector<3xf32>, %b: vector<3xf32>",
    "%r = spirv.GL.Distance %a, %b : vector<3xf32>, vector<3xf32> -> f32",
  ),
  operands: { p0: floats, p1: floats },
  results: { result: float },
  traits: [pure, allTypesMatch("p0", "p1"), typeDerived("result", "p0", elementTypeOf)],
  format: "operands attr-dict `:` type($p0) `,` type($p1) `->` type($result)",
});

/** The instruction that packs `count` floats into 32 bits, and the one that unpacks them. */
function packing(name: string, count: number, fields: string): [Unary, Unary] {
  const [vector, word] = [
    [vectorOf(exactly(f32), [count]), `vector<${count}xf32>`],
    [exactly(i32), "i32"],
  ] as const;
  const conversion = (
    full: string,
    summary: string,
    from: typeof vector | typeof word,
    to: typeof from,
  ): Unary =>
    defineOp(`spirv.GL.${full}`, {
      summary,
      example: inFunction(`%x: ${from[1]}`, `%r = spirv.GL.${full} %x : ${from[1]} -> ${to[1]}`),
      operands: { operand: from[0] },
      results: { result: to[0] },
      traits: [pure],
      format: CONVERSION,
    });
  return [
    conversion(`Pack${name}`, `Packs ${count} floats into a word, as ${fields}.`, vector, word),
    conversion(`Unpack${name}`, `Unpacks ${count} floats from a word of ${fields}.`, word, vector),
  ];
}

export const [GLPackHalf2x16, GLUnpackHalf2x16] = packing("Half2x16", 2, "half-precision floats");
export const [GLPackSnorm4x8, GLUnpackSnorm4x8] = packing("Snorm4x8", 4, "signed fractions");
export const [GLPackUnorm4x8, GLUnpackUnorm4x8] = packing("Unorm4x8", 4, "unsigned fractions");
export const [GLPackSnorm2x16, GLUnpackSnorm2x16] = packing("Snorm2x16", 2, "signed fractions");
export const [GLPackUnorm2x16, GLUnpackUnorm2x16] = packing("Unorm2x16", 2, "unsigned fractions");

const TEXT = "!spirv.ptr<i8, UniformConstant>";

export const CLPrintf = defineOp("spirv.CL.printf", {
  summary: "Prints values by a format string, and gives 0 if it could.",
  example: inFunction(`%text: ${TEXT}, %x: f32`, `%r = spirv.CL.printf %text %x : ${TEXT}, f32 -> i32`),
  operands: { format: pointer, arguments: variadic(anyValue) },
  results: { result: integer },
  format: "$format ($arguments^)? attr-dict `:` type($format) (`,` type($arguments)^)? `->` type($result)",
});
