import { int } from "@irc/ir-core";
import { type Expr, type Int, mix } from "../expr/expr.ts";
import { EVERYTHING, type Interval } from "../facts/interval.ts";
import { type Formula, polysOf } from "./formula.ts";
import {
  equals,
  hashPoly,
  isConstant,
  type Poly,
  scale,
  supportOf,
  type Term,
  total,
  withConstant,
} from "./polynomial.ts";

export type AtomKind = "leaf" | "product" | "floordiv" | "truncdiv" | "max" | "select";

/**
 * What a polynomial cannot take apart. There is no remainder, since `a % b` is `a - b * (a / b)`,
 * and no minimum, since `min(a, b)` is `-max(-a, -b)`.
 */
export class Atom {
  readonly id: number;
  readonly kind: AtomKind;
  /** A quotient's dividend and divisor, a maximum's candidates, a select's branches, or a product's factors. */
  readonly args: readonly Poly[];
  /** A leaf's expression or a select's condition. */
  readonly expr: Expr | undefined;
  readonly condition: Formula | undefined;
  /** A product's factors, sorted by id; any other atom is its own only factor. */
  readonly factors: readonly Atom[];
  /** Greater than the rank of every atom inside this one. */
  readonly rank: number;
  /** One bit for each leaf inside, modulo 30: atoms with no bit in common are independent. */
  readonly support: number;
  /** This atom as a polynomial. */
  readonly poly: Poly = { terms: [{ atom: this, coefficient: 1 }], constant: 0 };
  /** A quotient's divisor when that is a constant, which is then positive; otherwise 0. */
  readonly divisor: Int;

  // What is assumed at present; `Context` undoes changes to these when an assumption ends.
  bounds: Interval = EVERYTHING;
  readonly facts: Formula[] = [];
  replacement: Poly | undefined = undefined;

  /** The atom's range, while `rangeEpoch` is the context's epoch. */
  range: Interval = EVERYTHING;
  rangeEpoch = -1;

  constructor(id: number, kind: AtomKind, args: readonly Poly[], expr?: Expr, condition?: Formula) {
    this.id = id;
    this.kind = kind;
    this.args = args;
    this.expr = expr;
    this.condition = condition;
    this.factors = kind === "product" ? args.map((arg) => arg.terms[0].atom) : [this];
    this.divisor = isQuotient(this) && isConstant(args[1]) ? args[1].constant : 0;
    let inner = -2;
    this.support = kind === "leaf" ? 1 << (id % 30) : 0;
    for (const part of partsOf(this)) {
      this.support |= supportOf(part);
      for (const term of part.terms) inner = Math.max(inner, term.atom.rank);
    }
    // A product ranks just above its highest factor, so that it is handled along with that factor.
    this.rank = kind === "product" ? inner | 1 : (inner | 1) + 1;
  }
}

export const isQuotient = (atom: Atom): boolean => atom.kind === "floordiv" || atom.kind === "truncdiv";

/** Every polynomial directly inside an atom. */
export const partsOf = (atom: Atom): readonly Poly[] =>
  atom.condition ? [...atom.args, ...polysOf(atom.condition)] : atom.args;

/** The order in which atoms are taken out of a polynomial: outer before inner, then coarse quotients before fine. */
export function outranks(a: Atom, b: Atom): boolean {
  if (a.rank !== b.rank) return a.rank > b.rank;
  return a.divisor === b.divisor ? a.id > b.id : a.divisor > b.divisor;
}

export function topTerm(p: Poly): Term {
  let top = p.terms[0];
  for (const term of p.terms) if (outranks(term.atom, top.atom)) top = term;
  return top;
}

/** Interns atoms, so that equal ones are identical and cancel. */
export class AtomTable {
  private count = 0;
  private readonly atoms = new Map<number, Atom>();

  /** Charges work to the analyzer's budget. */
  readonly spend: (steps: number) => boolean;

  constructor(spend: (steps: number) => boolean) {
    this.spend = spend;
  }

  leaf(expr: Expr): Atom {
    let atom = this.atoms.get(-1 - expr.id);
    if (!atom) this.atoms.set(-1 - expr.id, (atom = new Atom(this.count++, "leaf", [], expr)));
    return atom;
  }

  compound(kind: AtomKind, args: readonly Poly[], expr?: Expr, condition?: Formula): Atom {
    let slot = expr ? expr.id : 0;
    for (const arg of args) slot = mix(slot, hashPoly(arg));
    for (let found = this.atoms.get(slot); found; found = this.atoms.get(++slot)) {
      const sameHead = found.kind === kind && found.expr === expr && found.args.length === args.length;
      if (
        sameHead &&
        found.args.every((arg, index) => equals(arg, args[index])) &&
        sameCondition(found, condition)
      )
        return found;
    }
    const atom = new Atom(this.count++, kind, args, expr, condition);
    this.atoms.set(slot, atom);
    return atom;
  }

  /** The product of atoms that are not products themselves. */
  monomial(factors: readonly Atom[]): Poly {
    if (factors.length <= 1) return factors.length === 0 ? { terms: [], constant: 1 } : factors[0].poly;
    return this.compound(
      "product",
      factors.toSorted((a, b) => a.id - b.id).map((factor) => factor.poly),
    ).poly;
  }

  multiply(a: Poly, b: Poly): Poly {
    if (isConstant(a)) return scale(b, a.constant);
    if (isConstant(b)) return scale(a, b.constant);
    const parts = [scale(a, b.constant), scale(withConstant(b, 0), a.constant)];
    for (const right of b.terms) {
      this.spend(a.terms.length * (right.atom.factors.length + 2));
      for (const left of a.terms) {
        const monomial = this.monomial([...left.atom.factors, ...right.atom.factors]);
        parts.push(scale(monomial, int.mul(left.coefficient, right.coefficient)));
      }
    }
    return total(parts);
  }
}

/** One condition has different formulas under different assumptions, and each holds only under its own. */
const sameCondition = (atom: Atom, condition: Formula | undefined): boolean =>
  !condition || sameFormula(atom.condition!, condition);

function sameFormula(a: Formula, b: Formula): boolean {
  if (a.kind !== b.kind) return false;
  if ("poly" in a) return "poly" in b && equals(a.poly, b.poly);
  return (
    "parts" in b &&
    a.parts.length === b.parts.length &&
    a.parts.every((part, i) => sameFormula(part, b.parts[i]))
  );
}
