// Sums, differences and products.
import { int, type Int, type OpDefinition, ShapedType, type Type, type Value } from "@irc/ir-core";
import { definePattern, defineRule, match, type OpTerm, type Pattern } from "@irc/rewrite";
import { holdsIndex, possibleWidths } from "../../computation.ts";
import { integerArithmetic, NO_SIGNED_WRAP, NO_UNSIGNED_WRAP } from "../../scalar/integer.ts";
import { isFault } from "../../scalar/outcome.ts";
import { elementWidth, hasConstants } from "../../uniform.ts";
import { constant } from "../constant.ts";
import { AddUIExtended, MulSIExtended, MulUIExtended } from "../extended-ops.ts";
import { AddI, MulI, ShRSI, SubI } from "../integer-ops.ts";
import { add, allOnes, mul, sub } from "./terms.ts";

type Flagged = ReturnType<typeof AddI.view>;
type Chain = OpTerm<
  Flagged,
  { readonly x: Value; readonly a: Int; readonly b: Int; readonly inner: Flagged }
>;

const COMBINATIONS = {
  "a + b": (a: Int, b: Int) => ["addi", a, b] as const,
  "a - b": (a: Int, b: Int) => ["subi", a, b] as const,
  "b - a": (a: Int, b: Int) => ["subi", b, a] as const,
  "a * b": (a: Int, b: Int) => ["muli", a, b] as const,
};

const FORMS = { "x + k": AddI, "x - k": SubI, "k - x": SubI, "x * k": MulI };

/** Those of `flags` whose promise the operation on two constants keeps. */
function flagsKept(flags: number, name: "addi" | "subi" | "muli", a: Int, b: Int, type: Type): number {
  const isKept = (flag: number): boolean =>
    (flags & flag) !== 0 &&
    possibleWidths(type).every(
      (width) =>
        !isFault(integerArithmetic[name](int.toSigned(a, width), int.toSigned(b, width), width, flag)),
    );
  return [NO_SIGNED_WRAP, NO_UNSIGNED_WRAP].filter(isKept).reduce((all, flag) => all | flag, 0);
}

/**
 * Turns two operations with a constant each into one. The equation holds for unbounded integers, so a
 * flag that both operations have stays true, provided that working out k does not wrap either.
 */
function merge(name: string, chain: Chain, form: keyof typeof FORMS, k: keyof typeof COMBINATIONS): Pattern {
  return defineRule(name, chain, ({ root, inner, x, a, b }, rewriter) => {
    const { type } = root.result;
    // Another vector or tensor constant is worth having only if the inner operation goes.
    if (type instanceof ShapedType && !(hasConstants(type) && inner.result.hasOneUse)) return undefined;
    const [operation, left, right] = COMBINATIONS[k](a, b);
    const merged = constant(
      rewriter,
      type,
      integerArithmetic[operation](left, right, elementWidth(type), 0) as Int,
    );
    const overflowFlags = flagsKept(root.overflowFlags & inner.overflowFlags, operation, left, right, type);
    const [lhs, rhs] = form === "k - x" ? [merged, x] : [x, merged];
    return rewriter.create(FORMS[form], { lhs, rhs, overflowFlags });
  });
}

function constantChains(): Pattern[] {
  const [a, b] = [match.integer("a"), match.integer("b")];
  const xPlusA = add("x", a).as("inner");
  const xMinusA = sub("x", a).as("inner");
  const aMinusX = sub(a, "x").as("inner");
  return [
    merge("add-to-sum", add(xPlusA, b), "x + k", "a + b"),
    merge("add-to-difference", add(xMinusA, b), "x + k", "b - a"),
    merge("add-to-negation", add(aMinusX, b), "k - x", "a + b"),
    merge("subtract-from-sum", sub(xPlusA, b), "x + k", "a - b"),
    merge("subtract-from-difference", sub(xMinusA, b), "x - k", "a + b"),
    merge("subtract-from-negation", sub(aMinusX, b), "k - x", "a - b"),
    merge("subtract-sum", sub(b, xPlusA), "k - x", "b - a"),
    merge("subtract-difference", sub(b, xMinusA), "k - x", "a + b"),
    merge("subtract-negation", sub(b, aMinusX), "x + k", "b - a"),
    merge("multiply-product", mul(mul("x", a).as("inner"), b), "x * k", "a * b"),
  ];
}

/** An extended operation whose second result is unused is the ordinary one. */
function dropSecondResult(name: string, root: readonly OpDefinition[], ordinary: typeof AddI): Pattern {
  return definePattern(name, root, ({ operation }, rewriter) => {
    if (operation.result(1).hasUses) return false;
    const [lhs, rhs] = operation.operands;
    rewriter.replaceAllUses(operation.result(0), rewriter.create(ordinary, { lhs, rhs }).result);
    return rewriter.erase(operation);
  });
}

export function sumPatterns(): Pattern[] {
  return [
    ...constantChains(),
    // x + y × -1 = x - y
    defineRule("add-negated", add("x", mul("y", allOnes)), ({ x, y }, rewriter) =>
      rewriter.create(SubI, { lhs: x, rhs: y }),
    ),
    // (x - y) - x = 0 - y
    defineRule("subtract-minuend", sub(sub("x", "y").as("inner"), "x"), ({ root, inner, y }, rewriter) => {
      const { type } = root.result;
      const overflowFlags = root.overflowFlags & inner.overflowFlags;
      return (
        hasConstants(type) &&
        rewriter.create(SubI, { lhs: constant(rewriter, type, 0), rhs: y, overflowFlags })
      );
    }),
    dropSecondResult("unused-carry", [AddUIExtended], AddI),
    dropSecondResult("unused-high-half", [MulSIExtended, MulUIExtended], MulI),
    // The signed product x × 1 has x as its low half, and the sign of x throughout its high half.
    defineRule("extend-by-one", match.op(MulSIExtended)("x", match.integer("n")), ({ x, n }, rewriter) => {
      if (n !== 1 || holdsIndex(x.type)) return undefined;
      const amount = constant(rewriter, x.type, elementWidth(x.type) - 1);
      return [x, rewriter.create(ShRSI, { lhs: x, rhs: amount }).result];
    }),
  ];
}
