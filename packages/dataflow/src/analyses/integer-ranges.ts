import {
  type Attribute,
  type BlockArgument,
  constantLike,
  constantOf,
  DenseElementsAttr,
  indexType,
  type Int,
  IntegerAttr,
  IRError,
  isIntegerOrIndex,
  Loop,
  type Operation,
  RankedType,
  Value,
} from "@irc/ir-core";
import { SparseForwardAnalysis } from "../bases/sparse-forward.ts";
import { induction } from "../ranges/arithmetic.ts";
import { IntRange } from "../ranges/int-range.ts";
import { type KnownRanges, RangeInference, rangeOfAttribute, rangeWidthOf } from "../ranges/interfaces.ts";
import type { Fact, Subject } from "../report.ts";
import type { ConstantSource } from "./dead-code.ts";

/** Null for a value that holds no integers. */
type RangeState = IntRange | null;

/** Signed and unsigned bounds on each integer, which hold unless it is poison. */
export class IntegerRanges extends SparseForwardAnalysis<RangeState> implements KnownRanges, ConstantSource {
  readonly indexWidth: number | undefined = this.solver.options.indexWidth;
  private readonly ofConstants = new Map<Attribute | undefined, IntRange | undefined>();

  widthOf({ type }: Value): number {
    return rangeWidthOf(type, this.indexWidth ?? indexType.width);
  }

  /** The range of a value that holds integers. Where no execution defines it, nothing is claimed. */
  of(value: Value): IntRange {
    const range = this.stateOf(value) ?? this.entryState(value);
    if (!range) throw new IRError(`a value of type ${value.type} has no integer range`);
    return range;
  }

  constantOf(value: Value): Attribute | undefined {
    const constant = this.stateOf(value)?.constant;
    const { type } = value;
    if (constant === undefined) return undefined;
    if (isIntegerOrIndex(type)) return IntegerAttr.get(type, constant);
    return type instanceof RankedType && type.hasStaticShape
      ? DenseElementsAttr.splat(type, constant)
      : undefined;
  }

  override initialize(): void {
    this.deadCode.consult(this);
  }

  join(old: RangeState, incoming: RangeState): RangeState {
    return old && incoming && old.union(incoming);
  }

  override widen(old: RangeState, joined: RangeState): RangeState {
    return old && joined && old.widen(joined);
  }

  override isTop(range: RangeState): boolean {
    return range === null || range.isFull;
  }

  protected entryState(value: Value): RangeState {
    const width = this.widthOf(value);
    return width > 0 ? IntRange.full(width) : null;
  }

  protected transfer(op: Operation): (IntRange | undefined)[] {
    return op.resultCount === 1
      ? [this.infer(op, op.result())]
      : op.results.map((result) => this.infer(op, result));
  }

  protected override argumentState(argument: BlockArgument): RangeState {
    const op = argument.owner.isEntry ? argument.owner.parentOp : undefined;
    return (
      (op && (this.infer(op, argument) ?? this.inductionRange(op, argument))) ?? this.entryState(argument)
    );
  }

  override describe(subject: Subject): Fact | undefined {
    const range = subject instanceof Value && this.stateOf(subject);
    if (!range || range.isFull) return undefined;
    // As text, since JSON's numbers lose bits past 2^53.
    const [smin, smax, umin, umax] = [range.smin, range.smax, range.umin, range.umax].map(String);
    return { text: range.toString(), data: { width: range.width, smin, smax, umin, umax } };
  }

  private infer(op: Operation, value: Value): IntRange | undefined {
    const width = this.widthOf(value);
    if (width === 0) return undefined;
    const rule = RangeInference.of(op);
    if (!rule) return op.has(constantLike) ? this.rangeOfConstant(constantOf(value), width) : undefined;
    const range = rule.rangeOf(op, value, this);
    if (range && range.width !== width)
      throw new IRError(`'${op.name}' infers a range of ${range.width} bits for a value of ${width}`);
    return range;
  }

  private rangeOfConstant(attribute: Attribute | undefined, width: number): IntRange | undefined {
    let range = this.ofConstants.get(attribute);
    if (range?.width !== width) this.ofConstants.set(attribute, (range = rangeOfAttribute(attribute, width)));
    return range;
  }

  private inductionRange(loop: Operation, argument: BlockArgument): IntRange | undefined {
    const width = this.widthOf(argument);
    const found = Loop.of(loop)
      ?.inductionVariables(loop)
      .find(({ variable }) => variable === argument);
    if (!found || width === 0) return undefined;
    const rangeOf = (bound: Value | Int | undefined): IntRange => {
      if (bound === undefined) return IntRange.full(width);
      return bound instanceof Value ? this.of(bound) : IntRange.constant(width, bound);
    };
    const { lower, upper, step, isUnsigned } = found;
    return induction(rangeOf(lower), rangeOf(upper), rangeOf(step), isUnsigned ? "unsigned" : "signed");
  }
}
