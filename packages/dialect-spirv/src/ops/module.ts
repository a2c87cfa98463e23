import {
  anyRegion,
  arrayProperty,
  defineOp,
  Diagnostic,
  flatSymbolRefProperty,
  isolatedFromAbove,
  noRegionArguments,
  noTerminator,
  type Operation,
  optional,
  symbolNameProperty,
  SymbolOp,
  SymbolTable,
  symbolTable,
  type Verdict,
  type ViewOf,
  Block,
  singleBlock,
  StringAttr,
  type OpPrinter,
} from "@irc/ir-core";
import { addressingModel, executionMode, executionModel, memoryModel } from "../attributes/enums.ts";
import { LinkageAttributesAttr, TargetEnvAttr, VceAttr } from "../attributes/target.ts";
import { inModule, inModuleScope, literals, parseQuoted, trailingList } from "./support.ts";

const MAIN = 'spirv.func @main() "None" {\n  spirv.Return\n}';
export const symbolList = arrayProperty(flatSymbolRefProperty);

export function printSymbols(printer: OpPrinter, names: readonly string[]): OpPrinter {
  for (const name of names) printer.text(", ").symbolName(name);
  return printer;
}

export const EntryPoint = defineOp("spirv.EntryPoint", {
  summary: "Makes a function the start of a pipeline stage, and lists the global variables that it uses.",
  description: "The host knows it by the function's name, or by the string attribute `name` if there is one.",
  example: inModule(
    'spirv.GlobalVariable @id built_in("LocalInvocationIndex") : !spirv.ptr<i32, Input>',
    MAIN,
    'spirv.EntryPoint "GLCompute" @main, @id',
  ),
  properties: { execution_model: executionModel.property, fn: flatSymbolRefProperty, interface: symbolList },
  traits: [inModuleScope],
  parse: (parser) => ({
    execution_model: parseQuoted(parser, executionModel),
    fn: parser.symbolName(),
    interface: trailingList(parser, () => parser.symbolName()),
    attributes: parser.attrDict(),
  }),
  print: (printer, op) =>
    void printSymbols(printer.text(` "${op.execution_model}" `).symbolName(op.fn), op.interface).attrDict(
      op.operation,
      ["execution_model", "fn", "interface"],
    ),
});

const mode = { fn: flatSymbolRefProperty, execution_mode: executionMode.property };
const MODE = ["fn", "execution_mode", "values"];

export const ExecutionMode = defineOp("spirv.ExecutionMode", {
  summary: "Says how an entry point runs, such as the size of its workgroups.",
  example: inModule(MAIN, 'spirv.ExecutionMode @main "LocalSize", 64, 1, 1'),
  properties: { ...mode, values: literals },
  traits: [inModuleScope],
  parse: (parser) => ({
    fn: parser.symbolName(),
    execution_mode: parseQuoted(parser, executionMode),
    values: trailingList(parser, () => parser.smallInteger()),
    attributes: parser.attrDict(),
  }),
  print: (printer, { operation, fn, execution_mode, values }) =>
    void printer
      .text(" ")
      .symbolName(fn)
      .text(` "${execution_mode}"${values.map((value) => `, ${value}`).join("")}`)
      .attrDict(operation, MODE),
});

export const ExecutionModeId = defineOp("spirv.ExecutionModeId", {
  summary: "An execution mode whose values are named constants.",
  example: inModule(
    "spirv.SpecConstant @n = 8 : i32",
    MAIN,
    'spirv.ExecutionModeId @main "LocalSizeId", @n, @n, @n',
  ),
  properties: { ...mode, values: symbolList },
  traits: [inModuleScope],
  parse: (parser) => ({
    fn: parser.symbolName(),
    execution_mode: parseQuoted(parser, executionMode),
    values: trailingList(parser, () => parser.symbolName()),
    attributes: parser.attrDict(),
  }),
  print: (printer, { operation, fn, execution_mode, values }) =>
    void printSymbols(printer.text(" ").symbolName(fn).text(` "${execution_mode}"`), values).attrDict(
      operation,
      MODE,
    ),
  verifySymbols({ operation, values }, symbols) {
    const missing = values.find((name) => !symbols.resolve(operation, name));
    return missing === undefined ? undefined : `refers to @${missing}, which is not defined`;
  },
});

const blame = (op: Operation, message: string): Diagnostic => Diagnostic.error(op, `'${op.name}' ${message}`);

