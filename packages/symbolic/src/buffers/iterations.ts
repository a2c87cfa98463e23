// Takes a loop's variable out of a set of elements, by finding the iteration that deals with each element.
import type { Expr, ExprPool } from "@irc/arith-simplify";
import { all, isQuotient, isRemainder, mentions, partsOf, substitute } from "../expressions.ts";
import { type Counter, isIteration } from "../integers/loops.ts";
import type { Elements, ElementSets } from "./elements.ts";

export const inIteration = (pool: ExprPool, expr: Expr, { variable }: Counter, iteration: Expr): Expr =>
  substitute(pool, expr, (leaf) => (leaf === variable ? iteration : undefined));

/** The value of the variable in the iteration of that number. */
function numbered(pool: ExprPool, { lower, step = 1 }: Counter, number: Expr): Expr {
  return pool.apply("add", lower, pool.apply("mul", number, pool.integer(step)));
}

export function lastIteration(pool: ExprPool, counter: Counter): Expr {
  const distance = pool.apply("sub", pool.apply("sub", counter.upper, pool.integer(1)), counter.lower);
  return numbered(pool, counter, pool.apply("floordiv", distance, pool.integer(counter.step ?? 1)));
}

/** What `index` is worth in `number`, if it is a digit of that: `number / 4 % 8` is worth 4. */
function placeOf(
  pool: ExprPool,
  index: Expr,
  isNumber: (expr: Expr) => boolean,
): { number: Expr; place: Expr } | undefined {
  if (!isQuotient(index) && !isRemainder(index))
    return isNumber(index) ? { number: index, place: pool.integer(1) } : undefined;
  const inner = placeOf(pool, index.operands[0], isNumber);
  return inner && isQuotient(index)
    ? { ...inner, place: pool.apply("mul", inner.place, index.operands[1]) }
    : inner;
}

/** A guess at the iteration that deals with an element, as a function of the axes. */
export function guessIteration(
  sets: ElementSets,
  { buffer, corner }: Elements,
  counter: Counter,
): Expr | undefined {
  const { pool, analyzer } = sets;
  const { variable, lower, step } = counter;
  if (step === undefined) return undefined;
  const axes = sets.axesOf(buffer.type);
  /** Solves `index == position`, where each iteration moves the index by the same amount. */
  const solve = (index: Expr, position: Expr): Expr | undefined => {
    const next = inIteration(pool, index, counter, pool.apply("add", variable, pool.integer(step)));
    const stride = analyzer.simplify(pool.apply("sub", next, index));
    if (stride.kind !== "integer" || stride.value === 0) return undefined;
    const distance = pool.apply("sub", position, inIteration(pool, index, counter, lower));
    return analyzer.simplify(numbered(pool, counter, pool.apply("floordiv", distance, stride)));
  };
  for (const [i, index] of corner.entries()) {
    const solution = mentions(index, variable) ? solve(index, axes[i]) : undefined;
    if (solution) return solution;
  }
  // A fused loop has one digit of its variable in each index.
  const digits = corner.map((index) => placeOf(pool, index, (expr) => mentions(expr, variable)));
  const number = digits.find((digit) => digit)?.number;
  const terms = digits.flatMap((digit, i) =>
    digit && digit.number === number ? pool.apply("mul", axes[i], digit.place) : [],
  );
  return number && solve(number, pool.chain("add", terms));
}

/** The elements that `set` has in `iteration`, if the loop has such an iteration. */
export function instantiate<Set extends Elements>(
  sets: ElementSets,
  set: Set,
  counter: Counter,
  iteration: Expr,
): Set {
  const { pool } = sets;
  return {
    ...set,
    where: inIteration(pool, all(pool, [isIteration(pool, counter), set.where]), counter, iteration),
    corner: set.corner.map((index) => inIteration(pool, index, counter, counter.lower)),
    iteration,
  };
}

/** A set that has all that `set` has for any values of the chosen unknowns. */
export function forgetting(sets: ElementSets, set: Elements, isChosen: (expr: Expr) => boolean): Elements {
  const { pool, analyzer } = sets;
  const conditions = partsOf("and", set.where);
  const kept = conditions.filter((condition) => !isChosen(condition));
  const corner = set.corner.map((index) => (isChosen(index) ? pool.integer(0) : index));
  if (kept.length === conditions.length) return { ...set, corner, iteration: undefined };
  const axes = sets.axesOf(set.buffer.type);
  const box = analyzer.assuming(set.where, () => axes.map((axis) => analyzer.bounds(axis, "quick")));
  box.forEach(({ min, max }, i) => {
    if (min > 0 && min !== Infinity) kept.push(pool.apply("le", pool.integer(min), axes[i]));
    if (max >= 0 && max < Number.MAX_SAFE_INTEGER) kept.push(pool.apply("le", axes[i], pool.integer(max)));
  });
  return { ...set, where: all(pool, kept), corner, iteration: undefined };
}

/** A set that has all that `set` has in any iteration. It names the iteration only if no other has the element. */
export function overAllIterations(sets: ElementSets, set: Elements, counter: Counter): Elements {
  const { pool, analyzer } = sets;
  const { variable } = counter;
  if (!mentions(set.where, variable)) return forgetting(sets, set, (expr) => mentions(expr, variable));
  const inLoop = sets.restrict(set, isIteration(pool, counter));
  const guess = guessIteration(sets, set, counter);
  const isOnly =
    guess && analyzer.assuming(inLoop.where, () => sets.proves(pool.apply("eq", variable, guess)));
  const exact = isOnly ? sets.compacted(instantiate(sets, set, counter, guess)) : undefined;
  return exact ?? forgetting(sets, inLoop, (expr) => mentions(expr, variable));
}
