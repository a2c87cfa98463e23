import { type BinaryRule, IntRange, type KnownRanges, RangeInference, ranges } from "@irc/dataflow/ranges";
import {
  type AffineBinaryKind,
  type AffineExpr,
  type Attachment,
  type Implementation,
  indexType,
  type Mixed,
} from "@irc/ir-core";
import { type Application, AppliesMaps, boundsOfVariable, type Extremum, operandFor } from "./application.ts";
import { Apply, Max, Min } from "./ops/apply.ts";
import { For } from "./ops/for.ts";
import { basisOf, DelinearizeIndex, LinearizeIndex } from "./ops/mixed-radix.ts";
import { Parallel } from "./ops/parallel.ts";

/** Folding and lowering agree only on positive divisors, so nothing is claimed where one may be negative. */
function byPositive(divide: BinaryRule): BinaryRule {
  return (a, b) => (b.smin < 0 ? IntRange.full(a.width) : divide(a, b));
}

const RULES: Readonly<Record<AffineBinaryKind, BinaryRule>> = {
  add: ranges.add,
  mul: ranges.mul,
  mod: byPositive(ranges.floorMod),
  floordiv: byPositive(ranges.floorDivSigned),
  ceildiv: byPositive(ranges.ceilDivSigned),
};

/** Shared subexpressions can make an expression exponentially large when it is written out. */
const MAX_EXPRESSION_SIZE = 4096;

const widthIn = ({ indexWidth }: KnownRanges): number => indexWidth ?? indexType.width;

function rangeOfExpr(expr: AffineExpr, application: Application, known: KnownRanges): IntRange {
  if (expr.size > MAX_EXPRESSION_SIZE) return IntRange.full(widthIn(known));
  if (expr.kind === "constant") return IntRange.constant(widthIn(known), expr.value);
  const operand = operandFor(application, expr);
  if (operand) return known.of(operand);
  const rule = RULES[expr.kind as AffineBinaryKind];
  return rule(rangeOfExpr(expr.lhs, application, known), rangeOfExpr(expr.rhs, application, known));
}

function rangeOfExtremum(kind: Extremum, application: Application, known: KnownRanges): IntRange {
  const choose = kind === "min" ? ranges.minSigned : ranges.maxSigned;
  const results = application.map.results.map((expr) => rangeOfExpr(expr, application, known));
  return results.length > 0 ? results.reduce((a, b) => choose(a, b)) : IntRange.full(widthIn(known));
}

function extremum(kind: Extremum): Implementation {
  return RangeInference.implement({
    rangeOf(op, _result, known) {
      const application = AppliesMaps.of(op)?.applications(op)[0];
      return application && rangeOfExtremum(kind, application, known);
    },
  });
}

const loop = RangeInference.implement({
  rangeOf(_op, value, known) {
    const bounds = boundsOfVariable(value);
    if (!bounds) return undefined;
    const [lower, upper] = [
      rangeOfExtremum("max", bounds.lower, known),
      rangeOfExtremum("min", bounds.upper, known),
    ];
    return ranges.induction(lower, upper, IntRange.constant(lower.width, bounds.step), "signed");
  },
});

function rangeOfRadix(radix: Mixed | undefined, known: KnownRanges): IntRange {
  return typeof radix === "object" ? known.of(radix) : IntRange.constant(widthIn(known), radix ?? 1);
}

const delinearization = RangeInference.implement({
  rangeOf(op, { index }, known) {
    const view = DelinearizeIndex.view(op);
    const radices = basisOf(view).map((radix) => rangeOfRadix(radix, known));
    const rest = radices
      .slice(index + 1)
      .reduceRight((range, radix) => RULES.floordiv(range, radix), known.of(view.linear_index));
    return index === 0 ? rest : RULES.mod(rest, radices[index]);
  },
});

const linearization = RangeInference.implement({
  rangeOf(op, _result, known) {
    const view = LinearizeIndex.view(op);
    const radices = basisOf(view).map((radix) => rangeOfRadix(radix, known));
    return view.multi_index.reduce(
      (range, digit, i) => ranges.add(ranges.mul(range, radices[i]), known.of(digit)),
      IntRange.constant(widthIn(known), 0),
    );
  },
});

export const affineRanges: readonly Attachment[] = [
  // The least of one result is that result.
  [Apply, extremum("min")],
  [Min, extremum("min")],
  [Max, extremum("max")],
  [For, loop],
  [Parallel, loop],
  [DelinearizeIndex, delinearization],
  [LinearizeIndex, linearization],
];
