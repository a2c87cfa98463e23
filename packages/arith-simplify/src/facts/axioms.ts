import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import type { Atom } from "../normal/atom.ts";
import { removeFactors } from "../normal/factor.ts";
import { allOf, anyOf, type Formula, nonNegative, opposite, zero } from "../normal/formula.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly } from "../normal/polynomial.ts";
import { type Interval, isOpen } from "./interval.ts";
import { rangeOf } from "./range.ts";

/** The polynomials that are at least zero when `p` lies in `range`. */
export function boundRows(p: Poly, { min, max }: Interval): Poly[] {
  const rows: Poly[] = [];
  if (!isOpen(min)) rows.push(poly.offset(p, int.neg(min)));
  if (!isOpen(max)) rows.push(poly.offset(poly.negative(p), max));
  return rows;
}

/** `0 <= p < limit`. */
export const below = (p: Poly, limit: Poly): Formula =>
  allOf(nonNegative(p), nonNegative(poly.add(poly.complement(p), limit)));

function quotientAxiom(cx: Context, atom: Atom): Formula {
  const [dividend, divisor] = atom.args;
  const remainder = poly.subtract(dividend, cx.atoms.multiply(atom.poly, divisor));
  const forSign = (sign: 1 | -1): Formula => {
    const size = poly.scale(divisor, sign);
    if (atom.kind === "floordiv") return below(poly.scale(remainder, sign), size);
    const side = (direction: 1 | -1): Formula =>
      allOf(
        nonNegative(poly.scale(atom.poly, sign * direction)),
        below(poly.scale(remainder, direction), size),
      );
    const loose = below(poly.offset(poly.add(remainder, size), -1), poly.offset(poly.scale(size, 2), -1));
    return allOf(loose, anyOf(side(1), side(-1)));
  };
  const { min, max } = rangeOf(cx, divisor);
  if (min > 0 || max < 0) return forSign(min > 0 ? 1 : -1);
  // A zero divisor stays possible, so that a test that guards a division is not proved away.
  return anyOf(forSign(1), forSign(-1), zero(divisor));
}

/** What defines an atom in terms of its arguments. */
export function axiomOf(cx: Context, atom: Atom): Formula | undefined {
  if (atom.kind === "leaf" || atom.kind === "product") return undefined;
  if (atom.kind === "floordiv" || atom.kind === "truncdiv") return quotientAxiom(cx, atom);
  const gaps = atom.args.map((arg) => poly.subtract(atom.poly, arg));
  if (atom.kind === "max")
    return allOf(...gaps.map(nonNegative), anyOf(...gaps.map((gap) => nonNegative(poly.negative(gap)))));
  return anyOf(allOf(atom.condition!, zero(gaps[0])), allOf(opposite(atom.condition!), zero(gaps[1])));
}

const MAX_PRODUCT_ROWS = 48;

/**
 * Consequences that link products to their factors: for a product `f * g`, each linear row
 * about `f` times each bound on `g`. From `i < n` and `m >= 0` this gets `i * m + m <= n * m`.
 */
export function productRows(cx: Context, rows: readonly Poly[], products: readonly Atom[]): Poly[] {
  const linear = rows.filter((row) => row.terms.every((term) => term.atom.kind !== "product"));
  const derived: Poly[] = [];
  for (const product of products) {
    for (const factor of new Set(product.factors)) {
      const cofactor = cx.atoms.monomial(removeFactors(product.factors, [factor])!);
      const bounds = rows.filter((row) => poly.sameTerms(row, cofactor) || poly.sameTerms(row, cofactor, -1));
      if (cofactor.terms[0].atom.kind === "product")
        bounds.push(...boundRows(cofactor, rangeOf(cx, cofactor)));
      for (const row of linear) {
        if (poly.coefficientOf(row, factor) === 0) continue;
        for (const bound of bounds) derived.push(cx.atoms.multiply(row, bound));
        if (derived.length > MAX_PRODUCT_ROWS || !cx.spend(bounds.length)) return derived;
      }
    }
  }
  return derived;
}
