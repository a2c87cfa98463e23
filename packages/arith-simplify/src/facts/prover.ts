import type { Context } from "../context.ts";
import { type Atom, partsOf } from "../normal/atom.ts";
import { anyOf, type Formula, nonNegative, opposite } from "../normal/formula.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly } from "../normal/polynomial.ts";
import { axiomOf, boundRows, productRows } from "./axioms.ts";
import { isInfeasible } from "./elimination.ts";
import { atomRange, MAX_FACTS, rangeOf } from "./range.ts";

const MAX_ATOMS = 64;
/** How many cases one proof may examine. */
const MAX_CASES = 160;

/** A conjunction: rows that are at least zero, and choices of which one alternative each holds. */
interface Case {
  readonly rows: Poly[];
  readonly choices: (readonly Formula[])[];
}

function include(target: Case, formula: Formula): void {
  if ("parts" in formula) {
    if (formula.kind === "or") target.choices.push(formula.parts);
    else for (const part of formula.parts) include(target, part);
  } else if (formula.kind === "ne") {
    include(
      target,
      anyOf(nonNegative(poly.offset(formula.poly, -1)), nonNegative(poly.complement(formula.poly))),
    );
  } else {
    target.rows.push(formula.poly);
    if (formula.kind === "eq") target.rows.push(poly.negative(formula.poly));
  }
}

/** Whether the assumptions and the atoms' definitions rule `formula` out. */
export function refutes(cx: Context, formula: Formula): boolean {
  if (!cx.spend(4)) return false;
  const root: Case = { rows: [], choices: [] };
  const atoms = new Set<Atom>();
  const facts = new Set<Formula>();
  const reach = (polys: readonly Poly[]): void => {
    for (const p of polys) for (const term of p.terms) if (atoms.size < MAX_ATOMS) atoms.add(term.atom);
  };
  const visit = (part: Formula): void => ("parts" in part ? part.parts.forEach(visit) : reach([part.poly]));
  const state = (known: Formula): void => {
    include(root, known);
    visit(known);
  };
  state(formula);
  // The set grows as it is walked, which gathers just the facts that are connected to the goal.
  for (const atom of atoms) {
    root.rows.push(...boundRows(atom.poly, atomRange(cx, atom)));
    reach(partsOf(atom));
    const axiom = axiomOf(cx, atom);
    if (axiom) state(axiom);
    for (const fact of atom.facts.slice(-MAX_FACTS)) {
      if (facts.has(fact) || facts.size >= 2 * MAX_FACTS) continue;
      facts.add(fact);
      state(fact);
    }
  }
  const products = [...atoms].filter((atom) => atom.kind === "product");

  let cases = MAX_CASES;
  const closes = ({ rows, choices }: Case): boolean => {
    if (--cases < 0 || !cx.spend(rows.length)) return false;
    if (isInfeasible(cx, rows)) return true;
    if (products.length > 0 && isInfeasible(cx, [...rows, ...productRows(cx, rows, products)])) return true;
    if (choices.length === 0) return false;
    return choices[0].every((alternative) => {
      const branch: Case = { rows: [...rows], choices: [] };
      include(branch, alternative);
      branch.choices.push(...choices.slice(1));
      return closes(branch);
    });
  };
  return closes(root);
}

export const proves = (cx: Context, formula: Formula): boolean => refutes(cx, opposite(formula));

/** Whether an assumption other than a constant bound bears on `p`. */
export function isConstrained(p: Poly, levels: number = 3): boolean {
  return p.terms.some(
    ({ atom }) =>
      atom.facts.length > 0 || (levels > 0 && atom.args.some((arg) => isConstrained(arg, levels - 1))),
  );
}

/** Whether `p >= 0` follows, asking the prover only where it may know more than the range does. */
export function isNonNegative(cx: Context, p: Poly): boolean {
  const { min, max } = rangeOf(cx, p);
  if (min >= 0 || max < 0) return min >= 0;
  const isPlain = p.terms.every(({ atom }) => atom.kind === "leaf" && atom.facts.length === 0);
  return !isPlain && proves(cx, nonNegative(p));
}

export const isPositive = (cx: Context, p: Poly): boolean => isNonNegative(cx, poly.offset(p, -1));
