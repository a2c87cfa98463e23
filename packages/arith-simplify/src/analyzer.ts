import { int } from "@irc/ir-core";
import { Context, MAX_DEPTH } from "./context.ts";
import { balanceSum } from "./expr/balance.ts";
import { type Expr, ExprPool, fold, smaller } from "./expr/expr.ts";
import { assume, narrow } from "./facts/assume.ts";
import { type ModularSet, modularSetOf } from "./facts/congruence.ts";
import type { Interval } from "./facts/interval.ts";
import { proves } from "./facts/prover.ts";
import { rangeOf } from "./facts/range.ts";
import { tightRange } from "./facts/tight-range.ts";
import { toFormula, toPoly } from "./normal/normalize.ts";
import { keepsDivisorsSafe } from "./simplify/divisors.ts";
import { settle, simplify } from "./simplify/value.ts";

export interface AnalyzerOptions {
  /** The pool that the expressions come from; a new one by default. Analyzers can share a pool. */
  readonly pool?: ExprPool;
  /** The steps that one call may take before it settles for a weaker answer. */
  readonly budget?: number;
  /** The steps that calls may take on average, over very many. It keeps a run of hopeless questions cheap. */
  readonly averageBudget?: number;
}

/** A quick question gets only the first means that a thorough one tries. It is for callers that mostly hear "no". */
export type Effort = "quick" | "thorough";

const DEFAULT_BUDGET = 400_000;
/** How many calls in a row can take their whole budget, whatever the average. */
const SAVED_BUDGETS = 200;
/** A deeper expression is simplified in layers of this depth, from the leaves up. */
const LAYER_DEPTH = MAX_DEPTH / 4;

/**
 * Simplifies, bounds and proves expressions over unbounded integers, under a stack of assumptions.
 * Every divisor is taken to be non-zero. Methods that add an assumption return a function that ends it,
 * along with any assumption made after it.
 */
export class Analyzer {
  readonly pool: ExprPool;
  private readonly cx: Context;
  private readonly budget: number;
  private readonly averageBudget: number;
  /** The steps that earlier calls have left to later ones. */
  private savings: number;

  constructor({
    pool = new ExprPool(),
    budget = DEFAULT_BUDGET,
    averageBudget = budget,
  }: AnalyzerOptions = {}) {
    this.pool = pool;
    this.cx = new Context(pool, budget);
    this.budget = budget;
    this.averageBudget = averageBudget;
    this.savings = SAVED_BUDGETS * budget;
  }

  /** Assumes that `condition` holds. */
  assume(condition: Expr): () => void {
    expectType(condition, true);
    const leave = this.cx.enter();
    this.run((cx) => assume(cx, [condition]));
    return leave;
  }

  /** Runs `body` on the assumption that `condition` holds. */
  assuming<T>(condition: Expr, body: () => T): T {
    const leave = this.assume(condition);
    try {
      return body();
    } finally {
      leave();
    }
  }

  /** Confines a variable to constant bounds, or has it replaced by an expression in all results. */
  bind(variable: Expr, value: Expr | Interval): () => void {
    const { cx } = this;
    if (variable.name === "") throw new TypeError("only a variable or a flag can be bound");
    if (cx.bindings.has(variable))
      throw new TypeError(`'${variable.name}' is already bound to an expression`);
    expectType(variable, "kind" in value && value.isBoolean);
    if (!("kind" in value)) {
      const range = { min: exactEnd(value.min, -Infinity), max: exactEnd(value.max, Infinity) };
      const leave = cx.enter();
      this.run(() => narrow(cx, cx.atoms.leaf(variable), range));
      return leave;
    }
    // Earlier bindings are expanded now, so that a chain of them is never followed recursively.
    const expanded = this.substitute(value, variable);
    // This links earlier facts about the variable to its value. An equation would be solved for some other variable.
    const { pool } = this;
    const link = variable.isBoolean
      ? pool.apply("eq", variable, expanded)
      : pool.apply("and", pool.apply("le", variable, expanded), pool.apply("le", expanded, variable));
    const leave = this.assume(link);
    cx.bindings.set(variable, expanded);
    cx.onLeave(() => cx.bindings.delete(variable));
    cx.forget();
    return leave;
  }

  /** An expression of the same value. Apart from replacing bound variables, it is never larger. */
  simplify(expr: Expr): Expr {
    const start = this.cx.bindings.size === 0 ? expr : this.substitute(expr);
    const result = this.run((cx) => {
      if (start.depth <= MAX_DEPTH) return settle(cx, start);
      const balanced = balanceSum(this.pool, start);
      if (balanced.depth <= MAX_DEPTH) return smaller(start, settle(cx, balanced));
      return fold<Expr>(start, (node, operands) => {
        const rebuilt = this.pool.withOperands(node, operands);
        return node.depth % LAYER_DEPTH === 0 || node === start ? settle(cx, rebuilt) : rebuilt;
      });
    });
    return !this.cx.hasBranched || this.run((cx) => keepsDivisorsSafe(cx, start, result)) ? result : start;
  }

  /** True if `condition` follows from the assumptions. False means only that no proof was found. */
  canProve(condition: Expr, effort: Effort = "thorough"): boolean {
    expectType(condition, true);
    return this.run(
      (cx) =>
        proves(cx, toFormula(cx, condition)) ||
        (effort === "thorough" && simplify(cx, condition) === this.pool.true),
    );
  }

  /** Constant bounds on an integer expression. */
  bounds(expr: Expr, effort: Effort = "thorough"): Interval {
    expectType(expr, false);
    return this.run((cx) => (effort === "quick" ? rangeOf : tightRange)(cx, toPoly(cx, expr)));
  }

  /** A modulus and a residue that every value of an integer expression has. */
  modularSet(expr: Expr): ModularSet {
    expectType(expr, false);
    return this.run((cx) => modularSetOf(toPoly(cx, expr)));
  }

  private substitute(expr: Expr, forbidden?: Expr): Expr {
    return fold<Expr>(expr, (node, operands) => {
      if (node === forbidden)
        throw new TypeError(`'${node.name}' cannot be bound to an expression that contains it`);
      const bound = this.cx.bindings.get(node);
      return bound ? this.substitute(bound, forbidden) : this.pool.withOperands(node, operands);
    });
  }

  private run<T>(query: (cx: Context) => T): T {
    const { cx } = this;
    cx.work = cx.budget = Math.min(this.budget, this.savings + this.averageBudget);
    const result = query(cx);
    if (this.averageBudget < this.budget) {
      const left = this.savings + this.averageBudget - (cx.budget - cx.work);
      this.savings = Math.max(0, Math.min(left, SAVED_BUDGETS * this.budget));
    }
    // What was computed once the budget ran low is sound but weak, and the next call should not inherit it.
    if (cx.work <= cx.budget / 2) cx.forget();
    return result;
  }
}

const exactEnd = (end: int.Int, open: number): int.Int => (end === open ? end : int.from(end));

function expectType(expr: Expr, isBoolean: boolean): void {
  if (expr.isBoolean !== isBoolean)
    throw new TypeError(
      isBoolean ? "expected a condition, found an integer" : "expected an integer, found a condition",
    );
}
