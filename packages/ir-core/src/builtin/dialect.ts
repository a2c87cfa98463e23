import { optional, variadic } from "../define/arity.ts";
import { defineDialect, type Dialect } from "../define/dialect.ts";
import { graphRegions, isolatedFromAbove, noTerminator, symbolTable } from "../define/markers.ts";
import { defineOp } from "../define/op.ts";
import { oneBlock } from "../define/op-types.ts";
import { stringProperty, symbolNameProperty } from "../define/properties.ts";
import { affineScope, noRegionArguments } from "../define/traits.ts";
import { anyType } from "../define/type-constraints.ts";
import { pure } from "../interfaces/effects.ts";
import { Inlining } from "../interfaces/inlining.ts";
import { SymbolOp } from "../interfaces/symbol.ts";
import { sameItems } from "../support/lists.ts";

export const Module = defineOp("builtin.module", {
  summary: "Holds symbols and other operations, in no particular order.",
  example: "module @library {\n}",
  properties: { sym_name: optional(symbolNameProperty), sym_visibility: optional(stringProperty) },
  regions: { body: oneBlock },
  traits: [affineScope, isolatedFromAbove, noRegionArguments, symbolTable, graphRegions, noTerminator],
  interfaces: [SymbolOp.implement({ nameIsOptional: true })],
  format: "($sym_name^)? attr-dict-with-keyword $body",
  defaultDialect: "builtin",
  verify({ operation }) {
    const bare = operation.attributes.entries.find(([name]) => !name.includes("."));
    return bare && `has the attribute '${bare[0]}', but a module's attributes need a dialect prefix`;
  },
});

export const UnrealizedConversionCast = defineOp("builtin.unrealized_conversion_cast", {
  summary: "Stands for a change of types that a later conversion is expected to remove.",
  example:
    "%seed = builtin.unrealized_conversion_cast to i32\n%wide = builtin.unrealized_conversion_cast %seed : i32 to i64",
  operands: { inputs: variadic(anyType) },
  results: { outputs: variadic(anyType) },
  traits: [pure],
  format: "($inputs^ `:` type($inputs))? `to` type($outputs) attr-dict",
  verify: ({ outputs }) => (outputs.length === 0 ? "needs at least one result" : undefined),
  fold({ operation, inputs }) {
    const { resultTypes } = operation;
    if (sameItems(operation.operandTypes, resultTypes)) return inputs;
    const earlier = inputs[0]?.definingOp;
    const undoesEarlier =
      earlier?.info === operation.info &&
      sameItems(earlier.results, inputs) &&
      sameItems(earlier.operandTypes, resultTypes);
    return undoesEarlier ? earlier.operands : undefined;
  },
});

export const builtinDialect: Dialect = defineDialect("builtin", {
  summary: "The module, and the cast that bridges type systems during a conversion.",
  operations: [Module, UnrealizedConversionCast],
  interfaces: [Inlining.implement({})],
});
