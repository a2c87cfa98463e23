import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import type { Int } from "../expr/expr.ts";
import { below } from "../facts/axioms.ts";
import { modularSetOf } from "../facts/congruence.ts";
import * as interval from "../facts/interval.ts";
import { isConstrained, isNonNegative, isPositive, proves, refutes } from "../facts/prover.ts";
import { rangeOf } from "../facts/range.ts";
import { cancel, commonFactors, divideExactly, dividePolys } from "./factor.ts";
import { allOf, anyOf, type Formula, nonNegative } from "./formula.ts";
import * as poly from "./polynomial.ts";
import type { Poly } from "./polynomial.ts";
import { asSingleQuotient, mirror } from "./quotient.ts";

/** `floor(p / d)` for a positive `d`, if it is the same wherever the assumptions hold. */
function fixedQuotient(cx: Context, p: Poly, d: Poly): Int | undefined {
  const { min, max } = interval.divide(rangeOf(cx, p), rangeOf(cx, d), true);
  if (min === max) return min;
  if (poly.isConstant(d) && !isConstrained(p)) return undefined;
  for (const guess of new Set<Int>([0, -1, 1, min, max])) {
    if (interval.isOpen(guess) || guess < min || guess > max) continue;
    if (proves(cx, below(poly.addScaled(p, d, int.neg(guess)), d))) return guess;
  }
  return undefined;
}

/** `floor(p / d)` for a positive `d`, if it can be written without a new quotient. */
export function divideAway(cx: Context, p: Poly, d: Poly): Poly | undefined {
  const [whole, rest] = dividePolys(cx.atoms, p, d);
  if (poly.isZero(rest) || (poly.isConstant(rest) && poly.isConstant(d))) return whole;
  const fixed = fixedQuotient(cx, rest, d);
  if (fixed !== undefined) return poly.offset(whole, fixed);
  if (poly.isConstant(whole)) return undefined;
  // The split may have cut a remainder `a - c * (a / c)` in two: put the related terms back.
  const support = poly.supportOf(rest);
  const related = poly.termsWhere(
    whole,
    ({ atom }) => atom.kind !== "leaf" && (atom.support & support) !== 0,
  );
  if (poly.isConstant(related)) return undefined;
  const joined = fixedQuotient(cx, poly.add(rest, cx.atoms.multiply(related, d)), d);
  return joined === undefined ? undefined : poly.offset(poly.subtract(whole, related), joined);
}

/** The factors above 1 that `c` shares with some coefficients (all of them, if `c` is 0), largest first. */
export function sharedFactors(p: Poly, c: Int): Int[] {
  const factors: Int[] = [];
  const note = (factor: Int): void => {
    if (factor !== 1 && factor !== c && !factors.includes(factor)) factors.push(factor);
  };
  for (const { coefficient } of p.terms.slice(0, 8)) {
    const own = int.gcd(c, coefficient);
    for (const other of factors.slice()) note(int.gcd(own, other));
    note(own);
  }
  return factors.toSorted((a, b) => (a > b ? -1 : 1));
}

function floorByConstant(cx: Context, p: Poly, c: Int): Poly {
  if (c === 1) return p;
  const divisor = poly.constant(c);
  if (!cx.spend(p.terms.length)) return cx.atoms.compound("floordiv", [p, divisor]).poly;
  const direct = divideAway(cx, p, divisor);
  if (direct) return direct;
  const [whole, rest] = poly.splitMultiples(p, c);
  const fixed = poly.isConstant(whole) ? undefined : fixedQuotient(cx, p, divisor);
  if (fixed !== undefined) return poly.constant(fixed);

  // Dividing by a factor of `c` first may shed the low-order terms.
  for (const factor of sharedFactors(rest, c)) {
    const step = divideAway(cx, rest, poly.constant(factor));
    if (step) return poly.add(whole, floorByConstant(cx, step, int.truncDiv(c, factor)));
  }
  const nested = asSingleQuotient(rest);
  if (nested) return poly.add(whole, floorByConstant(cx, nested[0], int.mul(nested[1], c)));

  // With each coefficient just off a multiple of `c`, what is off may be too little to matter.
  const nearest = poly.mapCoefficients(rest, (term) => roundedQuotient(term.coefficient, c), 0);
  const carry = poly.isConstant(nearest)
    ? undefined
    : fixedQuotient(cx, poly.addScaled(rest, nearest, int.neg(c)), divisor);
  if (carry !== undefined) return poly.offset(poly.add(whole, nearest), carry);

  // Coefficients are reduced only among plain terms: beside a quotient they may be half of a remainder.
  const excess = poly.mapCoefficients(rest, (term) => int.truncDiv(term.coefficient, c), 0);
  if (!poly.isConstant(excess) && rest.terms.every((term) => term.atom.rank <= 1))
    return poly.add(
      poly.add(whole, excess),
      floorByConstant(cx, poly.addScaled(rest, excess, int.neg(c)), c),
    );
  if (poly.leadsNegative(rest))
    return poly.subtract(whole, irreducibleQuotient(cx, mirror(rest, c), divisor));
  return poly.add(whole, irreducibleQuotient(cx, rest, divisor));
}

