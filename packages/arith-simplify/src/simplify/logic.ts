import { int } from "@irc/ir-core";
import type { Context } from "../context.ts";
import { type Expr, flatten, isComparison, smaller } from "../expr/expr.ts";
import { expandChoice, negate } from "../expr/negate.ts";
import { assume, under } from "../facts/assume.ts";
import { isNonNegative } from "../facts/prover.ts";
import { isQuotient } from "../normal/atom.ts";
import { floorDivide } from "../normal/division.ts";
import type { Literal } from "../normal/formula.ts";
import { toFormula } from "../normal/normalize.ts";
import * as poly from "../normal/polynomial.ts";
import { attempt } from "./alternatives.ts";
import { decide, simplifyComparison, writeEquation, writeInequality } from "./comparison.ts";
import { shrinkByTable } from "./tables.ts";
import { memoized, rebuild } from "./value.ts";

/** Longer conjunctions get only a sweep in each direction. */
const MAX_RELATED_ITEMS = 24;
const MAX_ROUNDS = 3;
const MAX_DISTRIBUTED_CASES = 9;

/** The smallest form found for a boolean expression. */
export function simplifyCondition(cx: Context, expr: Expr): Expr {
  return expr.kind === "truth" ? expr : memoized(cx, expr, simplifyFully);
}

const simplifyFully = (cx: Context, expr: Expr): Expr => shrinkByTable(cx, simplifyConnective(cx, expr));

function simplifyConnective(cx: Context, expr: Expr): Expr {
  const { pool } = cx;
  const { kind, operands } = expr;
  const shortest = (result: Expr): Expr =>
    result.kind === "and" || result.kind === "or"
      ? smaller(result, pool.apply("not", negate(pool, result)))
      : result;
  if (kind === "flag") {
    const bound = cx.bindings.get(expr);
    if (bound) return simplifyCondition(cx, bound);
    const value = decide(cx, toFormula(cx, expr) as Literal);
    return value === undefined ? expr : pool.truth(value);
  }
  if (kind === "not") return shortest(negate(pool, simplifyCondition(cx, operands[0])));
  if (kind === "and") return shortest(conjunction(cx, flatten("and", expr)));
  if (kind === "or") {
    // A disjunction is the negation of a conjunction, so only one of the two needs a procedure.
    const denied = flatten("or", expr).map((item) => negate(pool, item));
    return shortest(negate(pool, conjunction(cx, denied)));
  }
  const expanded = expandChoice(pool, expr);
  return expanded ? smaller(rebuild(cx, expr), attempt(cx, expanded)) : simplifyComparison(cx, expr);
}

const join = (cx: Context, items: readonly Expr[]): Expr =>
  items.length === 0 ? cx.pool.true : cx.pool.chain("and", items);

/** Simplifies each item on the assumption that those before it hold, and returns them in reverse. */
function sweep(cx: Context, start: readonly Expr[]): Expr[] {
  return under(cx, [], () => {
    const items: Expr[] = [];
    for (const item of start) {
      const result = simplifyCondition(cx, item);
      if (result === cx.pool.false) return [result];
      if (result === cx.pool.true) continue;
      items.push(result);
      assume(cx, [result]);
    }
    return items.toReversed();
  });
}

/** Simplifies each item on the assumption that the others hold, until none changes. */
function prune(cx: Context, start: readonly Expr[]): Expr[] {
  const items = start.length > MAX_RELATED_ITEMS ? sweep(cx, sweep(cx, start)) : [...start];
  if (items.length > MAX_RELATED_ITEMS) return items;
  for (let round = 0, shrank = true; shrank && round < MAX_ROUNDS; round++) {
    shrank = false;
    // Later items go first, so that of two equivalent ones the earlier stays.
    for (let i = items.length - 1; i >= 0; i--) {
      const item = items[i];
      const result = under(cx, items.toSpliced(i, 1), () => simplifyCondition(cx, item));
      if (result === cx.pool.false) return [result];
      items.splice(i, 1, ...(result === cx.pool.true ? [] : flatten("and", result)));
      shrank ||= result.size < item.size;
    }
  }
  return items;
}

function literalOf(cx: Context, item: Expr): Literal | undefined {
  const formula = isComparison(item.kind) && !item.operands[0].isBoolean ? toFormula(cx, item) : undefined;
  return formula && "poly" in formula && cx.work > 0 ? formula : undefined;
}

/** A stronger form of a comparison that the assumptions make equivalent: `<=` as `==`, or `!=` as `<`. */
function sharpen(cx: Context, item: Expr): Expr | undefined {
  const literal = literalOf(cx, item);
  if (!literal || literal.kind === "eq") return undefined;
  const p = literal.poly;
  if (literal.kind === "ge") {
    const tight = poly.isConstant(p) ? p : poly.divideTerms(p, poly.content(p));
    return isNonNegative(cx, poly.negative(tight)) ? writeEquation(cx, tight) : undefined;
  }
  const side = [p, poly.negative(p)].find((candidate) => isNonNegative(cx, candidate));
  return side && writeInequality(cx, poly.offset(side, -1));
}

