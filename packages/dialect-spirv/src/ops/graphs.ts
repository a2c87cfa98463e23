// ARM's data graphs, which work on whole tensors.
import {
  booleanProperty,
  defineOp,
  defineTrait,
  flatSymbolRefProperty,
  type Operation,
  optional,
  parseSignature,
  pure,
  sameItems,
  symbolNameProperty,
  terminator,
  variadic,
} from "@irc/ir-core";
import { tensor } from "../types/constraints.ts";
import { parseRoutineEnd, printRoutine, routine, signatureProperties } from "./functions.ts";
import { printSymbols, symbolList } from "./module.ts";
import { enclosingFunction, inModule, inModuleScope, literal, trailingList } from "./support.ts";

const TENSOR = "!spirv.arm.tensor<2x3xi8>";
const graph = (first: string): string =>
  `spirv.ARM.Graph @example(%input: ${TENSOR}) -> ${TENSOR} attributes {entry_point = true} {\n${first}  spirv.ARM.GraphOutputs %input : ${TENSOR}\n}`;

export const ARMGraph = defineOp("spirv.ARM.Graph", {
  summary: "A graph of operations from tensors to tensors.",
  example: graph(""),
  properties: {
    ...signatureProperties,
    entry_point: optional(booleanProperty),
    sym_name: symbolNameProperty,
  },
  ...routine,
  parse(parser) {
    const [sym_name, signature] = [parser.symbolName(), parseSignature(parser)];
    return { sym_name, ...signature, ...parseRoutineEnd(parser, signature) };
  },
  print: (printer, op) => printRoutine(printer, op, ""),
  verify({ function_type: { inputs, results } }) {
    if (results.length === 0) return "needs at least one result";
    const stray = [...inputs, ...results].find((type) => !tensor.test(type));
    return stray && `takes and gives only ARM tensors, not ${stray}`;
  },
});

const inGraphScope = defineTrait("inGraphScope", {
  verify: (op: Operation) =>
    enclosingFunction(op)?.is(ARMGraph) ? undefined : "must be inside a 'spirv.ARM.Graph'",
});

export const ARMGraphConstant = defineOp("spirv.ARM.GraphConstant", {
  summary: "A tensor that the host supplies under an id when it builds the pipeline.",
  example: graph(`  %weights = spirv.ARM.GraphConstant {graph_constant_id = 7 : i32} : ${TENSOR}\n`),
  properties: { graph_constant_id: literal },
  results: { output: tensor },
  traits: [inGraphScope, pure],
  format: "attr-dict `:` type($output)",
});

export const ARMGraphOutputs = defineOp("spirv.ARM.GraphOutputs", {
  summary: "Ends a graph with its results.",
  example: graph(""),
  operands: { value: variadic(tensor) },
  traits: [inGraphScope, pure, terminator],
  format: "$value attr-dict `:` type($value)",
  verify({ operation }) {
    const results = ARMGraph.match(enclosingFunction(operation))?.function_type.results ?? [];
    return sameItems(results, operation.operandTypes)
      ? undefined
      : `gives (${operation.operandTypes.join(", ")}), but its graph gives (${results.join(", ")})`;
  },
});

export const ARMGraphEntryPoint = defineOp("spirv.ARM.GraphEntryPoint", {
  summary:
    "Makes a graph available to the host, and lists the global variables that hold its inputs and results.",
  example: inModule(
    ...["in", "out"].map((name) => `spirv.GlobalVariable @${name} : !spirv.ptr<${TENSOR}, UniformConstant>`),
    "spirv.ARM.GraphEntryPoint @example, @in, @out",
    graph(""),
  ),
  properties: { fn: flatSymbolRefProperty, interface: symbolList },
  traits: [inModuleScope],
  parse: (parser) => ({
    fn: parser.symbolName(),
    interface: trailingList(parser, () => parser.symbolName()),
    attributes: parser.attrDict(),
  }),
  print: (printer, op) =>
    void printSymbols(printer.text(" ").symbolName(op.fn), op.interface).attrDict(op.operation, [
      "fn",
      "interface",
    ]),
});
