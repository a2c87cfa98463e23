import type { Int } from "../support/int.ts";
import { sameItems } from "../support/lists.ts";
import { AffineExpr } from "./expr.ts";
import { checkInputsDeclared, ExprListTable } from "./list-table.ts";
import { printInputs } from "./print.ts";

const maps = new ExprListTable<AffineMap>();
const identities: AffineMap[] = [];
let nextId = 0;

const dims = (count: number): AffineExpr[] =>
  Array.from({ length: count }, (_, position) => AffineExpr.dim(position));

/** A function from dimensions and symbols to a list of integers. Equal maps are one object. */
export class AffineMap {
  readonly id: number = nextId++;
  readonly dimCount: number;
  readonly symbolCount: number;
  readonly results: readonly AffineExpr[];
  /** The results are the dimensions, in order. Symbols may be declared, but are not used. */
  readonly isIdentity: boolean;

  private constructor(dimCount: number, symbolCount: number, results: readonly AffineExpr[]) {
    checkInputsDeclared(dimCount, symbolCount, results);
    this.dimCount = dimCount;
    this.symbolCount = symbolCount;
    this.results = results;
    this.isIdentity = results.length === dimCount && this.isMinorIdentity;
  }

  static get(dimCount: number, symbolCount: number, results: readonly AffineExpr[]): AffineMap {
    const candidates = maps.candidates(dimCount, symbolCount, results);
    for (const map of candidates)
      if (map.dimCount === dimCount && map.symbolCount === symbolCount && sameItems(map.results, results))
        return map;
    const map = new AffineMap(dimCount, symbolCount, [...results]);
    candidates.push(map);
    return map;
  }

  /** `(d0, d1) -> (d0, d1)` */
  static identity(rank: number): AffineMap {
    return (identities[rank] ??= AffineMap.get(rank, 0, dims(rank)));
  }

  /** `(d0, d1, d2) -> (d1, d2)`: the last `resultCount` dimensions. */
  static minorIdentity(dimCount: number, resultCount: number): AffineMap {
    return AffineMap.get(dimCount, 0, dims(dimCount).slice(dimCount - resultCount));
  }

  /** `() -> (value)` */
  static constant(value: Int): AffineMap {
    return AffineMap.get(0, 0, [AffineExpr.constant(value)]);
  }

  /** The map whose result `i` is dimension `order[i]`. */
  static permutation(order: readonly number[]): AffineMap {
    const results = order.map((position) => AffineExpr.dim(position));
    const map = AffineMap.get(order.length, 0, results);
    if (!map.isPermutation) throw new RangeError(`[${order.join(", ")}] is not a permutation`);
    return map;
  }

  /** How many operands the map takes: dimensions first, then symbols. */
  get inputCount(): number {
    return this.dimCount + this.symbolCount;
  }

  get isMinorIdentity(): boolean {
    const skipped = this.dimCount - this.results.length;
    return this.results.every(
      (result, index) => result.kind === "dim" && result.position === skipped + index,
    );
  }

  /** The results are distinct dimensions, and there are no symbols. */
  get isProjectedPermutation(): boolean {
    const { results } = this;
    const allDims = results.every((result) => result.kind === "dim");
    return this.symbolCount === 0 && allDims && new Set(results).size === results.length;
  }

  get isPermutation(): boolean {
    return this.results.length === this.dimCount && this.isProjectedPermutation;
  }

  /** The value of a map whose only result is a constant. */
  get singleConstant(): Int | undefined {
    return this.results.length === 1 && this.results[0].kind === "constant"
      ? this.results[0].value
      : undefined;
  }

  /** A map with the same inputs and other results. */
  withResults(results: readonly AffineExpr[]): AffineMap {
    return AffineMap.get(this.dimCount, this.symbolCount, results);
  }

  /** Substitutes dimensions and symbols, giving a map of `dimCount` dimensions and `symbolCount` symbols. */
  replace(
    newDims: readonly (AffineExpr | undefined)[],
    newSymbols: readonly (AffineExpr | undefined)[],
    dimCount: number,
    symbolCount: number,
  ): AffineMap {
    const results = this.results.map((result) => result.replace(newDims, newSymbols));
    return AffineMap.get(dimCount, symbolCount, results);
  }

  /** `x -> this(inner(x))`. The symbols of `inner` come after this map's. */
  compose(inner: AffineMap): AffineMap {
    if (inner.results.length !== this.dimCount)
      throw new RangeError(
        `cannot feed ${inner.results.length} results to a map of ${this.dimCount} dimensions`,
      );
    const shifted = Array.from({ length: inner.symbolCount }, (_, index) =>
      AffineExpr.symbol(this.symbolCount + index),
    );
    const inputs = inner.results.map((result) => result.replace([], shifted));
    return this.replace(inputs, [], inner.dimCount, this.symbolCount + inner.symbolCount);
  }

  /** The map that recovers the dimensions from the results, if each dimension is a result by itself. */
  inversePermutation(): AffineMap | undefined {
    const sources = dims(this.dimCount).map((dim) => this.results.indexOf(dim));
    if (sources.includes(-1)) return undefined;
    const results = sources.map((source) => AffineExpr.dim(source));
    return AffineMap.get(this.results.length, 0, results);
  }

  /** Every result's value, or `undefined` if one of them has none. */
  evaluate(
    dimValues: readonly (Int | undefined)[],
    symbolValues: readonly (Int | undefined)[] = [],
  ): Int[] | undefined {
    const values = this.results.map((result) => result.evaluate(dimValues, symbolValues));
    return values.every((value) => value !== undefined) ? values : undefined;
  }

  /** The text inside `affine_map<…>`. */
  toString(): string {
    return `${printInputs(this.dimCount, this.symbolCount)} -> (${this.results.join(", ")})`;
  }
}
