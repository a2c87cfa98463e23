// The ids of values, and the instructions that need nothing but them.
import {
  type Attribute,
  BlockArgument,
  cached,
  IRError,
  noneType,
  type OpDefinition,
  type Operation,
  unitAttr,
  type Value,
} from "@irc/ir-core";
import { isPlainInstruction, writeOperands } from "../../encoding.ts";
import { type Instruction, instructionOf } from "../../grammar/instructions.ts";
import * as ops from "../../operations.ts";
import { isConstantSource } from "../../ops/constants.ts";
import type { Pointer } from "../../types/types.ts";
import { DEBUG_PRINTF, Extra, type Section } from "../words.ts";
import type { ConstantWriter } from "./constants.ts";
import type { Output } from "./output.ts";
import type { TypeWriter } from "./types.ts";

/** The names that a printer makes up, which are not worth keeping. */
const MADE_UP_NAME = /^(arg)?\d+$/;

export const isConstruct = (op: Operation): boolean => op.is(ops.Selection) || op.is(ops.Loop);

/** Whether a binary declares the result of `op` outside its functions. */
export const isDeclaredOutside = (op: Operation): boolean =>
  op.resultCount === 1 && (isConstantSource(op.result()) || op.is(ops.ARMGraphConstant));

/** A construct's result is the very value that its merge passes on. */
function source(value: Value): Value {
  let found = value;
  while (found.definingOp && isConstruct(found.definingOp)) {
    const merge = found.definingOp.regions[0].last?.last;
    if (!merge) throw new IRError("it uses the result of a selection or a loop that has no body");
    found = merge.operand(found.index);
  }
  return found;
}

export class ValueWriter {
  readonly output: Output;
  readonly types: TypeWriter;
  private readonly constants: ConstantWriter;
  private readonly ids = new Map<Value, number>();

  constructor(output: Output, types: TypeWriter, constants: ConstantWriter) {
    this.output = output;
    this.types = types;
    this.constants = constants;
  }

  id(value: Value): number {
    return cached(this.ids, source(value), (found) =>
      found instanceof BlockArgument || !isDeclaredOutside(found.definingOp as Operation)
        ? this.output.newId()
        : this.declare(found.definingOp as Operation),
    );
  }

  /** The type and the id with which an instruction that defines `value` starts. */
  define(value: Value): [type: number, id: number] {
    const id = this.id(value);
    if (value.name !== undefined && !MADE_UP_NAME.test(value.name)) this.output.name(id, value.name);
    return [this.types.id(value.type), id];
  }

  /** Writes any operation that is one instruction and names no block. */
  write(op: Operation, section: Section, given: readonly number[] = this.operands(op)): void {
    const isStrided =
      (op.is(ops.PtrAccessChain) || op.is(ops.InBoundsPtrAccessChain)) && op.attribute(Extra.pointerStride);
    const operands = isStrided ? this.withStride(op, given, section) : given;
    const { set, opcode, hasResultType } = op.is(ops.DebugPrintf)
      ? { ...DEBUG_PRINTF, hasResultType: true }
      : (instructionOf(op) as Instruction);
    if (!hasResultType) return section.add(opcode, operands);
    const head =
      op.resultCount > 0 ? this.define(op.result()) : [this.types.id(noneType), this.output.newId()];
    if (set === undefined) section.add(opcode, head.concat(operands));
    else section.add("ExtInst", head.concat(this.output.extendedSet(set), opcode, operands));
    this.output.decorateWith(head[1], op.attributes.entries);
  }

  /** A binary has the stride of a pointer access chain on its base's type. */
  private withStride(
    op: Operation,
    [base, ...indices]: readonly number[],
    section: Section,
  ): readonly number[] {
    const { type } = op.operand(0);
    const strided = this.types.withStride(type as Pointer, op.attribute(Extra.pointerStride) as Attribute);
    if (strided === this.types.id(type)) return [base, ...indices];
    const cast = this.output.newId();
    section.add("Bitcast", [strided, cast, base]);
    return [cast, ...indices];
  }

  /** Those after the result's type and id. */
  operands(op: Operation): number[] {
    const after = (first: number): number[] => [first, ...op.operands.map((value) => this.id(value))];
    if (op.is(ops.FunctionCall)) return after(this.output.symbol(ops.FunctionCall.view(op).callee));
    if (op.is(ops.DebugPrintf)) return after(this.output.string(ops.DebugPrintf.view(op).format));
    if (!op.definition || !isPlainInstruction(op.definition as OpDefinition))
      throw new IRError("SPIR-V has no such instruction for a function's body");
    const words: number[] = [];
    writeOperands(op, {
      value: (value) => void words.push(this.id(value)),
      type: (type) => void words.push(this.types.id(type)),
      literal: (word) => void words.push(word),
      constant: (value) => void words.push(this.types.word(value)),
    });
    return words;
  }

  private declare(op: Operation): number {
    const { output, types, constants } = this;
    const { type } = op.result();
    if (op.is(ops.Constant)) return constants.id(ops.Constant.view(op).value, type);
    if (op.is(ops.ConstantNull)) return constants.id(unitAttr, type);
    if (op.is(ops.Undef)) return constants.undefinedValue(type);
    if (op.is(ops.AddressOf)) return output.symbol(ops.AddressOf.view(op).variable);
    if (op.is(ops.ReferenceOf)) return output.symbol(ops.ReferenceOf.view(op).spec_const);
    if (op.is(ops.EXTConstantCompositeReplicate))
      return constants.replicated(ops.EXTConstantCompositeReplicate.view(op).value, type);
    if (op.is(ops.ARMGraphConstant))
      return output.unify("GraphConstantARM", types.id(type), [
        ops.ARMGraphConstant.view(op).graph_constant_id,
      ]);
    const wrapped = ops.SpecConstantOperation.view(op).body.entry.first as Operation;
    const { opcode } = instructionOf(wrapped) as Instruction;
    return output.unify("SpecConstantOp", types.id(type), [opcode, ...this.operands(wrapped)]);
  }
}
