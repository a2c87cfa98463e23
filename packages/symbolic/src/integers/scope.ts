import { Analyzer, type Expr, type ExprPool, type Interval } from "@irc/arith-simplify";
import {
  cached,
  constantIntOf,
  IdMap,
  int,
  type Int,
  type Operation,
  SelectLike,
  type Type,
  type Value,
} from "@irc/ir-core";
import { isConstant, isDivision, some } from "../expressions.ts";
import { IntegerMeaning, type Terms } from "../interfaces.ts";
import { either, mayStandIn, NEVER_POISON, oneOf, poisonedBy, type Poisoning } from "./poison.ts";
import type { Variable, Variables } from "./variables.ts";

/** What is known of a value, wherever it can be used. */
export interface Term {
  /** It has the low bits of the value. */
  readonly expr: Expr;
  readonly isExact: boolean;
  readonly poisoning: Poisoning;
  /** A measure of the arithmetic that the defining operation itself does. */
  readonly work: number;
}

/** Past these, a value is a new unknown. They bound the time for each operation, however long its use chain. */
const MAX_TERM_SIZE = 48;
const MAX_DIFFICULTY = 3;
const MAX_POISON_SOURCES = 12;
/** The analyzer's steps for one question. Those that have an answer mostly take a few dozen. */
export const BUDGETS = { budget: 3_000, averageBudget: 150 } as const;
const MAX_CANDIDATES = 8;
const DIVISION_WORK = 4;

const isWithin = (inner: Interval, outer: Interval): boolean =>
  outer.min <= inner.min && inner.max <= outer.max;

/** Whether `expr` is sure to be within the limits. A condition always is. */
export function staysWithin(analyzer: Analyzer, expr: Expr, { min, max }: Interval): boolean {
  if (expr.isBoolean) return true;
  if (expr.kind === "integer") return min <= expr.value && expr.value <= max;
  const { pool } = analyzer;
  const bounds = analyzer.bounds(expr, "quick");
  return (
    (bounds.min >= min || analyzer.canProve(pool.apply("le", pool.integer(min), expr), "quick")) &&
    (bounds.max <= max || analyzer.canProve(pool.apply("le", expr, pool.integer(max)), "quick"))
  );
}

const dividesByUnknown = (expr: Expr): boolean => isDivision(expr) && !isConstant(expr.operands[1]);

/** The choices and products of unknowns in it, each of which multiplies the prover's work. */
function difficultyOf({ kind, operands }: Expr): number {
  const isHard =
    kind === "mul" ? !operands.some(isConstant) : kind === "select" || kind === "min" || kind === "max";
  return operands.reduce((sum, operand) => sum + difficultyOf(operand), Number(isHard));
}

function workOf(expr: Expr, operands: readonly Expr[]): number {
  if (expr.operands.length === 0 || operands.includes(expr)) return 0;
  const own = isDivision(expr) ? DIVISION_WORK : 1;
  return expr.operands.reduce((sum, operand) => sum + workOf(operand, operands), own);
}

export interface ScopeOptions {
  /** The analyzer takes divisors to be non-zero, so an expression that outlives its guards must not have unknown ones. */
  readonly constantDivisorsOnly?: boolean;
}

/** The facts that hold and the values that are at hand, at the point that a walk in dominance order has reached. */
export class Scope implements Terms {
  readonly pool: ExprPool;
  readonly variables: Variables;
  private readonly analyzer: Analyzer;
  private readonly options: ScopeOptions;
  private readonly terms = new IdMap<Value, Term>();
  private readonly available = new Map<Expr, Value[]>();
  private readonly bounded = new Set<Variable>();
  /** The values that could not be shown to fit, since the last assumption. */
  private readonly mayWrap = new Set<Value>();
  private readonly trail: (() => void)[] = [];
  /** What has been asked for since `startReading`. */
  private readValues: Value[] = [];
  private readExprs: Expr[] = [];

  constructor(variables: Variables, options: ScopeOptions = {}) {
    this.pool = variables.pool;
    this.variables = variables;
    this.analyzer = new Analyzer({ pool: this.pool, ...BUDGETS });
    this.options = options;
  }

  /** Assumes a condition. The result ends that, and all that has been learnt since. */
  assume(condition: Expr): () => void {
    const height = this.trail.length;
    this.mayWrap.clear();
    this.trail.push(this.analyzer.assume(condition));
    return () => {
      while (this.trail.length > height) this.trail.pop()?.();
    };
  }

  widthOf(type: Type): number {
    return this.variables.widthOf(type);
  }

  wrapped(value: Value): Expr {
    return this.noteRead(value, this.terms.get(value)?.expr ?? this.leaf(value));
  }

  signed(value: Value): Expr {
    const term = this.terms.get(value);
    if (!term || term.isExact || (!this.mayWrap.has(value) && this.fits(term.expr, value.type)))
      return this.wrapped(value);
    this.mayWrap.add(value);
    return this.noteRead(value, this.bound(this.variables.computed(value, term.poisoning)));
  }

  unsigned(value: Value): Expr {
    const [expr, width] = [this.wrapped(value), this.widthOf(value.type)];
    if (expr.kind === "integer") return this.pool.integer(int.toUnsigned(expr.value, width));
    const max = this.terms.get(value)?.isExact ? Infinity : int.maxUnsigned(width);
    if (staysWithin(this.analyzer, expr, { min: 0, max })) return expr;
    return this.noteRead(value, this.pool.apply("floormod", expr, this.pool.integer(int.pow2(width))));
  }

