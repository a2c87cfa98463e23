import { int } from "@irc/ir-core";
import { type Context, MAX_DEPTH } from "../context.ts";
import { type Expr, flatten, isComparison } from "../expr/expr.ts";
import { negate } from "../expr/negate.ts";
import { type Atom, partsOf } from "../normal/atom.ts";
import { type Formula, nonNegative, polysOf, zero } from "../normal/formula.ts";
import { toFormula } from "../normal/normalize.ts";
import * as poly from "../normal/polynomial.ts";
import type { Poly } from "../normal/polynomial.ts";
import { clearQuotient } from "../normal/quotient.ts";
import { boundRows } from "./axioms.ts";
import { modularSetOf } from "./congruence.ts";
import { EVERYTHING, hull, intersect, type Interval, isOpen, unscale } from "./interval.ts";
import { MAX_TABULATED_SIZE, Periodic, progression } from "./periodic.ts";
import { rangeOf } from "./range.ts";

/** How many times a new bound is passed on through earlier facts. */
const PROPAGATION_STEPS = 2;
const MAX_PROPAGATED = 8;

/** Narrows an atom's bounds until the present scope ends. */
export function narrow(cx: Context, atom: Atom, range: Interval, steps: number = PROPAGATION_STEPS): void {
  const before = atom.bounds;
  if (range.min <= before.min && range.max >= before.max) return;
  atom.bounds = intersect(before, range);
  cx.onLeave(() => (atom.bounds = before));
  cx.forget();
  if (steps === 0 || atom.facts.length === 0) return;
  for (const fact of atom.facts.slice(-MAX_PROPAGATED))
    if (fact.kind === "ge") propagate(cx, fact.poly, steps - 1);
}

/** Bounds each atom of `p >= 0` by the range of the other terms. */
function propagate(cx: Context, p: Poly, steps: number): void {
  if (p.terms.length > MAX_PROPAGATED) return;
  for (const { atom, coefficient } of p.terms) {
    const { max } = rangeOf(cx, poly.without(p, atom));
    if (isOpen(max)) continue;
    const scaled = coefficient > 0 ? { min: int.neg(max), max: Infinity } : { min: -Infinity, max };
    narrow(cx, atom, unscale(scaled, int.abs(coefficient)), steps);
  }
}

/** Files a fact under every atom inside it, where the prover will find it. */
export function record(cx: Context, fact: Formula): void {
  const atoms = new Set(polysOf(fact).flatMap((p) => p.terms.map((term) => term.atom)));
  for (const atom of atoms)
    for (const part of partsOf(atom)) for (const term of part.terms) atoms.add(term.atom);
  recordUnder(cx, fact, [...atoms]);
}

/** Files a fact where only the questions that involve one of `atoms` will find it. */
export function recordUnder(cx: Context, fact: Formula, atoms: readonly Atom[]): void {
  for (const atom of atoms) atom.facts.push(fact);
  cx.spend(atoms.length);
  cx.onLeave(() => atoms.forEach((atom) => atom.facts.pop()));
}

function assumeNonNegative(cx: Context, row: Poly): void {
  if (poly.isConstant(row)) return;
  const p = poly.divideTerms(row, poly.content(row));
  if (p.terms.length > 1 || p.terms[0].atom.kind !== "leaf") record(cx, nonNegative(p));
  propagate(cx, p, PROPAGATION_STEPS);
  const cleared = clearQuotient(p);
  if (cleared) assumeNonNegative(cx, cleared);
}

function replace(cx: Context, atom: Atom, replacement: Poly): void {
  const before = atom.replacement;
  atom.replacement = replacement;
  cx.onLeave(() => (atom.replacement = before));
}

/** Solves `p == 0` for a variable. `x % 4 == 1` gives `x = 4 * (x / 4) + 1`, which is how congruences are kept. */
function eliminate(cx: Context, p: Poly): void {
  const solved = p.terms.findLast(
    ({ atom, coefficient }) => atom.expr?.kind === "variable" && poly.isUnit(coefficient),
  );
  if (!solved || p.terms.length === 1 || solved.atom.replacement) return;
  const change = poly.scale(p, int.neg(solved.coefficient));
  for (const atom of cx.replaced.slice(-MAX_PROPAGATED)) {
    const coefficient = poly.coefficientOf(atom.replacement!, solved.atom);
    if (coefficient !== 0) replace(cx, atom, poly.addScaled(atom.replacement!, change, coefficient));
  }
  replace(cx, solved.atom, poly.add(solved.atom.poly, change));
  cx.replaced.push(solved.atom);
  cx.onLeave(() => cx.replaced.pop());
}

