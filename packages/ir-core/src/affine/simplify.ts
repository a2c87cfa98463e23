import * as int from "../support/int.ts";
import type { Int } from "../support/int.ts";
import { cached } from "../support/intern.ts";
import { AffineExpr } from "./expr.ts";
import type { AffineMap } from "./map.ts";

/**
 * A sum of terms with non-zero coefficients. A term is a dimension, a symbol, the constant 1, or a
 * local: a quotient, or a product or remainder that is not linear.
 */
type LinearForm = ReadonlyMap<AffineExpr, Int>;

const TERM_ORDER: Partial<Record<AffineExpr["kind"], number>> = { dim: 0, symbol: 1, constant: 3 };
const LOCAL_ORDER = 2;
/** Each remainder repeats its dividend when it is flattened, so nested ones grow exponentially. These cap the harm. */
const GROWTH_LIMIT = 4;
const CANCELLING_LIMIT = 1024;

/** `expr / divisor`, if `divisor` is a factor of each of its terms. */
function cancelFactor(expr: AffineExpr, divisor: AffineExpr): AffineExpr | undefined {
  if (expr === divisor) return AffineExpr.constant(1);
  if (expr.kind === "constant") return expr.value === 0 ? expr : undefined;
  if ((expr.kind !== "add" && expr.kind !== "mul") || expr.size > CANCELLING_LIMIT) return undefined;
  const lhs = cancelFactor(expr.lhs, divisor);
  const rhs = cancelFactor(expr.rhs, divisor);
  if (expr.kind === "add") return lhs && rhs && lhs.add(rhs);
  return lhs ? lhs.mul(expr.rhs) : rhs && expr.lhs.mul(rhs);
}

class Flattener {
  /** A coefficient left the 64-bit range, so the forms can no longer be written as expressions. */
  overflowed = false;
  private readonly one = AffineExpr.constant(1);
  private readonly forms = new Map<AffineExpr, LinearForm>();
  /** Locals are written in the order in which they were met. */
  private readonly localOrder = new Map<AffineExpr, number>();

  flatten(expr: AffineExpr): LinearForm {
    let form = this.forms.get(expr);
    if (!form) this.forms.set(expr, (form = this.flattenNode(expr)));
    return form;
  }

  toExpr(form: LinearForm): AffineExpr {
    const group = (term: AffineExpr): number => TERM_ORDER[term.kind] ?? LOCAL_ORDER;
    const place = (term: AffineExpr): number => this.localOrder.get(term) ?? term.position;
    return [...form]
      .toSorted(([a], [b]) => group(a) - group(b) || place(a) - place(b))
      .reduce((sum, [term, coefficient]) => sum.add(term.mul(coefficient)), AffineExpr.constant(0));
  }

  private flattenNode(expr: AffineExpr): LinearForm {
    const { kind } = expr;
    if (kind === "constant") return new Map(expr.value === 0 ? [] : [[this.one, expr.value]]);
    if (kind === "dim" || kind === "symbol") return new Map([[expr, 1]]);
    if (kind === "add") return this.flattenSum(expr);
    const lhs = this.flatten(expr.lhs);
    const rhs = this.flatten(expr.rhs);
    const constant = this.constantOf(rhs);
    if (kind === "mul") {
      if (constant !== undefined) return this.addScaled(new Map(), lhs, constant);
      const factor = this.constantOf(lhs);
      if (factor !== undefined) return this.addScaled(new Map(), rhs, factor);
    } else if (constant === undefined) {
      const divisor = this.toExpr(rhs);
      const quotient = cancelFactor(
        this.toExpr(kind === "mod" ? this.congruent(lhs, divisor) : lhs),
        divisor,
      );
      if (quotient) return kind === "mod" ? new Map() : this.flatten(quotient);
    } else if (constant > 0) {
      if (kind !== "mod") return this.divide(kind, lhs, constant);
      // x mod c = x - (x floordiv c) * c
      return this.addScaled(new Map(lhs), this.divide("floordiv", lhs, constant), int.neg(constant));
    }
    return this.local(this.toExpr(lhs).combine(kind, this.toExpr(rhs)));
  }

  /** Adds up a whole chain in one form, where a form for each partial sum would be quadratic. */
  private flattenSum(expr: AffineExpr): LinearForm {
    const addends: AffineExpr[] = [];
    for (; expr.kind === "add"; expr = expr.lhs) addends.push(expr.rhs);
    const sum = new Map(this.flatten(expr));
    for (const addend of addends.toReversed()) this.addScaled(sum, this.flatten(addend), 1);
    return sum;
  }

  private divide(kind: "floordiv" | "ceildiv", dividend: LinearForm, divisor: Int): LinearForm {
    const common = [...dividend.values()].reduce(int.gcd, divisor);
    const reduced: LinearForm = new Map(
      [...dividend].map(([term, factor]) => [term, int.truncDiv(factor, common)]),
    );
    if (common === divisor) return reduced;
    return this.local(this.toExpr(reduced).combine(kind, int.truncDiv(divisor, common)));
  }

  /** `form` with `x` for each term `x mod modulus`, which leaves its own remainder the same. */
  private congruent(form: LinearForm, modulus: AffineExpr): LinearForm {
    const sum = new Map<AffineExpr, Int>();
    for (const [term, coefficient] of form) {
      const isRemainder = term.kind === "mod" && term.rhs === modulus;
      this.addScaled(sum, isRemainder ? this.flatten(term.lhs) : new Map([[term, 1]]), coefficient);
    }
    return sum;
  }

  private local(term: AffineExpr): LinearForm {
    // Building the term may have simplified it into something linear.
    const isScaled = term.kind === "mul" && term.rhs.kind === "constant";
    if (!term.isBinary || term.kind === "add" || isScaled) return this.flatten(term);
    if (!this.localOrder.has(term)) this.localOrder.set(term, this.localOrder.size);
    return new Map([[term, 1]]);
  }

  private addScaled(sum: Map<AffineExpr, Int>, addend: LinearForm, scale: Int): LinearForm {
    for (const [term, coefficient] of addend) {
      const total = int.add(sum.get(term) ?? 0, int.mul(coefficient, scale));
      if (!int.fitsSigned(total, 64)) this.overflowed = true;
      if (total === 0 || this.overflowed) sum.delete(term);
      else sum.set(term, total);
    }
    return sum;
  }

  private constantOf(form: LinearForm): Int | undefined {
    if (form.size === 0) return 0;
    return form.size === 1 ? form.get(this.one) : undefined;
  }
}

/**
 * Collects like terms and cancels common factors in divisions, giving dimensions, symbols, quotients and the constant
 * in that order. The value is the same wherever `expr` has one and nothing overflows.
 */
export function simplifyAffineExpr(expr: AffineExpr): AffineExpr {
  if (!expr.isBinary) return expr;
  return cached(simplifications, expr, flattenAndRebuild);
}

const simplifications = new Map<AffineExpr, AffineExpr>();

function flattenAndRebuild(expr: AffineExpr): AffineExpr {
  const flattener = new Flattener();
  const simplified = flattener.toExpr(flattener.flatten(expr));
  return flattener.overflowed || simplified.size > GROWTH_LIMIT * expr.size ? expr : simplified;
}

export function simplifyAffineMap(map: AffineMap): AffineMap {
  return map.withResults(map.results.map((result) => simplifyAffineExpr(result)));
}
