import {
  anyRegion,
  anyType,
  Call,
  defineOp,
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
  sameItems,
  signatureAttributeProperties,
  type SymbolRefAttr,
  terminator,
  variadic,
} from "@irc/ir-core";
import { payloadsOf, TokenType, valueOrToken, ValueType } from "./types.ts";

const example = `async.func @later(%x: f32) -> (!async.token, !async.value<f32>) {
  return %x : f32
}
func.func @caller(%x: f32) {
  %done, %y = async.call @later(%x) : (f32) -> (!async.token, !async.value<f32>)
  return
}`;

export const AsyncFunc = defineOp("async.func", {
  summary: "Defines a function that may suspend, and whose caller gets tokens and values at once.",
  example,
  properties: functionProperties,
  regions: { body: anyRegion },
  traits: [isolatedFromAbove],
  interfaces: [FunctionLike.implement({})],
  parse: parseFunction,
  print: printFunction,
  defaultDialect: "async",
  verify({ function_type: { results } }) {
    if (results.length === 0) return "needs at least one result";
    const stray = results.find((type, i) => !ValueType.test(type) && !(i === 0 && TokenType.test(type)));
    return stray && `may give a token and then async values, but gives ${stray}`;
  },
});

export const AsyncReturn = defineOp("async.return", {
  summary: "Leaves an `async.func`, and makes its token and values ready.",
  example,
  operands: { values: variadic(anyType) },
  traits: [pure, hasParent("async.func"), terminator],
  format: "attr-dict ($values^ `:` type($values))?",
  verify({ operation: { parentOp, operandTypes } }) {
    const promised = payloadsOf(AsyncFunc.view(parentOp as Operation).function_type.results);
    return sameItems(operandTypes, promised)
      ? undefined
      : `gives (${operandTypes.join(", ")}), but its function promises (${promised.join(", ")})`;
  },
});

export const AsyncCall = defineOp("async.call", {
  summary: "Starts an `async.func`.",
  example,
  operands: { args: variadic(anyType) },
  results: { results: variadic(valueOrToken) },
  properties: { callee: flatSymbolRefProperty, ...signatureAttributeProperties },
  interfaces: [Call.implement({ callee: (op) => op.attribute("callee") as SymbolRefAttr })],
  format: "$callee `(` $args `)` attr-dict `:` functional-type($args, $results)",
  verifySymbols({ operation, callee }, symbols) {
    const actual = AsyncFunc.match(symbols.resolve(operation, callee))?.function_type;
    if (!actual) return `refers to @${callee}, which is not an 'async.func'`;
    const assumed = FunctionType.get(operation.operandTypes, operation.resultTypes);
    return assumed === actual ? undefined : `treats @${callee} as ${assumed}, but it is ${actual}`;
  },
});
