import * as arith from "@irc/dialect-arith";
import * as math from "@irc/dialect-arith/math";
import { Condition, If, While, Yield } from "@irc/dialect-scf";
import {
  type Block,
  FloatType,
  type Int,
  IntegerType,
  IRMapping,
  type OpDefinition,
  type Operation,
  type Type,
  Value,
} from "@irc/ir-core";
import { Rewriter } from "@irc/rewrite";
import { widthOf } from "../steps/types.ts";

/** A number stands for a constant of the other operand's type. */
export type Operand = Value | Int;

const isFloat = ({ type }: Value): boolean => type instanceof FloatType;

/** A rewriter in which arithmetic is short to write. It folds as it builds. */
export class Calculator extends Rewriter {
  constant(type: Type, value: Int): Value {
    return arith.constant(this, type, value);
  }

  like({ type }: Value, operand: Operand): Value {
    return operand instanceof Value ? operand : this.constant(type, operand);
  }

  /** For any operation of an `lhs` and an `rhs` that gives their type. */
  binary(definition: OpDefinition, lhs: Value, rhs: Operand): Value {
    return this.createOrFold(definition as typeof arith.AndI, { lhs, rhs: this.like(lhs, rhs) });
  }

  /** For any operation of one `operand` that implies its result's type. */
  call(definition: OpDefinition, operand: Value): Value {
    return this.createOrFold(definition as typeof math.AbsF, { operand });
  }

  /** For any of arith's casts. It builds nothing if the value has the type already. */
  cast(definition: OpDefinition, value: Value, type: Type): Value {
    return value.type === type
      ? value
      : this.createOrFold(definition as typeof arith.ExtSI, { in: value, out: type });
  }

  /** An integer at another width. */
  resize(value: Value, type: Type, extension: OpDefinition): Value {
    return this.cast(widthOf(type) < widthOf(value.type) ? arith.TruncI : extension, value, type);
  }

  add(a: Value, b: Operand): Value {
    return this.binary(isFloat(a) ? arith.AddF : arith.AddI, a, b);
  }

  sub(a: Value, b: Operand): Value {
    return this.binary(isFloat(a) ? arith.SubF : arith.SubI, a, b);
  }

  mul(a: Value, b: Operand): Value {
    return this.binary(isFloat(a) ? arith.MulF : arith.MulI, a, b);
  }

  /** Of floats. */
  div(a: Value, b: Operand): Value {
    return this.binary(arith.DivF, a, b);
  }

  and(a: Value, b: Operand): Value {
    return this.binary(arith.AndI, a, b);
  }

  or(a: Value, b: Operand): Value {
    return this.binary(arith.OrI, a, b);
  }

  xor(a: Value, b: Operand): Value {
    return this.binary(arith.XOrI, a, b);
  }

  not(a: Value): Value {
    return this.xor(a, -1);
  }

  shiftLeft(a: Value, b: Operand): Value {
    return this.binary(arith.ShLI, a, b);
  }

  shiftRight(a: Value, b: Operand): Value {
    return this.binary(arith.ShRUI, a, b);
  }

  shiftRightSigned(a: Value, b: Operand): Value {
    return this.binary(arith.ShRSI, a, b);
  }

  compare(predicate: arith.IntegerPredicate, lhs: Value, rhs: Operand): Value {
    return this.createOrFold(arith.CmpI, { predicate, lhs, rhs: this.like(lhs, rhs) });
  }

  compareFloats(predicate: arith.FloatPredicate, lhs: Value, rhs: Operand): Value {
    return this.createOrFold(arith.CmpF, { predicate, lhs, rhs: this.like(lhs, rhs) });
  }

  select(condition: Value, true_value: Value, otherwise: Operand): Value {
    return this.createOrFold(arith.Select, {
      condition,
      true_value,
      false_value: this.like(true_value, otherwise),
    });
  }

  bitsOf(float: Value): Value {
    return this.cast(arith.Bitcast, float, IntegerType.get(widthOf(float.type)));
  }

  /** Builds what `body` builds, to run only if the condition holds. */
  when(condition: Value, body: () => void): void {
    this.create(If, { condition, thenRegion: this.region([], () => (body(), this.create(Yield, {}))) });
  }

  /** Takes steps from `inits` for as long as the test holds, and gives the last values. */
  repeat(
    inits: readonly Value[],
    test: (...state: Value[]) => Value,
    step: (...state: Value[]) => Value[],
  ): Value[] {
    const results = inits.map(({ type }) => type);
    const before = this.region(results, (...args) =>
      this.create(Condition, { condition: test(...args), args }),
    );
    const after = this.region(results, (...state) => this.create(Yield, { values: step(...state) }));
    return this.create(While, { inits, results, before, after }).operation.results;
  }

  /** Builds a copy of a block's operations, and gives what its terminator is given. */
  spliceCopy(block: Block, args: readonly Value[]): Value[] {
    const mapping = new IRMapping().setAll(block.arguments, args);
    for (const op of block.operations.slice(0, -1)) this.clone(op, mapping);
    return (block.last as Operation).operands.map((value) => mapping.get(value));
  }
}
