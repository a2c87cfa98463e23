// Sets of a buffer's elements, as conditions on their indices.
import { Analyzer, type Expr, type ExprPool } from "@irc/arith-simplify";
import type { LocalAliases } from "@irc/dataflow";
import { cached, DYNAMIC, type Int, type MemRefType, type Value } from "@irc/ir-core";
import { all, partsOf, substitute } from "../expressions.ts";
import { BUDGETS } from "../integers/scope.ts";
import type { Variables } from "../integers/variables.ts";
import type { Subscripted } from "../interfaces.ts";
import { areIdentical, type Content } from "./content.ts";

export interface Elements {
  readonly buffer: Value<MemRefType>;
  /** A condition on the buffer's axes. */
  readonly where: Expr;
  /** The indices that the access has when the loops that have been summed up are at their start. */
  readonly corner: readonly Expr[];
  /** Just outside a loop: the value of its variable in the one iteration that deals with an element. */
  readonly iteration?: Expr | undefined;
  /** What they hold, or what is written to them, if that is known. */
  readonly content?: Content | undefined;
}

/** Elements that may be accessed; with no buffer, those of any. */
export type Touched = Elements | { readonly buffer: undefined };

/** A larger condition is given up. */
export const MAX_CONDITION_SIZE = 80;

/** Each step may ask about every claim, mostly in vain. Over very many steps, only this many proofs may fail in each. */
const FAILURES_PER_STEP = 2;
const SAVED_FAILURES = 10_000;

export const positionOfAxis = (axis: Expr): number => Number.parseInt(axis.name);

/** Whether different indices are sure to name different elements. */
function isInjective({ layout, strided, shape }: MemRefType): boolean {
  if (!layout) return true;
  if (!strided || strided.strides.includes(DYNAMIC)) return false;
  const axes = shape.map((size, i) => ({ size, stride: Math.abs(strided.strides[i]) }));
  let span = 0;
  for (const { size, stride } of axes.filter((axis) => axis.size !== 1).sort((a, b) => a.stride - b.stride)) {
    if (stride <= span) return false;
    span = size === DYNAMIC ? Infinity : span + stride * (size - 1);
  }
  return true;
}

/** An index as a constant and the rest of it, if there is any. */
function splitOffset(index: Expr): [base: Expr | undefined, offset: Int] {
  if (index.kind === "integer") return [undefined, index.value];
  const [base, offset] = index.operands;
  return index.kind === "add" && offset.kind === "integer" ? [base, offset.value] : [index, 0];
}

/** Whether the conditions give one axis indices a constant apart. Unrolled code has many such, which need no prover. */
function arePlainlyDisjoint(a: Expr, b: Expr): boolean {
  const equations = (where: Expr): Expr[] => partsOf("and", where).filter(({ kind }) => kind === "eq");
  const others = equations(b);
  return equations(a).some(({ operands: [axis, index] }) => {
    const [base, offset] = splitOffset(index);
    return others.some(({ operands: [otherAxis, otherIndex] }) => {
      const [otherBase, otherOffset] = splitOffset(otherIndex);
      return otherAxis === axis && otherBase === base && otherOffset !== offset;
    });
  });
}

/** The operations on such sets, for one unit. Their results hold under what `analyzer` assumes at the time. */
export class ElementSets {
  readonly pool: ExprPool;
  readonly analyzer: Analyzer;
  readonly variables: Variables;
  private readonly aliases: LocalAliases;
  private readonly axes = new Map<MemRefType, Expr[]>();
  private failuresLeft = SAVED_FAILURES;

  /** Bounds last only as long as the assumptions around them, so all unknowns and types are taken in here. */
  constructor(variables: Variables, aliases: LocalAliases, types: Iterable<MemRefType>) {
    this.pool = variables.pool;
    this.variables = variables;
    this.aliases = aliases;
    this.analyzer = new Analyzer({ pool: this.pool, ...BUDGETS });
    for (const { expr, bounds } of variables.byExpr.values())
      if (!expr.isBoolean) this.analyzer.bind(expr, bounds);
    for (const type of types) this.axesOf(type);
  }

