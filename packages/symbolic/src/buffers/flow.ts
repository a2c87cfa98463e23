// What the two directions share. Forward, a claim says what elements hold, and writes end it.
// Backward, it says that they are overwritten before they are read, and reads end it.
import type { Expr, ExprPool } from "@irc/arith-simplify";
import type { Operation, Value } from "@irc/ir-core";
import { mentions, some } from "../expressions.ts";
import type { Counter } from "../integers/loops.ts";
import { areIdentical, type Content } from "./content.ts";
import { type Elements, type ElementSets, MAX_CONDITION_SIZE, type Touched } from "./elements.ts";
import {
  forgetting,
  guessIteration,
  inIteration,
  instantiate,
  lastIteration,
  overAllIterations,
} from "./iterations.ts";
import type { Access, Assertion, Body, Nest, Sweep } from "./trace.ts";

export interface Claim extends Elements {
  /** The body in which it was made. Only those made in a body tell what that body does. */
  readonly home?: Body | undefined;
}

/** What running something does, whatever was known before. */
interface Summary {
  readonly claims: readonly Claim[];
  readonly touched: readonly Touched[];
}

/** These bound the time for each step. The oldest claims are dropped, and too many sets merge into whole buffers. */
const MAX_CLAIMS = 24;
const MAX_TOUCHED = 24;

function isInside(value: Value, op: Operation): boolean {
  const parent = value.block?.parentOp;
  return !parent || op.contains(parent);
}

export abstract class Flow {
  readonly sets: ElementSets;
  protected readonly pool: ExprPool;
  /** What holds at the present step, oldest first. */
  protected claims: readonly Claim[] = [];
  /** What the present body has done that ends claims. */
  private touched: Touched[] = [];
  private body: Body | undefined;
  private readonly summaries = new Map<Nest, Summary>();
  private isRehearsing = false;

  constructor(sets: ElementSets) {
    this.sets = sets;
    this.pool = sets.pool;
  }

  protected abstract readonly isForward: boolean;

  protected abstract visit(step: Access | Sweep | Assertion): void;

  /** An expression as it is best written at the present step. */
  protected resolve(expr: Expr): Expr {
    return expr;
  }

  /** Hears what an operation with regions is found to establish. */
  protected summarized(_op: Operation, _claims: readonly Claim[]): void {}

  run(unit: Nest): this {
    for (const body of unit.bodies) this.follow(body, body.condition, () => []);
    return this;
  }

  protected claim(claim: Claim): void {
    this.claims = [...this.claims.slice(1 - MAX_CLAIMS), { ...claim, iteration: undefined, home: this.body }];
  }

  protected touch(touched: Touched): void {
    this.claims = this.claims.flatMap((claim) => this.sets.without(claim, touched) ?? []);
    const covers = (other: Touched): boolean =>
      !other.buffer ||
      (other.buffer === touched.buffer &&
        (!other.content || areIdentical(other.content, touched.content)) &&
        (other.where === this.pool.true || other.where === touched.where));
    if (this.touched.some(covers)) return;
    this.touched.push(touched);
    if (touched.buffer && this.touched.length <= MAX_TOUCHED) return;
    const buffers = new Set(this.touched.map(({ buffer }) => buffer));
    const isAnything = buffers.has(undefined) || buffers.size > MAX_TOUCHED / 2;
    this.touched = (isAnything ? [undefined] : [...buffers]).map((buffer) => this.sets.whole(buffer));
  }

  private follow(body: Body, condition: Expr, inherited: () => readonly Claim[]): Summary {
    const outer = [this.claims, this.touched, this.body] as const;
    const leave = this.sets.analyzer.assume(condition);
    [this.claims, this.touched, this.body] = [inherited(), [], body];
    for (const step of this.isForward ? body.steps : body.steps.toReversed()) {
      this.sets.startStep();
      if ("bodies" in step) this.visitNest(step);
      else this.visit(step);
    }
    const summary = { claims: this.claims.filter(({ home }) => home === body), touched: this.touched };
    [this.claims, this.touched, this.body] = outer;
    leave();
    return summary;
  }

  private visitNest(nest: Nest): void {
    const isLoop = nest.kind === "sequential" || nest.kind === "parallel";
    // What holds in an iteration depends on what the others do. One rehearsal finds that for a whole nest of loops.
    if (isLoop && !this.isRehearsing && !this.summaries.has(nest)) {
      this.isRehearsing = true;
      this.summarize(nest);
      this.isRehearsing = false;
    }
    const { claims, touched } = this.summarize(nest);
    for (const each of touched) this.touch(each);
    for (const claim of claims) this.claim(claim);
    this.summarized(nest.op, claims);
  }

