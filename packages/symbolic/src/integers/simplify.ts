import type { Expr } from "@irc/arith-simplify";
import {
  type Block,
  Builder,
  constantLike,
  DominatorTree,
  isRemovable,
  Loop,
  type Operation,
  type Region,
  type Value,
} from "@irc/ir-core";
import { Rewriter } from "@irc/rewrite";
import { Editor } from "../editing.ts";
import { Assumption, Choice, EmbeddedArithmetic } from "../interfaces.ts";
import { Scope, type Term } from "./scope.ts";
import { BuildingSite } from "./site.ts";
import type { Variables } from "./variables.ts";
import { defineResults, type Entry, entryOf, forEachBlock, isSealed } from "./walk.ts";

export interface SimplifyStatistics {
  simplified: number;
  decided: number;
}

/** How many operations a rewrite is seen to free, and how many results each may have. The rest go at the end. */
const MAX_FREED = 64;

/** Simplifies the integers and conditions of one unit, in one walk. */
export class Simplifier {
  private readonly unit: Operation;
  private readonly scope: Scope;
  private readonly editor: Editor;
  private readonly statistics: SimplifyStatistics;
  private readonly cutRegions = new Set<Region>();

  constructor(unit: Operation, variables: Variables, statistics: SimplifyStatistics) {
    this.unit = unit;
    this.scope = new Scope(variables);
    this.editor = new Editor(unit, variables);
    this.statistics = statistics;
  }

  /** Returns whether it changed anything. */
  run(): boolean {
    this.editor.sweep();
    this.visitRegions(this.unit, entryOf(this.unit, this.scope));
    for (const region of this.cutRegions) {
      const tree = new DominatorTree(region);
      new Rewriter(this.unit.context).eraseBlocks(region.blocks.filter((block) => !tree.isReachable(block)));
    }
    this.editor.sweep();
    return this.editor.hasChanged;
  }

  private visitRegions(op: Operation, { conditions }: Entry): void {
    op.regions.forEach((region, i) =>
      forEachBlock(region, conditions[i], this.scope, (block) => this.visitBlock(block)),
    );
  }

  private visitBlock(block: Block): void {
    for (let op = block.first; op;) op = this.visit(op);
  }

  /** Returns the operation to visit next. Only this one and earlier ones are ever erased. */
  private visit(op: Operation): Operation | undefined {
    const { next } = op;
    this.simplifyEmbedded(op);
    if (op.regions.length > 0) return isSealed(op) ? next : this.visitNest(op);
    if (op.successorCount > 0) this.decideBranch(op);
    else if (Assumption.of(op)) this.visitAssumption(op);
    else if (op.has(constantLike)) defineResults(op, this.scope);
    else for (const result of op.results) if (!result.isErased) this.simplifyResult(op, result);
    return next;
  }

  private simplifyEmbedded(op: Operation): void {
    const methods = EmbeddedArithmetic.of(op);
    if (!methods) return;
    const { scope } = this;
    scope.startReading();
    if (!methods.simplify(op, new BuildingSite(op, scope, () => scope.poisoningOfReads))) return;
    this.editor.hasChanged = true;
    this.statistics.simplified++;
  }

  private visitAssumption(op: Operation): void {
    const condition = Assumption.of(op)?.condition(op, this.scope) as Expr;
    if (this.scope.proves(condition)) this.settle(op, []);
    else this.scope.assume(condition);
  }

  private decideBranch(op: Operation): void {
    const choice = Choice.of(op);
    const taken =
      choice?.conditions(op, this.scope)?.findIndex((condition) => this.scope.proves(condition)) ?? -1;
    if (taken < 0 || !choice?.jump(op, taken, Builder.before(op))) return;
    this.cutRegions.add(op.parentRegion as Region);
    this.settle(op, []);
  }

