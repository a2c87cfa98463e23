import * as arith from "@irc/dialect-arith";
import * as math from "@irc/dialect-arith/math";
import * as spirv from "@irc/dialect-spirv";
import { i1, i32, type OpDefinition, type Operation, unitAttr, type Value } from "@irc/ir-core";
import { type Emitter, type Lowering, lowering, lowerScalar, lowerType } from "./emitter.ts";

/** Each with the instruction that means the same, and the one for i1 if that differs. */
// prettier-ignore
const COUNTERPARTS: readonly (readonly [OpDefinition, OpDefinition, OpDefinition?])[] = [
  [arith.AddI, spirv.IAdd], [arith.SubI, spirv.ISub], [arith.MulI, spirv.IMul],
  [arith.DivSI, spirv.SDiv], [arith.DivUI, spirv.UDiv], [arith.RemUI, spirv.UMod],
  [arith.AndI, spirv.BitwiseAnd, spirv.LogicalAnd],
  [arith.OrI, spirv.BitwiseOr, spirv.LogicalOr],
  [arith.XOrI, spirv.BitwiseXor, spirv.LogicalNotEqual],
  [arith.ShLI, spirv.ShiftLeftLogical], [arith.ShRSI, spirv.ShiftRightArithmetic], [arith.ShRUI, spirv.ShiftRightLogical],
  [arith.MinSI, spirv.GLSMin], [arith.MaxSI, spirv.GLSMax], [arith.MinUI, spirv.GLUMin], [arith.MaxUI, spirv.GLUMax],
  [arith.MinNumF, spirv.GLNMin], [arith.MaxNumF, spirv.GLNMax], [arith.NegF, spirv.FNegate], [arith.Select, spirv.Select],
  [arith.ExtSI, spirv.SConvert], [arith.ExtUI, spirv.UConvert], [arith.TruncI, spirv.SConvert],
  [arith.ExtF, spirv.FConvert], [arith.TruncF, spirv.FConvert], [arith.Bitcast, spirv.Bitcast],
  [arith.SIToFP, spirv.ConvertSToF], [arith.UIToFP, spirv.ConvertUToF],
  [arith.FPToSI, spirv.ConvertFToS], [arith.FPToUI, spirv.ConvertFToU],
  [math.AbsI, spirv.GLSAbs], [math.CtPop, spirv.BitCount],
  [math.AbsF, spirv.GLFAbs], [math.Ceil, spirv.GLCeil], [math.Floor, spirv.GLFloor], [math.Trunc, spirv.GLTrunc],
  [math.RoundEven, spirv.GLRoundEven], [math.Sqrt, spirv.GLSqrt], [math.Rsqrt, spirv.GLInverseSqrt],
  [math.Exp, spirv.GLExp], [math.Exp2, spirv.GLExp2], [math.Log, spirv.GLLog], [math.Log2, spirv.GLLog2],
  [math.Sin, spirv.GLSin], [math.Cos, spirv.GLCos], [math.Tan, spirv.GLTan],
  [math.Asin, spirv.GLAsin], [math.Acos, spirv.GLAcos], [math.Atan, spirv.GLAtan], [math.Atan2, spirv.GLAtan2],
  [math.Sinh, spirv.GLSinh], [math.Cosh, spirv.GLCosh], [math.Tanh, spirv.GLTanh],
  [math.Asinh, spirv.GLAsinh], [math.Acosh, spirv.GLAcosh], [math.Atanh, spirv.GLAtanh],
];

/** A driver may fuse and reorder these unless it is told not to. */
// prettier-ignore
const ROUNDING: readonly (readonly [OpDefinition, OpDefinition])[] = [
  [arith.AddF, spirv.FAdd], [arith.SubF, spirv.FSub], [arith.MulF, spirv.FMul], [arith.DivF, spirv.FDiv], [math.Fma, spirv.GLFma],
];

// prettier-ignore
const INTEGER_COMPARISONS: Record<arith.IntegerPredicate, OpDefinition> = {
  eq: spirv.IEqual, ne: spirv.INotEqual,
  slt: spirv.SLessThan, sle: spirv.SLessThanEqual, sgt: spirv.SGreaterThan, sge: spirv.SGreaterThanEqual,
  ult: spirv.ULessThan, ule: spirv.ULessThanEqual, ugt: spirv.UGreaterThan, uge: spirv.UGreaterThanEqual,
};

// prettier-ignore
const FLOAT_COMPARISONS: Partial<Record<arith.FloatPredicate, OpDefinition>> = {
  oeq: spirv.FOrdEqual, une: spirv.FUnordNotEqual,
  olt: spirv.FOrdLessThan, ole: spirv.FOrdLessThanEqual, ogt: spirv.FOrdGreaterThan, oge: spirv.FOrdGreaterThanEqual,
};

const asIs = (e: Emitter, op: Operation, instruction: OpDefinition): Value =>
  e.instruction(instruction, lowerType(op.result().type), ...e.getAll(op.operands));

function rounding(e: Emitter, op: Operation, instruction: OpDefinition): Value {
  const { contract, reassoc } = arith.fastMathFlags.flags;
  const flags = op.attribute("fastmath");
  const liberties = flags && arith.FastMathAttr.test(flags) ? flags.parameters.value : 0;
  const result = asIs(e, op, instruction);
  if (!(liberties & contract && liberties & reassoc))
    result.definingOp?.setAttribute("no_contraction", unitAttr);
  return result;
}

export const arithmeticLowerings: readonly Lowering[] = [
  ...COUNTERPARTS.map(([source, usual, logical = usual]): Lowering => [
    source,
    (op, e) => asIs(e, op, op.result().type === i1 ? logical : usual),
  ]),
  ...ROUNDING.map(([source, instruction]): Lowering => [source, (op, e) => rounding(e, op, instruction)]),
  lowering(arith.Constant, ({ value, result }, e) => e.constant(lowerType(result.type), lowerScalar(value))),
  lowering(arith.IndexCast, (op, e) => e.get(op.in)),
  lowering(arith.CmpI, ({ operation, predicate }, e) => asIs(e, operation, INTEGER_COMPARISONS[predicate])),
  lowering(arith.CmpF, ({ operation, predicate }, e) =>
    asIs(e, operation, FLOAT_COMPARISONS[predicate] as OpDefinition),
  ),
  // Vulkan leaves OpSRem undefined for negative operands.
  lowering(arith.RemSI, ({ operation, lhs, rhs }, e) => {
    const quotient = asIs(e, operation, spirv.SDiv);
    return e.instruction(
      spirv.ISub,
      quotient.type,
      e.get(lhs),
      e.instruction(spirv.IMul, quotient.type, quotient, e.get(rhs)),
    );
  }),
  // With no bit set, both searches give -1.
  lowering(math.CountLeadingZeros, ({ operation }, e) =>
    e.instruction(spirv.ISub, i32, e.constant(i32, 31), asIs(e, operation, spirv.GLFindUMsb)),
  ),
  lowering(math.CountTrailingZeros, ({ operation }, e) =>
    e.instruction(spirv.GLUMin, i32, asIs(e, operation, spirv.GLFindILsb), e.constant(i32, 32)),
  ),
];
