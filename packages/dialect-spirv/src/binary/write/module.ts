import {
  Diagnostic,
  DiagnosticError,
  IRError,
  type NamedAttribute,
  type Operation,
  StringAttr,
  SymbolTable,
  type Type,
  unitAttr,
} from "@irc/ir-core";
import * as enums from "../../attributes/enums.ts";
import * as ops from "../../operations.ts";
import { targetEnvOf, type Vce } from "../../ops/module.ts";
import { deduceVce } from "../../requirements.ts";
import { isStruct, structMembers } from "../../types/struct.ts";
import type { Pointer } from "../../types/types.ts";
import { DEEPEST_NESTING, Extra, opcodeOf, stringWords } from "../words.ts";
import { ConstantWriter, scalarDeclaration } from "./constants.ts";
import { blaming, Output } from "./output.ts";
import { writeFunction, writeGraph } from "./routines.ts";
import { innermostElement, TypeWriter } from "./types.ts";
import { ValueWriter } from "./values.ts";

export interface SerializeOptions {
  /** Whether to write the file locations of operations, as `OpLine`. */
  readonly debugInfo?: boolean | undefined;
}

const DECORATING_PROPERTIES = ["location", "descriptor_set", "binding", "built_in", "linkage_attributes"];
const BUFFER_STORAGE = new Set<enums.StorageClass>(["Uniform", "StorageBuffer", "PushConstant"]);
/** Stands for the id of a symbol whose declaration is being written. */
const UNFINISHED = 0;

function nameOf(op: Operation, fallback: string): string {
  const given = op.attribute(Extra.name);
  return given instanceof StringAttr ? given.value : fallback;
}

function decorationsOf(symbol: Operation): NamedAttribute[] {
  const properties = DECORATING_PROPERTIES.flatMap((name): NamedAttribute[] => {
    const value = symbol.attribute(name);
    return value ? [[name, value]] : [];
  });
  return [...properties, ...symbol.attributes.entries];
}

function requirementsOf(module: Operation): Vce {
  const target = targetEnvOf(module)?.parameters.vce;
  const vce =
    ops.SpirvModule.view(module).vce_triple ??
    (target && deduceVce(module, target)) ??
    Diagnostic.error(
      module,
      "a binary states its version and capabilities: add 'requires #spirv.vce<…>' to the module",
    );
  if (vce instanceof Diagnostic) throw new DiagnosticError(vce);
  return vce;
}

class ModuleWriter {
  private readonly module: Operation;
  private readonly options: SerializeOptions;
  private readonly output: Output;
  private readonly types: TypeWriter;
  private readonly constants: ConstantWriter;
  private readonly values: ValueWriter;
  private readonly symbols: SymbolTable;
  private readonly ids = new Map<string, number>();
  /** How many symbols are being declared, each for the sake of the one before. */
  private depth = 0;

  constructor(module: Operation, options: SerializeOptions) {
    const { version, capabilities, extensions } = requirementsOf(module).parameters;
    this.module = module;
    this.options = options;
    this.symbols = new SymbolTable(module);
    this.output = new Output(enums.version.toNumber(version), (name) => this.symbol(name));
    this.types = new TypeWriter(this.output, module.attribute(Extra.memberNames));
    this.constants = new ConstantWriter(this.output, this.types);
    this.values = new ValueWriter(this.output, this.types, this.constants);
    const { requirements } = this.output.sections;
    for (const number of new Set(capabilities.map((each) => enums.capability.toNumber(each))))
      requirements.add("Capability", [number]);
    for (const extension of new Set(extensions)) requirements.add("Extension", stringWords(extension));
  }

  write(): Uint8Array {
    const { addressing_model, memory_model, body } = ops.SpirvModule.view(this.module);
    this.output.sections.memoryModel.add("MemoryModel", [
      enums.addressingModel.toNumber(addressing_model),
      enums.memoryModel.toNumber(memory_model),
    ]);
    for (const op of body.entry.operations) blaming(op, () => this.operation(op));
    return this.output.toBytes();
  }

  private operation(op: Operation): void {
    const { entryPoints, graphEntryPoints, executionModes } = this.output.sections;
    const name = op.attribute("sym_name");
    if (name instanceof StringAttr) {
      const id = this.symbol(name.value);
      if (op.is(ops.Func)) writeFunction(op, id, this.values, this.options.debugInfo ?? false);
      else if (op.is(ops.ARMGraph)) writeGraph(op, id, this.values);
      return;
    }
    const entry = ops.EntryPoint.match(op) ?? ops.ARMGraphEntryPoint.match(op);
    if (entry) {
      const operands = [
        this.symbol(entry.fn),
        ...stringWords(nameOf(op, entry.fn)),
        ...this.all(entry.interface),
      ];
      const model = ops.EntryPoint.match(op)?.execution_model;
      if (!model) return graphEntryPoints.add("GraphEntryPointARM", operands);
      return entryPoints.add("EntryPoint", [enums.executionModel.toNumber(model), ...operands]);
    }
    const mode = ops.ExecutionMode.match(op) ?? ops.ExecutionModeId.match(op);
    if (!mode) throw new IRError("a binary cannot have it outside a function");
    executionModes.add(op.is(ops.ExecutionMode) ? "ExecutionMode" : "ExecutionModeId", [
      this.symbol(mode.fn),
      enums.executionMode.toNumber(mode.execution_mode),
      ...mode.values.map((value) => (typeof value === "string" ? this.symbol(value) : value)),
    ]);
  }

