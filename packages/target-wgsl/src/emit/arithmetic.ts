// The operations of arith and math.
import * as arith from "@irc/dialect-arith";
import * as math from "@irc/dialect-arith/math";
import { constantOf, FloatAttr, type OpDefinition } from "@irc/ir-core";
import { constant } from "./constants.ts";
import {
  binary,
  call,
  convert,
  type Expression,
  integer,
  not,
  type Scalar,
  scalarOf,
  unary,
  unify,
} from "./expression.ts";
import { rule, type RuleEntry } from "./writer.ts";

const infix = (definition: OpDefinition, operator: string): RuleEntry => [
  definition,
  (op, w) => {
    const [lhs, rhs] = unify(w.operands(op));
    return binary(lhs, operator, rhs);
  },
];

/** `type` is what the operands must be read as, where their sign matters. */
const builtin = (definition: OpDefinition, name: string, type?: Scalar): RuleEntry => [
  definition,
  (op, w) => {
    const operands = w.operands(op, type);
    return call(name, operands, operands[0].type);
  },
];

/** WGSL truncates, as MLIR does. */
const division = (definition: OpDefinition, operator: string, type: Scalar): RuleEntry => [
  definition,
  (op, w) => {
    const [lhs, rhs] = w.operands(op, type);
    return binary(lhs, operator, rhs.value === 0 ? w.atRunTime(rhs) : rhs);
  },
];

/** A shift by the width or more may give anything, but WGSL refuses a literal one. */
const shift = (definition: OpDefinition, operator: string, type?: Scalar): RuleEntry => [
  definition,
  (op, w) => {
    const [lhs, amount] = [w.get(op.operand(0), type), w.get(op.operand(1), "u32")];
    if (amount.value === undefined) return binary(lhs, operator, amount);
    return binary(w.atRunTime(lhs), operator, integer(amount.value % 32, "u32"));
  },
];

/** `from` and `to` are for the side that is an integer. */
const cast = (definition: OpDefinition, from?: Scalar, to?: Scalar): RuleEntry => [
  definition,
  (op, w) => convert(w.operands(op, from)[0], to ?? scalarOf(op.result().type)),
];

const extremum = (definition: typeof arith.MinNumF, which: "min" | "max"): RuleEntry =>
  rule(definition, ({ operation, fastmath }, w) => {
    const operands = w.operands(operation);
    const type = operands[0].type as "f16" | "f32";
    if (fastmath & arith.fastMathFlags.flags.nnan) return call(which, operands, type);
    return w.helper(`${which}_num_${type}`, operands, type);
  });

const RELATIONS: Readonly<Record<string, string>> = {
  eq: "==",
  ne: "!=",
  lt: "<",
  le: "<=",
  gt: ">",
  ge: ">=",
};

function add(lhs: Expression, rhs: Expression): Expression {
  const negated = -((rhs.value ?? 0) | 0);
  return negated > 0 && negated < 2 ** 31
    ? binary(lhs, "-", integer(negated, lhs.type))
    : binary(lhs, "+", rhs);
}

function xor(lhs: Expression, rhs: Expression): Expression {
  if (lhs.type === "bool") return rhs.value === 1 ? not(lhs) : binary(lhs, "!=", rhs);
  return ((rhs.value ?? 0) | 0) === -1 ? unary("~", lhs) : binary(lhs, "^", rhs);
}

const signless = (definition: OpDefinition, build: typeof add): RuleEntry => [
  definition,
  (op, w) => build(...(unify(w.operands(op)) as [Expression, Expression])),
];

// prettier-ignore
const SAME_NAME = [
  math.Ceil, math.Floor, math.Trunc, math.Sqrt, math.Fma, math.Exp, math.Exp2, math.Log, math.Log2, math.Sin, math.Cos,
  math.Tan, math.Asin, math.Acos, math.Atan, math.Atan2, math.Sinh, math.Cosh, math.Asinh, math.Acosh, math.Atanh,
];

