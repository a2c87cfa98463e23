import { constantOf, type Value } from "@irc/ir-core";
import { defineRule, match, type Pattern } from "@irc/rewrite";
import { Add, And, MaxS, MaxU, MinS, MinU, Mul, Or, Sub, XOr } from "./arithmetic.ts";
import { Cmp } from "./comparison.ts";

const isConstant = (value: Value): boolean => constantOf(value) !== undefined;

/** (x ∘ a) ∘ b = x ∘ (a ∘ b) */
function gatherConstants(definition: typeof Add): Pattern {
  const op = match.op(definition);
  return defineRule(
    `${definition.name}-of-constants`,
    op(
      op(
        match.value("x", (x) => !isConstant(x)),
        match.value("a", isConstant),
      ),
      match.value("b", isConstant),
    ),
    ({ x, a, b }, rewriter) =>
      rewriter.create(definition, { lhs: x, rhs: rewriter.createOrFold(definition, { lhs: a, rhs: b }) }),
  );
}

export function indexPatterns(): Pattern[] {
  const [cmp, difference] = [match.op(Cmp), match.op(Sub)("x", "y")];
  return [
    ...[Add, Mul, MaxS, MaxU, MinS, MinU, And, Or, XOr].map(gatherConstants),
    // (x - y == 0) = (x == y). It does not hold for the orderings, since the difference may wrap.
    ...Object.entries({
      "index.cmp-difference-with-zero": cmp(difference, match.equal(0)),
      "index.cmp-zero-with-difference": cmp(match.equal(0), difference),
    }).map(([name, term]) =>
      defineRule(
        name,
        term.where(({ pred }) => pred === "eq" || pred === "ne"),
        ({ root, x, y }, rewriter) => rewriter.update(root, Cmp, { lhs: x, rhs: y }),
      ),
    ),
  ];
}