function verifyEntryPoint(
  entry: ViewOf<typeof EntryPoint>,
  symbols: SymbolTable,
  seen: Set<string>,
): Verdict {
  const { operation, fn, execution_model } = entry;
  if (symbols.lookup(fn)?.name !== "spirv.func")
    return blame(operation, `names @${fn}, which is no function of this module`);
  const stray = entry.interface.find((name) => symbols.lookup(name)?.name !== "spirv.GlobalVariable");
  if (stray !== undefined)
    return blame(operation, `lists @${stray}, which is no global variable of this module`);
  const name = operation.attribute("name");
  const key = `${execution_model} ${name instanceof StringAttr ? name.value : fn}`;
  return seen.size === seen.add(key).size ? blame(operation, `repeats the entry point ${key}`) : undefined;
}

function verifyDialect(op: Operation): Verdict {
  return op.name.startsWith("spirv.")
    ? undefined
    : blame(op, "cannot be in a 'spirv.module', which holds only spirv operations");
}

function verifyFunction(func: Operation): Verdict {
  const linkage = func.attribute("linkage_attributes");
  const isImported =
    linkage && LinkageAttributesAttr.test(linkage) && linkage.parameters.linkage_type === "Import";
  if (func.regions[0].isEmpty && !isImported)
    return blame(func, "has no body, so it needs the linkage type Import");
  for (let block = func.regions[0].first; block; block = block.next) {
    for (let op = block.first; op; op = op.next) {
      const verdict = verifyDialect(op);
      if (verdict) return verdict;
    }
  }
  return undefined;
}

const HEADER = ["addressing_model", "memory_model", "vce_triple", "sym_name"];

export const SpirvModule = defineOp("spirv.module", {
  summary: "What one SPIR-V binary holds: global variables, constants, functions and entry points.",
  example: "spirv.module @empty Logical GLSL450 requires #spirv.vce<v1.3, [Shader], []> {\n}",
  properties: {
    addressing_model: addressingModel.property,
    memory_model: memoryModel.property,
    vce_triple: optional(VceAttr),
    sym_name: optional(symbolNameProperty),
  },
  regions: { body: anyRegion },
  traits: [isolatedFromAbove, noRegionArguments, noTerminator, singleBlock, symbolTable],
  interfaces: [SymbolOp.implement({ nameIsOptional: true })],
  parse(parser) {
    const sym_name = parser.sees("symbol") ? parser.symbolName() : undefined;
    const [addressing_model, memory_model] = [addressingModel.parse(parser), memoryModel.parse(parser)];
    const vce_triple = parser.accept("requires") ? VceAttr.parseStripped(parser) : undefined;
    const [attributes, body] = [parser.attrDict({ keyword: true }), parser.region()];
    if (body.isEmpty) body.insert(new Block());
    return { sym_name, addressing_model, memory_model, vce_triple, attributes, body };
  },
  print(printer, { operation, sym_name, addressing_model, memory_model, vce_triple, body }) {
    if (sym_name !== undefined) printer.text(" ").symbolName(sym_name);
    printer.text(` ${addressing_model} ${memory_model}`);
    if (vce_triple) printer.text(" requires ").attribute(vce_triple);
    printer.attrDict(operation, HEADER, { keyword: true }).text(" ").region(body);
  },
  verifyRegions({ operation, body }) {
    const [symbols, seen] = [new SymbolTable(operation), new Set<string>()];
    for (let op = body.entry.first; op; op = op.next) {
      const entry = EntryPoint.match(op);
      const verdict =
        verifyDialect(op) ??
        (entry
          ? verifyEntryPoint(entry, symbols, seen)
          : op.name === "spirv.func"
            ? verifyFunction(op)
            : undefined);
      if (verdict) return verdict;
    }
    return undefined;
  },
});

export function enclosingModule(op: Operation): ViewOf<typeof SpirvModule> | undefined {
  return SpirvModule.match(op.findParent((parent) => parent.is(SpirvModule)));
}

export type TargetEnv = ReturnType<typeof TargetEnvAttr.get>;
export type Vce = ReturnType<typeof VceAttr.get>;

/** The `spirv.target_env` attribute of `op`, or of the nearest operation around it that has one. */
export function targetEnvOf(op: Operation): TargetEnv | undefined {
  for (let scope: Operation | undefined = op; scope; scope = scope.parentOp) {
    const target = scope.attribute("spirv.target_env");
    if (target && TargetEnvAttr.test(target)) return target;
  }
  return undefined;
}

/** What the module around `op` requires or, failing that, what its target supports. */
export function declaredVce(op: Operation): Vce | undefined {
  return enclosingModule(op)?.vce_triple ?? targetEnvOf(op)?.parameters.vce;
}
