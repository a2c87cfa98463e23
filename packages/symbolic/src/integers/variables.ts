import { type Expr, ExprPool, type Interval } from "@irc/arith-simplify";
import type { IntegerRanges } from "@irc/dataflow";
import { IdMap, indexType, int, IntegerType, type Type, type Value } from "@irc/ir-core";
import { NEVER_POISON, poisonedBy, type Poisoning } from "./poison.ts";

/** A wider integer has no range, and is left alone as a float is. */
const WIDEST = 4096;

/** An unknown that equals a value, read as a signed number. */
export interface Variable {
  readonly expr: Expr;
  readonly bounds: Interval;
  readonly poisoning: Poisoning;
  /** It follows the value when that is replaced. */
  value: Value;
}

/** The unknowns of one function. */
export class Variables {
  readonly pool = new ExprPool();
  readonly byExpr = new Map<Expr, Variable>();
  private readonly byValue = new IdMap<Value, Variable>();
  private readonly limits = new Map<Type, Interval>();
  private readonly ranges: IntegerRanges;

  constructor(ranges: IntegerRanges) {
    this.ranges = ranges;
  }

  widthOf(type: Type): number {
    if (type === indexType) return this.ranges.indexWidth ?? indexType.width;
    return type instanceof IntegerType && type.signedness === "signless" && type.width <= WIDEST
      ? type.width
      : 0;
  }

  limitsOf(type: Type): Interval {
    let limits = this.limits.get(type);
    const width = this.widthOf(type);
    if (!limits) this.limits.set(type, (limits = { min: int.minSigned(width), max: int.maxSigned(width) }));
    return limits;
  }

  /** For a value of which only its range is known. */
  opaque(value: Value): Variable {
    return this.byValue.get(value) ?? this.add(value, this.rangeOf(value), poisonedBy(value));
  }

  /** For a loop's variable, which is never poison. */
  counter(value: Value): Variable {
    return this.byValue.get(value) ?? this.add(value, this.rangeOf(value), NEVER_POISON);
  }

  /** For a value whose expression may wrap. Its range could rest on a flag that rewriting has dropped. */
  computed(value: Value, poisoning: Poisoning): Variable {
    return this.byValue.get(value) ?? this.add(value, this.limitsOf(value.type), poisoning);
  }

  noteReplacement(from: Value, to: Value): void {
    const variable = this.byValue.get(from);
    if (variable) variable.value = to;
  }

  private rangeOf(value: Value): Interval {
    const { smin, smax } = this.ranges.of(value);
    return { min: smin, max: smax };
  }

  private add(value: Value, bounds: Interval, poisoning: Poisoning): Variable {
    const name = `v${this.byExpr.size}`;
    const expr = this.widthOf(value.type) === 1 ? this.pool.flag(name) : this.pool.variable(name);
    const variable = { expr, bounds, poisoning, value };
    this.byValue.set(value, variable);
    this.byExpr.set(expr, variable);
    return variable;
  }
}