/** Conjunctions in which several comparisons of the same terms have become one item. */
function* mergers(cx: Context, items: readonly Expr[]): Generator<Expr[]> {
  const literals = items.map((item) => literalOf(cx, item));
  for (const [i, literal] of literals.entries()) {
    if (!literal) continue;
    const others = items.toSpliced(i, 1);
    const sharper = under(cx, others, () => sharpen(cx, items[i]));
    if (sharper) yield items.with(i, sharper);
    const p = literal.poly;
    if (literal.kind === "ge" && p.terms.length > 1) {
      // `0 <= x - 4 * y < 4` says that `y` is `x / 4`.
      const j = literals.findIndex((other) => other?.kind === "ge" && poly.sameTerms(p, other.poly, -1));
      const width = j < 0 ? 0 : int.add(int.add(p.constant, literals[j]!.poly.constant), 1);
      if (width > 1 && p.terms.some((term) => poly.divides(width, term.coefficient)))
        yield items.with(i, writeEquation(cx, floorDivide(cx, p, poly.constant(width)))).toSpliced(j, 1);
    } else if (literal.kind === "eq") {
      // Two equations about one quotient give one without it, which may say all that they do.
      const own = p.terms.find(({ atom, coefficient }) => isQuotient(atom) && poly.isUnit(coefficient));
      if (!own) continue;
      for (const other of literals) {
        const times =
          other?.kind === "eq" && other !== literal ? poly.coefficientOf(other.poly, own.atom) : 0;
        if (times === 0) continue;
        const joined = poly.addScaled(other!.poly, p, int.neg(int.mul(times, own.coefficient)));
        yield [writeEquation(cx, joined), ...items];
      }
    } else {
      // A run of excluded values is the outside of an interval.
      const excludes = (step: number): boolean => {
        const next = poly.offset(p, -step);
        return literals.some(
          (other) =>
            other?.kind === "ne" &&
            (poly.equals(other.poly, next) || poly.equals(other.poly, poly.negative(next))),
        );
      };
      let run = 1;
      while (run < items.length && excludes(run)) run++;
      if (run < 3 || excludes(-1)) continue;
      const outside = [poly.complement(p), poly.offset(p, -run)].map((side) => writeInequality(cx, side));
      yield [cx.pool.chain("or", outside), ...others];
    }
  }
}

/** `(a || b) && (a || c)` as `a || (b && c)`, for the `a` that saves most. */
function factored(cx: Context, items: readonly Expr[]): Expr | undefined {
  const clauses = items.map((item) => flatten("or", item));
  const saving = (option: Expr): number =>
    (clauses.filter((clause) => clause.includes(option)).length - 1) * option.size;
  const common = clauses.flat().reduce((best, option) => (saving(option) > saving(best) ? option : best));
  const sharing = clauses.filter((clause) => clause.includes(common));
  if (sharing.length < 2 || sharing.some((clause) => clause.length === 1)) return undefined;
  const rests = sharing.map((clause) =>
    cx.pool.chain(
      "or",
      clause.filter((option) => option !== common),
    ),
  );
  const others = items.filter((_, i) => !sharing.includes(clauses[i]));
  return join(cx, [cx.pool.apply("or", common, join(cx, rests)), ...others]);
}

/** The conjunction in disjunctive normal form, if that is small. */
function distributed(cx: Context, items: readonly Expr[]): Expr | undefined {
  const clauses = items.map((item) => flatten("or", item));
  const count = clauses.reduce((product, clause) => product * clause.length, 1);
  if (count === 1 || count > MAX_DISTRIBUTED_CASES) return undefined;
  const cases = clauses.reduce<Expr[][]>(
    (partial, clause) => partial.flatMap((taken) => clause.map((option) => [...taken, option])),
    [[]],
  );
  return cx.pool.chain(
    "or",
    cases.map((taken) => join(cx, taken)),
  );
}

function conjunction(cx: Context, start: readonly Expr[]): Expr {
  const opened = start.flatMap((item) =>
    flatten("and", item.kind === "not" ? negate(cx.pool, item.operands[0]) : item),
  );
  let items = prune(cx, opened);
  for (let merged = true; merged && items.length > 1 && items.length <= MAX_RELATED_ITEMS;) {
    merged = false;
    for (const merger of mergers(cx, items)) {
      // The item that was strengthened is last to be reconsidered, so that it makes the others redundant.
      const fresh = merger.filter((item) => !items.includes(item));
      const candidate = prune(cx, [...fresh, ...merger.filter((item) => !fresh.includes(item))]);
      merged = join(cx, candidate).size < join(cx, items).size;
      if (!merged) continue;
      items = candidate;
      break;
    }
  }
  let best = join(cx, items);
  if (items.length < 2 || items.length > MAX_RELATED_ITEMS || cx.work <= 0) return best;
  for (const alternative of [factored(cx, items), cx.speculation === 0 ? distributed(cx, items) : undefined])
    if (alternative) best = smaller(best, attempt(cx, alternative));
  return best;
}
