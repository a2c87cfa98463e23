import {
  anyType,
  defineOp,
  Diagnostic,
  type OpDefinition,
  hasParent,
  type Operation,
  pure,
  type Region,
  returnLike,
  variadic,
  type Verdict,
} from "@irc/ir-core";

export const Yield = defineOp("scf.yield", {
  summary: "Ends a region, handing values to the operation around it.",
  example:
    "func.func @same(%x: f32) -> f32 {\n  %y = scf.execute_region -> f32 {\n    scf.yield %x : f32\n  }\n  return %y : f32\n}",
  operands: { values: variadic(anyType) },
  traits: [
    pure,
    returnLike,
    hasParent("scf.execute_region", "scf.for", "scf.if", "scf.index_switch", "scf.while"),
  ],
  format: "attr-dict ($values^ `:` type($values))?",
});

/** The last operation of a verified region of one block. */
export const terminatorOf = (region: Region): Operation => region.entry.last as Operation;

/** For a check that must come before those of the nested operations. */
export function verifyEnding(op: Operation, region: Region, ending: OpDefinition): Verdict {
  const { last } = region.entry;
  if (last?.is(ending)) return undefined;
  const error = Diagnostic.error(op, `'${op.name}' needs region #${region.index} to end in '${ending.name}'`);
  return last ? error.note(last, `it ends in '${last.name}'`) : error;
}