  fits(expr: Expr, type: Type): boolean {
    const limits = this.variables.limitsOf(type);
    const variable = this.variables.byExpr.get(expr);
    return (!!variable && isWithin(variable.bounds, limits)) || staysWithin(this.analyzer, expr, limits);
  }

  proves(condition: Expr): boolean {
    return isConstant(condition) ? condition === this.pool.true : this.analyzer.canProve(condition, "quick");
  }

  simplify(expr: Expr): Expr {
    return isConstant(expr) ? expr : this.analyzer.simplify(expr);
  }

  constant(value: Int, type: Type): Expr {
    const width = this.widthOf(type);
    return width === 1 ? this.pool.truth(value !== 0) : this.pool.integer(int.toSigned(value, width));
  }

  /** The unknown for a loop's variable. */
  counter(value: Value): Expr {
    return this.bound(this.variables.counter(value));
  }

  /** Undefined for a value that is an unknown. */
  termOf(value: Value): Term | undefined {
    return this.terms.get(value);
  }

  poisoningOf(value: Value): Poisoning {
    const term = this.terms.get(value);
    if (term) return term.poisoning;
    return constantIntOf(value) === undefined ? this.variables.opaque(value).poisoning : NEVER_POISON;
  }

  startReading(): void {
    this.readValues = [];
    this.readExprs = [];
  }

  /** That of something which is poison if any value asked for since `startReading` is. */
  get poisoningOfReads(): Poisoning {
    return this.readValues.reduce((sum, value) => either(sum, this.poisoningOf(value)), NEVER_POISON);
  }

  /** What a result of `op` is, in terms of what its operands are. */
  interpret(op: Operation, result: Value): Term | undefined {
    if (this.widthOf(result.type) === 0) return undefined;
    const constant = constantIntOf(result);
    if (constant !== undefined)
      return { expr: this.constant(constant, result.type), isExact: true, poisoning: NEVER_POISON, work: 0 };
    const methods = IntegerMeaning.of(op);
    if (!methods) return undefined;
    this.startReading();
    const meaning = methods.meaning(op, result, this);
    if (!meaning || meaning.expr.size > MAX_TERM_SIZE || difficultyOf(meaning.expr) > MAX_DIFFICULTY)
      return undefined;
    const { expr, makesPoison } = meaning;
    const isExact = meaning.isExact ?? (expr.isBoolean || (!!SelectLike.of(op) && this.hasReadOnlyExact()));
    if (this.options.constantDivisorsOnly && some(expr, dividesByUnknown)) return undefined;
    const inherited = this.poisoningOfSelect(op) ?? this.poisoningOfReads;
    const poisoning = makesPoison ? either(inherited, poisonedBy(result)) : inherited;
    if (poisoning.possible.length > MAX_POISON_SOURCES) return undefined;
    return { expr, isExact, poisoning, work: Math.max(1, workOf(expr, this.readExprs)) };
  }

  /** Records what a value is, and offers it for reuse until the present facts end. */
  define(value: Value, term: Term): void {
    this.terms.set(value, term);
    this.offer(value, term.expr);
  }

  offer(value: Value, expr: Expr): void {
    const peers = cached(this.available, expr, (): Value[] => []);
    peers.push(value);
    this.trail.push(() => void peers.pop());
  }

  /** A value at hand that has the low bits of `expr`, and may stand in for part of something with that poisoning. */
  find(expr: Expr, type: Type, original: Poisoning): Value | undefined {
    const variable = this.variables.byExpr.get(expr);
    if (variable?.value.type === type && !variable.value.isErased && mayStandIn(variable.poisoning, original))
      return variable.value;
    return this.available
      .get(expr)
      ?.slice(-MAX_CANDIDATES)
      .find(
        (value) => value.type === type && !value.isErased && mayStandIn(this.poisoningOf(value), original),
      );
  }

  private hasReadOnlyExact(): boolean {
    return this.readValues.every((value) => this.terms.get(value)?.isExact ?? true);
  }

  private poisoningOfSelect(op: Operation): Poisoning | undefined {
    const choices = SelectLike.of(op)?.choices(op);
    if (!choices) return undefined;
    const chosen = oneOf(this.poisoningOf(choices.whenTrue), this.poisoningOf(choices.whenFalse));
    return either(this.poisoningOf(choices.condition), chosen);
  }

  private leaf(value: Value): Expr {
    const constant = constantIntOf(value);
    if (constant !== undefined) return this.constant(constant, value.type);
    const variable = this.variables.opaque(value);
    const { min, max } = variable.bounds;
    // A loop's variable stays one even if it has one value, since facts about the loop are stated in it.
    return min === max && variable.poisoning !== NEVER_POISON
      ? this.constant(min, value.type)
      : this.bound(variable);
  }

  private bound(variable: Variable): Expr {
    if (!variable.expr.isBoolean && !this.bounded.has(variable)) {
      this.bounded.add(variable);
      this.analyzer.bind(variable.expr, variable.bounds);
      this.trail.push(() => void this.bounded.delete(variable));
    }
    return variable.expr;
  }

  private noteRead(value: Value, expr: Expr): Expr {
    this.readValues.push(value);
    this.readExprs.push(expr);
    return expr;
  }
}
