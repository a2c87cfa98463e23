// What a binary declares outside its functions, as the symbols of a module.
import {
  type Block,
  Builder,
  cached,
  type Context,
  type DictionaryAttr,
  i32,
  StringAttr,
  type Type,
  type Value,
} from "@irc/ir-core";
import { storageClass } from "../../attributes/enums.ts";
import { instructionAt } from "../../grammar/instructions.ts";
import * as ops from "../../operations.ts";
import { partType } from "../../types/composite.ts";
import { type Pointer, PointerType } from "../../types/types.ts";
import type { ReadContext } from "../decorations.ts";
import { Extra } from "../words.ts";
import { Annotations, Namespace } from "./annotations.ts";
import { ConstantReader, readScalar } from "./constants.ts";
import { differInSign } from "./signedness.ts";
import type { Cursor, Encoded } from "./stream.ts";
import { TypeReader } from "./types.ts";

/** For an id with no name. */
const STEMS = new Map([
  ["Variable", "var"],
  ["Function", "fn"],
  ["GraphARM", "graph"],
]);

export class Globals {
  readonly context: Context;
  readonly annotations = new Annotations();
  readonly types = new TypeReader(this);
  readonly constants = new ConstantReader(this.types);
  /** How an operation's decorations are read. */
  readonly onOperations: ReadContext = { integers: i32, symbol: (operands) => this.symbol(operands) };
  private readonly body: Block;
  private readonly namespace = new Namespace();
  private readonly symbols = new Map<Encoded, string>();
  private readonly declared = new Set<Encoded>();

  constructor(context: Context, body: Block) {
    this.context = context;
    this.body = body;
  }

  /** Adds to the end of the module. */
  builderFor(instruction: Encoded): Builder {
    return new Builder(this.context, instruction.location).atEnd(this.body);
  }

  /** The name of the symbol for `definition`. The first call settles it. */
  nameOf(definition: Encoded, fallback?: string): string {
    const { id, name } = definition;
    return cached(this.symbols, definition, () =>
      this.namespace.claim(this.annotations.name(id) || fallback || `${STEMS.get(name) ?? "const"}_${id}`),
    );
  }

  /** The symbol for the id that is next. A fixed constant gets one only here, where nothing else will do. */
  symbol(operands: Cursor, definition: Encoded = operands.definition()): string {
    const { name, id, row } = definition;
    if (this.constants.isFixed(definition)) this.nameConstant(definition);
    else if (!STEMS.has(name) && row.group !== "Constant-Creation")
      operands.fail(`%${id} is an Op${name}, not a constant, a global variable or a function`);
    return this.nameOf(definition);
  }

  /** The name, the decorations and, if the name had to change, the binary's own. */
  symbolFields(definition: Encoded): { sym_name: string; attributes: DictionaryAttr } {
    const [sym_name, given] = [this.nameOf(definition), this.annotations.name(definition.id)];
    const original = given === undefined || given === sym_name ? undefined : StringAttr.get(given);
    return {
      sym_name,
      attributes: this.annotations.attributes(this.onOperations, definition.id).with(Extra.name, original),
    };
  }

  /** Takes a constant or a variable that stands outside all functions. */
  declare(instruction: Encoded): void {
    this.constants.classify(instruction);
    if (!this.constants.isFixed(instruction)) {
      instruction.read((operands) => this.declareSymbol(operands));
      this.declared.add(instruction);
    } else if (this.annotations.has(instruction.id, "BuiltIn")) this.nameConstant(instruction);
  }

  /** Makes the value of a constant or a global variable where `builder` is. Undefined for any other id. */
  materialize(definition: Encoded, builder: Builder): Value | undefined {
    if (this.constants.isFixed(definition)) return this.constants.materialize(definition, builder);
    if (definition.name === "GraphConstantARM") {
      const graph_constant_id = definition.read((operands) => operands.literal() | 0);
      return builder.create(ops.ARMGraphConstant, { graph_constant_id, output: this.types.of(definition) })
        .output;
    }
    if (!this.declared.has(definition)) return undefined;
    const [name, type] = [this.nameOf(definition), this.types.of(definition)];
    return definition.name === "Variable"
      ? builder.create(ops.AddressOf, { variable: name, pointer: type as Pointer }).pointer
      : builder.create(ops.ReferenceOf, { spec_const: name, reference: type }).reference;
  }

  private nameConstant(constant: Encoded): void {
    if (this.declared.has(constant)) return;
    this.declared.add(constant);
    this.builderFor(constant).create(ops.GlobalConstant, {
      ...this.symbolFields(constant),
      type: this.types.of(constant),
      value: this.constants.value(constant, constant),
    });
  }

  /** `name`, or if it has the wrong signedness a constant with the same bits and the right one. */
  private retyped(name: string, source: Encoded, type: Type | undefined): string {
    if (!differInSign(this.types.of(source), type)) return name;
    const fields = {
      sym_name: this.namespace.claim(name),
      type,
      instruction: "BitwiseOr",
      arguments: [name, name],
    };
    return this.builderFor(source).create(ops.SpecConstantOp, fields).sym_name;
  }

  private declareSymbol(operands: Cursor): unknown {
    const { instruction } = operands;
    const builder = this.builderFor(instruction);
    const [named, type] = [this.symbolFields(instruction), this.types.of(instruction)];
    const earlier = (source: Encoded = operands.definition()): string => {
      if (source.offset >= instruction.offset) operands.fail(`it uses %${source.id} before that is defined`);
      return this.symbol(operands, source);
    };
    switch (instruction.name) {
      case "Variable": {
        const storage = operands.enumerant(storageClass);
        if (!PointerType.test(type) || type.parameters.storageClass !== storage)
          return operands.fail(`it needs a pointer into ${storage} storage as its type, not ${type}`);
        return builder.create(ops.GlobalVariable, {
          ...named,
          type,
          initializer: operands.hasMore ? earlier() : undefined,
        });
      }
      case "SpecConstant":
      case "SpecConstantTrue":
      case "SpecConstantFalse":
        return builder.create(ops.SpecConstant, { ...named, default_value: readScalar(operands, type) });
      case "ConstantComposite":
      case "SpecConstantComposite": {
        const sources = operands.rest(() => operands.definition());
        const constituents = sources.map((source, i) =>
          this.retyped(earlier(source), source, partType(type, i)),
        );
        return builder.create(ops.SpecConstantComposite, { ...named, type, constituents });
      }
      case "ConstantCompositeReplicateEXT":
      case "SpecConstantCompositeReplicateEXT":
        return builder.create(ops.EXTSpecConstantCompositeReplicate, {
          ...named,
          type,
          constituent: earlier(),
        });
      case "SpecConstantOp": {
        const opcode = operands.literal();
        const row = instructionAt(opcode) ?? operands.fail(`no instruction has the opcode ${opcode}`);
        const ids = row.operands.filter(({ kind }) => kind === "IdRef");
        const names = ids.flatMap(({ arity }) => (arity === "one" ? earlier() : operands.rest(earlier)));
        const literals = operands.hasMore ? operands.rest(() => operands.literal() | 0) : undefined;
        return builder.create(ops.SpecConstantOp, {
          ...named,
          type,
          instruction: row.name,
          arguments: names,
          literals,
        });
      }
      default:
        return operands.fail("the dialect has no such constant");
    }
  }
}
