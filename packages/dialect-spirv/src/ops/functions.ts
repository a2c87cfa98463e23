import {
  anyFunctionType,
  anyRegion,
  automaticAllocationScope,
  Call,
  defineOp,
  type DictionaryAttr,
  flatSymbolRefProperty,
  FunctionLike,
  isolatedFromAbove,
  type Operation,
  type OpParser,
  type OpPrinter,
  optional,
  parseSignature,
  printSignature,
  pure,
  Region,
  returnLike,
  sameItems,
  type Signature,
  signatureAttributeProperties,
  signatureAttributes,
  symbolNameProperty,
  type SymbolRefAttr,
  type Type,
  typeProperty,
  variadic,
  type Verdict,
  type FunctionType,
} from "@irc/ir-core";
import { type Decoration, decoration, functionControl } from "../attributes/enums.ts";
import { LinkageAttributesAttr } from "../attributes/target.ts";
import { anyValue } from "../types/constraints.ts";
import { pointeeOf } from "../types/types.ts";
import { isPhysicalPointer } from "./memory.ts";
import { enclosingFunction, inFunction, inFunctionScope, inModuleScope, parseQuoted } from "./support.ts";

/** What functions and graphs share. A declaration is imported by its linkage, so it may be public. */
export const routine = {
  regions: { body: anyRegion },
  traits: [automaticAllocationScope, inModuleScope, isolatedFromAbove],
  interfaces: [FunctionLike.implement({ isDeclaration: () => false })],
};
export const signatureProperties = {
  function_type: typeProperty(anyFunctionType),
  ...signatureAttributeProperties,
};

/** `attributes {…} { body }`, each part optional. */
export function parseRoutineEnd(
  parser: OpParser,
  { entryArguments }: Signature,
): { attributes: DictionaryAttr; body: Region } {
  return {
    attributes: parser.attrDict({ keyword: true }),
    body: parser.at("{") ? parser.region(entryArguments) : new Region(),
  };
}

export function printRoutine(
  printer: OpPrinter,
  op: { operation: Operation; sym_name: string; function_type: FunctionType; body: Region },
  control: string,
): void {
  printSignature(printer.text(" ").symbolName(op.sym_name), op.operation, op.function_type);
  printer
    .text(control)
    .attrDict(op.operation, [...Object.keys(signatureProperties), "sym_name", "function_control"], {
      keyword: true,
    });
  if (!op.body.isEmpty) printer.text(" ").region(op.body, { entryArguments: false });
}

/** A physical pointer must say whether it may alias, and so must a pointer to one. */
function verifyParameter(type: Type, attributes: DictionaryAttr | undefined, index: number): Verdict {
  const choices: Decoration[] = [];
  if (isPhysicalPointer(pointeeOf(type))) choices.push("AliasedPointer", "RestrictPointer");
  if (pointeeOf(type) && isPhysicalPointer(type)) choices.push("Aliased", "Restrict");
  const given = attributes?.get("spirv.decoration");
  return choices.length === 0 || choices.some((choice) => decoration.property.encode(choice) === given)
    ? undefined
    : `needs argument #${index} to have the 'spirv.decoration' ${choices.join(" or ")}`;
}

export const Func = defineOp("spirv.func", {
  summary: "A function with at most one result. The string after its signature holds hints such as Inline.",
  example: 'spirv.func @same(%x: f32) -> f32 "Inline|Const" {\n  spirv.ReturnValue %x : f32\n}',
  properties: {
    ...signatureProperties,
    sym_name: symbolNameProperty,
    function_control: functionControl.property,
    linkage_attributes: optional(LinkageAttributesAttr),
  },
  ...routine,
  parse(parser) {
    const [sym_name, signature] = [parser.symbolName(), parseSignature(parser)];
    return {
      sym_name,
      ...signature,
      function_control: parseQuoted(parser, functionControl),
      ...parseRoutineEnd(parser, signature),
    };
  },
  print: (printer, op) => printRoutine(printer, op, ` "${functionControl.toText(op.function_control)}"`),
  verify({ operation, function_type: { inputs, results } }) {
    if (results.length > 1) return "can have only one result";
    const attributes = signatureAttributes(operation, "argument");
    return inputs.map((type, i) => verifyParameter(type, attributes[i], i)).find(Boolean);
  },
});

export const FunctionCall = defineOp("spirv.FunctionCall", {
  summary: "Calls a function of the same module.",
  example: `spirv.func @same(%x: f32) -> f32 "None" {\n  spirv.ReturnValue %x : f32\n}\n${inFunction("%x: f32", "%r = spirv.FunctionCall @same(%x) : (f32) -> f32")}`,
  operands: { arguments: variadic(anyValue) },
  properties: { callee: flatSymbolRefProperty, ...signatureAttributeProperties },
  results: { return_value: optional(anyValue) },
  traits: [inFunctionScope],
  interfaces: [Call.implement({ callee: (op) => op.attribute("callee") as SymbolRefAttr })],
  format: "$callee `(` $arguments `)` attr-dict `:` functional-type($arguments, results)",
  verifySymbols({ operation, callee }, symbols) {
    const type = Func.match(symbols.resolve(operation, callee))?.function_type;
    if (!type) return `calls @${callee}, which is no 'spirv.func' of this module`;
    return sameItems(type.inputs, operation.operandTypes) && sameItems(type.results, operation.resultTypes)
      ? undefined
      : `has the type (${operation.operandTypes.join(", ")}) -> (${operation.resultTypes.join(", ")}), but @${callee} has ${type}`;
  },
});

function verifyReturn({ operation }: { operation: Operation }): Verdict {
  const results = Func.match(enclosingFunction(operation))?.function_type.results;
  return !results || sameItems(results, operation.operandTypes)
    ? undefined
    : `returns (${operation.operandTypes.join(", ")}) from a function that gives (${results.join(", ")})`;
}

const returning = { traits: [inFunctionScope, pure, returnLike], verify: verifyReturn };

export const Return = defineOp("spirv.Return", {
  summary: "Leaves the function, from any depth of selections and loops.",
  example: inFunction("", "spirv.Return", true),
  format: "attr-dict",
  ...returning,
});

export const ReturnValue = defineOp("spirv.ReturnValue", {
  summary: "Leaves the function with its result, from any depth of selections and loops.",
  example: 'spirv.func @same(%x: i32) -> i32 "None" {\n  spirv.ReturnValue %x : i32\n}',
  operands: { value: anyValue },
  format: "$value attr-dict `:` type($value)",
  ...returning,
});
