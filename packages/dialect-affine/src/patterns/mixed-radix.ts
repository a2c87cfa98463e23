import { constant } from "@irc/dialect-arith";
import {
  AffineExpr,
  AffineMap,
  constantIntOf,
  indexType,
  int,
  type Int,
  type Mixed,
  type Operation,
  type Value,
  type ViewOf,
} from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { Apply } from "../ops/apply.ts";
import { type Basis, basisOf, DelinearizeIndex, LinearizeIndex, storedBasis } from "../ops/mixed-radix.ts";
import { AffineScope } from "../scope.ts";

type Join = ViewOf<typeof LinearizeIndex>;
type Split = ViewOf<typeof DelinearizeIndex>;

function split(rewriter: Rewriter, index: Value, basis: Basis): readonly Value[] {
  if (basis.length < 2) return basis.map(() => index);
  const multi_index = basis.map(() => indexType);
  return rewriter.create(DelinearizeIndex, { linear_index: index, ...storedBasis(basis), multi_index })
    .multi_index;
}

function join(rewriter: Rewriter, digits: readonly Value[], basis: Basis, disjoint: boolean): Value {
  return rewriter.createOrFold(LinearizeIndex, { multi_index: digits, ...storedBasis(basis), disjoint });
}

// A digit below 1 is 0.
const splitUnitDigits = definePattern("affine-delinearize-unit-digits", DelinearizeIndex, (op, rewriter) => {
  const basis = basisOf(op);
  if (!basis.includes(1)) return false;
  const zero = constant(rewriter, indexType, 0);
  const rest = basis.filter((bound) => bound !== 1);
  const digits = split(rewriter, op.linear_index, rest);
  let next = 0;
  return rewriter.replace(
    op,
    basis.map((bound) => (bound === 1 ? zero : digits[next++])),
  );
});

/** How many of the last bounds of `basis`, the first aside, multiply to `bound`. */
function trailingFactors(basis: Basis, bound: Mixed | undefined): number | undefined {
  if (basis.length > 1 && basis.at(-1) === bound) return 1;
  let product = 1;
  for (let count = 1; count < basis.length; count++) {
    const factor = basis[basis.length - count];
    if (typeof factor !== "number") return undefined;
    if ((product *= factor) === bound) return Number.isSafeInteger(product) ? count : undefined;
  }
  return undefined;
}

// split(join disjoint [a, b] by (A, X * Y), (…, X, Y)) = split(a, (…)), split(b, (X, Y))
// A first digit may be negative, so it never pairs with a later one.
const splitOfJoin = definePattern("affine-delinearize-of-linearize", DelinearizeIndex, (op, rewriter) => {
  const source = LinearizeIndex.match(op.linear_index);
  if (!source?.disjoint) return false;
  let [splitBasis, joinBasis] = [basisOf(op), basisOf(source)];
  const tail: Value[] = [];
  while (joinBasis.length > 1) {
    const count = trailingFactors(splitBasis, joinBasis.at(-1));
    if (count === undefined) break;
    tail.unshift(...split(rewriter, source.multi_index[joinBasis.length - 1], splitBasis.slice(-count)));
    [splitBasis, joinBasis] = [splitBasis.slice(0, -count), joinBasis.slice(0, -1)];
  }
  if (tail.length === 0) return false;
  const head = join(rewriter, source.multi_index.slice(0, joinBasis.length), joinBasis, true);
  return rewriter.replace(op, [...split(rewriter, head, splitBasis), ...tail]);
});

// join [0, a] = join [a], and a digit that is 0 and has the bound 1 adds nothing.
const joinZeroDigits = definePattern("affine-linearize-zero-digits", LinearizeIndex, (op, rewriter) => {
  const { multi_index: digits, disjoint } = op;
  const basis = basisOf(op);
  const isDropped = digits.map((digit, i) =>
    constantIntOf(digit) === 0 ? i === 0 || basis[i] === 1 : disjoint && basis[i] === 1,
  );
  if (!isDropped.includes(true)) return false;
  const isKept = (_: unknown, i: number): boolean => !isDropped[i];
  return rewriter.replace(op, join(rewriter, digits.filter(isKept), basis.filter(isKept), disjoint));
});

