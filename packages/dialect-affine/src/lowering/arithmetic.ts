import {
  AddI,
  AndI,
  CeilDivSI,
  CmpI,
  constant,
  DivSI,
  FloorDivSI,
  type IntegerPredicate,
  MaxSI,
  MinSI,
  MulI,
  RemSI,
  Select,
  SubI,
} from "@irc/dialect-arith";
import { type AffineExpr, type Builder, indexType, type Int, type Mixed, type Value } from "@irc/ir-core";
import { type Application, type Extremum, operandFor } from "../application.ts";
import type { Basis } from "../ops/mixed-radix.ts";

/** Builds the index arithmetic for one operation, at one place. */
export class IndexArithmetic {
  private readonly builder: Builder;
  private readonly constants = new Map<Int, Value>();

  constructor(builder: Builder) {
    this.builder = builder;
  }

  constant(value: Int): Value {
    let known = this.constants.get(value);
    if (!known) this.constants.set(value, (known = constant(this.builder, indexType, value)));
    return known;
  }

  results(application: Application): Value[] {
    const built = new Map<AffineExpr, Value>();
    const build = (expr: AffineExpr): Value => {
      if (!expr.isBinary) return operandFor(application, expr) ?? this.constant(expr.value);
      let value = built.get(expr);
      if (!value) built.set(expr, (value = this.node(expr, build(expr.lhs), build(expr.rhs))));
      return value;
    };
    return application.map.results.map(build);
  }

  extremum(kind: Extremum, application: Application): Value {
    return this.results(application).reduce((a, b) => this.binary(kind === "min" ? MinSI : MaxSI, a, b));
  }

  /** Whether every result is 0 or, where it is not marked as an equality, above it. */
  allHold(constraints: Application, isEquality: readonly boolean[]): Value {
    return this.results(constraints)
      .map((value, i) => this.compareWithZero(isEquality[i] ? "eq" : "sge", value))
      .reduce((a, b) => this.binary(AndI, a, b));
  }

  delinearize(index: Value, basis: Basis): Value[] {
    const digits: Value[] = [];
    for (const radix of this.radices(basis).toReversed()) {
      digits.push(this.mod(index, radix));
      index = this.floorDiv(index, radix);
    }
    return basis.length === 0 ? [] : [index, ...digits.toReversed()];
  }

  linearize(digits: readonly Value[], basis: Basis): Value {
    const append = (index: Value, radix: Value, i: number): Value =>
      this.binary(AddI, this.binary(MulI, index, radix), digits[i + 1]);
    return this.radices(basis).reduce(append, digits[0] ?? this.constant(0));
  }

  private radices(basis: Basis): Value[] {
    return (basis.slice(1) as Mixed[]).map((radix) =>
      typeof radix === "number" ? this.constant(radix) : radix,
    );
  }

  private node({ kind, rhs: divisor }: AffineExpr, lhs: Value, rhs: Value): Value {
    if (kind === "add" || kind === "mul") return this.binary(kind === "add" ? AddI : MulI, lhs, rhs);
    if (kind === "mod") return this.mod(lhs, rhs);
    if (divisor.value < 1) return this.binary(kind === "floordiv" ? FloorDivSI : CeilDivSI, lhs, rhs);
    return kind === "floordiv" ? this.floorDiv(lhs, rhs) : this.ceilDiv(lhs, rhs);
  }

  // These three take a positive divisor, and never overflow.

  private mod(a: Value, b: Value): Value {
    const remainder = this.binary(RemSI, a, b);
    return this.select(this.compareWithZero("slt", remainder), this.binary(AddI, remainder, b), remainder);
  }

  /** For a negative `a`, it is the complement of the quotient of the complement. */
  private floorDiv(a: Value, b: Value): Value {
    const isNegative = this.compareWithZero("slt", a);
    const flip = (x: Value): Value => this.select(isNegative, this.binary(SubI, this.constant(-1), x), x);
    return flip(this.binary(DivSI, flip(a), b));
  }

  /** Truncation already rounds up unless `a` is positive, and then it is (a - 1) / b + 1. */
  private ceilDiv(a: Value, b: Value): Value {
    const shift = this.select(this.compareWithZero("sgt", a), this.constant(1), this.constant(0));
    return this.binary(AddI, this.binary(DivSI, this.binary(SubI, a, shift), b), shift);
  }

  private binary(definition: Pick<typeof AndI, "name">, lhs: Value, rhs: Value): Value {
    return this.builder.create(definition as typeof AndI, { lhs, rhs }).result;
  }

  private compareWithZero(predicate: IntegerPredicate, lhs: Value): Value {
    return this.builder.create(CmpI, { predicate, lhs, rhs: this.constant(0) }).result;
  }

  private select(condition: Value, true_value: Value, false_value: Value): Value {
    return this.builder.create(Select, { condition, true_value, false_value }).result;
  }
}
