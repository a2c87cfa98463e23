import { type Attribute, FloatAttr, int, type Int, IntegerAttr, type Value } from "@irc/ir-core";
import { defineRule, match, type Pattern, type Rewriter } from "@irc/rewrite";
import { rangeOf, type Sign } from "../../scalar/conversion.ts";
import { type FloatPredicate, floatPredicateHolds } from "../../scalar/float.ts";
import type { IntegerPredicate } from "../../scalar/integer.ts";
import { elementWidth } from "../../uniform.ts";
import { CmpF, CmpI } from "../comparisons.ts";
import { constant } from "../constant.ts";
import { SIToFP, UIToFP } from "../float-casts.ts";
import { DivF, MulF, NegF } from "../float-ops.ts";

/** The search below takes a step for each bit. */
const WIDEST_SEARCHED = 256;

/** The least integer from `low` up to `end` that passes `test`, or else `end`. All after one that passes do too. */
function firstThat(low: Int, end: Int, test: (candidate: Int) => boolean): Int {
  while (low < end) {
    const middle = int.shiftRight(int.add(low, end), 1);
    if (test(middle)) end = middle;
    else low = int.add(middle, 1);
  }
  return end;
}

/**
 * Conversion to a float keeps order even when it rounds, so the integers fall into three runs: those
 * that convert to less than `limit`, to `limit` itself, and to more. A predicate chooses some of the runs.
 */
function compareAsInteger(
  rewriter: Rewriter,
  predicate: FloatPredicate,
  x: Value,
  sign: Sign,
  { bits: limit, type: { format } }: FloatAttr,
): Value | Attribute | undefined {
  const width = elementWidth(x.type);
  if (!format.hasInfinity || format.isNaN(limit) || width > WIDEST_SEARCHED) return undefined;
  const [least, greatest] = rangeOf(width, sign);
  const end = int.add(greatest, 1);
  const orderOf = (value: Int): number =>
    format.compare(format.fromInteger(BigInt(value)).bits, limit) as number;
  const firstEqual = firstThat(least, end, (value) => orderOf(value) >= 0);
  const firstAbove = firstThat(firstEqual, end, (value) => orderOf(value) > 0);

  const [below, equal, above] = ([-1, 0, 1] as const).map((order) => floatPredicateHolds(predicate, order));
  const occurring = [
    least < firstEqual && [below],
    firstEqual < firstAbove && [equal],
    firstAbove < end && [above],
  ].flatMap((run) => run || []);
  if (occurring.every((truth) => truth === occurring[0])) return IntegerAttr.bool(occurring[0]);

  const compare = (integerPredicate: IntegerPredicate, bound: Int): Value =>
    rewriter.create(CmpI, { predicate: integerPredicate, lhs: x, rhs: constant(rewriter, x.type, bound) })
      .result;
  if (below === above)
    return int.sub(firstAbove, firstEqual) === 1 ? compare(equal ? "eq" : "ne", firstEqual) : undefined;
  const order = sign === "signed" ? "s" : "u";
  if (equal === above) return compare(`${order}${below ? "lt" : "ge"}`, firstEqual);
  return compare(`${order}${below ? "le" : "gt"}`, int.sub(firstAbove, 1));
}

export function floatPatterns(): Pattern[] {
  const negate = match.op(NegF);
  return [
    // -x × -y = x × y, and the same for division
    ...[MulF, DivF].map((definition) =>
      defineRule(
        `${definition.name}-of-negations`,
        match.op(definition)(negate("x"), negate("y")),
        ({ root, x, y }, rewriter) => rewriter.update(root, definition, { lhs: x, rhs: y }),
      ),
    ),
    // float(x) P limit = x P' bound
    defineRule(
      "compare-converted-integer",
      match.op(CmpF)(match.op([SIToFP, UIToFP])("x").as("conversion"), match.constant("limit", FloatAttr)),
      ({ root, conversion, x, limit }, rewriter) =>
        compareAsInteger(
          rewriter,
          root.predicate,
          x,
          conversion.operation.is(SIToFP) ? "signed" : "unsigned",
          limit,
        ),
    ),
  ];
}
