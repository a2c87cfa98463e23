import { int } from "@irc/ir-core";
import type { Int } from "../expr/expr.ts";
import type { Atom } from "./atom.ts";
import * as poly from "./polynomial.ts";
import type { Poly } from "./polynomial.ts";

/** A dividend and a positive constant divisor. */
export type Fraction = readonly [dividend: Poly, divisor: Int];

/** `b` such that `-floor(a / c)` is `floor(b / c)`. */
export const mirror = (a: Poly, c: Int): Poly => poly.offset(poly.complement(a), c);

/** Writes `±floor(a / c) + rest` as a single floor quotient, if `p` has that shape. */
export function asSingleQuotient(p: Poly): Fraction | undefined {
  const term = p.terms.findLast(
    ({ atom, coefficient }) => atom.kind === "floordiv" && atom.divisor !== 0 && poly.isUnit(coefficient),
  );
  if (!term) return undefined;
  const { args, divisor } = term.atom;
  const dividend = term.coefficient > 0 ? args[0] : mirror(args[0], divisor);
  return [poly.addScaled(dividend, poly.without(p, term.atom), divisor), divisor];
}

/**
 * Writes a quotient by a constant as the quotient of a finer one that `p` also has: `x / 6` as `(x / 3) / 2`.
 * This is what recovers the split `(x / 3) % 2` from `x / 3 - 2 * (x / 6)`.
 */
export function throughFinerQuotient(p: Poly, quotient: Atom): Fraction | undefined {
  let best: Fraction | undefined;
  for (const { atom } of p.terms) {
    const { divisor } = atom;
    if (atom.kind !== quotient.kind || divisor === 0 || divisor >= quotient.divisor) continue;
    if (!poly.divides(divisor, quotient.divisor) || (atom.support & quotient.support) === 0) continue;
    const gap = poly.subtract(quotient.args[0], atom.args[0]);
    const [whole, rest] = poly.splitMultiples(gap, divisor);
    if (!poly.isZero(atom.kind === "floordiv" ? rest : gap)) continue;
    const ratio = int.truncDiv(quotient.divisor, divisor);
    if (!best || ratio < best[1]) best = [poly.add(atom.poly, whole), ratio];
  }
  return best;
}

/** A polynomial with one quotient fewer that is at least zero exactly when `p` is. */
export function clearQuotient(p: Poly): Poly | undefined {
  const single = asSingleQuotient(p);
  if (single) return single[0];
  if (p.terms.length !== 1) return undefined;
  const { atom, coefficient } = p.terms[0];
  if (atom.kind !== "truncdiv" || atom.divisor === 0 || !poly.isUnit(coefficient)) return undefined;
  // Truncation rounds down above zero and up below it.
  const scaled = poly.offset(poly.scale(atom.args[0], coefficient), int.mul(p.constant, atom.divisor));
  return p.constant < 0 ? scaled : poly.offset(scaled, int.sub(atom.divisor, 1));
}

/** Hermite's identity: `a / c + (a + 1) / c + … + (a + c - 1) / c` is `a`. It takes such a run out of `p`. */
export function joinShiftedQuotients(p: Poly): Poly {
  for (const { atom, coefficient } of p.terms) {
    const { divisor } = atom;
    if (divisor < 3 || divisor > p.terms.length || atom.kind !== "floordiv") continue;
    const [dividend] = atom.args;
    if (dividend.constant !== 0) continue;
    // Atoms are interned, so `c` of them with constants from 0 to `c - 1` have each constant once.
    const run = p.terms.filter(({ atom: { kind, args, divisor: other } }) => {
      if (kind !== "floordiv" || other !== divisor) return false;
      return args[0].constant >= 0 && args[0].constant < divisor && poly.sameTerms(args[0], dividend);
    });
    if (run.length !== divisor || run.some((term) => term.coefficient !== coefficient)) continue;
    return poly.addScaled(poly.subtract(p, { terms: run, constant: 0 }), dividend, coefficient);
  }
  return p;
}
