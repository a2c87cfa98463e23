// The arith and index dialects, which have the same arithmetic under different names.
import type { Expr, OperatorKind } from "@irc/arith-simplify";
import * as arith from "@irc/dialect-arith";
import * as index from "@irc/dialect-arith/index-ops";
import {
  type Attachment,
  i1,
  indexType,
  int,
  type OpDefinition,
  type Operation,
  type Type,
  type Value,
} from "@irc/ir-core";
import { ceilDiv, isDivision, isQuotient } from "../expressions.ts";
import { ExpressionBuilder, IntegerMeaning, type Meaning, type Site, type Terms } from "../interfaces.ts";

type Reading = "wrapped" | "signed" | "unsigned";
type Rule = (terms: Terms, a: Value, b: Value, hasNoSignedWrap: boolean) => Meaning | undefined;

const applying =
  (kind: OperatorKind, reading: Reading): Rule =>
  (terms, a, b) => ({
    expr: terms.pool.apply(kind, terms[reading](a), terms[reading](b)),
    isExact: reading === "signed",
  });

const ring =
  (kind: OperatorKind): Rule =>
  (terms, a, b, hasNoSignedWrap) =>
    applying(kind, hasNoSignedWrap ? "signed" : "wrapped")(terms, a, b, false);

const roundingUp =
  (reading: Reading): Rule =>
  (terms, a, b) => ({
    expr: ceilDiv(terms.pool, terms[reading](a), terms[reading](b)),
    isExact: reading === "signed",
  });

const shifting =
  (kind: OperatorKind, reading: Reading): Rule =>
  (terms, a, b, hasNoSignedWrap) => {
    const amount = terms.signed(b);
    if (amount.kind !== "integer" || amount.value < 0 || amount.value >= terms.widthOf(a.type))
      return undefined;
    const isExact = hasNoSignedWrap || reading === "signed";
    const factor = terms.pool.integer(int.pow2(Number(amount.value)));
    return { expr: terms.pool.apply(kind, terms[isExact ? "signed" : reading](a), factor), isExact };
  };

/** For a commutative operation that is arithmetic when one operand is the right constant. */
const withConstant =
  (rule: (terms: Terms, other: Expr, constant: int.Int) => Expr | undefined): Rule =>
  (terms, a, b) => {
    const [left, right] = [terms.wrapped(a), terms.wrapped(b)];
    const [other, constant] = left.kind === "integer" ? [right, left] : [left, right];
    const expr =
      constant.kind === "integer" && rule(terms, other, int.toSigned(constant.value, terms.widthOf(a.type)));
    return expr ? { expr } : undefined;
  };

const isPowerOfTwo = (value: int.Int): boolean => value > 0 && int.and(value, int.sub(value, 1)) === 0;

const masking = withConstant(({ pool }, other, mask) => {
  if (isPowerOfTwo(int.add(mask, 1))) return pool.apply("floormod", other, pool.integer(int.add(mask, 1)));
  if (!isPowerOfTwo(int.neg(mask))) return undefined;
  return pool.apply("sub", other, pool.apply("floormod", other, pool.integer(int.neg(mask))));
});

const complementing = withConstant(({ pool }, other, mask) =>
  mask === -1 ? pool.apply("sub", pool.integer(-1), other) : undefined,
);

/** The operation of each dialect, its meaning on integers, and that on conditions if it has one. */
const BINARY: readonly (readonly [OpDefinition, OpDefinition, Rule | undefined, OperatorKind?])[] = [
  [arith.AddI, index.Add, ring("add")],
  [arith.SubI, index.Sub, ring("sub")],
  [arith.MulI, index.Mul, ring("mul")],
  [arith.DivSI, index.DivS, applying("truncdiv", "signed")],
  [arith.DivUI, index.DivU, applying("floordiv", "unsigned")],
  [arith.FloorDivSI, index.FloorDivS, applying("floordiv", "signed")],
  [arith.CeilDivSI, index.CeilDivS, roundingUp("signed")],
  [arith.CeilDivUI, index.CeilDivU, roundingUp("unsigned")],
  [arith.RemSI, index.RemS, applying("truncmod", "signed")],
  [arith.RemUI, index.RemU, applying("floormod", "unsigned")],
  [arith.MinSI, index.MinS, applying("min", "signed")],
  [arith.MinUI, index.MinU, applying("min", "unsigned")],
  [arith.MaxSI, index.MaxS, applying("max", "signed")],
  [arith.MaxUI, index.MaxU, applying("max", "unsigned")],
  [arith.ShLI, index.Shl, shifting("mul", "wrapped")],
  [arith.ShRSI, index.ShrS, shifting("floordiv", "signed")],
  [arith.ShRUI, index.ShrU, shifting("floordiv", "unsigned")],
  [arith.AndI, index.And, masking, "and"],
  [arith.OrI, index.Or, undefined, "or"],
  [arith.XOrI, index.XOr, complementing, "ne"],
];

