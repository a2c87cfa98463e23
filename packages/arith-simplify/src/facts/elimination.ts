import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import type { Atom } from "../normal/atom.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly } from "../normal/polynomial.ts";

const MAX_NEW_ROWS = 300;

/** How many rows bound an atom from each side, and whether any has a coefficient other than 1 or -1. */
interface Uses {
  lower: number;
  upper: number;
  scaledLower: boolean;
  scaledUpper: boolean;
}

/** Rows that say `row >= 0`, each divided by its content, and only the tightest of those with the same terms. */
class System {
  readonly rows = new Map<number, Poly>();
  isContradictory = false;

  add(row: Poly): void {
    if (poly.isConstant(row)) {
      if (row.constant < 0) this.isContradictory = true;
      return;
    }
    // Rounding the constant down is the step that uses integrality.
    const tight = poly.divideTerms(row, poly.content(row));
    let slot = poly.hashTerms(tight);
    let found = this.rows.get(slot);
    while (found && !poly.sameTerms(found, tight)) found = this.rows.get(++slot);
    if (!found || tight.constant < found.constant) this.rows.set(slot, tight);
  }

  /** The atom to eliminate next: one that loses no precision if there is one, making the fewest rows. */
  pivot(): Atom {
    const uses = new Map<Atom, Uses>();
    for (const row of this.rows.values()) {
      for (const { atom, coefficient } of row.terms) {
        let use = uses.get(atom);
        if (!use) uses.set(atom, (use = { lower: 0, upper: 0, scaledLower: false, scaledUpper: false }));
        if (coefficient > 0) use.lower++;
        else use.upper++;
        use.scaledLower ||= coefficient > 1;
        use.scaledUpper ||= coefficient < -1;
      }
    }
    let best: Atom | undefined;
    let least = Infinity;
    for (const [atom, { lower, upper, scaledLower, scaledUpper }] of uses) {
      const cost = lower * upper - lower - upper + (scaledLower && scaledUpper ? MAX_NEW_ROWS : 0);
      if (cost < least) [best, least] = [atom, cost];
    }
    return best!;
  }
}

/**
 * Fourier-Motzkin elimination, with each atom an independent integer.
 * True means that the rows cannot all be at least zero; false proves nothing.
 */
export function isInfeasible(cx: Context, rows: readonly Poly[]): boolean {
  const system = new System();
  for (const row of rows) system.add(row);
  while (!system.isContradictory && system.rows.size > 1) {
    const atom = system.pivot();
    const lower: Poly[] = [];
    const upper: Poly[] = [];
    for (const [slot, row] of system.rows) {
      const coefficient = poly.coefficientOf(row, atom);
      if (coefficient === 0) continue;
      (coefficient > 0 ? lower : upper).push(row);
      system.rows.delete(slot);
    }
    const count = lower.length * upper.length;
    if (count > MAX_NEW_ROWS || !cx.spend(2 * count + system.rows.size + 1)) return false;
    for (const low of lower) {
      for (const high of upper) {
        const scaled = poly.scale(low, int.neg(poly.coefficientOf(high, atom)));
        system.add(poly.addScaled(scaled, high, poly.coefficientOf(low, atom)));
      }
    }
  }
  return system.isContradictory;
}