export const arithmeticRules: readonly RuleEntry[] = [
  rule(arith.Constant, ({ value }, w) => constant(value, w)),
  signless(arith.AddI, add),
  signless(arith.XOrI, xor),
  infix(arith.SubI, "-"),
  infix(arith.MulI, "*"),
  infix(arith.AndI, "&"),
  infix(arith.OrI, "|"),
  division(arith.DivSI, "/", "i32"),
  division(arith.DivUI, "/", "u32"),
  division(arith.RemSI, "%", "i32"),
  division(arith.RemUI, "%", "u32"),
  shift(arith.ShLI, "<<"),
  shift(arith.ShRSI, ">>", "i32"),
  shift(arith.ShRUI, ">>", "u32"),
  builtin(arith.MinSI, "min", "i32"),
  builtin(arith.MinUI, "min", "u32"),
  builtin(arith.MaxSI, "max", "i32"),
  builtin(arith.MaxUI, "max", "u32"),
  builtin(math.AbsI, "abs", "i32"),
  builtin(math.CountLeadingZeros, "countLeadingZeros"),
  builtin(math.CountTrailingZeros, "countTrailingZeros"),
  builtin(math.CtPop, "countOneBits"),
  rule(arith.CmpI, ({ operation, predicate }, w) => {
    const type = predicate.length === 2 ? undefined : predicate.startsWith("s") ? "i32" : "u32";
    const [lhs, rhs] = unify(w.operands(operation, type));
    return binary(lhs, RELATIONS[predicate.slice(-2)], rhs);
  }),
  rule(arith.Select, ({ operation }, w) => {
    const [condition, ...choices] = w.operands(operation);
    const [chosen, otherwise] = unify(choices);
    return call("select", [otherwise, chosen, condition], chosen.type);
  }),

  infix(arith.AddF, "+"),
  infix(arith.SubF, "-"),
  infix(arith.MulF, "*"),
  rule(arith.DivF, ({ operation, rhs: divisor }, w) => {
    const [[lhs, rhs], known] = [w.operands(operation), constantOf(divisor)];
    if (!(known instanceof FloatAttr) || known.value !== 0) return binary(lhs, "/", rhs);
    // A driver may drop a division by a constant zero. This product has the same value for every dividend.
    return binary(lhs, "*", constant(FloatAttr.get(known.type, 1 / known.value), w));
  }),
  rule(arith.NegF, ({ operation }, w) => unary("-", w.operands(operation)[0])),
  extremum(arith.MinNumF, "min"),
  extremum(arith.MaxNumF, "max"),
  rule(arith.CmpF, ({ operation, predicate }, w) => {
    const [lhs, rhs] = w.operands(operation);
    // On some devices `!=` is false for a NaN.
    return predicate === "une"
      ? not(binary(lhs, "==", rhs))
      : binary(lhs, RELATIONS[predicate.slice(1)], rhs);
  }),
  ...SAME_NAME.map((definition) => builtin(definition, definition.name.slice("math.".length))),
  builtin(math.AbsF, "abs"),
  builtin(math.RoundEven, "round"),
  builtin(math.Rsqrt, "inverseSqrt"),
  rule(math.Tanh, ({ operand }, w) => w.helper("saturating_tanh", [w.get(operand)], "f32")),

  rule(arith.IndexCast, (op, w) => w.get(op.in)),
  cast(arith.ExtF),
  cast(arith.TruncF),
  cast(arith.SIToFP, "i32"),
  cast(arith.UIToFP, "u32"),
  cast(arith.FPToSI, undefined, "i32"),
  cast(arith.FPToUI, undefined, "u32"),
  rule(arith.Bitcast, ({ operation, out }, w) =>
    call(`bitcast<${scalarOf(out.type)}>`, w.operands(operation), scalarOf(out.type)),
  ),
];