  private summarize(nest: Nest): Summary {
    const { sets } = this;
    const claims: Claim[] = [];
    const touched: Touched[] = [];
    for (const body of nest.bodies) {
      if (body.steps.length === 0) continue;
      const condition = nest.kind === "choice" ? this.resolve(body.condition) : body.condition;
      let summary = this.leave(
        this.follow(body, condition, () => this.claimsWithin(nest)),
        nest,
      );
      if (nest.kind === "choice") {
        summary = {
          claims: summary.claims.flatMap((claim) => sets.compacted(sets.restrict(claim, condition)) ?? []),
          touched: summary.touched.map((set) =>
            set.buffer && set.where.size < MAX_CONDITION_SIZE ? sets.restrict(set, condition) : set,
          ),
        };
      } else if (nest.counters.length === 0) summary = { ...summary, claims: [] };
      for (const counter of nest.counters.toReversed())
        summary = this.repeat(summary, counter, nest.kind === "parallel");
      claims.push(...summary.claims);
      touched.push(...summary.touched);
    }
    this.summaries.set(nest, { claims, touched });
    return { claims, touched };
  }

  /** What holds whenever control comes to a body of `nest`. */
  private claimsWithin(nest: Nest): readonly Claim[] {
    if (nest.kind === "choice") return this.claims;
    const { sets } = this;
    const summary = this.summaries.get(nest);
    if (nest.kind === "opaque" || !summary) return [];
    const counter = nest.kind === "sequential" && nest.counters.length === 1 ? nest.counters[0] : undefined;
    const soFar = <Set extends Elements>(set: Set): Set =>
      counter && set.iteration ? sets.restrict(set, this.precedes(set.iteration, counter.variable)) : set;
    const touched = summary.touched.map((set) => (set.buffer ? soFar(set) : set));
    const kept = this.claims.flatMap((claim) => sets.withoutAny(claim, touched) ?? []);
    const made = counter ? summary.claims.map((claim) => ({ ...soFar(claim), home: undefined })) : [];
    return [...kept, ...made];
  }

  /** Whether this direction comes to iteration `a` before `b`. */
  private precedes(a: Expr, b: Expr): Expr {
    return this.isForward ? this.pool.apply("lt", a, b) : this.pool.apply("lt", b, a);
  }

  /** A body's summary without the values that are defined in it, apart from the loop's variables. */
  private leave({ claims, touched }: Summary, { op, counters }: Nest): Summary {
    const { sets } = this;
    const isLocal = (value: Value): boolean => isInside(value, op);
    const hasLocals = (expr: Expr): boolean =>
      some(expr, (node) => {
        const variable = node.operands.length === 0 && sets.variables.byExpr.get(node);
        return (
          !!variable && isLocal(variable.value) && !counters.some((counter) => counter.variable === node)
        );
      });
    const outside = ({ value, constant, formula }: Content): Content | undefined => {
      const content = {
        value: value && !isLocal(value) ? value : undefined,
        constant,
        formula:
          formula && !hasLocals(formula.expr)
            ? {
                expr: formula.expr,
                poisoning: {
                  ...formula.poisoning,
                  certain: formula.poisoning.certain.filter((each) => !isLocal(each)),
                },
                mayBePoison: formula.mayBePoison || formula.poisoning.possible.some(isLocal),
              }
            : undefined,
      };
      return (content.value ?? constant ?? content.formula) && content;
    };
    return {
      touched: touched.map((set) =>
        !set.buffer ? set : isLocal(set.buffer) ? sets.whole(set.buffer) : forgetting(sets, set, hasLocals),
      ),
      claims: claims.flatMap((claim) => {
        const content = claim.content && outside(claim.content);
        if (isLocal(claim.buffer) || hasLocals(claim.where) || (claim.content && !content)) return [];
        return {
          ...claim,
          content,
          corner: claim.corner.map((index) => (hasLocals(index) ? this.pool.integer(0) : index)),
        };
      }),
    };
  }

  /** The summary of a loop, from that of one iteration. */
  private repeat(once: Summary, counter: Counter, isParallel: boolean): Summary {
    const { sets, pool } = this;
    const touched = once.touched.map((set) => (set.buffer ? overAllIterations(sets, set, counter) : set));
    if (counter.step === undefined) return { claims: [], touched };
    const final = this.isForward ? lastIteration(pool, counter) : counter.lower;
    const claims = once.claims.flatMap((claim) => {
      // Any iteration will do for a claim, as long as those that follow it leave the element alone.
      const moves = claim.corner.some((index) => mentions(index, counter.variable));
      const iteration = (moves && guessIteration(sets, claim, counter)) || final;
      const made = sets.compacted(instantiate(sets, claim, counter, iteration));
      if (!made) return [];
      const byOthers = touched.map((set) => {
        if (!set.buffer || !set.iteration || set.buffer !== claim.buffer) return set;
        return sets.restrict(
          set,
          isParallel ? pool.apply("ne", iteration, set.iteration) : this.precedes(iteration, set.iteration),
        );
      });
      const lasting = iteration === final && !isParallel ? made : sets.withoutAny(made, byOthers);
      const formula = lasting?.content?.formula;
      if (!formula) return lasting ?? [];
      const expr = sets.analyzer.simplify(inIteration(pool, formula.expr, counter, iteration));
      return expr.size > MAX_CONDITION_SIZE
        ? []
        : { ...lasting, content: { ...lasting.content, formula: { ...formula, expr } } };
    });
    return { claims, touched };
  }
}
