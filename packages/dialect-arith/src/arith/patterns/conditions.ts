// Integer comparisons and selects.
import { IntegerType, type Value } from "@irc/ir-core";
import { defineRule, match, type Pattern, type Rewriter } from "@irc/rewrite";
import { negatedPredicate } from "../../scalar/integer.ts";
import { CmpI } from "../comparisons.ts";
import { constant } from "../constant.ts";
import { ExtSI, ExtUI } from "../integer-casts.ts";
import { XOrI } from "../integer-ops.ts";
import { Select } from "../select.ts";
import { allOnes, xor } from "./terms.ts";

function not(rewriter: Rewriter, condition: Value): Value {
  return rewriter.create(XOrI, { lhs: condition, rhs: constant(rewriter, condition.type, true) }).result;
}

export function conditionPatterns(): Pattern[] {
  const [compare, select] = [match.op(CmpI), match.op(Select)];
  const [zero, one] = [match.equal(0), match.equal(1)];
  const givesWideInteger = ({ result: { type } }: { result: Value }): boolean =>
    type instanceof IntegerType && type.width > 1;
  return [
    // !(x P y) = x !P y
    defineRule(
      "negate-comparison",
      xor(compare("x", "y").as("inner"), allOnes),
      ({ inner, x, y }, rewriter) =>
        rewriter.create(CmpI, { predicate: negatedPredicate[inner.predicate], lhs: x, rhs: y }),
    ),
    // ext(x) P ext(y) = x P y. Filling with zeros does not keep the signed order.
    ...[ExtSI, ExtUI].map((Extend) =>
      defineRule(
        `compare-${Extend.name}`,
        compare(match.op(Extend)("x"), match.op(Extend)("y")),
        ({ root, x, y }, rewriter) =>
          x.type === y.type &&
          (Extend === ExtSI || !root.predicate.startsWith("s")) &&
          rewriter.update(root, CmpI, { lhs: x, rhs: y }),
      ),
    ),
    // (!c ? x : y) = (c ? y : x)
    defineRule("select-on-negation", select(xor("c", allOnes), "x", "y"), ({ root, c, x, y }, rewriter) =>
      rewriter.update(root, Select, { condition: c, true_value: y, false_value: x }),
    ),
    // (c ? (c ? x : _) : z) = (c ? x : z)
    defineRule("select-again-if-true", select("c", select("c", "x")), ({ root, x }, rewriter) =>
      rewriter.update(root, Select, { true_value: x }),
    ),
    // (c ? x : (c ? _ : z)) = (c ? x : z)
    defineRule("select-again-if-false", select("c", "_", select("c", "_", "z")), ({ root, z }, rewriter) =>
      rewriter.update(root, Select, { false_value: z }),
    ),
    // (c ? false : true) = !c
    defineRule(
      "select-negates",
      select("c", zero, one),
      ({ root, c }, rewriter) => c.type === root.result.type && not(rewriter, c),
    ),
    // (c ? 1 : 0) = extui(c)
    defineRule("select-extends", select("c", one, zero).where(givesWideInteger), ({ root, c }, rewriter) =>
      rewriter.create(ExtUI, { in: c, out: root.result.type }),
    ),
    // (c ? 0 : 1) = extui(!c)
    defineRule(
      "select-extends-negation",
      select("c", zero, one).where(givesWideInteger),
      ({ root, c }, rewriter) => rewriter.create(ExtUI, { in: not(rewriter, c), out: root.result.type }),
    ),
  ];
}