  /** An unknown for each index. Each is taken to be in bounds. */
  axesOf(type: MemRefType): readonly Expr[] {
    return cached(this.axes, type, () =>
      type.shape.map((size, i) => {
        const axis = this.pool.variable(`${i} of ${size}`);
        this.analyzer.bind(axis, { min: 0, max: size > 0 ? size - 1 : Infinity });
        return axis;
      }),
    );
  }

  only({ buffer, indices }: Subscripted): Elements {
    const { pool } = this;
    const equations = this.axesOf(buffer.type).map((axis, i) => pool.apply("eq", axis, indices[i]));
    return { buffer, where: all(pool, equations), corner: indices };
  }

  whole(buffer: Value | undefined): Touched {
    return buffer ? { buffer: buffer as Value<MemRefType>, where: this.pool.true, corner: [] } : { buffer };
  }

  /** What an access may touch, under whichever indices. */
  touchedBy(access: Subscripted, content?: Content): Touched {
    const set = { ...this.only(access), content };
    return isInjective(access.buffer.type) ? set : { ...set, where: this.pool.true, corner: [] };
  }

  /** A function of the axes, at one element. */
  at(expr: Expr, { buffer, indices }: Subscripted): Expr {
    const axes = this.axesOf(buffer.type);
    return substitute(this.pool, expr, (leaf) => indices[axes.indexOf(leaf)]);
  }

  /** The part of `set` where `condition` holds too. */
  restrict<Set extends Elements>(set: Set, condition: Expr): Set {
    return { ...set, where: all(this.pool, [set.where, condition]) };
  }

  startStep(): void {
    this.failuresLeft = Math.min(SAVED_FAILURES, this.failuresLeft + FAILURES_PER_STEP);
  }

  proves(condition: Expr): boolean {
    if (this.failuresLeft === 0) return false;
    const isProved = this.analyzer.canProve(condition, "quick");
    if (!isProved) this.failuresLeft--;
    return isProved;
  }

  /** Undefined if the set is too hard to describe. Simplifying costs far more than proving, so it is put off. */
  compacted<Set extends Elements>(set: Set): Set | undefined {
    if (set.where.size <= MAX_CONDITION_SIZE) return set;
    if (set.where.size > 4 * MAX_CONDITION_SIZE) return undefined;
    const where = this.analyzer.simplify(set.where);
    return where === this.pool.false || where.size > MAX_CONDITION_SIZE ? undefined : { ...set, where };
  }

  /** Elements of `set` that `touched` is sure to leave as they are, if any are found. */
  without<Set extends Elements>(set: Set, touched: Touched): Set | undefined {
    const { pool } = this;
    if (!touched.buffer) return undefined;
    if (touched.buffer !== set.buffer)
      return this.aliases.alias(touched.buffer, set.buffer) === "no" ? set : undefined;
    if (areIdentical(set.content, touched.content)) return set;
    if (touched.where === pool.true || touched.where === set.where) return undefined;
    if (arePlainlyDisjoint(set.where, touched.where)) return set;
    const isEmpty = ({ where }: Elements): boolean => this.proves(pool.apply("not", where));
    if (isEmpty(this.restrict(set, touched.where))) return set;
    const rest = this.restrict(set, pool.apply("not", touched.where));
    return rest.where.size > MAX_CONDITION_SIZE || isEmpty(rest) ? undefined : rest;
  }

  withoutAny<Set extends Elements>(set: Set, touched: readonly Touched[]): Set | undefined {
    return touched.reduce<Set | undefined>((rest, each) => rest && this.without(rest, each), set);
  }

  /** Whether the element is in one of the sets, which are of its buffer. An access out of bounds is undefined. */
  covers(sets: readonly Elements[], element: Subscripted): boolean {
    if (sets.length === 0) return false;
    const { pool } = this;
    const { where } = this.only(element);
    if (sets.some((set) => set.where === where || set.where === pool.true)) return true;
    const near = sets.filter((set) => !arePlainlyDisjoint(set.where, where));
    if (near.length === 0 || this.failuresLeft === 0) return false;
    const outOfBounds = element.indices.flatMap((index, i) => {
      const size = element.buffer.type.shape[i];
      const isNegative = pool.apply("lt", index, pool.integer(0));
      return size === DYNAMIC ? isNegative : [isNegative, pool.apply("le", pool.integer(size), index)];
    });
    return this.proves(pool.chain("or", [...near.map((set) => this.at(set.where, element)), ...outOfBounds]));
  }
}