const meaning = (
  definition: OpDefinition,
  of: (op: Operation, terms: Terms) => Meaning | undefined,
): Attachment => [definition, IntegerMeaning.implement({ meaning: (op, _result, terms) => of(op, terms) })];

const hasFlags = (op: Operation): boolean =>
  arith.overflowFlagsOf(op) !== 0 || op.attribute("isExact") !== undefined;

function binary(
  definition: OpDefinition,
  rule: Rule | undefined,
  logic: OperatorKind | undefined,
): Attachment {
  return meaning(definition, (op, terms) => {
    const [a, b] = [op.operand(0), op.operand(1)];
    if (terms.widthOf(a.type) === 1)
      return logic && { expr: combine(terms, logic, terms.wrapped(a), terms.wrapped(b)) };
    const found = rule?.(terms, a, b, (arith.overflowFlagsOf(op) & arith.NO_SIGNED_WRAP) !== 0);
    return found && hasFlags(op) ? { ...found, makesPoison: true } : found;
  });
}

function combine({ pool }: Terms, kind: OperatorKind, a: Expr, b: Expr): Expr {
  return kind === "ne" && b === pool.true ? pool.apply("not", a) : pool.apply(kind, a, b);
}

function compare(predicate: arith.IntegerPredicate, op: Operation, terms: Terms): Meaning | undefined {
  const width = terms.widthOf(op.operand(0).type);
  const isEquality = predicate === "eq" || predicate === "ne";
  if (width < (isEquality ? 1 : 2)) return undefined;
  const [a, b] = op.operands.map((operand) => terms[predicate[0] === "u" ? "unsigned" : "signed"](operand));
  if (isEquality) return { expr: terms.pool.apply(predicate, a, b) };
  const kind = predicate[2] === "t" ? "lt" : "le";
  return { expr: predicate[1] === "l" ? terms.pool.apply(kind, a, b) : terms.pool.apply(kind, b, a) };
}

function cast(definition: OpDefinition, reading: Reading): Attachment {
  return meaning(definition, (op, terms) => {
    const { pool } = terms;
    const source = op.operand(0);
    const [from, to] = [terms.widthOf(source.type), terms.widthOf(op.result().type)];
    if (from === 0 || to === 1) return undefined;
    const whenSet = pool.integer(reading === "unsigned" ? 1 : -1);
    if (from === 1) return { expr: pool.apply("select", terms.wrapped(source), whenSet, pool.integer(0)) };
    if (to > from) return { expr: terms[reading](source), isExact: true };
    return { expr: terms.wrapped(source), makesPoison: hasFlags(op) };
  });
}

/** How a dialect spells what is built. */
interface Spelling {
  readonly column: 0 | 1;
  accepts(type: Type): boolean;
  compare(site: Site, predicate: arith.IntegerPredicate, lhs: Value, rhs: Value): Value;
}

const SAME_IN_ARITH: Readonly<Partial<Record<Expr["kind"], OpDefinition>>> = {
  add: arith.AddI,
  sub: arith.SubI,
  mul: arith.MulI,
  and: arith.AndI,
  or: arith.OrI,
  min: arith.MinSI,
  max: arith.MaxSI,
};

const PREDICATES: Readonly<Partial<Record<Expr["kind"], arith.IntegerPredicate>>> = {
  lt: "slt",
  le: "sle",
  eq: "eq",
  ne: "ne",
};