/** The digits of `op` from `start` that are consecutive results of one split, under the same radices. */
function runAt(op: Join, start: number): { source: Split; first: number; length: number } | undefined {
  const digits = op.multi_index;
  const source = DelinearizeIndex.match(digits[start]);
  if (!source) return undefined;
  const [results, from, to, first] = [source.multi_index, basisOf(source), basisOf(op), digits[start].index];
  let length = 1;
  const continues = (i: number): boolean =>
    digits[start + i] === results[first + i] && to[start + i] === from[first + i];
  while (start + length < digits.length && continues(length)) length++;
  return length > 1 ? { source, first, length } : undefined;
}

/**
 * A way to build, before `user`, the basis in which `length` digits from `start` are one.
 * Undefined if their joint bound is needed, but is too large or is no symbol.
 */
function mergedBasis(
  user: Operation,
  basis: Basis,
  start: number,
  length: number,
): ((rewriter: Rewriter) => Basis) | undefined {
  const bounds = basis.slice(start, start + length);
  const values = bounds.filter((bound) => typeof bound === "object");
  const statics = bounds.filter((bound) => typeof bound === "number");
  const product = statics.reduce((all: Int, bound) => int.mul(all, int.from(bound)), 1);
  const withBound = (bound: Mixed | undefined): Basis => basis.toSpliced(start, length, bound);
  if (typeof product === "number" && statics.length === length) return () => withBound(product);
  if (start === 0) return () => withBound(undefined);
  const scope = AffineScope.of(user);
  if (typeof product !== "number" || !values.every((value) => scope.allows(value, "symbol")))
    return undefined;
  const expr = values.reduce((all, _, i) => all.mul(AffineExpr.symbol(i)), AffineExpr.constant(product));
  const map = AffineMap.get(0, values.length, [expr]);
  return (rewriter) => withBound(rewriter.before(user).createOrFold(Apply, { map, operands: values }));
}

// join [a, x, y] by (A, X, Y), where (…, x, y, …) = split(i, (…, X, Y, …)), needs only the digit xy below X * Y.
const joinOfSplit = definePattern("affine-linearize-of-delinearize", LinearizeIndex, (op, rewriter) => {
  for (let start = 0; start + 1 < op.multi_index.length; start++) {
    const run = runAt(op, start);
    if (!run) continue;
    const { source, first, length } = run;
    const results = source.multi_index;
    const isWhole = length === results.length;
    // With other users, the run would have to be split again, and nothing would be saved.
    if (!isWhole && !results.slice(first, first + length).every((digit) => digit.hasOneUse)) continue;
    const joinBasis = mergedBasis(op.operation, basisOf(op), start, length);
    const splitBasis = mergedBasis(source.operation, basisOf(source), first, length);
    if (!joinBasis || !splitBasis) continue;

    let merged = source.linear_index as Value;
    if (!isWhole) {
      const basis = splitBasis(rewriter);
      const coarse = split(rewriter.before(source.operation), source.linear_index, basis);
      merged = coarse[first];
      const others = coarse.toSpliced(first, 1);
      results.toSpliced(first, length).forEach((digit, i) => rewriter.replaceAllUses(digit, others[i]));
    }
    const basis = joinBasis(rewriter);
    const digits = op.multi_index.toSpliced(start, length, merged as Value<typeof indexType>);
    return rewriter.replace(op, join(rewriter.before(op.operation), digits, basis, op.disjoint));
  }
  return false;
});

export const mixedRadixPatterns: readonly Pattern[] = [
  splitUnitDigits,
  splitOfJoin,
  joinZeroDigits,
  joinOfSplit,
];
