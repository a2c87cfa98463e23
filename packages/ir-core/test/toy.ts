import {
  anySuccessor,
  anyRegion,
  anyType,
  Block,
  Branch,
  Builder,
  commutative,
  Context,
  defineDialect,
  defineOp,
  i32,
  integerProperty,
  isolatedFromAbove,
  Module,
  optional,
  pure,
  Region,
  sameOperandsAndResultType,
  signlessInteger,
  stringProperty,
  SymbolOp,
  symbolNameProperty,
  symbolRefProperty,
  terminator,
  variadic,
  withDefault,
} from "../src/index.ts";

export const Source = defineOp("toy.source", { summary: "Gives a value.", results: { result: anyType } });

export const Add = defineOp("toy.add", {
  summary: "Adds.",
  operands: { lhs: signlessInteger, rhs: signlessInteger },
  results: { result: signlessInteger },
  properties: { weight: withDefault(integerProperty(i32), 1) },
  traits: [pure, commutative, sameOperandsAndResultType],
});

export const Pack = defineOp("toy.pack", {
  summary: "Has groups of every arity.",
  operands: { head: anyType, middle: variadic(anyType), tail: optional(anyType) },
  properties: { label: optional(stringProperty) },
});

export const Jump = defineOp("toy.jump", {
  summary: "Goes to any of its successors.",
  operands: { args: variadic(anyType) },
  successors: { targets: variadic(anySuccessor) },
  traits: [terminator],
  interfaces: [
    Branch.implement({
      forwardedOperands: (op) => op.uses,
      setForwardedOperands: (op, _, values) => op.setOperands(values),
    }),
  ],
});

export const Scope = defineOp("toy.scope", { summary: "Holds a region.", regions: { body: anyRegion } });

export const Unit = defineOp("toy.unit", {
  summary: "An isolated symbol.",
  properties: { sym_name: symbolNameProperty },
  regions: { body: anyRegion },
  traits: [isolatedFromAbove],
  interfaces: [SymbolOp.implement({})],
});

export const Refer = defineOp("toy.refer", {
  summary: "Names a symbol.",
  properties: { target: symbolRefProperty },
  verifySymbols: ({ operation, target }, symbols) =>
    symbols.resolve(operation, target) ? undefined : `cannot find ${target}`,
});

export const toy = defineDialect("toy", {
  summary: "For tests.",
  operations: [Source, Add, Pack, Jump, Scope, Unit, Refer],
});

/** A module, with a builder at the end of its body. */
export function newModule() {
  const b = new Builder(new Context({ dialects: [toy], allowUnregisteredDialects: true }));
  const module = b.create(Module, { body: new Region([new Block()]) });
  b.atEnd(module.body.entry);
  return {
    b,
    module: module.operation,
    body: module.body.entry,
    source: (type = i32) => b.create(Source, { result: type }).result,
  };
}