const roundedQuotient = (a: Int, c: Int): Int => int.floorDiv(int.add(int.mul(a, 2), c), int.mul(c, 2));

/** The atom for `floor(p / d)`, without the constant of `p` if the assumptions say whether that carries. */
function irreducibleQuotient(cx: Context, p: Poly, d: Poly): Poly {
  if (p.constant !== 0 && isConstrained(p)) {
    const base = cx.atoms.compound("floordiv", [poly.withConstant(p, 0), d]).poly;
    const carry =
      base.terms[0].atom.facts.length > 0
        ? fixedQuotient(cx, poly.addScaled(p, base, int.neg(d.constant)), d)
        : undefined;
    if (carry !== undefined) return poly.offset(base, carry);
  }
  return cx.atoms.compound("floordiv", [p, d]).poly;
}

function floorByPolynomial(cx: Context, p: Poly, d: Poly): Poly {
  const isAboveZero = isNonNegative(cx, d);
  const direct = isAboveZero ? divideAway(cx, p, d) : undefined;
  if (direct) return direct;
  let [whole, rest] = dividePolys(cx.atoms, p, d);
  if (rest.terms.length >= p.terms.length && !poly.isZero(rest)) [whole, rest] = [poly.ZERO, p];
  if (poly.isZero(rest)) return whole;
  if (!poly.isZero(whole)) return poly.add(whole, floorDivide(cx, rest, d));
  if (isAboveZero) {
    const fixed = fixedQuotient(cx, p, d);
    if (fixed !== undefined) return poly.constant(fixed);
    const factors = [
      poly.constant(poly.content(d, d.constant)),
      ...commonFactors(d).map((atom) => atom.poly),
    ];
    for (const factor of factors) {
      if (poly.equals(factor, d) || factor.constant === 1 || !isPositive(cx, factor)) continue;
      const step = divideAway(cx, p, factor);
      if (step) return floorDivide(cx, step, divideExactly(cx.atoms, d, factor)!);
    }
  }
  return cx.atoms.compound("floordiv", [p, d]).poly;
}

/** `floor(p / d)` in normal form, for a `d` that is not zero. */
export function floorDivide(cx: Context, p: Poly, d: Poly): Poly {
  if (!poly.isConstant(d)) [p, d] = cancel(cx.atoms, p, d);
  if (poly.leadsNegative(d) && !isNonNegative(cx, d)) [p, d] = [poly.negative(p), poly.negative(d)];
  if (!cx.spend(1)) return cx.atoms.compound("floordiv", [p, d]).poly;
  // `(a / b + r) / d` is `(a + r * b) / (b * d)` for a positive `d`. Constants are handled with more care below.
  const inner = p.terms.findLast(
    ({ atom, coefficient }) =>
      atom.kind === "floordiv" && coefficient === 1 && (atom.divisor === 0 || !poly.isConstant(d)),
  );
  if (inner && isNonNegative(cx, d)) {
    const direct = divideAway(cx, p, d);
    if (direct) return direct;
    const [a, b] = inner.atom.args;
    return floorDivide(
      cx,
      poly.add(a, cx.atoms.multiply(poly.without(p, inner.atom), b)),
      cx.atoms.multiply(b, d),
    );
  }
  return poly.isConstant(d) ? floorByConstant(cx, p, d.constant) : floorByPolynomial(cx, p, d);
}

function signOf(cx: Context, p: Poly): 1 | -1 | 0 {
  if (isNonNegative(cx, p)) return 1;
  return isNonNegative(cx, poly.negative(p)) ? -1 : 0;
}

