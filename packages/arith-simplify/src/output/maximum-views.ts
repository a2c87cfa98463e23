import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import type { Int } from "../expr/expr.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly, Term } from "../normal/polynomial.ts";
import { render, type View } from "./render.ts";

/**
 * How much of one atom, or of the constant, to move into every candidate, given how much of it is
 * `outside` and `inside` each: the amount that leaves the least to write.
 */
function bestShift(outside: Int, scale: Int, inside: readonly Int[], weigh: (value: Int) => number): Int {
  const options = [0, ...inside.map(int.neg)];
  if (poly.divides(scale, outside)) options.unshift(int.truncDiv(outside, scale));
  const cost = (shift: Int): number =>
    inside.reduce(
      (sum: number, value) => sum + weigh(int.add(value, shift)),
      weigh(int.sub(outside, int.mul(shift, scale))),
    );
  return options.reduce((best, shift) => (cost(shift) < cost(best) ? shift : best));
}

/** Views of `k * max(...) + rest`: as a minimum or a maximum, with the factor and each term inside or outside. */
export function maximumViews(cx: Context, { atom, coefficient }: Term, rest: Poly, views: View[]): void {
  const size = int.abs(coefficient);
  const parts = new Set(atom.args.flatMap((arg) => arg.terms.map((term) => term.atom)));
  for (const scale of size === 1 ? [1, -1] : [1, -1, size, int.neg(size)]) {
    const inner = int.truncDiv(coefficient, scale);
    const candidates = atom.args.map((arg) => poly.scale(arg, inner));
    let shift = poly.ZERO;
    for (const part of parts) {
      const inside = candidates.map((candidate) => poly.coefficientOf(candidate, part));
      const weigh = (value: Int): number => (value === 0 ? 0 : value === 1 ? 4 : value === -1 ? 5 : 8);
      shift = poly.addScaled(
        shift,
        part.poly,
        bestShift(poly.coefficientOf(rest, part), scale, inside, weigh),
      );
    }
    const constants = candidates.map((candidate) => candidate.constant);
    const shifts = [
      poly.withConstant(
        shift,
        bestShift(rest.constant, scale, constants, (value) => Number(value !== 0)),
      ),
    ];
    // A candidate that is only a constant takes more for free.
    const whole = poly.divides(scale, rest.constant) ? int.truncDiv(rest.constant, scale) : 0;
    if (whole !== shifts[0].constant) shifts.push(poly.withConstant(shift, whole));
    if (scale === 1 && !poly.sameTerms(shift, rest) && rest.terms.length <= 4) shifts.push(rest);
    for (const moved of shifts) {
      const operands = candidates.map((candidate) => render(cx, poly.add(candidate, moved)));
      operands.sort((a, b) => Number(a.kind === "integer") - Number(b.kind === "integer") || a.id - b.id);
      const expr = cx.pool.chain(inner > 0 ? "max" : "min", operands);
      views.push({ scale, expr, rest: poly.addScaled(rest, moved, int.neg(scale)) });
    }
  }
}
