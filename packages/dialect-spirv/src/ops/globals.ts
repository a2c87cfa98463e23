// The variables and constants of a module, which functions reach by name.
import {
  anyAttribute,
  type OpParser,
  type OpPrinter,
  unitAttr,
  attributeProperty,
  defineOp,
  FloatAttr,
  flatSymbolRefProperty,
  i64,
  IntegerAttr,
  type Operation,
  optional,
  refined,
  stringProperty,
  symbolNameProperty,
  SymbolOp,
  type SymbolTables,
  type Type,
  typeProperty,
  type Verdict,
} from "@irc/ir-core";
import { LinkageAttributesAttr } from "../attributes/target.ts";
import { instructionNamed } from "../grammar/instructions.ts";
import { partType } from "../types/composite.ts";
import { anyValue, composite, pointer, scalar } from "../types/constraints.ts";
import { verifyParts } from "./composite.ts";
import { constantFault, parseConstantValue, printConstantValue } from "./constant-values.ts";
import { parseVariableAttributes, printVariableAttributes } from "./decorations.ts";
import { symbolList } from "./module.ts";
import {
  inModule,
  inModuleScope,
  literal,
  literals,
  needsType,
  parenthesised,
  parseTypeOf,
} from "./support.ts";

const global = { traits: [inModuleScope], interfaces: [SymbolOp.implement({})] };
const SIZE = "spirv.SpecConstant @size spec_id(0) = 16 : i32";

export const GlobalVariable = defineOp("spirv.GlobalVariable", {
  summary:
    "Memory outside any function: a buffer, an input or output, or storage of a workgroup or an invocation.",
  example: inModule(
    "spirv.GlobalVariable @data bind(0, 1) : !spirv.ptr<!spirv.struct<(!spirv.rtarray<f32, stride=4> [0]), Block>, StorageBuffer>",
  ),
  properties: {
    type: typeProperty(pointer),
    sym_name: symbolNameProperty,
    initializer: optional(flatSymbolRefProperty),
    location: optional(literal),
    binding: optional(literal),
    descriptor_set: optional(literal),
    built_in: optional(stringProperty),
    linkage_attributes: optional(LinkageAttributesAttr),
  },
  ...global,
  parse: (parser) => ({
    sym_name: parser.symbolName(),
    initializer: parser.accept("initializer") ? parenthesised(parser, () => parser.symbolName()) : undefined,
    attributes: parseVariableAttributes(parser),
    type: (parser.expect(":"), parseTypeOf(parser, pointer)),
  }),
  print(printer, { operation, sym_name, initializer, type }) {
    printer.text(" ").symbolName(sym_name);
    if (initializer !== undefined) printer.text(" initializer(").symbolName(initializer).text(")");
    printVariableAttributes(printer, operation, ["sym_name", "initializer", "type"]);
    printer.text(" : ").type(type);
  },
  verify({
    type: {
      parameters: { storageClass },
    },
  }) {
    return storageClass === "Function" || storageClass === "Generic"
      ? `cannot be in ${storageClass} storage`
      : undefined;
  },
  verifySymbols({ operation, initializer }, symbols): Verdict {
    if (initializer === undefined) return undefined;
    const source = symbols.resolve(operation, initializer);
    return constantSymbolType(source) || (source?.info === operation.info && source !== operation)
      ? undefined
      : `is initialized with @${initializer}, which is neither a named constant nor another global variable`;
  },
});

export const SpecConstant = defineOp("spirv.SpecConstant", {
  summary: "A named scalar with a default, which the host may replace by its id.",
  example: inModule(SIZE),
  properties: {
    sym_name: symbolNameProperty,
    default_value: attributeProperty<IntegerAttr | FloatAttr>(
      `a constant that is ${scalar.summary}`,
      (value) => (value instanceof IntegerAttr || value instanceof FloatAttr) && scalar.test(value.type),
    ),
  },
  ...global,
  parse(parser) {
    const sym_name = parser.symbolName();
    const id = parser.accept("spec_id") ? parenthesised(parser, () => parser.attribute()) : undefined;
    parser.expect("=");
    const value = parser.attribute();
    return { sym_name, attributes: parser.attrDict().with("default_value", value).with("spec_id", id) };
  },
  print(printer, { operation, sym_name, default_value }) {
    const id = operation.attribute("spec_id");
    printer.text(" ").symbolName(sym_name);
    if (id) printer.text(` spec_id(${id instanceof IntegerAttr && id.type === i64 ? id.value : id})`);
    printer
      .text(" = ")
      .attribute(default_value)
      .attrDict(operation, ["sym_name", "default_value", "spec_id"]);
  },
  verify({ operation }) {
    const id = operation.attribute("spec_id");
    return !id || (id instanceof IntegerAttr && id.value >= 0)
      ? undefined
      : `needs its 'spec_id' to be an integer that is not negative, not ${id}`;
  },
});

