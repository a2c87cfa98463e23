import type { Int } from "../support/int.ts";
import { sameItems } from "../support/lists.ts";
import { AffineExpr } from "./expr.ts";
import { checkInputsDeclared, ExprListTable } from "./list-table.ts";
import { printInputs } from "./print.ts";

const sets = new ExprListTable<IntegerSet>();
let nextId = 0;

/** The points at which every constraint holds. Sets that are written alike are one object. */
export class IntegerSet {
  readonly id: number = nextId++;
  readonly dimCount: number;
  readonly symbolCount: number;
  /** Never empty. Constraint `i` reads `== 0` if `isEquality[i]`, and `>= 0` otherwise. */
  readonly constraints: readonly AffineExpr[];
  readonly isEquality: readonly boolean[];

  private constructor(
    dimCount: number,
    symbolCount: number,
    constraints: AffineExpr[],
    isEquality: boolean[],
  ) {
    checkInputsDeclared(dimCount, symbolCount, constraints);
    this.dimCount = dimCount;
    this.symbolCount = symbolCount;
    this.constraints = constraints;
    this.isEquality = isEquality;
  }

  /** With no constraints, gives the set of all points, which is written `0 == 0`. */
  static get(
    dimCount: number,
    symbolCount: number,
    constraints: readonly AffineExpr[],
    isEquality: readonly boolean[],
  ): IntegerSet {
    if (constraints.length !== isEquality.length)
      throw new RangeError("each constraint needs one equality flag");
    if (constraints.length === 0)
      return IntegerSet.get(dimCount, symbolCount, [AffineExpr.constant(0)], [true]);
    const candidates = sets.candidates(dimCount, symbolCount, constraints);
    for (const set of candidates) {
      const sameInputs = set.dimCount === dimCount && set.symbolCount === symbolCount;
      if (sameInputs && sameItems(set.constraints, constraints) && sameItems(set.isEquality, isEquality))
        return set;
    }
    const set = new IntegerSet(dimCount, symbolCount, [...constraints], [...isEquality]);
    candidates.push(set);
    return set;
  }

  /** The set of no points, which is written `1 == 0`. */
  static empty(dimCount: number, symbolCount: number): IntegerSet {
    return IntegerSet.get(dimCount, symbolCount, [AffineExpr.constant(1)], [true]);
  }

  /** How many operands the set takes: dimensions first, then symbols. */
  get inputCount(): number {
    return this.dimCount + this.symbolCount;
  }

  /** Whether the point is in the set, or `undefined` if that turns on a constraint with no value. */
  contains(
    dims: readonly (Int | undefined)[],
    symbols: readonly (Int | undefined)[] = [],
  ): boolean | undefined {
    let result: boolean | undefined = true;
    for (const [index, constraint] of this.constraints.entries()) {
      const value = constraint.evaluate(dims, symbols);
      if (value === undefined) result = undefined;
      else if (this.isEquality[index] ? value !== 0 : value < 0) return false;
    }
    return result;
  }

  /** The text inside `affine_set<…>`. */
  toString(): string {
    const constraints = this.constraints.map(
      (constraint, index) => `${constraint.toString()} ${this.isEquality[index] ? "==" : ">="} 0`,
    );
    return `${printInputs(this.dimCount, this.symbolCount)} : (${constraints.join(", ")})`;
  }
}
