import type { Reading } from "@irc/asm-parser";
import { ConstantPropagation, IntegerRanges, solveAll } from "@irc/dataflow";
import { cached, isolatedFromAbove, type Operation, type Value, verify } from "@irc/ir-core";

export interface ValueFact {
  readonly kind: "constant" | "range";
  readonly text: string;
}

type Solution = readonly [ConstantPropagation, IntegerRanges] | undefined;

/** What dataflow analysis knows of values. Only IR that verifies is analysed. */
export class Facts {
  private readonly reading: Reading;
  private readonly solutions = new Map<Operation, Solution>();

  constructor(reading: Reading) {
    this.reading = reading;
  }

  /** The whole section tells most. A function alone serves if that is broken, or if nothing calls it. */
  of(value: Value): ValueFact | undefined {
    const { root, whole } = this.reading;
    const owner = value.block?.parentOp;
    const unit = owner?.has(isolatedFromAbove) ? owner : owner?.findParent((op) => op.has(isolatedFromAbove));
    if (!unit || !whole.some((op) => op === unit || op.regions.some((region) => region.contains(unit))))
      return undefined;
    return (whole[0] === root ? this.within(root, value) : undefined) ?? this.within(unit, value);
  }

  private within(op: Operation, value: Value): ValueFact | undefined {
    // A root that is whole has been verified. A part may have been passed over, as the verifier stops early.
    const isAll = op === this.reading.whole[0] && op === this.reading.root;
    const options = { interprocedural: isAll };
    const [constants, ranges] =
      cached(this.solutions, op, () =>
        isAll || verify(op).length === 0
          ? solveAll(op, [ConstantPropagation, IntegerRanges], options)
          : undefined,
      ) ?? [];
    const constant = constants?.constantOf(value) ?? ranges?.constantOf(value);
    if (constant) return { kind: "constant", text: constant.toString() };
    const range = ranges?.describe(value);
    return range ? { kind: "range", text: typeof range === "string" ? range : range.text } : undefined;
  }
}
