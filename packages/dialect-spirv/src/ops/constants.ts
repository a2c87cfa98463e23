// Constants inside functions.
import {
  anyAttribute,
  anyType,
  Attribute,
  cached,
  constantLike,
  defineOp,
  flatSymbolRefProperty,
  FloatType,
  hasParent,
  i1,
  implicitTerminator,
  type Int,
  IntegerAttr,
  IRError,
  noRegionArguments,
  oneBlock,
  pure,
  terminator,
  type Type,
  type Value,
  VectorType,
  Block,
  Builder,
  Region,
  type Operation,
  type Verdict,
} from "@irc/ir-core";
import { uniformAttr } from "@irc/dialect-arith";
import { partType } from "../types/composite.ts";
import { anyValue, composite, pointer } from "../types/constraints.ts";
import { constantFault, parseConstantValue, printConstantValue } from "./constant-values.ts";
import { constantSymbolType, GlobalVariable } from "./globals.ts";
import { inFunction, inFunctionScope, inModule, needsType, usableInSpecConstant } from "./support.ts";

const stems = new WeakMap<Type, string>();

function stemOf(type: Type): string {
  if (type instanceof VectorType) return `cst_vec_${type.shape[0]}x${type.elementType}`;
  return type instanceof FloatType ? `cst_${type}` : "cst";
}

export const Constant = defineOp("spirv.Constant", {
  summary: "A number, or a composite of numbers, that is known in advance.",
  example: inFunction(
    "",
    "%seven = spirv.Constant 7 : si32\n%up = spirv.Constant dense<[0.0, 1.0]> : vector<2xf32>\n%table = spirv.Constant [1 : i32, 2 : i32] : !spirv.array<2 x i32>",
  ),
  properties: { value: anyAttribute },
  results: { constant: anyValue },
  traits: [constantLike, pure],
  parse(parser) {
    const { value, type } = parseConstantValue(parser);
    return { value, constant: type, attributes: parser.attrDict() };
  },
  print(printer, { operation, value, constant }) {
    printConstantValue(printer, value, constant.type);
    printer.attrDict(operation, ["value"]);
  },
  resultNames({ value, constant: { type } }) {
    if (!(value instanceof IntegerAttr)) return cached(stems, type, stemOf);
    return type === i1 ? String(value.value !== 0) : `cst${value.value}_${type}`;
  },
  verify: ({ value, constant }) => constantFault(value, constant.type),
  fold: ({ value }) => value,
});

export const ConstantNull = defineOp("spirv.ConstantNull", {
  summary: "The value of any type that is zero, false or null throughout.",
  example: inFunction("", "%nowhere = spirv.ConstantNull : !spirv.ptr<f32, StorageBuffer>"),
  results: { result: anyValue },
  traits: [pure],
  format: "attr-dict `:` type($result)",
});

export const Undef = defineOp("spirv.Undef", {
  summary: "A value that may be anything, and something else at each use.",
  example: inFunction("", "%any = spirv.Undef : vector<4xf32>"),
  results: { result: anyValue },
  traits: [pure],
  format: "attr-dict `:` type($result)",
});

/** Whether `value` is a constant of some part of `type`, at any depth. */
function fillsSomePart(value: Attribute, type: Type): boolean {
  for (let part = partType(type, 0); part; part = partType(part, 0))
    if (!constantFault(value, part)) return true;
  return false;
}

export const EXTConstantCompositeReplicate = defineOp("spirv.EXT.ConstantCompositeReplicate", {
  summary: "A constant composite whose parts are all the same.",
  example: inFunction("", "%ones = spirv.EXT.ConstantCompositeReplicate [1 : i32] : !spirv.array<64 x i32>"),
  properties: { value: anyAttribute },
  results: { replicated_constant: composite },
  traits: [pure],
  format: "` ` `[` $value `]` `:` type($replicated_constant) attr-dict",
  verify: ({ value, replicated_constant: { type } }) =>
    fillsSomePart(value, type) ? undefined : `cannot fill ${type} with ${value}`,
});

