import { complement, constant, type Poly, ZERO } from "./polynomial.ts";

/** `poly >= 0`, `poly == 0` or `poly != 0`. */
export interface Literal {
  readonly kind: "ge" | "eq" | "ne";
  readonly poly: Poly;
}

/** A condition in negation normal form, as the prover takes it. */
export type Formula = Literal | { readonly kind: "and" | "or"; readonly parts: readonly Formula[] };

export const nonNegative = (poly: Poly): Literal => ({ kind: "ge", poly });
export const zero = (poly: Poly): Literal => ({ kind: "eq", poly });
export const allOf = (...parts: Formula[]): Formula => ({ kind: "and", parts });
export const anyOf = (...parts: Formula[]): Formula => ({ kind: "or", parts });
export const truth = (value: boolean): Literal => nonNegative(value ? ZERO : constant(-1));

export function opposite(formula: Formula): Formula {
  if ("parts" in formula)
    return { kind: formula.kind === "and" ? "or" : "and", parts: formula.parts.map(opposite) };
  if (formula.kind === "ge") return nonNegative(complement(formula.poly));
  return { kind: formula.kind === "eq" ? "ne" : "eq", poly: formula.poly };
}

export const polysOf = (formula: Formula): Poly[] =>
  "parts" in formula ? formula.parts.flatMap(polysOf) : [formula.poly];
