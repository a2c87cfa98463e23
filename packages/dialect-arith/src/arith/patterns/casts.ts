// Casts of casts, and operations that can be done before an extension.
import type { FloatFormat, Type } from "@irc/ir-core";
import { defineRule, match, type Pattern } from "@irc/rewrite";
import { possibleWidths } from "../../computation.ts";
import { rangeOf, type Sign } from "../../scalar/conversion.ts";
import { elementFormat, elementWidth } from "../../uniform.ts";
import { SIToFP, TruncF, UIToFP } from "../float-casts.ts";
import { Bitcast, ExtSI, ExtUI, IndexCast, IndexCastUI, TruncI } from "../integer-casts.ts";
import { AndI, OrI, ShRSI, ShRUI, XOrI } from "../integer-ops.ts";

const BY_SIGN = [
  { sign: "signed", Extend: ExtSI, ToIndex: IndexCast, ToFloat: SIToFP },
  { sign: "unsigned", Extend: ExtUI, ToIndex: IndexCastUI, ToFloat: UIToFP },
] as const;

const isNeverNarrower = (type: Type, other: Type): boolean =>
  Math.min(...possibleWidths(type)) >= Math.max(...possibleWidths(other));

function holdsEveryInteger(format: FloatFormat, width: number, sign: Sign): boolean {
  return width <= format.width && rangeOf(width, sign).every((end) => format.fromInteger(BigInt(end)).exact);
}

function patternsForSign({ sign, Extend, ToIndex, ToFloat }: (typeof BY_SIGN)[number]): Pattern[] {
  const extend = match.op(Extend);
  return [
    // ext(x) & ext(y) = ext(x & y), and the same for | and ^
    ...[AndI, OrI, XOrI].map((Bitwise) =>
      defineRule(
        `${Bitwise.name}-of-${sign}-extensions`,
        match.op(Bitwise)(extend("x"), extend("y")),
        ({ root, x, y }, rewriter) =>
          x.type === y.type &&
          rewriter.create(Extend, {
            in: rewriter.create(Bitwise, { lhs: x, rhs: y }).result,
            out: root.result.type,
          }),
      ),
    ),
    // trunc(ext(x)) = ext(x), if the result is wider than x
    defineRule(
      `truncate-${sign}-extension`,
      match.op(TruncI)(extend("x")),
      ({ root: { out }, x }, rewriter) =>
        elementWidth(x.type) < elementWidth(out.type) && rewriter.create(Extend, { in: x, out: out.type }),
    ),
    // index(ext(x)) = index(x)
    defineRule(`index-of-${sign}-extension`, match.op(ToIndex)(extend("x")), ({ root, x }, rewriter) =>
      rewriter.update(root, ToIndex, { in: x }),
    ),
    // truncf(float(x)) = float(x), if the first conversion is exact: rounding twice differs from rounding once
    defineRule(
      `truncate-${sign}-conversion`,
      match.op(TruncF)(match.op(ToFloat)("x")).with({ roundingmode: undefined }),
      ({ root, x }, rewriter) =>
        holdsEveryInteger(elementFormat(root.in.type), elementWidth(x.type), sign) &&
        rewriter.create(ToFloat, { in: x, out: root.out.type }),
    ),
  ];
}

export function castPatterns(): Pattern[] {
  const [indexCast, bitcast] = [match.op([IndexCast, IndexCastUI]), match.op(Bitcast)];
  return [
    ...BY_SIGN.flatMap(patternsForSign),
    // extsi(extui(x)) = extui(x)
    defineRule("sign-extend-unsigned", match.op(ExtSI)(match.op(ExtUI)("x")), ({ root, x }, rewriter) =>
      rewriter.create(ExtUI, { in: x, out: root.out.type }),
    ),
    // A cast there and back gives x, if the type between has room for x on every target.
    defineRule(
      "index-round-trip",
      indexCast(indexCast("x")),
      ({ root, x }) => x.type === root.out.type && isNeverNarrower(root.in.type, x.type) && x,
    ),
    // bitcast(bitcast(x)) = bitcast(x)
    defineRule("bitcast-twice", bitcast(bitcast("x")), ({ root, x }, rewriter) =>
      rewriter.update(root, Bitcast, { in: x }),
    ),
    // trunc(x >>s n) = trunc(x >>u n), if exactly the n bits that were shifted in are dropped
    defineRule(
      "truncate-signed-shift",
      match.op(TruncI)(match.op(ShRSI)("x", match.integer("n")).usedOnce().as("shift")),
      ({ root, shift: { lhs, rhs, isExact, result }, n }, rewriter) =>
        n === elementWidth(result.type) - elementWidth(root.out.type) &&
        rewriter.create(TruncI, {
          in: rewriter.create(ShRUI, { lhs, rhs, isExact }).result,
          out: root.out.type,
        }),
    ),
  ];
}