/** Narrows a variable's congruence by a condition that repeats in it: `x % 3 == 0` makes an even `x` a multiple of 6. */
function assumeResidue(cx: Context, condition: Expr): void {
  if (condition.size > MAX_TABULATED_SIZE || !hasRemainder(condition)) return;
  const periodic = new Periodic(condition, () => undefined);
  const [variable, ...others] = periodic.unknowns.keys();
  if (variable?.kind !== "variable" || others.length > 0 || cx.bindings.has(variable)) return;
  const atom = cx.atoms.leaf(variable);
  const { replacement } = atom;
  // A variable that was solved for in terms of others stays so.
  if (replacement && (replacement.terms.length !== 1 || replacement.terms[0].atom.divisor === 0)) return;
  const known = modularSetOf(replacement ?? atom.poly);
  const { period } = periodic.shape;
  const count = period / Number(int.gcd(period, known.modulus));
  if (count === 1 || !cx.spend(count)) return;
  const values = progression(known.residue, known.modulus, count);
  const holds = periodic.tabulate(new Map([[variable, values]])).get(condition)!;
  const allowed = values.filter((_, i) => holds[i] === 1);
  const modulus = allowed.reduce(
    (common, value) => int.gcd(common, int.sub(value, allowed[0])),
    int.mul(known.modulus, count),
  );
  if (allowed.length === 0 || modulus === known.modulus) return;
  const quotient = cx.atoms.compound("floordiv", [atom.poly, poly.constant(modulus)]);
  const value = poly.offset(poly.scale(quotient.poly, modulus), int.floorMod(allowed[0], modulus));
  assumeFormula(cx, zero(poly.subtract(atom.poly, value)));
  if (replacement) replace(cx, atom, value);
}

const hasRemainder = ({ kind, operands }: Expr): boolean =>
  kind === "floormod" || operands.some(hasRemainder);

/** The range that `formula` alone gives to `atom`. */
function impliedRange(formula: Formula, atom: Atom): Interval {
  if ("parts" in formula)
    return formula.parts
      .map((part) => impliedRange(part, atom))
      .reduce(formula.kind === "and" ? intersect : hull);
  const { terms, constant } = formula.poly;
  if (formula.kind === "ne" || terms.length !== 1 || terms[0].atom !== atom) return EVERYTHING;
  const { coefficient } = terms[0];
  const end = coefficient > 0 ? int.neg(constant) : constant;
  const isEquation = formula.kind === "eq";
  const scaled = {
    min: isEquation || coefficient > 0 ? end : -Infinity,
    max: isEquation || coefficient < 0 ? end : Infinity,
  };
  return unscale(scaled, int.abs(coefficient));
}

function assumeFormula(cx: Context, formula: Formula): void {
  if (formula.kind === "and") return formula.parts.forEach((part) => assumeFormula(cx, part));
  if ("parts" in formula) {
    record(cx, formula);
    const atom = polysOf(formula)[0].terms.at(0)?.atom;
    if (atom) narrow(cx, atom, impliedRange(formula, atom));
  } else if (formula.kind === "ne") {
    const { min, max } = rangeOf(cx, formula.poly);
    if (min !== 0 && max !== 0) record(cx, formula);
    else assumeNonNegative(cx, min === 0 ? poly.offset(formula.poly, -1) : poly.complement(formula.poly));
  } else {
    const rows = formula.kind === "ge" ? [formula.poly] : boundRows(formula.poly, { min: 0, max: 0 });
    for (const row of rows) assumeNonNegative(cx, row);
    if (formula.kind === "eq") eliminate(cx, formula.poly);
  }
}

/** Takes in `x < 8` and the like directly: most assumptions are of this kind. */
function assumeBound(cx: Context, { kind, operands }: Expr): boolean {
  if (!isComparison(kind) || kind === "ne") return false;
  const isUpper = operands[1].kind === "integer";
  const [variable, limit] = isUpper ? operands : [operands[1], operands[0]];
  if (variable.kind !== "variable" || limit.kind !== "integer" || cx.bindings.has(variable)) return false;
  const atom = cx.atoms.leaf(variable);
  if (atom.replacement) return false;
  const end = kind === "lt" ? int.add(limit.value, isUpper ? -1 : 1) : limit.value;
  narrow(cx, atom, {
    min: isUpper && kind !== "eq" ? -Infinity : end,
    max: isUpper || kind === "eq" ? end : Infinity,
  });
  return true;
}

/** Takes the conditions to hold until the present scope ends. */
export function assume(cx: Context, conditions: readonly Expr[]): void {
  const pushed = conditions.map((c) =>
    c.kind === "not" && c.depth <= MAX_DEPTH ? negate(cx.pool, c.operands[0]) : c,
  );
  const conjuncts = pushed.flatMap((condition) => flatten("and", condition));
  cx.spend(conjuncts.length);
  // Bounds go first, as they decide the normal form of the rest.
  for (const conjunct of conjuncts.filter((candidate) => !assumeBound(cx, candidate))) {
    if (cx.work <= 0) return;
    assumeFormula(cx, toFormula(cx, conjunct));
    assumeResidue(cx, conjunct);
    cx.forget();
  }
}

/** Runs `body` with the conditions assumed. */
export function under<T>(cx: Context, conditions: readonly Expr[], body: () => T): T {
  const leave = cx.enter();
  cx.hasBranched = true;
  assume(cx, conditions);
  const result = body();
  leave();
  return result;
}