export const AddressOf = defineOp("spirv.mlir.addressof", {
  summary: "The pointer to a global variable.",
  example: inModule(
    "spirv.GlobalVariable @count : !spirv.ptr<i32, Private>",
    inFunction("", "%p = spirv.mlir.addressof @count : !spirv.ptr<i32, Private>"),
  ),
  properties: { variable: flatSymbolRefProperty },
  results: { pointer },
  traits: [inFunctionScope, pure],
  format: "$variable attr-dict `:` type($pointer)",
  resultNames: ({ variable }) => `${variable}_addr`,
  verifySymbols({ operation, variable, pointer }, symbols) {
    const global = GlobalVariable.match(symbols.resolve(operation, variable));
    return global
      ? needsType("its result", global.type, pointer.type)
      : `refers to @${variable}, which is no global variable`;
  },
});

export const ReferenceOf = defineOp("spirv.mlir.referenceof", {
  summary: "The value of a named constant.",
  example: inModule(
    "spirv.SpecConstant @size = 16 : i32",
    inFunction("", "%n = spirv.mlir.referenceof @size : i32"),
  ),
  properties: { spec_const: flatSymbolRefProperty },
  results: { reference: anyValue },
  traits: [pure],
  format: "$spec_const attr-dict `:` type($reference)",
  verifySymbols({ operation, spec_const, reference }, symbols) {
    const type = constantSymbolType(symbols.resolve(operation, spec_const));
    return type
      ? needsType("its result", type, reference.type)
      : `refers to @${spec_const}, which is no named constant`;
  },
});

const WRAPPED = inFunction(
  "",
  '%two = spirv.Constant 2 : i32\n%r = spirv.SpecConstantOperation wraps "spirv.IAdd"(%two, %two) : (i32, i32) -> i32',
);

export const Yield = defineOp("spirv.mlir.yield", {
  summary: "Gives the result of a 'spirv.SpecConstantOperation'. Only the generic form shows it.",
  example: WRAPPED,
  operands: { operand: anyType },
  traits: [hasParent("spirv.SpecConstantOperation"), pure, terminator],
  format: "attr-dict $operand `:` type($operand)",
});

export const SpecConstantOperation = defineOp("spirv.SpecConstantOperation", {
  summary: "Runs one operation on constants when the module is specialized.",
  example: WRAPPED,
  results: { result: anyType },
  regions: { body: oneBlock },
  traits: [pure, inFunctionScope, noRegionArguments, implicitTerminator(() => Yield)],
  parse(parser) {
    parser.expect("wraps");
    const { offset } = parser;
    const wrapped = parser.genericOperation();
    if (wrapped.resultCount !== 1) parser.fail("expected an operation with one result", offset);
    const body = new Region([new Block()]);
    body.entry.insert(wrapped);
    Builder.after(wrapped).create(Yield, { operand: wrapped.result() });
    return { body, result: wrapped.result().type, attributes: parser.attrDict() };
  },
  print: (printer, { operation, body }) =>
    void printer
      .text(" wraps ")
      .genericOperation(body.entry.first as Operation)
      .attrDict(operation),
  verifyRegions({ body: { entry }, result }): Verdict {
    const [wrapped, end, extra] = entry.operations;
    if (!end || extra || wrapped.resultCount !== 1 || end.operand(0) !== wrapped.result())
      return "must hold one operation, and yield its result";
    if (end.attributes.size > 0) return "cannot have attributes on its yield, which its syntax leaves out";
    if (!wrapped.has(usableInSpecConstant)) return `cannot wrap '${wrapped.name}'`;
    return wrapped.operands.every(isConstantSource)
      ? needsType("its result", wrapped.result().type, result.type)
      : "can work only on constants";
  },
});

/** Whether a binary declares `value` outside its functions. */
export function isConstantSource({ definingOp }: Value): boolean {
  const sources: unknown[] = [
    Constant,
    ConstantNull,
    Undef,
    EXTConstantCompositeReplicate,
    ReferenceOf,
    AddressOf,
    SpecConstantOperation,
  ];
  return sources.includes(definingOp?.definition);
}

/** Builds a constant of `type`. A number fills a vector. */
export function constant(builder: Builder, type: Type, value: Int | boolean | Attribute): Value {
  const attribute = value instanceof Attribute ? value : uniformAttr(type, value);
  if (!attribute) throw new IRError(`a number cannot be a constant of type ${type}`);
  return builder.create(Constant, { value: attribute, constant: type }).constant;
}

export function materializeConstant(builder: Builder, value: Attribute, type: Type): Value | undefined {
  return anyValue.test(type) && !constantFault(value, type) ? constant(builder, type, value) : undefined;
}
