import {
  anyType,
  defineOp,
  hasParent,
  implicitTerminator,
  type Operation,
  pure,
  type Region,
  returnLike,
  sameItems,
  type Trait,
  variadic,
} from "@irc/ir-core";
import { example } from "./example.ts";

export const Yield = defineOp("affine.yield", {
  summary: "Ends the body of an affine loop or condition, and hands values back to it.",
  example: example(
    "%last = affine.for %i = 0 to %n iter_args(%before = %x) -> (f32) {",
    "  affine.yield %before : f32",
    "}",
  ),
  operands: { values: variadic(anyType) },
  traits: [pure, returnLike, hasParent("affine.for", "affine.if", "affine.parallel")],
  format: "attr-dict ($values^ `:` type($values))?",
  verify({ operation: { operandTypes, parentOp } }) {
    const { name, resultTypes } = parentOp as Operation;
    return sameItems(operandTypes, resultTypes)
      ? undefined
      : `gives (${operandTypes.join(", ")}), but the '${name}' around it gives (${resultTypes.join(", ")})`;
  },
});

export const endsInYield: Trait = implicitTerminator(() => Yield);

export const yieldOf = (region: Region): Operation => region.entry.last as Operation;
