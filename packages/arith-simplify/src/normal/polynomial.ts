import { int } from "@irc/ir-core";
import { type Int, mix } from "../expr/expr.ts";
import type { Atom } from "./atom.ts";

export interface Term {
  readonly atom: Atom;
  readonly coefficient: Int;
}

/** A constant plus multiples of atoms. Terms are sorted by atom id and no coefficient is zero. */
export interface Poly {
  readonly terms: readonly Term[];
  readonly constant: Int;
}

const NO_TERMS: readonly Term[] = [];

export const constant = (value: Int): Poly => ({ terms: NO_TERMS, constant: value });
export const ZERO: Poly = { terms: NO_TERMS, constant: 0 };
export const isConstant = (p: Poly): boolean => p.terms.length === 0;
export const isZero = (p: Poly): boolean => p.terms.length === 0 && p.constant === 0;
export const withConstant = (p: Poly, value: Int): Poly => ({ terms: p.terms, constant: value });
export const offset = (p: Poly, by: Int): Poly => (by === 0 ? p : withConstant(p, int.add(p.constant, by)));

/** `a + factor * b`. */
export function addScaled(a: Poly, b: Poly, factor: Int): Poly {
  if (factor === 0) return a;
  const sum = int.add(a.constant, int.mul(b.constant, factor));
  if (b.terms.length === 0) return withConstant(a, sum);
  const terms: Term[] = [];
  let next = 0;
  for (const term of b.terms) {
    const { atom } = term;
    while (next < a.terms.length && a.terms[next].atom.id < atom.id) terms.push(a.terms[next++]);
    let coefficient = int.mul(term.coefficient, factor);
    if (next < a.terms.length && a.terms[next].atom === atom)
      coefficient = int.add(coefficient, a.terms[next++].coefficient);
    if (coefficient !== 0) terms.push(coefficient === term.coefficient ? term : { atom, coefficient });
  }
  while (next < a.terms.length) terms.push(a.terms[next++]);
  return { terms, constant: sum };
}

export const add = (a: Poly, b: Poly): Poly => addScaled(a, b, 1);

/** The sum of any number of polynomials, added in halves to keep the merges short. */
export function total(polys: readonly Poly[]): Poly {
  if (polys.length <= 1) return polys[0] ?? ZERO;
  const half = polys.length >> 1;
  return add(total(polys.slice(0, half)), total(polys.slice(half)));
}

export const subtract = (a: Poly, b: Poly): Poly => addScaled(a, b, -1);
export const scale = (p: Poly, factor: Int): Poly => (factor === 1 ? p : addScaled(ZERO, p, factor));
export const negative = (p: Poly): Poly => scale(p, -1);
/** `-p - 1`, which is at least zero exactly when `p` is not. */
export const complement = (p: Poly): Poly => addScaled(constant(-1), p, -1);

/** The terms that pass `test`, without the constant. */
export const termsWhere = (p: Poly, test: (term: Term) => boolean): Poly => ({
  terms: p.terms.filter(test),
  constant: 0,
});

export const without = (p: Poly, atom: Atom): Poly => ({
  terms: p.terms.filter((term) => term.atom !== atom),
  constant: p.constant,
});

export function mapCoefficients(p: Poly, map: (term: Term) => Int, newConstant: Int): Poly {
  const terms: Term[] = [];
  for (const term of p.terms) {
    const coefficient = map(term);
    if (coefficient !== 0) terms.push({ atom: term.atom, coefficient });
  }
  return { terms, constant: newConstant };
}

export function coefficientOf(p: Poly, atom: Atom): Int {
  for (const term of p.terms) if (term.atom === atom) return term.coefficient;
  return 0;
}

export const divides = (divisor: Int, value: Int): boolean => int.truncMod(value, divisor) === 0;
export const isUnit = (value: Int): boolean => value === 1 || value === -1;

/** The greatest common divisor of `start` and the coefficients. */
export function content(p: Poly, start: Int = 0): Int {
  let common = int.abs(start);
  for (let i = 0; i < p.terms.length && common !== 1; i++) common = int.gcd(p.terms[i].coefficient, common);
  return common;
}

/** Divides by a divisor of every coefficient, rounding the constant down. */
export const divideTerms = (p: Poly, divisor: Int): Poly =>
  divisor === 1
    ? p
    : mapCoefficients(
        p,
        (term) => int.floorDiv(term.coefficient, divisor),
        int.floorDiv(p.constant, divisor),
      );

/** `[whole, rest]` with `p = whole * divisor + rest`: the multiples of `divisor` go to `whole`. */
export function splitMultiples(p: Poly, divisor: Int): [whole: Poly, rest: Poly] {
  const whole: Term[] = [];
  const rest: Term[] = [];
  for (const term of p.terms) {
    if (!divides(divisor, term.coefficient)) rest.push(term);
    else whole.push({ atom: term.atom, coefficient: int.truncDiv(term.coefficient, divisor) });
  }
  return [
    { terms: whole, constant: int.floorDiv(p.constant, divisor) },
    { terms: rest, constant: int.floorMod(p.constant, divisor) },
  ];
}

/** The union of the atoms' `support`. */
export function supportOf(p: Poly): number {
  let support = 0;
  for (const term of p.terms) support |= term.atom.support;
  return support;
}

export const sharesAtom = (a: Poly, b: Poly): boolean =>
  a.terms.some((term) => coefficientOf(b, term.atom) !== 0);

/** Whether `a` has the terms of `sign * b`, whatever the constants. */
export function sameTerms(a: Poly, b: Poly, sign: 1 | -1 = 1): boolean {
  if (a.terms.length !== b.terms.length) return false;
  for (let i = 0; i < a.terms.length; i++) {
    const { atom, coefficient } = b.terms[i];
    if (
      a.terms[i].atom !== atom ||
      a.terms[i].coefficient !== (sign > 0 ? coefficient : int.neg(coefficient))
    )
      return false;
  }
  return true;
}

export const equals = (a: Poly, b: Poly): boolean => a.constant === b.constant && sameTerms(a, b);
export const leadsNegative = (p: Poly): boolean => (isConstant(p) ? p.constant : p.terms[0].coefficient) < 0;

const hashInt = (value: Int): number => (typeof value === "number" ? value | 0 : Number(value & 0xffffffn));

export function hashTerms(p: Poly): number {
  let hash = 0;
  for (const term of p.terms) hash = mix(mix(hash, term.atom.id + 1), hashInt(term.coefficient));
  return hash;
}

export const hashPoly = (p: Poly): number => mix(hashTerms(p), hashInt(p.constant));
