// All that a dialect needs to take part, without the analyzer or the passes.
import type { Expr, ExprPool } from "@irc/arith-simplify";
import {
  type Attribute,
  type Builder,
  defineDialectInterface,
  defineOpInterface,
  type DialectInterface,
  type Int,
  type MemRefType,
  type Operation,
  type OpInterface,
  type Type,
  type Value,
} from "@irc/ir-core";

/** Values as expressions over unbounded integers, at one point of the program. An `i1` is a condition. */
export interface Terms {
  readonly pool: ExprPool;
  /** The bits of a scalar signless integer or `index`; 0 for any other type. */
  widthOf(type: Type): number;
  /** An expression with the low bits of `value`. That is enough for a sum or a product. */
  wrapped(value: Value): Expr;
  /** An expression that equals `value`, read as a signed number. */
  signed(value: Value): Expr;
  unsigned(value: Value): Expr;
  /** Whether `expr` is sure to be among the signed values of `type` here. */
  fits(expr: Expr, type: Type): boolean;
  proves(condition: Expr): boolean;
  simplify(expr: Expr): Expr;
}

/** What a result is, unless it is poison. */
export interface Meaning {
  /** It has the low bits of the result. No divisor in it may be zero when the operation runs. */
  readonly expr: Expr;
  /** Whether it is the signed value itself. There is no need to say so if its bounds show that. */
  readonly isExact?: boolean;
  /** Whether the result can be poison when no operand is, as with an overflow flag. */
  readonly makesPoison?: boolean;
}

/** An operation whose result is a function of the values it asks `terms` about. It is poison if one is, `SelectLike` apart. */
export const IntegerMeaning: OpInterface<{
  meaning(op: Operation, result: Value, terms: Terms): Meaning | undefined;
}> = defineOpInterface("IntegerMeaning");

/** A place where an expression is being turned into operations. What is built in vain is erased. */
export interface Site {
  readonly builder: Builder;
  readonly terms: Terms;
  /** A value that is already at hand, and has the low bits of `expr`. */
  existing(expr: Expr, type: Type): Value | undefined;
  /** The same, built if need be. */
  wrapped(expr: Expr, type: Type): Value | undefined;
  /** A value that equals `expr`. */
  signed(expr: Expr, type: Type): Value | undefined;
  /** A value that equals `expr`, if it is safe to divide by that here. */
  divisor(expr: Expr, type: Type): Value | undefined;
  /** The type of the values that the variables of `expr` stand for; the widest, if they differ. */
  typeWithin(expr: Expr): Type | undefined;
}

export interface ExpressionBuilderMethods {
  /** Builds the top of `expr`, and asks `site` for the rest. The result has the low bits of `expr`. */
  build(expr: Expr, type: Type, site: Site): Value | undefined;
  /** Sign-extends or truncates. */
  convert(value: Value, type: Type, site: Site): Value | undefined;
}

/** An operation is rebuilt in its own dialect if that can be done, and otherwise in that of `DefaultConstants`. */
export const ExpressionBuilder: DialectInterface<ExpressionBuilderMethods, "convert"> =
  defineDialectInterface<ExpressionBuilderMethods, "convert">("ExpressionBuilder", {
    defaults: { convert: () => undefined },
  });

/** An operation that holds arithmetic of its own, such as a map. It is undefined if what it reads is poison. */
export const EmbeddedArithmetic: OpInterface<{
  /** Simplifies it in place without building anything, and says whether it did. */
  simplify(op: Operation, site: Site): boolean;
}> = defineOpInterface("EmbeddedArithmetic");

/** A dialect whose operations refuse some values as operands, however right their types are. */
export const OperandRules: DialectInterface<{
  /** Gives the test of whether `to` may take over the uses of `from`, for values inside `root`. */
  substitutionsIn(root: Operation): (from: Value, to: Value) => boolean;
}> = defineDialectInterface("OperandRules");

export interface ChoiceMethods {
  /** One for each successor, or else each region. Exactly one holds, and control goes that way. */
  conditions(op: Operation, terms: Terms): readonly Expr[] | undefined;
  /** Builds a jump to that successor, if the operation has successors. */
  jump(op: Operation, successor: number, builder: Builder): Operation | undefined;
}

/** A conditional branch, or an operation that runs one region once and gives what its terminator is given. */
export const Choice: OpInterface<ChoiceMethods, "jump"> = defineOpInterface<ChoiceMethods, "jump">("Choice", {
  defaults: { jump: () => undefined },
});

/** An operation that does nothing if its condition holds, and otherwise does not let the program go on. */
export const Assumption: OpInterface<{ condition(op: Operation, terms: Terms): Expr }> =
  defineOpInterface("Assumption");

/** An operation whose integer result can show exactly what an operand of another type is. */
export const Revealing: OpInterface<{
  /** The operand, and a constant that the operation's dialect can build. A true `result` is 1. */
  operand(op: Operation, result: Int): { readonly value: Value; readonly attribute: Attribute } | undefined;
}> = defineOpInterface("Revealing");

/** `variable` takes each value from `lower` up to but not including `upper`, by `step`. */
export interface LoopRange {
  readonly variable: Value;
  readonly lower: Expr;
  readonly upper: Expr;
  /** Undefined if it is positive, but not a constant. */
  readonly step: Int | undefined;
}

/** A `Loop` needs this only if its `inductionVariables` cannot give its bounds. */
export const LoopRanges: OpInterface<{
  ranges(op: Operation, terms: Terms): readonly LoopRange[] | undefined;
}> = defineOpInterface("LoopRanges");

/** What holds throughout the regions of an operation that is neither a `Choice` nor a `Loop`. */
export const RegionInvariant: OpInterface<{ invariant(op: Operation, terms: Terms): Expr }> =
  defineOpInterface("RegionInvariant");

export interface Subscripted {
  readonly buffer: Value<MemRefType>;
  /** Exact, and in bounds. */
  readonly indices: readonly Expr[];
}

/** An operation that only loads one element as its result, or only stores one. */
export const ElementAccess: OpInterface<{
  element(op: Operation, terms: Terms): Subscripted | undefined;
  /** Undefined for a load. */
  stored(op: Operation): Value | undefined;
}> = defineOpInterface("ElementAccess");

/** A view in which each element is a whole element of another buffer. */
export const IndexedView: OpInterface<{
  sourceElement(op: Operation, indices: readonly Expr[], terms: Terms): Subscripted | undefined;
}> = defineOpInterface("IndexedView");
