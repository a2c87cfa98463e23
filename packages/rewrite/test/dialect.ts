// A small dialect to rewrite. Functions and branches come from func and cf.
import { parse, print } from "@irc/asm-parser";
import { funcDialect } from "@irc/dialect-func";
import { cfDialect } from "@irc/dialect-scf/cf";
import {
  anyRegion,
  anyType,
  fixedBlocks,
  assertValid,
  commutative,
  constantLike,
  Context,
  defineDialect,
  defineOp,
  type Dialect,
  i64,
  idempotent,
  Inlining,
  int,
  IntegerAttr,
  involution,
  Loop,
  oneBlock,
  type Operation,
  optional,
  pure,
  recursiveEffects,
  recursivelySpeculatable,
  returnLike,
  sameOperandsAndResultType,
  stringProperty,
  type Trait,
  typedAttribute,
  variadic,
  allTypesMatch,
  singleBlock,
} from "@irc/ir-core";
import { expect } from "vitest";

export const Const = defineOp("t.const", {
  summary: "A constant.",
  properties: { value: typedAttribute },
  results: { result: anyType },
  traits: [pure, constantLike, allTypesMatch("value", "result")],
  format: "$value attr-dict",
  fold: ({ value }) => value,
});

function binary(name: string, traits: Trait[], compute?: typeof int.add) {
  return defineOp(name, {
    summary: "Combines two values.",
    operands: { lhs: i64, rhs: i64 },
    results: { result: i64 },
    traits: [pure, ...traits],
    format: "$lhs `,` $rhs attr-dict",
    fold: (_, { lhs, rhs }) =>
      compute && lhs instanceof IntegerAttr && rhs instanceof IntegerAttr
        ? IntegerAttr.get(i64, compute(lhs.value, rhs.value))
        : undefined,
  });
}

function unary(name: string, traits: Trait[]) {
  return defineOp(name, {
    summary: "Maps a value.",
    operands: { input: anyType },
    results: { result: anyType },
    traits: [pure, sameOperandsAndResultType, ...traits],
    format: "$input attr-dict `:` type($result)",
  });
}

export const Add = binary("t.add", [commutative], int.add);
export const Sub = binary("t.sub", [], int.sub);
export const Max = binary("t.max", [commutative, idempotent]);
export const Neg = unary("t.neg", [involution]);
export const Abs = unary("t.abs", [idempotent]);
export const Ping = unary("t.ping", []);
export const Pong = unary("t.pong", []);

export const Pack = defineOp("t.pack", {
  summary: "Makes any values from any others.",
  operands: { inputs: variadic(anyType), extra: optional(anyType) },
  results: { outputs: variadic(anyType) },
  properties: { tag: optional(stringProperty) },
  traits: [pure],
  format:
    "($tag^)? `(` $inputs `)` (`with` $extra^ `:` type($extra))? attr-dict `:` functional-type($inputs, $outputs)",
});

export const Read = defineOp("t.read", {
  summary: "Reads memory.",
  results: { result: i64 },
  effects: { "*": "read" },
  format: "attr-dict",
});

export const Write = defineOp("t.write", {
  summary: "Writes memory.",
  operands: { value: i64 },
  effects: { "*": "write" },
  format: "$value attr-dict",
});

export const Yield = defineOp("t.yield", {
  summary: "Leaves a region.",
  operands: { values: variadic(anyType) },
  traits: [pure, returnLike],
  format: "attr-dict ($values^ `:` type($values))?",
});

function withBody(name: string, isLoop: boolean) {
  return defineOp(name, {
    summary: "Runs its body.",
    results: { results: variadic(anyType) },
    regions: { body: oneBlock },
    traits: [recursiveEffects, recursivelySpeculatable, singleBlock],
    interfaces: isLoop ? [Loop.implement({})] : [],
    format: "(`->` type($results)^)? $body attr-dict",
  });
}

export const Scope = withBody("t.scope", false);
export const Repeat = withBody("t.repeat", true);

const Rigid = defineOp("t.rigid", {
  summary: "Gives a meaning to each of its blocks.",
  regions: { body: anyRegion },
  traits: [fixedBlocks],
  format: "$body attr-dict",
});

const testDialect: Dialect = defineDialect("t", {
  summary: "Operations to rewrite.",
  operations: [Const, Add, Sub, Max, Neg, Abs, Ping, Pong, Pack, Read, Write, Yield, Scope, Repeat, Rigid],
  interfaces: [Inlining.implement({})],
  materializeConstant: (builder, value, type) =>
    value.valueType === type ? builder.create(Const, { value }).result : undefined,
});

export function read(text: string, preserveNames = false): Operation {
  const context = new Context({
    dialects: [testDialect, funcDialect, cfDialect],
    allowUnregisteredDialects: true,
  });
  return parse(text, context, { preserveNames });
}

/** A function of `%x`, `%y` and `%c` that returns an i64. */
export const fn = (body: string) => `func.func @f(%x: i64, %y: i64, %c: i1) -> i64 {\n${body}\n}`;

export function expectIR(root: Operation, wanted: string) {
  assertValid(root);
  expect(print(root)).toBe(print(read(wanted)));
}

export function opsNamed(root: Operation, name: string) {
  const found: Operation[] = [];
  root.walk((op) => void (op.name === name && found.push(op)));
  return found;
}

export const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");
