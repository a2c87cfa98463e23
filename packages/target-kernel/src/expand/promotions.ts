// An operation on a type that shaders lack is the same operation on a wider type, between two casts.
import * as arith from "@irc/dialect-arith";
import * as math from "@irc/dialect-arith/math";
import * as gpu from "@irc/dialect-gpu";
import { For } from "@irc/dialect-scf";
import {
  bf16,
  f16,
  f32,
  i1,
  i32,
  indexType,
  type OpDefinition,
  Operation,
  type Type,
  type Value,
} from "@irc/ir-core";
import { containerOf, isNarrow, widthOf } from "../steps/types.ts";
import type { Calculator } from "./calculator.ts";
import { type Expansion, expansion, expansions } from "./driver.ts";

const { ExtSI, ExtUI, TruncI } = arith;

/** Builds `op` again on wider types, and narrows its results. */
function promote(
  c: Calculator,
  op: Operation,
  wider: (type: Type) => Type,
  up: OpDefinition,
  down: OpDefinition,
): Value[] | undefined {
  const operands = op.operands.map((value) => c.cast(up, value, wider(value.type)));
  const resultTypes = op.resultTypes.map((type, i) => (isVerdict(op, i) ? type : wider(type)));
  if (
    operands.every((value, i) => value === op.operand(i)) &&
    resultTypes.every((type, i) => type === op.result(i).type)
  )
    return undefined;
  const promoted = c.insert(
    Operation.create({ info: op.info, location: op, operands, resultTypes, properties: op.propertySlots }),
  );
  promoted.setAttribute(
    "overflowFlags",
    promoted.attribute("overflowFlags") && arith.OverflowAttr.get({ value: 0 }),
  );
  return promoted.results.map((value, i) => c.cast(down, value, op.result(i).type));
}

/** Whether a result is a truth about the operands, and not a number of one bit. */
const isVerdict = (op: Operation, result: number): boolean =>
  op.is(arith.CmpI) || (op.is(gpu.Shuffle) && result > 0);

const widerInteger = (type: Type): Type => (isNarrow(type) ? containerOf(type) : type);

const extending = (extension: OpDefinition, definitions: readonly OpDefinition[]): Expansion[] =>
  expansions(definitions, (op, c) => promote(c, op, widerInteger, extension, TruncI));

/** Shaders have these for f16, exactly. */
const EXACT_IN_HALF = new Set<unknown>([
  math.AbsF,
  math.Ceil,
  math.Floor,
  math.Trunc,
  math.RoundEven,
  math.Sqrt,
  math.Rsqrt,
  math.Fma,
]);
const mathOperations = [...math.mathDialect.operations.values()].filter(
  (definition) => !EXACT_IN_HALF.has(definition),
);

// prettier-ignore
const FLOAT_ARITHMETIC = [
  arith.AddF, arith.SubF, arith.MulF, arith.DivF, arith.RemF, arith.NegF, arith.CmpF,
  arith.MinNumF, arith.MaxNumF, arith.MinimumF, arith.MaximumF, arith.SIToFP, arith.UIToFP, arith.FPToSI, arith.FPToUI,
];

const indexCasts = [arith.IndexCast, arith.IndexCastUI].map((cast) =>
  expansion(cast, ({ in: source, out }, c) => {
    const extension = cast === arith.IndexCast ? ExtSI : ExtUI;
    if (cast === arith.IndexCast && (source.type === i32 || out.type === i32)) return undefined;
    if (out.type === indexType) return c.cast(arith.IndexCast, c.resize(source, i32, extension), indexType);
    return source.type === indexType
      ? c.resize(c.cast(arith.IndexCast, source, i32), out.type, extension)
      : undefined;
  }),
);

export const promotions: readonly Expansion[] = [
  // prettier-ignore
  ...extending(ExtSI, [
    arith.AddI, arith.SubI, arith.MulI, arith.DivSI, arith.RemSI, arith.CeilDivSI, arith.FloorDivSI, arith.ShRSI,
    arith.MinSI, arith.MaxSI, arith.SIToFP, arith.FPToSI, math.AbsI, math.IPowI, math.FPowI, gpu.SubgroupReduce,
  ]),
  // prettier-ignore
  ...extending(ExtUI, [
    arith.DivUI, arith.RemUI, arith.CeilDivUI, arith.ShLI, arith.ShRUI, arith.MinUI, arith.MaxUI,
    arith.UIToFP, arith.FPToUI, math.CtPop, gpu.Shuffle, gpu.SubgroupBroadcast,
  ]),
  // Repeating the sign bit keeps both the signed and the unsigned order.
  ...expansions([arith.CmpI], (op, c) =>
    op.operand(0).type === i1 ? promote(c, op, widerInteger, ExtSI, TruncI) : undefined,
  ),
  ...[math.CountLeadingZeros, math.CountTrailingZeros].map((count) =>
    expansion(count, ({ operand }, c) => {
      if (!isNarrow(operand.type)) return undefined;
      const [width, wide] = [widthOf(operand.type), containerOf(operand.type)];
      const zeros = c.call(count, c.cast(ExtUI, operand, wide));
      const own =
        count === math.CountLeadingZeros
          ? c.sub(zeros, wide.width - width)
          : c.binary(arith.MinUI, zeros, width);
      return c.cast(TruncI, own, operand.type);
    }),
  ),
  expansion(For, ({ operation, lowerBound, upperBound, step, unsignedCmp, body }, c) => {
    const [variable] = body.arguments;
    const { type } = variable;
    if (!isNarrow(type)) return undefined;
    const widened = (bound: Value): Value => c.cast(unsignedCmp ? ExtUI : ExtSI, bound, containerOf(type));
    For.update(operation, {
      lowerBound: widened(lowerBound),
      upperBound: widened(upperBound),
      step: widened(step),
    });
    const { uses } = variable;
    variable.type = containerOf(type);
    const narrowed = c.atStart(body.entry).cast(TruncI, variable, type);
    for (const use of uses) use.set(narrowed);
    return undefined;
  }),
  ...indexCasts,
  ...expansions([...math.mathDialect.operations.values(), ...FLOAT_ARITHMETIC, gpu.SubgroupReduce], (op, c) =>
    promote(c, op, (type) => (type === bf16 ? f32 : type), arith.ExtF, arith.TruncF),
  ),
  // What is subnormal as an f16 is normal as an f32.
  expansion(math.IsNormal, ({ operand: x }, c) =>
    x.type === f16
      ? c.and(c.compareFloats("oge", c.call(math.AbsF, x), 2 ** -14), c.call(math.IsFinite, x))
      : undefined,
  ),
  ...expansions(
    [...mathOperations, arith.RemF, arith.MinimumF, arith.MaximumF, gpu.SubgroupReduce],
    (op, c) => promote(c, op, (type) => (type === f16 ? f32 : type), arith.ExtF, arith.TruncF),
  ),
];
