import {
  anyType,
  defineOp,
  hasParent,
  implicitTerminator,
  type Operation,
  pure,
  type Region,
  RegionBranch,
  type RegionSuccessor,
  RegionTerminator,
  returnLike,
  sameItems,
  type Trait,
  variadic,
} from "@irc/ir-core";
import { AffineLoop, tripCount } from "../application.ts";
import { example } from "./example.ts";

/** A loop that runs once does not go round again. */
function successorsAfter({ parentOp, parentRegion }: Operation): readonly RegionSuccessor[] {
  const parent = parentOp as Operation;
  const all = RegionBranch.of(parent)?.successors(parent, parentRegion) ?? [];
  const runsOnce = AffineLoop.of(parent)
    ?.bounds(parent)
    .every((bounds) => tripCount(bounds) === 1);
  return runsOnce ? all.filter(({ region }) => !region) : all;
}

export const Yield = defineOp("affine.yield", {
  summary: "Ends the body of an affine loop or condition, and hands values back to it.",
  example: example(
    "%last = affine.for %i = 0 to %n iter_args(%before = %x) -> (f32) {",
    "  affine.yield %before : f32",
    "}",
  ),
  operands: { values: variadic(anyType) },
  traits: [pure, returnLike, hasParent("affine.for", "affine.if", "affine.parallel")],
  interfaces: [RegionTerminator.implement({ successors: successorsAfter })],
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
