import { int } from "@irc/ir-core";
import type { Atom, AtomTable } from "./atom.ts";
import * as poly from "./polynomial.ts";
import type { Poly, Term } from "./polynomial.ts";

/** `factors` less one occurrence of each of `removed`, if they all occur. */
export function removeFactors(factors: readonly Atom[], removed: readonly Atom[]): Atom[] | undefined {
  const left = [...factors];
  for (const factor of removed) {
    const index = left.indexOf(factor);
    if (index < 0) return undefined;
    left.splice(index, 1);
  }
  return left;
}

/** The factors that every term of every polynomial has. */
export function commonFactors(...polys: Poly[]): readonly Atom[] {
  if (polys.some((p) => p.constant !== 0)) return [];
  const [first, ...others] = polys.flatMap((p) => p.terms);
  const common: Atom[] = [];
  for (const factor of first?.atom.factors ?? [])
    if (others.every((term) => removeFactors(term.atom.factors, [...common, factor]))) common.push(factor);
  return common;
}

/** A monomial order: by degree, then by the newest factors. */
function leadingTerm(p: Poly): Term {
  return p.terms.reduce((best, term) => {
    const [a, b] = [term.atom.factors, best.atom.factors];
    if (a.length !== b.length) return a.length > b.length ? term : best;
    const index = a.findLastIndex((factor, i) => factor !== b[i]);
    return a[index].id > b[index].id ? term : best;
  });
}

const MAX_DIVISION_STEPS = 16;

/** Long division: `[whole, rest]` with `p = whole * divisor + rest`. */
export function dividePolys(atoms: AtomTable, p: Poly, divisor: Poly): [whole: Poly, rest: Poly] {
  if (poly.isConstant(divisor)) return poly.splitMultiples(p, divisor.constant);
  const lead = leadingTerm(divisor);
  let whole = poly.ZERO;
  let rest = p;
  // Each step divides all that the leading term goes into, so a monomial divisor needs only the first.
  for (let step = 0; step < MAX_DIVISION_STEPS && (atoms.spend(rest.terms.length) || step === 0); step++) {
    const terms = rest.terms.flatMap(({ atom, coefficient }) => {
      const left =
        poly.divides(lead.coefficient, coefficient) && removeFactors(atom.factors, lead.atom.factors);
      return left ? [poly.scale(atoms.monomial(left), int.truncDiv(coefficient, lead.coefficient))] : [];
    });
    if (terms.length === 0) break;
    const part = poly.total(terms);
    whole = poly.add(whole, part);
    rest = poly.subtract(rest, atoms.multiply(part, divisor));
  }
  return [whole, rest];
}

export function divideExactly(atoms: AtomTable, p: Poly, divisor: Poly): Poly | undefined {
  const [whole, rest] = dividePolys(atoms, p, divisor);
  return poly.isZero(rest) ? whole : undefined;
}

/** `a / b` in lowest terms, as far as constants, monomials and `a` itself go. */
export function cancel(atoms: AtomTable, a: Poly, b: Poly): [Poly, Poly] {
  const common = poly.content(a, poly.content(b, int.gcd(a.constant, b.constant)));
  [a, b] = [poly.divideTerms(a, common), poly.divideTerms(b, common)];
  if (poly.isConstant(a) || poly.isConstant(b)) return [a, b];
  const primitive = (p: Poly): Poly => poly.divideTerms(p, poly.content(p, p.constant));
  for (const factor of [primitive(a), primitive(b), atoms.monomial(commonFactors(a, b))]) {
    const [top, bottom] = [divideExactly(atoms, a, factor), divideExactly(atoms, b, factor)];
    if (top && bottom) return [top, bottom];
  }
  return [a, b];
}
