// The values of one function or graph, and the instructions that need nothing but them.
import {
  type Block,
  Builder,
  cached,
  DictionaryAttr,
  i32,
  IntegerAttr,
  noneType,
  type OpDefinition,
  type Operation,
  type Type,
  type Value,
} from "@irc/ir-core";
import { spirvDialect } from "../../dialect.ts";
import { isPlainInstruction, readOperands } from "../../encoding.ts";
import { type Instruction, instructionAt, instructionOf } from "../../grammar/instructions.ts";
import * as ops from "../../operations.ts";
import { componentWidth } from "../../types/composite.ts";
import { DEBUG_PRINTF, Extra } from "../words.ts";
import type { Globals } from "./globals.ts";
import { reconcileSignedness } from "./signedness.ts";
import type { Cursor, Encoded } from "./stream.ts";

/** The text of the `OpString` or `OpExtInstImport` whose id is next. */
export function textOf(operands: Cursor, kind: "String" | "ExtInstImport"): string {
  const source = operands.definition();
  if (source.name !== kind) operands.fail(`%${source.id} is an Op${source.name}, not an Op${kind}`);
  return source.read((text) => text.string());
}

/** Whether it has no effect on what a module does, and no operation either. */
export function isDebugOnly(instruction: Encoded): boolean {
  if (instruction.name !== "ExtInst") return instruction.row.group === "Debug" || instruction.name === "Nop";
  const set = textOf(instruction.operands(), "ExtInstImport");
  return set !== DEBUG_PRINTF.set && /^(NonSemantic\.|(OpenCL\.)?DebugInfo)/.test(set);
}

export class ValueReader {
  readonly globals: Globals;
  readonly builder: Builder;
  private readonly values = new Map<Encoded, Value>();
  /** The constants and addresses that the current block has made so far. */
  private readonly materialized = new Map<Encoded, Value>();
  private isReachable = true;

  constructor(globals: Globals) {
    this.globals = globals;
    this.builder = new Builder(globals.context);
  }

  /** `read` adds the operations of `block`. */
  fill(block: Block, isReachable: boolean, read: () => void): void {
    this.builder.atEnd(block);
    this.isReachable = isReachable;
    read();
    for (const value of this.materialized.values()) if (!value.hasUses) value.definingOp?.erase();
    this.materialized.clear();
  }

  /** A block's argument has no attributes, so a copy of it says that it differs between invocations. */
  markIfNonUniform(phi: Encoded): void {
    const { annotations, onOperations } = this.globals;
    if (!annotations.has(phi.id, "NonUniform")) return;
    const fields = { operand: this.get(phi, phi), attributes: annotations.attributes(onOperations, phi.id) };
    this.values.set(phi, this.builder.locatedAt(phi.location).create(ops.CopyObject, fields).result);
  }

  define(definition: Encoded, value: Value): void {
    this.values.set(definition, value);
    const name = this.globals.annotations.name(definition.id);
    if (name) value.name = name.replace(/[^\w$.-]/g, "_").replace(/^(?=\d)/, "_");
  }

  /** The value whose id is next. */
  next(operands: Cursor): Value {
    return this.get(operands.definition(), operands.instruction);
  }

  get(definition: Encoded, user: Encoded): Value {
    return (
      this.values.get(definition) ?? cached(this.materialized, definition, () => this.make(definition, user))
    );
  }

  /** Reads any instruction that is one operation and names no block. */
  read(instruction: Encoded): void {
    // Like a constant, an undefined value is made where it is used.
    if (instruction.name === "Undef") return;
    this.builder.locatedAt(instruction.location);
    instruction.read((operands) => {
      const op = this.build(operands);
      const result = reconcileSignedness(op);
      if (!result) return;
      this.define(instruction, result);
      const { annotations, onOperations } = this.globals;
      // A load's own alignment shares its name with a decoration, which is only a hint.
      const decorations = annotations
        .attributes(onOperations, instruction.id)
        .entries.filter(([name]) => !Object.hasOwn(op.definition?.spec.properties ?? {}, name));
      if (decorations.length > 0)
        op.attributes = DictionaryAttr.get([...op.attributes.entries, ...decorations]);
    });
  }

  private make(definition: Encoded, user: Encoded): Value {
    const { globals, builder } = this;
    const type = globals.types.of(definition, user);
    const value = globals.materialize(definition, builder);
    if (value) return value;
    if (this.isReachable) user.fail(`%${definition.id} is not a value that is defined before this`);
    return builder.create(ops.Undef, { result: type }).result;
  }

  private build(operands: Cursor): Operation {
    const { instruction } = operands;
    const { globals, builder } = this;
    const values = (): Value[] => operands.rest(() => this.next(operands));
    switch (instruction.name) {
      case "FunctionCall": {
        const type = globals.types.of(instruction);
        const call = { callee: globals.symbol(operands), arguments: values() };
        return builder.create(ops.FunctionCall, {
          ...call,
          return_value: type === noneType ? undefined : type,
        }).operation;
      }
      case "ExtInst": {
        const [set, opcode] = [textOf(operands, "ExtInstImport"), operands.literal()];
        if (set === DEBUG_PRINTF.set && opcode === DEBUG_PRINTF.opcode)
          return builder.create(ops.DebugPrintf, { format: textOf(operands, "String"), arguments: values() })
            .operation;
        const row =
          instructionAt(opcode, set) ?? operands.fail(`instruction ${opcode} of '${set}' is not known`);
        return this.buildPlain(row, operands);
      }
      case "Bitcast":
      case "CopyLogical": {
        // These operations must change the type, and types that differ only in their ids are one type here.
        const isCopy =
          globals.types.of(instruction.operands().definition(), instruction) ===
          globals.types.of(instruction);
        return this.buildPlain(
          isCopy ? (instructionOf(ops.CopyObject) as Instruction) : instruction.row,
          operands,
        );
      }
      case "BitCount":
        return this.bitCount(this.next(operands), globals.types.of(instruction));
      case "PtrAccessChain":
      case "InBoundsPtrAccessChain": {
        const op = this.buildPlain(instruction.row, operands);
        const stride = globals.types.strideOf(instruction.operands().definition());
        if (stride !== undefined) op.setAttribute(Extra.pointerStride, IntegerAttr.get(i32, stride));
        return op;
      }
      default:
        return this.buildPlain(instruction.row, operands);
    }
  }

  /** The operation's result is as wide as its operand, which the instruction's need not be. */
  private bitCount(operand: Value, type: Type): Operation {
    const { builder } = this;
    if (componentWidth(operand.type) === componentWidth(type))
      return builder.create(ops.BitCount, { operand, result: type }).operation;
    const count = builder.create(ops.BitCount, { operand, result: operand.type }).result;
    return builder.create(ops.SConvert, { operand: count, result: type }).operation;
  }

  private buildPlain(row: Instruction, operands: Cursor): Operation {
    const { instruction } = operands;
    const { types, constants } = this.globals;
    const definition: OpDefinition | undefined = spirvDialect.operations.get(row.operationName);
    if (!definition || !isPlainInstruction(definition))
      return operands.fail("the dialect has no operation for it in a function's body");
    const fields = readOperands(
      definition,
      {
        get hasMore(): boolean {
          return operands.hasMore;
        },
        value: () => this.next(operands),
        type: () => types.next(operands),
        literal: () => operands.literal(),
        constant: () => constants.integer(operands),
        fail: (message) => operands.fail(message),
      },
      instruction.row.hasResultType ? types.of(instruction) : undefined,
    );
    return this.builder.create(definition, fields as never).operation;
  }
}