  private visitNest(op: Operation): Operation | undefined {
    const { scope } = this;
    const entry = entryOf(op, scope);
    const taken = entry.isChoice ? entry.conditions.findIndex((condition) => scope.proves(condition)) : -1;
    const { next } = op;
    if (taken >= 0 && op.regions[taken].first === op.regions[taken].last)
      return this.inline(op, op.regions[taken].first);
    const neverRuns = entry.counters.some(({ lower, upper }) =>
      scope.proves(scope.pool.apply("le", upper, lower)),
    );
    const initial = neverRuns
      ? Loop.of(op)
          ?.carriedValues(op)
          .map((carried) => carried.initial.value)
      : undefined;
    if (
      initial?.length === op.resultCount &&
      initial.every((value, i) => this.editor.mayReplace(op.result(i), value))
    )
      this.settle(op, initial);
    else this.visitRegions(op, entry);
    return next;
  }

  /** Puts the chosen block in the place of `op`, and returns the first operation that has yet to be visited. */
  private inline(op: Operation, chosen: Block | undefined): Operation | undefined {
    const exit = chosen?.last;
    const first = chosen?.first === exit ? op.next : chosen?.first;
    while (chosen?.first && chosen.first !== exit) chosen.first.moveBefore(op);
    this.settle(op, exit?.operands ?? []);
    return first;
  }

  private settle(op: Operation, results: readonly Value[]): void {
    op.results.forEach((result, i) => this.editor.replace(result, results[i]));
    this.editor.erase(op);
    this.statistics.decided++;
  }

  private simplifyResult(op: Operation, result: Value): void {
    const { scope } = this;
    const written = scope.interpret(op, result);
    if (!written) return;
    const term = { ...written, expr: scope.simplify(written.expr) };
    const isPromising = term.expr !== written.expr || scope.find(term.expr, result.type, term.poisoning);
    if (isPromising && result.hasUses && this.rebuild(op, result, term, written.expr)) return;
    scope.define(result, term);
    if (term.expr !== written.expr) scope.offer(result, written.expr);
  }

  /** Replaces `result` by what `term` says, if that takes less work and no more operations. */
  private rebuild(op: Operation, result: Value, term: Term, written: Expr): boolean {
    const { scope, editor } = this;
    const site = new BuildingSite(op, scope, () => term.poisoning, written);
    const replacement = site.wrapped(term.expr, result.type);
    const built = site.keepOnly(replacement);
    if (!replacement) return false;
    for (const each of built) defineResults(each, scope);
    const freed = this.freedWithout(op, result, replacement);
    const workOf = (each: Operation): number =>
      each === op ? term.work : (scope.termOf(each.result())?.work ?? 1);
    const total = (ops: readonly Operation[]): number => ops.reduce((sum, each) => sum + workOf(each), 0);
    const isBetter = built.length === 0 || (built.length <= freed.length && total(built) < total(freed));
    if (!isBetter || !editor.mayReplace(result, replacement)) {
      site.keepOnly(undefined);
      return false;
    }
    const last = built.at(-1);
    if (last) scope.define(replacement, { ...term, work: workOf(last) });
    editor.replace(result, replacement);
    for (const each of freed) editor.erase(each);
    this.statistics.simplified++;
    return true;
  }

  /** The operations that nothing would need if `replacement` had the uses of `result`, users first. */
  private freedWithout(op: Operation, result: Value, replacement: Value): Operation[] {
    const freed = new Set<Operation>();
    const isNeeded = (value: Value): boolean => {
      if (value === result) return false;
      for (let use = value.firstUse; use; use = use.next) if (!freed.has(use.owner)) return true;
      return value === replacement;
    };
    const consider = (candidate: Operation | undefined): void => {
      if (!candidate || candidate.regions.length > 0 || candidate.resultCount > MAX_FREED) return;
      if (candidate.results.some(isNeeded)) return;
      if (freed.size < MAX_FREED && isRemovable(candidate) && this.unit.contains(candidate))
        freed.add(candidate);
    };
    consider(op);
    for (const each of freed) for (const operand of each.operands) consider(operand.definingOp);
    return [...freed];
  }
}
