import {
  Block,
  Builder,
  type Context,
  DictionaryAttr,
  FileLocation,
  type Location,
  type Operation,
  Region,
  StringAttr,
  verify,
} from "@irc/ir-core";
import * as enums from "../../attributes/enums.ts";
import { VceAttr } from "../../attributes/target.ts";
import { spirvDialect } from "../../dialect.ts";
import * as ops from "../../operations.ts";
import { Extra } from "../words.ts";
import { Globals } from "./globals.ts";
import { readFunction, readGraph } from "./routines.ts";
import { Binary, type Cursor, type Encoded } from "./stream.ts";
import { isDebugOnly, textOf } from "./values.ts";

export interface DeserializeOptions {
  /** The file's name, for errors and locations. */
  readonly name?: string | undefined;
}

/** The instruction that ends what each of these starts. */
const ENDS = new Map([
  ["Function", "FunctionEnd"],
  ["GraphARM", "GraphEndARM"],
]);

/** Read when something refers to them. */
const isReadOnDemand = ({ name }: Encoded): boolean =>
  name.startsWith("Type") || name === "ExtInstImport" || name === "GraphConstantARM";

class ModuleReader {
  private readonly binary: Binary;
  private readonly body = new Block();
  private readonly globals: Globals;
  private readonly capabilities = new Set<enums.Capability>();
  private readonly extensions = new Set<string>();
  private readonly entryPoints: Encoded[] = [];
  private readonly modes: Encoded[] = [];
  private readonly declarations: Encoded[] = [];
  private readonly routines = new Map<Encoded, Encoded[]>();
  /** What `OpLine` says of an instruction, by its place in the binary. */
  private readonly lines = new Map<Location, Location>();
  private memoryModel: Encoded | undefined = undefined;

  constructor(binary: Binary, context: Context) {
    this.binary = binary;
    this.globals = new Globals(context, this.body);
  }

  read(): Operation {
    const { globals } = this;
    this.sort();
    const model = this.memoryModel ?? this.binary.failAtEnd("there is no OpMemoryModel");
    // Entry points choose their names first, as the host knows those.
    const entered = new Set(this.entryPoints.map((each) => this.nameEntered(each)));
    for (const each of this.declarations) globals.declare(each);
    for (const [start, contents] of this.routines)
      start.blaming(() =>
        start.name === "Function"
          ? readFunction(start, contents, globals)
          : readGraph(start, contents, globals, entered.has(start)),
      );
    for (const each of this.entryPoints) each.read((operands) => this.entryPoint(operands));
    for (const each of this.modes) each.read((operands) => this.mode(operands));
    const module = model.read((operands) => this.module(operands));
    this.check(module, model);
    if (this.lines.size > 0)
      module.walk((op) => void (op.location = this.lines.get(op.location) ?? op.location));
    return module;
  }

  /** Puts each instruction with its kind, or with its function. */
  private sort(): void {
    let open: Encoded | undefined;
    let line: Location | undefined;
    for (const instruction of this.binary.instructions) {
      const { name } = instruction;
      if (name === "Line") line = instruction.read(readLine);
      else if (name === "NoLine" || name === "FunctionEnd") line = undefined;
      if (this.globals.annotations.accept(instruction) || isDebugOnly(instruction)) continue;
      if (line) this.lines.set(instruction.location, line);
      if (name === "Label") line = undefined;
      if (open && name === ENDS.get(open.name)) open = undefined;
      else if (open) this.routines.get(open)?.push(instruction);
      else if (ENDS.has(name)) this.routines.set((open = instruction), []);
      else this.sortGlobal(instruction);
    }
    open?.fail(`the file ends before its Op${ENDS.get(open.name)}`);
  }

