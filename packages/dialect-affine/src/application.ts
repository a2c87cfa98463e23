// Every affine operation applies maps to values. These interfaces show that in one way for all of them.
import {
  type AffineExpr,
  type AffineMap,
  type Attribute,
  type BlockArgument,
  constantIntOf,
  type Constants,
  defineOpInterface,
  everyChild,
  type Implementation,
  type InductionVariable,
  int,
  IntegerAttr,
  type Int,
  isSpeculatable,
  type MemRefType,
  type Operation,
  type OpInterface,
  Speculation,
  type Value,
} from "@irc/ir-core";

/** A map with the values for its dimensions and then its symbols. */
export interface Application {
  readonly map: AffineMap;
  readonly operands: readonly Value[];
}

export interface AppliesMapsMethods {
  /** A condition appears as the map of its constraints. */
  applications(op: Operation): readonly Application[];
  /** Each must have the same meaning as the one in whose place it goes. */
  setApplications(op: Operation, applications: readonly Application[]): void;
}

export const AppliesMaps: OpInterface<AppliesMapsMethods> = defineOpInterface("AppliesMaps");

/** The element of `memref` that the results of the map index. */
export interface Access extends Application {
  readonly memref: Value<MemRefType>;
}

/** `variable` starts at the greatest result of `lower`, and rises by `step` while below every result of `upper`. */
export interface LoopBounds {
  readonly variable: BlockArgument;
  readonly lower: Application;
  readonly upper: Application;
  readonly step: number;
}

/** A loop whose variables, the leading arguments of its body, may be used as dimensions. */
export const AffineLoop: OpInterface<{ bounds(op: Operation): readonly LoopBounds[] }> =
  defineOpInterface("AffineLoop");

export function boundsOfVariable(value: Value): LoopBounds | undefined {
  const loop = value.definingOp ? undefined : value.block?.parentOp;
  return loop && AffineLoop.of(loop)?.bounds(loop).at(value.index);
}

/** What is known of each value. The default knows the results of constant operations. */
export type KnownInt = (value: Value) => Int | undefined;

export const integerOf = (constant: Attribute | undefined): Int | undefined =>
  constant instanceof IntegerAttr ? constant.value : undefined;

const nothingKnown: KnownInt = () => undefined;

/** What `constants` says of the operands of `op`. */
export function knownFrom(op: Operation, constants: Constants): KnownInt {
  if (!constants.some(Boolean)) return nothingKnown;
  const known = new Map(op.operands.map((operand, index) => [operand, constants[index]]));
  return (value) => integerOf(known.get(value));
}

/** The results of an application, if all are known. */
export function evaluate({ map, operands }: Application, known: KnownInt = constantIntOf): Int[] | undefined {
  const inputs = operands.map((operand) => known(operand));
  return map.evaluate(inputs, inputs.slice(map.dimCount));
}

export type Extremum = "min" | "max";

export function evaluateExtremum(
  kind: Extremum,
  application: Application,
  known?: KnownInt,
): Int | undefined {
  return evaluate(application, known)?.reduce((a, b) => int[kind](a, b));
}

export function tripCount({ lower, upper, step }: LoopBounds, known?: KnownInt): Int | undefined {
  const [first, limit] = [evaluateExtremum("max", lower, known), evaluateExtremum("min", upper, known)];
  if (first === undefined || limit === undefined) return undefined;
  if (limit <= first) return 0;
  return step > 0 ? int.ceilDiv(int.sub(limit, first), int.from(step)) : undefined;
}

/** The operand for which a dimension or symbol stands. Undefined for any other expression. */
export function operandFor(
  { map, operands }: Application,
  { kind, position }: AffineExpr,
): Value | undefined {
  if (kind === "dim") return operands[position];
  return kind === "symbol" ? operands[map.dimCount + position] : undefined;
}

/** A bound as one constant or value, if it is that simple. */
function plainBound(bound: Application): Value | Int | undefined {
  const { results, singleConstant } = bound.map;
  return singleConstant ?? (results.length === 1 ? operandFor(bound, results[0]) : undefined);
}

export function inductionVariablesOf(loop: Operation): InductionVariable[] {
  return (AffineLoop.of(loop)?.bounds(loop) ?? []).map(({ variable, lower, upper, step }) => ({
    variable,
    lower: plainBound(lower),
    upper: plainBound(upper),
    step,
  }));
}

export const isDivision = ({ kind }: AffineExpr): boolean =>
  kind === "mod" || kind === "floordiv" || kind === "ceildiv";

function dividesSafely(expr: AffineExpr): boolean {
  if (!expr.isBinary) return true;
  return (!isDivision(expr) || expr.rhs.value > 0) && dividesSafely(expr.lhs) && dividesSafely(expr.rhs);
}

/** A division by a symbol may trap once it is lowered, so it must stay under the conditions that guard it. */
export function speculation(terminates: (op: Operation) => boolean = () => true): Implementation {
  return Speculation.implement({
    isSpeculatable: (op) =>
      terminates(op) &&
      (AppliesMaps.of(op)?.applications(op) ?? []).every(({ map }) => map.results.every(dividesSafely)) &&
      everyChild(op, isSpeculatable),
  });
}