  private all(names: readonly string[]): number[] {
    return names.map((name) => this.symbol(name));
  }

  private symbol(name: string): number {
    const known = this.ids.get(name);
    if (known === UNFINISHED) throw new IRError(`@${name} is defined in terms of itself`);
    if (known !== undefined) return known;
    const op = this.symbols.lookup(name);
    if (!op) throw new IRError(`@${name} is not defined`);
    if (++this.depth > DEEPEST_NESTING)
      throw new IRError(
        `it is in a chain of over ${DEEPEST_NESTING} symbols that are used before their definitions`,
      );
    return blaming(op, () => {
      const [constant, decorations] = [ops.GlobalConstant.match(op), decorationsOf(op)];
      const isShared = constant && decorations.length === 0;
      this.ids.set(name, UNFINISHED);
      const id = isShared ? this.constants.id(constant.value, constant.type) : this.declare(op);
      this.ids.set(name, id);
      if (!isShared) this.output.name(id, nameOf(op, name));
      this.output.decorateWith(id, decorations);
      this.depth--;
      return id;
    });
  }

  private declare(op: Operation): number {
    const declare = (instruction: string, type: Type, operands: readonly number[]): number =>
      this.output.declare(instruction, this.types.id(type), operands);
    if (op.is(ops.Func) || op.is(ops.ARMGraph)) return this.output.newId();
    if (op.is(ops.GlobalVariable)) {
      const { type, initializer } = ops.GlobalVariable.view(op);
      this.markBuffer(type);
      const storage = enums.storageClass.toNumber(type.parameters.storageClass);
      return declare(
        "Variable",
        type,
        initializer === undefined ? [storage] : [storage, this.symbol(initializer)],
      );
    }
    if (op.is(ops.GlobalConstant)) {
      const { value, type } = ops.GlobalConstant.view(op);
      return this.constants.distinct(value, type);
    }
    if (op.is(ops.SpecConstant)) {
      const value = ops.SpecConstant.view(op).default_value;
      const [instruction, operands] = scalarDeclaration(value);
      return declare(`Spec${instruction}`, value.type, operands);
    }
    if (op.is(ops.SpecConstantComposite)) {
      const { type, constituents } = ops.SpecConstantComposite.view(op);
      return declare("SpecConstantComposite", type, this.all(constituents));
    }
    if (op.is(ops.EXTSpecConstantCompositeReplicate)) {
      const { type, constituent } = ops.EXTSpecConstantCompositeReplicate.view(op);
      return declare("SpecConstantCompositeReplicateEXT", type, [this.symbol(constituent)]);
    }
    const computed = ops.SpecConstantOp.match(op);
    if (!computed) throw new IRError("a binary cannot have it outside a function");
    const { type, instruction, literals = [] } = computed;
    return declare("SpecConstantOp", type, [
      opcodeOf(instruction),
      ...this.all(computed.arguments),
      ...literals,
    ]);
  }

  /** A buffer's struct must be a block. MLIR's text may leave that unsaid. */
  private markBuffer({ parameters: { pointee, storageClass } }: Pointer): void {
    const struct = innermostElement(pointee);
    if (!BUFFER_STORAGE.has(storageClass) || !isStruct(struct)) return;
    const isMarked = struct.parameters.decorations.some(
      ({ name }) => name === "Block" || name === "BufferBlock",
    );
    if (!isMarked && structMembers(struct)[0]?.offset !== undefined)
      this.output.decorate(this.types.id(struct), "Block", unitAttr);
  }
}

function onlyModuleIn(root: Operation): Operation {
  const modules: Operation[] = [];
  root.walk((op) => (op.is(ops.SpirvModule) ? (modules.push(op), "skip") : undefined), "pre");
  if (modules.length === 1) return modules[0];
  throw new DiagnosticError(
    modules.length === 0
      ? Diagnostic.error(root, "there is no 'spirv.module' to serialize")
      : Diagnostic.error(modules[1], "a binary holds one 'spirv.module', and this is a second").note(
          modules[0],
          "this is the first",
        ),
  );
}

/**
 * The binary of a verified `spirv.module`, or of the only one inside `root`. The IR is left as it is.
 * Throws a `DiagnosticError` at an operation that a binary cannot hold.
 */
export function serialize(root: Operation, options: SerializeOptions = {}): Uint8Array {
  return new ModuleWriter(onlyModuleIn(root), options).write();
}
