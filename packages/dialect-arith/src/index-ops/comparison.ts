import {
  constantIntOf,
  defineAttribute,
  defineEnum,
  defineOp,
  i1,
  indexType,
  int,
  type Int,
  IntegerAttr,
  pure,
  unwrapped,
  type Value,
} from "@irc/ir-core";
import { computes, foldBinary, NARROWEST_INDEX } from "../computation.ts";
import { integerComparisons, type IntegerPredicate, integerPredicates } from "../scalar/integer.ts";
import { fromBoolean } from "../scalar/outcome.ts";
import { MaxS, MaxU, MinS, MinU } from "./arithmetic.ts";

export const CmpPredicateAttr = defineAttribute("index.cmp_predicate", {
  summary: "The way in which two indices are compared.",
  example: "#index<cmp_predicate slt>",
  parameters: { value: defineEnum("predicate on indices", integerPredicates) },
  format: "$value",
});

/** The ends of the interval that the result lies in, if `value` is a minimum or maximum with a constant. */
function endsOf(value: Value, width: number): readonly [low: Int, high: Int] | undefined {
  const op = value.definingOp;
  const known = op?.operandCount === 2 ? constantIntOf(op.operand(1)) : undefined;
  if (!op || known === undefined) return undefined;
  const bound = int.toSigned(known, width);
  if (op.is(MaxS)) return [bound, int.maxSigned(width)];
  if (op.is(MinS)) return [int.minSigned(width), bound];
  if (op.is(MaxU)) return [bound, -1];
  return op.is(MinU) ? [0, bound] : undefined;
}

/** The outcome of comparing a minimum or maximum with `limit`, if its constant settles that. */
function settle(predicate: IntegerPredicate, value: Value, limit: Int, width: number): boolean | undefined {
  const ends = endsOf(value, width);
  if (!ends) return undefined;
  const [low, high] = ends;
  const holds = (name: IntegerPredicate, end: Int): boolean =>
    integerComparisons[name](end, int.toSigned(limit, width));
  const order = MaxS.match(value) || MinS.match(value) ? "s" : "u";
  if (predicate === "eq" || predicate === "ne")
    return holds(`${order}gt`, low) || holds(`${order}lt`, high) ? predicate === "ne" : undefined;
  // An interval that stays on one side of zero is an interval in both orders.
  if (!predicate.startsWith(order) && low < 0 !== high < 0) return undefined;
  return holds(predicate, low) === holds(predicate, high) ? holds(predicate, low) : undefined;
}

export const Cmp = defineOp("index.cmp", {
  summary: "Compares two indices, as signed or unsigned numbers.",
  example: "%a = index.constant 6\n%b = index.constant 3\n%less = index.cmp slt(%a, %b)",
  properties: { pred: unwrapped(CmpPredicateAttr) },
  operands: { lhs: indexType, rhs: indexType },
  results: { result: i1 },
  traits: [pure],
  interfaces: [
    computes((op): ((a: Int, b: Int) => Int) => {
      const holds = integerComparisons[Cmp.view(op).pred];
      return (a, b) => fromBoolean(holds(a, b));
    }),
  ],
  format: "`` $pred `(` $lhs `,` $rhs `)` attr-dict",
  fold({ operation, pred, lhs, rhs }, constants) {
    if (lhs === rhs) return IntegerAttr.bool(integerComparisons[pred](0, 0));
    const limit = constants.rhs;
    if (limit instanceof IntegerAttr) {
      const truth = settle(pred, lhs, limit.value, indexType.width);
      if (truth !== undefined && truth === settle(pred, lhs, limit.value, NARROWEST_INDEX))
        return IntegerAttr.bool(truth);
    }
    return foldBinary(operation, constants.lhs, limit);
  },
});
