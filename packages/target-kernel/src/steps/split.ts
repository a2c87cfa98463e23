// Splits values into the scalars that they are made of, wherever control flow or a choice passes them along.
import { Select } from "@irc/dialect-arith";
import { Condition, For, If, IndexSwitch, While, Yield } from "@irc/dialect-scf";
import { type OpDefinition, Operation, type Type, type Value } from "@irc/ir-core";
import {
  applyPartialConversion,
  type ConversionPattern,
  type ConversionRewriter,
  ConversionTarget,
  structuralConversion,
  TypeConverter,
} from "@irc/rewrite";

const CARRIERS: readonly OpDefinition[] = [For, While, Condition, If, IndexSwitch, Yield];

export function splitting(
  name: string,
  appliesTo: (op: Operation) => boolean,
  split: (op: Operation, operands: (readonly Value[])[], rewriter: ConversionRewriter) => Value[][],
): ConversionPattern {
  const apply = (op: Operation, rewriter: ConversionRewriter): boolean =>
    rewriter.replaceWithParts(
      op,
      split(
        op,
        op.operands.map((value) => rewriter.partsOf(value) ?? []),
        rewriter,
      ),
    );
  return { name, benefit: 1, appliesTo, apply };
}

/** Repeats an operation for each part. An operand that has only one serves for all. */
export function partByPart(appliesTo: (op: Operation) => boolean): ConversionPattern {
  return splitting("part-by-part", appliesTo, (op, parts, rewriter) => {
    const types = op.resultTypes.map((type) => rewriter.types.partsOf(type) ?? []);
    const nth = <T>(lists: readonly (readonly T[])[], i: number): T[] =>
      lists.map((list) => list[i] ?? list[0]);
    const state = { info: op.info, location: op, properties: op.propertySlots };
    const copies = types[0].map((_, i) =>
      rewriter.insert(Operation.create({ ...state, operands: nth(parts, i), resultTypes: nth(types, i) })),
    );
    return types.map((list, result) => list.map((_, i) => copies[i].result(result)));
  });
}

/** Where no pattern applies, a `builtin.unrealized_conversion_cast` takes the value apart or puts it together. */
export function splitValues(
  func: Operation,
  partsOf: (type: Type) => Type[] | undefined,
  others: readonly ConversionPattern[] = [],
): void {
  const types = new TypeConverter({ rules: [partsOf] });
  const patterns = [...CARRIERS.map(structuralConversion), partByPart((op) => op.is(Select)), ...others];
  const staysWhole = (op: Operation): boolean =>
    types.isLegal(op) ||
    !(CARRIERS.includes(op.definition as OpDefinition) || patterns.some((pattern) => pattern.appliesTo(op)));
  if (func.walk((op) => (staysWhole(op) ? undefined : "stop"))) return;
  applyPartialConversion(func, { target: new ConversionTarget().otherwise(staysWhole), patterns, types });
}
