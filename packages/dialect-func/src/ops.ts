import {
  affineScope,
  anyFunctionType,
  anyRegion,
  anyType,
  automaticAllocationScope,
  Call,
  constantLike,
  defineOp,
  Diagnostic,
  flatSymbolRefProperty,
  FunctionLike,
  functionProperties,
  FunctionType,
  hasParent,
  isolatedFromAbove,
  type Operation,
  parseFunction,
  printFunction,
  pure,
  returnLike,
  sameItems,
  signatureAttributeProperties,
  SymbolRefAttr,
  type SymbolTables,
  type Type,
  typeDerived,
  unitProperty,
  variadic,
  type Verdict,
} from "@irc/ir-core";

export const Func = defineOp("func.func", {
  summary: "Defines a function or, with no body, declares one that is defined elsewhere.",
  example: "func.func @identity(%x: i32) -> i32 {\n  return %x : i32\n}",
  properties: {
    sym_name: functionProperties.sym_name,
    function_type: functionProperties.function_type,
    sym_visibility: functionProperties.sym_visibility,
    ...signatureAttributeProperties,
    no_inline: unitProperty,
  },
  regions: { body: anyRegion },
  traits: [affineScope, automaticAllocationScope, isolatedFromAbove],
  interfaces: [FunctionLike.implement({})],
  parse: parseFunction,
  print: printFunction,
  defaultDialect: "func",
});

export const Return = defineOp("func.return", {
  summary: "Leaves the function, giving its results.",
  example: "func.func @swap(%a: i1, %b: f32) -> (f32, i1) {\n  return %b, %a : f32, i1\n}",
  operands: { values: variadic(anyType) },
  traits: [pure, hasParent("func.func"), returnLike],
  format: "attr-dict ($values^ `:` type($values))?",
  verify({ operation }) {
    const func = Func.view(operation.parentOp as Operation);
    const given = operation.operandTypes;
    const wanted = func.function_type.results;
    if (sameItems(given, wanted)) return undefined;
    return `gives (${given.join(", ")}), but @${func.sym_name} returns (${wanted.join(", ")})`;
  },
});

/** Checks that `name` is a function that takes `inputs` and gives `results`. */
function verifyReference(
  user: Operation,
  name: string,
  { inputs, results }: { inputs: readonly Type[]; results: readonly Type[] },
  symbols: SymbolTables,
): Verdict {
  const target = symbols.resolve(user, name);
  if (!target) return `refers to @${name}, which is not defined`;
  const type = Func.match(target)?.function_type;
  if (type && sameItems(type.inputs, inputs) && sameItems(type.results, results)) return undefined;
  const fault = type
    ? `treats @${name} as ${FunctionType.get(inputs, results)}, but it is ${type}`
    : `refers to @${name}, which is a '${target.name}' and not a 'func.func'`;
  return Diagnostic.error(user, `'${user.name}' ${fault}`).note(target, "it is defined here");
}

export const FuncCall = defineOp("func.call", {
  summary: "Calls a function by its name.",
  example:
    "func.func private @scale(f32) -> f32\nfunc.func @user(%x: f32) -> f32 {\n  %y = call @scale(%x) : (f32) -> f32\n  return %y : f32\n}",
  operands: { args: variadic(anyType) },
  results: { results: variadic(anyType) },
  properties: { callee: flatSymbolRefProperty, ...signatureAttributeProperties, no_inline: unitProperty },
  interfaces: [Call.implement({ callee: (op) => op.attribute("callee") as SymbolRefAttr })],
  format: "$callee `(` $args `)` attr-dict `:` functional-type($args, $results)",
  verifySymbols: ({ operation, callee }, symbols) =>
    verifyReference(
      operation,
      callee,
      { inputs: operation.operandTypes, results: operation.resultTypes },
      symbols,
    ),
});

export const CallIndirect = defineOp("func.call_indirect", {
  summary: "Calls a function that is given as a value.",
  example:
    "func.func @apply(%f: (i32) -> i32, %x: i32) -> i32 {\n  %y = call_indirect %f(%x) : (i32) -> i32\n  return %y : i32\n}",
  operands: { callee: anyFunctionType, args: variadic(anyType) },
  results: { results: variadic(anyType) },
  properties: signatureAttributeProperties,
  traits: [
    typeDerived("args", "callee", (type) => (type instanceof FunctionType ? type.inputs : undefined)),
    typeDerived("results", "callee", (type) => (type instanceof FunctionType ? type.results : undefined)),
  ],
  interfaces: [Call.implement({ callee: (op) => op.operand(0), argumentOperands: (op) => op.uses.slice(1) })],
  format: "$callee `(` $args `)` attr-dict `:` type($callee)",
});

export const FuncConstant = defineOp("func.constant", {
  summary: "Gives a named function as a value.",
  example:
    "func.func private @tick()\nfunc.func @pick() -> (() -> ()) {\n  %f = constant @tick : () -> ()\n  return %f : () -> ()\n}",
  results: { result: anyType },
  properties: { value: flatSymbolRefProperty },
  traits: [constantLike, pure],
  format: "attr-dict $value `:` type($result)",
  resultNames: () => "f",
  verifySymbols: ({ operation, value, result: { type } }, symbols) =>
    type instanceof FunctionType
      ? verifyReference(operation, value, type, symbols)
      : `must give a function type, not ${type}`,
  fold: ({ value }) => SymbolRefAttr.get(value),
});