/** Hands the types of named constants to `verify`, if each name is one. */
function verifyConstants(
  op: Operation,
  names: readonly string[],
  symbols: SymbolTables,
  verify: (types: Type[]) => Verdict,
): Verdict {
  const types = names.map((name) => constantSymbolType(symbols.resolve(op, name)));
  const missing = types.indexOf(undefined);
  return missing < 0 ? verify(types as Type[]) : `refers to @${names[missing]}, which is no named constant`;
}

const Symbols = {
  parse: (parser: OpParser): unknown[] => [parser.delimited("(", ")", () => parser.symbolName())],
  print: (printer: OpPrinter, _op: Operation, names: readonly string[]): void =>
    void printer
      .text("(")
      .list(names, (name) => printer.symbolName(name))
      .text(")"),
};

export const SpecConstantComposite = defineOp("spirv.SpecConstantComposite", {
  summary: "A named composite of named constants.",
  example: inModule(SIZE, "spirv.SpecConstantComposite @square (@size, @size) : vector<2xi32>"),
  properties: { type: typeProperty(composite), sym_name: symbolNameProperty, constituents: symbolList },
  ...global,
  format: "$sym_name custom<Symbols>($constituents) attr-dict `:` $type",
  directives: { Symbols },
  verifySymbols: ({ operation, type, constituents }, symbols): Verdict =>
    verifyConstants(operation, constituents, symbols, (types) => verifyParts(type, types)),
});

export const EXTSpecConstantCompositeReplicate = defineOp("spirv.EXT.SpecConstantCompositeReplicate", {
  summary: "A named composite whose parts are all one named constant.",
  example: inModule(SIZE, "spirv.EXT.SpecConstantCompositeReplicate @cube (@size) : vector<3xi32>"),
  properties: {
    type: typeProperty(composite),
    sym_name: symbolNameProperty,
    constituent: flatSymbolRefProperty,
  },
  ...global,
  format: "$sym_name ` ` `(` $constituent `)` attr-dict `:` $type",
  verifySymbols: ({ operation, type, constituent }, symbols): Verdict =>
    verifyConstants(operation, [constituent], symbols, ([given]) =>
      needsType("its constituent", partType(type, 0), given),
    ),
});

export const GlobalConstant = defineOp("spirv.GlobalConstant", {
  summary:
    "A named constant that cannot be specialized, for where only a name will do. The value `unit` is null throughout.",
  example: inModule(
    "spirv.GlobalConstant @start = dense<1.0> : vector<2xf32>",
    "spirv.GlobalVariable @at initializer(@start) : !spirv.ptr<vector<2xf32>, Private>",
  ),
  properties: { type: typeProperty(anyValue), sym_name: symbolNameProperty, value: anyAttribute },
  ...global,
  parse: (parser) => ({
    sym_name: parser.symbolName(),
    ...(parser.expect("="), parseConstantValue(parser)),
    attributes: parser.attrDict(),
  }),
  print(printer, { operation, sym_name, value, type }) {
    printConstantValue(printer.text(" ").symbolName(sym_name).text(" ="), value, type);
    printer.attrDict(operation, ["sym_name", "value", "type"]);
  },
  verify: ({ value, type }) => (value === unitAttr ? undefined : constantFault(value, type)),
});

export const SpecConstantOp = defineOp("spirv.SpecConstantOp", {
  summary:
    "A named constant that one instruction computes from others, and from any literals, when the module is specialized.",
  example: inModule(
    SIZE,
    'spirv.SpecConstantOp @area = "IMul"(@size, @size) : i32',
    "spirv.GlobalVariable @tile : !spirv.ptr<!spirv.array<@area x f32>, Workgroup>",
  ),
  properties: {
    type: typeProperty(anyValue),
    sym_name: symbolNameProperty,
    instruction: refined(
      stringProperty,
      "the name of an instruction with a result",
      (name) => instructionNamed(name)?.hasResultType === true,
    ),
    arguments: symbolList,
    literals: optional(literals),
  },
  ...global,
  format: "$sym_name `=` $instruction `` custom<Symbols>($arguments) ($literals^)? attr-dict `:` $type",
  directives: { Symbols },
  verifySymbols(op, symbols): Verdict {
    const missing = op.arguments.find((name) => !symbols.resolve(op.operation, name));
    return missing === undefined ? undefined : `refers to @${missing}, which is not defined`;
  },
});

/** The type of the named constant that `symbol` defines, if it defines one. */
export function constantSymbolType(symbol: Operation | undefined): Type | undefined {
  return (
    SpecConstant.match(symbol)?.default_value.type ??
    (
      SpecConstantComposite.match(symbol) ??
      EXTSpecConstantCompositeReplicate.match(symbol) ??
      GlobalConstant.match(symbol) ??
      SpecConstantOp.match(symbol)
    )?.type
  );
}
