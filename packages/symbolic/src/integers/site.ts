import type { Expr } from "@irc/arith-simplify";
import { DefaultConstants } from "@irc/dataflow/ranges";
import {
  Builder,
  type Dialect,
  IntegerAttr,
  type IntegerType,
  type Operation,
  type Type,
  type Value,
} from "@irc/ir-core";
import { isConstant, isDivision, isVariable, some } from "../expressions.ts";
import { ExpressionBuilder, type ExpressionBuilderMethods, type Site } from "../interfaces.ts";
import type { Poisoning } from "./poison.ts";
import type { Scope } from "./scope.ts";

/** Builds the replacement for a value before its operation, and can take that back. */
export class BuildingSite implements Site {
  readonly builder: Builder;
  readonly terms: Scope;
  private readonly op: Operation;
  /** The last operation that was there before. */
  private readonly start: Operation | undefined;
  private readonly original: Expr | undefined;
  private readonly poisoning: () => Poisoning;
  private readonly built = new Map<Expr, Value>();

  /** `original` is what the program computes there now, if it does. */
  constructor(op: Operation, scope: Scope, poisoning: () => Poisoning, original?: Expr) {
    this.builder = Builder.before(op);
    this.terms = scope;
    this.op = op;
    this.start = op.previous;
    this.poisoning = poisoning;
    this.original = original;
  }

  existing(expr: Expr, type: Type): Value | undefined {
    const built = this.built.get(expr);
    if (built?.type === type) return built;
    const { terms } = this;
    return terms.find(isConstant(expr) ? terms.constant(expr.value, type) : expr, type, this.poisoning());
  }

  wrapped(expr: Expr, type: Type): Value | undefined {
    const value = this.existing(expr, type) ?? this.build(expr, type);
    if (value) this.built.set(expr, value);
    return value;
  }

  signed(expr: Expr, type: Type): Value | undefined {
    const value = this.existing(expr, type);
    const term = value && this.terms.termOf(value);
    if (term?.isExact && term.expr === expr) return value;
    return this.terms.fits(expr, type) ? this.wrapped(expr, type) : undefined;
  }

  divisor(expr: Expr, type: Type): Value | undefined {
    if (expr.kind === "integer") return expr.value > 0 ? this.signed(expr, type) : undefined;
    // Dividing by poison is undefined, so it must be a value that the program divides by already.
    const { original, terms } = this;
    const isTried =
      original && isVariable(expr) && some(original, (node) => isDivision(node) && node.operands[1] === expr);
    const isSafe = isTried && terms.proves(terms.pool.apply("lt", terms.pool.integer(0), expr));
    return isSafe ? this.signed(expr, type) : undefined;
  }

  typeWithin(expr: Expr): Type | undefined {
    const { terms } = this;
    if (expr.kind === "variable") return terms.variables.byExpr.get(expr)?.value.type;
    const types = expr.operands
      .slice(expr.kind === "select" ? 1 : 0)
      .flatMap((operand) => this.typeWithin(operand) ?? []);
    return types.sort((a, b) => terms.widthOf(b) - terms.widthOf(a))[0];
  }

  /** Erases all that was built but is not needed for `result`, and lists the rest in order. */
  keepOnly(result: Value | undefined): Operation[] {
    const kept: Operation[] = [];
    for (let op = this.op.previous, previous; op && op !== this.start; op = previous) {
      previous = op.previous;
      if (op.hasUses || op === result?.definingOp) kept.unshift(op);
      else op.erase();
    }
    return kept;
  }

  private build(expr: Expr, type: Type): Value | undefined {
    const { context, info } = this.op;
    const own = ExpressionBuilder.of(info.dialect, context) && info.dialect;
    const fallback = context.loadedDialects.find((dialect) => DefaultConstants.of(dialect, context));
    const value = own && this.buildIn(own, expr, type);
    return value ?? (fallback && fallback !== own ? this.buildIn(fallback, expr, type) : undefined);
  }

  private buildIn(dialect: Dialect, expr: Expr, type: Type): Value | undefined {
    if (isConstant(expr)) {
      const { value } = this.terms.constant(expr.value, type);
      return dialect.spec.materializeConstant?.(
        this.builder,
        IntegerAttr.get(type as IntegerType, value),
        type,
      );
    }
    const methods: ExpressionBuilderMethods | undefined = ExpressionBuilder.of(dialect, this.op.context);
    if (!isVariable(expr)) return methods?.build(expr, type, this);
    const ownType = this.typeWithin(expr);
    const source = ownType && this.existing(expr, ownType);
    return source && methods?.convert(source, type, this);
  }
}
