// What the bounds of the enclosing loops say about an expression.
import { AffineExpr, int, type Int } from "@irc/ir-core";
import { type Application, boundsOfVariable, type Extremum, isDivision, operandFor } from "../application.ts";

/** Both ends are included. One that is undefined is open. */
export interface Interval {
  readonly min: Int | undefined;
  readonly max: Int | undefined;
}

interface Facts extends Interval {
  /** Divides the value. */
  readonly divisor: Int;
}

const UNKNOWN: Facts = { min: undefined, max: undefined, divisor: 1 };

function both(a: Int | undefined, b: Int | undefined, combine: (a: Int, b: Int) => Int): Int | undefined {
  return a === undefined || b === undefined ? undefined : combine(a, b);
}

function tightestConstant({ map }: Application, kind: Extremum): Int | undefined {
  const constants = map.results.filter((result) => result.kind === "constant").map(({ value }) => value);
  return constants.length > 0 ? constants.reduce((a, b) => int[kind](a, b)) : undefined;
}

/** Holds for the expressions of one application. */
export class LoopFacts {
  private readonly application: Application;
  private readonly known = new Map<AffineExpr, Facts>();

  constructor(application: Application) {
    this.application = application;
  }

  intervalOf(expr: AffineExpr): Interval {
    return this.of(expr);
  }

  /** Removes the divisions whose outcome the loops decide. */
  simplify(expr: AffineExpr): AffineExpr {
    const node = expr.mapOperands((operand) => this.simplify(operand));
    return isDivision(node) && node.rhs.value > 0 ? this.simplifyDivision(node) : node;
  }

  /** `results` without those that cannot decide their minimum or maximum. */
  decisive(results: readonly AffineExpr[], kind: Extremum): AffineExpr[] {
    const [near, far] = kind === "min" ? (["min", "max"] as const) : (["max", "min"] as const);
    const reaches = (a: Int | undefined, b: Int | undefined): boolean =>
      a !== undefined && both(a, b, int[kind]) === a;
    // On a tie the constant gives way, since it is then never the better of the two.
    const bounded = results
      .filter((result) => this.of(result)[far] !== undefined)
      .toSorted((a, b) => Number(a.kind === "constant") - Number(b.kind === "constant"));
    const best = bounded.reduce((a, b) => (reaches(this.of(a)[far], this.of(b)[far]) ? a : b), bounded[0]);
    return [...new Set(results)].filter(
      (result) => !best || result === best || !reaches(this.of(best)[far], this.of(result)[near]),
    );
  }

  private simplifyDivision(expr: AffineExpr): AffineExpr {
    const { kind, lhs } = expr;
    const divisor = expr.rhs.value;
    const quotient = this.of(kind === "mod" ? AffineExpr.binary("floordiv", lhs, expr.rhs) : expr);
    if (quotient.min !== undefined && quotient.min === quotient.max)
      return kind === "mod" ? lhs.sub(int.mul(quotient.min, divisor)) : AffineExpr.constant(quotient.min);
    const isMultiple = (term: AffineExpr): boolean => int.truncMod(this.of(term).divisor, divisor) === 0;
    if (kind === "mod" && isMultiple(lhs)) return AffineExpr.constant(0);
    if (lhs.kind !== "add") return expr;
    for (const [coarse, fine] of [
      [lhs.lhs, lhs.rhs],
      [lhs.rhs, lhs.lhs],
    ]) {
      // (k * c + x) mod c = x mod c
      if (kind === "mod" && isMultiple(coarse)) return fine.mod(divisor);
      // (k * g + x) floordiv c = (k * g) floordiv c, when g divides c and 0 <= x < g
      const { min = -1, max } = this.of(fine);
      if (
        kind === "floordiv" &&
        min >= 0 &&
        max !== undefined &&
        max < int.gcd(this.of(coarse).divisor, divisor)
      )
        return coarse.floorDiv(divisor);
    }
    return expr;
  }

  private of(expr: AffineExpr): Facts {
    let facts = this.known.get(expr);
    if (!facts) this.known.set(expr, (facts = expr.isBinary ? this.ofBinary(expr) : this.ofLeaf(expr)));
    return facts;
  }

  private ofLeaf(leaf: AffineExpr): Facts {
    const operand = operandFor(this.application, leaf);
    if (!operand) return { min: leaf.value, max: leaf.value, divisor: int.abs(leaf.value) };
    const bounds = boundsOfVariable(operand);
    if (!bounds || bounds.step < 1) return UNKNOWN;
    const { lower, upper, step } = bounds;
    const min = tightestConstant(lower, "max");
    let max = both(tightestConstant(upper, "min"), 1, int.sub);
    if (min !== undefined && max !== undefined) {
      if (max < min) return UNKNOWN;
      if (lower.map.results.length === 1) max = int.sub(max, int.floorMod(int.sub(max, min), step));
    }
    const divisor = lower.map.results.reduce(
      (common: Int, start) => int.gcd(common, start.largestKnownDivisor),
      step,
    );
    return { min, max, divisor };
  }

  private ofBinary(expr: AffineExpr): Facts {
    const [a, b] = [this.of(expr.lhs), this.of(expr.rhs)];
    if (expr.kind === "add")
      return {
        min: both(a.min, b.min, int.add),
        max: both(a.max, b.max, int.add),
        divisor: int.gcd(a.divisor, b.divisor),
      };
    const constant = expr.rhs.value;
    if (expr.kind === "mul" && expr.rhs.kind === "constant") {
      const [low, high] = [both(a.min, constant, int.mul), both(a.max, constant, int.mul)];
      const divisor = int.mul(a.divisor, b.divisor);
      return constant < 0 ? { min: high, max: low, divisor } : { min: low, max: high, divisor };
    }
    if (constant < 1) return UNKNOWN;
    if (expr.kind === "mod")
      return { min: 0, max: int.sub(constant, 1), divisor: int.gcd(a.divisor, constant) };
    const divide = expr.kind === "floordiv" ? int.floorDiv : int.ceilDiv;
    return { min: both(a.min, constant, divide), max: both(a.max, constant, divide), divisor: 1 };
  }
}