function haveOneSign(cx: Context, a: Poly, b: Poly): boolean {
  const opposed = (x: Poly, y: Poly): Formula =>
    allOf(nonNegative(poly.offset(x, -1)), nonNegative(poly.complement(y)));
  return refutes(cx, anyOf(opposed(a, b), opposed(b, a)));
}

/** Whether `|p| < |d|` for any `d` but zero. */
function isSmaller(cx: Context, p: Poly, d: Poly): boolean {
  const reaches = (size: Poly): Formula =>
    allOf(
      nonNegative(poly.offset(size, -1)),
      anyOf(...[p, poly.negative(p)].map((side) => nonNegative(poly.subtract(side, size)))),
    );
  return refutes(cx, anyOf(reaches(d), reaches(poly.negative(d))));
}

/** `m`, if `p` is `m * d + r` for a truncated remainder `r` that is smaller than `d` and never opposes `p` in sign. */
function besideRemainder(cx: Context, p: Poly, d: Poly): Poly | undefined {
  for (const { atom, coefficient } of p.terms.slice(-4)) {
    if (atom.kind !== "truncdiv" || atom.divisor === 0 || !poly.divides(atom.divisor, coefficient)) continue;
    const times = int.neg(int.truncDiv(coefficient, atom.divisor));
    const rest = poly.addScaled(poly.scale(atom.args[0], times), atom.poly, coefficient);
    const multiples = divideExactly(cx.atoms, poly.subtract(p, rest), d);
    if (multiples && isSmaller(cx, rest, d) && haveOneSign(cx, p, rest)) return multiples;
  }
  return undefined;
}

/** `p / d` rounded towards zero, in normal form, for a `d` that is not zero. */
export function truncDivide(cx: Context, p: Poly, d: Poly): Poly {
  const exact = divideExactly(cx.atoms, p, d);
  if (exact) return exact;
  const divisorSign = signOf(cx, d);
  const dividendSign = divisorSign === 0 ? 0 : signOf(cx, p);
  if (dividendSign !== 0) {
    const quotient = floorDivide(cx, poly.scale(p, dividendSign), poly.scale(d, divisorSign));
    return poly.scale(quotient, dividendSign * divisorSign);
  }
  const [top, bottom] = cancel(cx.atoms, p, d);
  if (!poly.equals(bottom, d)) return truncDivide(cx, top, bottom);
  if (poly.leadsNegative(d)) return poly.negative(truncDivide(cx, p, poly.negative(d)));
  if (poly.leadsNegative(p)) return poly.negative(truncDivide(cx, poly.negative(p), d));
  const { min, max } = interval.divide(rangeOf(cx, p), rangeOf(cx, d), false);
  if (min === max) return poly.constant(min);
  if ((isConstrained(p) || p.terms.some((term) => term.atom.kind === "product")) && isSmaller(cx, p, d))
    return poly.ZERO;

  const inner =
    p.terms.length === 1 && p.constant === 0 && p.terms[0].coefficient === 1 ? p.terms[0].atom : undefined;
  if (inner?.kind === "truncdiv") return truncDivide(cx, inner.args[0], cx.atoms.multiply(inner.args[1], d));
  const beside = besideRemainder(cx, p, d);
  if (beside) return beside;
  // Multiples of the divisor come out only if that leaves the sign, and so the direction of rounding, alone.
  const all = poly.withConstant(dividePolys(cx.atoms, p, d)[0], 0);
  const singles =
    all.terms.length > 1
      ? all.terms.slice(-4).map((term) => poly.scale(term.atom.poly, term.coefficient))
      : [];
  for (const multiples of [all, ...singles]) {
    const rest = poly.subtract(p, cx.atoms.multiply(multiples, d));
    if (rest.terms.length < p.terms.length && haveOneSign(cx, p, rest))
      return poly.add(multiples, truncDivide(cx, rest, d));
  }
  return cx.atoms.compound("truncdiv", [p, d]).poly;
}

export function remainder(cx: Context, p: Poly, d: Poly, floors: boolean): Poly {
  if (poly.isConstant(d)) {
    const { modulus, residue } = modularSetOf(p);
    if (poly.divides(d.constant, modulus) && (floors || poly.divides(d.constant, residue)))
      return poly.constant(int.floorMod(residue, d.constant));
  }
  return poly.subtract(p, cx.atoms.multiply((floors ? floorDivide : truncDivide)(cx, p, d), d));
}