function build(spelling: Spelling, expr: Expr, type: Type, site: Site): Value | undefined {
  const { terms, builder } = site;
  const { pool } = terms;
  const { kind } = expr;
  const [a, b] = expr.operands;
  const predicate = PREDICATES[kind];
  if (predicate) {
    const compared = a.isBoolean ? i1 : site.typeWithin(expr);
    if (!compared || !spelling.accepts(compared)) return undefined;
    const [lhs, rhs] = [site.signed(a, compared), site.signed(b, compared)];
    if (!lhs || !rhs) return undefined;
    // A constant belongs on the right.
    return a.kind === "integer"
      ? spelling.compare(site, arith.swappedPredicate[predicate], rhs, lhs)
      : spelling.compare(site, predicate, lhs, rhs);
  }
  if (!spelling.accepts(type)) return undefined;
  const create = (
    inArith: OpDefinition | undefined,
    lhs: Value | undefined,
    rhs: Value | undefined,
  ): Value | undefined => {
    const definition = BINARY.find((row) => row[0] === inArith)?.[spelling.column] as
      | typeof arith.AndI
      | undefined;
    return definition && lhs && rhs && builder.create(definition, { lhs, rhs }).result;
  };
  if (kind === "neg") return create(arith.SubI, site.wrapped(pool.integer(0), type), site.wrapped(a, type));
  if (kind === "not") return create(arith.XOrI, site.wrapped(a, type), site.wrapped(pool.true, type));
  if (kind === "min" || kind === "max")
    return create(SAME_IN_ARITH[kind], site.signed(a, type), site.signed(b, type));
  if (kind === "select") return buildSelect(expr, type, site);
  if (!isDivision(expr)) return create(SAME_IN_ARITH[kind], site.wrapped(a, type), site.wrapped(b, type));

  const dividend = site.signed(a, type);
  const truncates = kind.startsWith("trunc") || terms.proves(pool.apply("le", pool.integer(0), a));
  if (dividend && truncates)
    return create(isQuotient(expr) ? arith.DivSI : arith.RemSI, dividend, site.divisor(b, type));
  if (kind === "floordiv") return create(arith.FloorDivSI, dividend, site.divisor(b, type));
  if (kind !== "floormod" || b.kind !== "integer" || !isPowerOfTwo(b.value)) return undefined;
  return create(arith.AndI, site.wrapped(a, type), site.signed(pool.integer(int.sub(b.value, 1)), type));
}

function buildSelect({ operands }: Expr, type: Type, site: Site): Value | undefined {
  const [condition, true_value, false_value] = operands.map((operand, i) =>
    site.wrapped(operand, i === 0 ? i1 : type),
  );
  if (!condition || !true_value || !false_value) return undefined;
  return site.builder.create(arith.Select, { condition, true_value, false_value }).result;
}

function convert(value: Value, type: Type, { builder, terms }: Site): Value {
  const resize = terms.widthOf(type) > terms.widthOf(value.type) ? arith.ExtSI : arith.TruncI;
  const definition = (
    type === indexType || value.type === indexType ? arith.IndexCast : resize
  ) as typeof arith.ExtSI;
  return builder.create(definition, { in: value, out: type }).out;
}

const inArith: Spelling = {
  column: 0,
  accepts: () => true,
  compare: ({ builder }, predicate, lhs, rhs) => builder.create(arith.CmpI, { predicate, lhs, rhs }).result,
};

const inIndex: Spelling = {
  column: 1,
  accepts: (type) => type === indexType,
  compare: ({ builder }, pred, lhs, rhs) => builder.create(index.Cmp, { pred, lhs, rhs }).result,
};

export const arithAttachments: readonly Attachment[] = [
  ...BINARY.flatMap(([first, second, rule, logic]) => [
    binary(first, rule, logic),
    binary(second, rule, logic),
  ]),
  meaning(arith.CmpI, (op, terms) => compare(arith.CmpI.view(op).predicate, op, terms)),
  meaning(index.Cmp, (op, terms) => compare(index.Cmp.view(op).pred, op, terms)),
  meaning(arith.Select, (op, terms) => {
    const [condition, whenTrue, whenFalse] = op.operands.map((operand) => terms.wrapped(operand));
    return { expr: terms.pool.apply("select", condition, whenTrue, whenFalse) };
  }),
  ...[arith.ExtSI, arith.TruncI, arith.IndexCast, index.CastS].map((definition) =>
    cast(definition, "signed"),
  ),
  ...[arith.ExtUI, arith.IndexCastUI, index.CastU].map((definition) => cast(definition, "unsigned")),
  [arith.arithDialect, ExpressionBuilder.implement({ build: (...args) => build(inArith, ...args), convert })],
  [index.indexDialect, ExpressionBuilder.implement({ build: (...args) => build(inIndex, ...args) })],
];
