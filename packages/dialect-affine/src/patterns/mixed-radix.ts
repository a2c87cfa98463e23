import { constant } from "@irc/dialect-arith";
import {
  AffineExpr,
  AffineMap,
  constantIntOf,
  indexType,
  type Mixed,
  type Value,
  type ViewOf,
} from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import type { Application } from "../application.ts";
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
  // A leading 0 tells a split of the result that the next digit is not negative.
  const isTelling =
    disjoint && digits.length > 2 && op.linear_index.users.some((user) => user.is(DelinearizeIndex));
  const isDropped = digits.map((digit, i) =>
    constantIntOf(digit) === 0 ? (i === 0 && !isTelling) || basis[i] === 1 : disjoint && basis[i] === 1,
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
 * The bound of `length` digits from `start` taken as one: a number, nothing if it is the first and need not be
 * given, or else the product that is to be computed.
 */
function jointBound(basis: Basis, start: number, length: number): number | Application | undefined {
  const bounds = basis.slice(start, start + length);
  const operands = bounds.filter((bound) => typeof bound === "object");
  const product = bounds.reduce<AffineExpr>(
    (all, bound) =>
      all.mul(typeof bound === "object" ? AffineExpr.symbol(operands.indexOf(bound)) : (bound ?? 1)),
    AffineExpr.constant(1),
  );
  const isKnown = product.kind === "constant" && !bounds.includes(undefined);
  if (isKnown && typeof product.value === "number") return product.value;
  return start === 0 ? undefined : { map: AffineMap.get(0, operands.length, [product]), operands };
}

function joinRun(op: Join, start: number, rewriter: Rewriter): boolean {
  const run = runAt(op, start);
  if (!run) return false;
  const { source, first, length } = run;
  const results = source.multi_index;
  const isWhole = length === results.length;
  // With other users, the run would have to be split again, and nothing would be saved.
  if (!isWhole && !results.slice(first, first + length).every((digit) => digit.hasOneUse)) return false;

  const [from, to] = [basisOf(source), basisOf(op)];
  const [splitBound, joinBound] = [jointBound(from, first, length), jointBound(to, start, length)];
  const product = [splitBound, joinBound].find((bound) => typeof bound === "object");
  // A product takes an operation, which pays only if the split goes or if both can use it.
  if (product && !isWhole && from[first] !== to[start]) return false;
  const user = typeof splitBound === "object" ? source.operation : op.operation;
  if (product && (product.operands.length === 0 || AffineScope.of(user).check(product))) return false;
  const computed = product && rewriter.before(user).createOrFold(Apply, product);
  const merged = (basis: Basis, at: number, bound: typeof splitBound): Basis =>
    basis.toSpliced(at, length, typeof bound === "object" ? computed : bound);

  const coarse = split(
    rewriter.before(source.operation),
    source.linear_index,
    merged(from, first, splitBound),
  );
  const others = coarse.toSpliced(first, 1);
  results.toSpliced(first, length).forEach((digit, i) => rewriter.replaceAllUses(digit, others[i]));
  const digits = (op.multi_index as Value[]).toSpliced(start, length, coarse[first]);
  return rewriter.replace(
    op,
    join(rewriter.before(op.operation), digits, merged(to, start, joinBound), op.disjoint),
  );
}

// join [a, x, y] by (A, X, Y), where (…, x, y, …) = split(i, (…, X, Y, …)), needs only the digit xy below X * Y.
const joinOfSplit = definePattern("affine-linearize-of-delinearize", LinearizeIndex, (op, rewriter) =>
  op.multi_index.some((_, start) => joinRun(op, start, rewriter)),
);

export const mixedRadixPatterns: readonly Pattern[] = [
  splitUnitDigits,
  splitOfJoin,
  joinZeroDigits,
  joinOfSplit,
];