  private sortGlobal(instruction: Encoded): unknown {
    const { name, row } = instruction;
    if (name === "Capability")
      return this.capabilities.add(instruction.read((at) => at.enumerant(enums.capability)));
    if (name === "Extension") return this.extensions.add(instruction.read(readExtension));
    if (name === "MemoryModel" && !this.memoryModel) return (this.memoryModel = instruction);
    if (name === "EntryPoint" || name === "GraphEntryPointARM") return this.entryPoints.push(instruction);
    if (name === "ExecutionMode" || name === "ExecutionModeId") return this.modes.push(instruction);
    if (row.hasResultType && (row.group === "Constant-Creation" || name === "Variable" || name === "Undef"))
      return this.declarations.push(instruction);
    return isReadOnDemand(instruction) || instruction.fail("it cannot be read here, outside all functions");
  }

  private nameEntered(entryPoint: Encoded): Encoded {
    const operands = entryPoint.operands();
    if (entryPoint.name === "EntryPoint") operands.literal();
    const routine = operands.definition();
    this.globals.nameOf(routine, operands.string());
    return routine;
  }

  private entryPoint(operands: Cursor): void {
    const { globals } = this;
    const { instruction } = operands;
    const execution_model = instruction.name === "EntryPoint" && operands.enumerant(enums.executionModel);
    const [fn, name] = [globals.symbol(operands), operands.string()];
    const fields = {
      fn,
      interface: operands.rest(() => globals.symbol(operands)),
      attributes: DictionaryAttr.empty.with(Extra.name, name === fn ? undefined : StringAttr.get(name)),
    };
    if (execution_model)
      globals.builderFor(instruction).create(ops.EntryPoint, { ...fields, execution_model });
    else globals.builderFor(instruction).create(ops.ARMGraphEntryPoint, fields);
  }

  private mode(operands: Cursor): void {
    const { globals } = this;
    const builder = globals.builderFor(operands.instruction);
    const fields = { fn: globals.symbol(operands), execution_mode: operands.enumerant(enums.executionMode) };
    if (operands.instruction.name === "ExecutionMode")
      builder.create(ops.ExecutionMode, { ...fields, values: operands.rest(() => operands.literal() | 0) });
    else
      builder.create(ops.ExecutionModeId, {
        ...fields,
        values: operands.rest(() => globals.symbol(operands)),
      });
  }

  private module(operands: Cursor): Operation {
    const { context, types } = this.globals;
    const { memberNames } = types;
    return new Builder(context, operands.instruction.location).create(ops.SpirvModule, {
      addressing_model: operands.enumerant(enums.addressingModel),
      memory_model: operands.enumerant(enums.memoryModel),
      vce_triple: VceAttr.get({
        version: this.binary.version,
        capabilities: [...this.capabilities],
        extensions: [...this.extensions],
      }),
      attributes: DictionaryAttr.empty.with(
        Extra.memberNames,
        memberNames.size > 0 ? memberNames : undefined,
      ),
      body: new Region([this.body]),
    }).operation;
  }

  /** Reports what the verifier finds at the instruction that the operation came from. */
  private check(module: Operation, fallback: Encoded): void {
    const fault = verify(module).at(0);
    if (!fault) return;
    const offset = fault.location.fileLocation?.column;
    (this.binary.instructions.find((each) => each.offset === offset) ?? fallback).fail(fault.message);
  }
}

const readLine = (operands: Cursor): Location =>
  FileLocation.get(textOf(operands, "String"), operands.literal(), operands.literal());

function readExtension(operands: Cursor): string {
  const name = operands.string();
  return /^SPV_[A-Z]+_\w+$/.test(name)
    ? name
    : operands.fail("an extension's name has the form SPV_VENDOR_name");
}

/**
 * The verified `spirv.module` for a binary of either byte order. Adds the dialect to `context` if that lacks it.
 * Throws a `DiagnosticError`, with the word offset and the instruction, if the binary is malformed.
 */
export function deserialize(
  bytes: Uint8Array,
  context: Context,
  options: DeserializeOptions = {},
): Operation {
  if (!context.loadedDialect(spirvDialect.name)) context.addDialect(spirvDialect);
  return new ModuleReader(new Binary(bytes, options.name ?? "<binary>"), context).read();
}
