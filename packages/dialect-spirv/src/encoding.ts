// Between an operation and the words of its instruction. A definition declares its operands, and its
// properties, in the order in which the grammar lists them, so the two lists only have to be interleaved.
import {
  type Attribute,
  cached,
  DictionaryAttr,
  IRError,
  type OpView,
  type OpDefinition,
  type Operation,
  type Type,
  type Value,
} from "@irc/ir-core";
import { enums, memoryAccess, scope, type SpirvEnum, storageClass } from "./attributes/enums.ts";
import { type Instruction, instructionOf, type InstructionOperand } from "./grammar/instructions.ts";
import type { Pointer } from "./types/types.ts";

/** Takes the operands of an instruction, after its result's type and id. */
export interface OperandWriter {
  value(value: Value): void;
  type(type: Type): void;
  /** A literal word. */
  literal(word: number): void;
  /** The id of a 32-bit integer constant. */
  constant(value: number): void;
}

/** Gives the operands of an instruction, after its result's type and id. */
export interface OperandReader {
  readonly hasMore: boolean;
  value(): Value;
  type(): Type;
  literal(): number;
  /** The value of the integer constant whose id is next. */
  constant(): number;
  fail(message: string): never;
}

/** The enum of an operand kind, whether it is written as a word ("Scope") or as a constant's id ("IdScope"). */
export const enumOfKind = (kind: string): SpirvEnum | undefined => enums.get(kind.replace(/^Id/, ""));

type Fields = Record<string, unknown>;

interface Step {
  write(fields: Fields & { operation: Operation }, writer: OperandWriter): void;
  read(reader: OperandReader, fields: Fields, attributes: Record<string, Attribute>): void;
}

/** A field that is zero, one or many operands of one kind. */
function plain<T>(
  name: string,
  { arity }: Pick<InstructionOperand, "arity">,
  write: (writer: OperandWriter, item: T) => void,
  read: (reader: OperandReader) => T,
): Step {
  return {
    write(fields, writer) {
      const field = fields[name];
      if (arity === "variadic") for (const item of field as T[]) write(writer, item);
      else if (field !== undefined) write(writer, field as T);
    },
    read(reader, fields) {
      if (arity === "variadic") {
        const items: T[] = [];
        while (reader.hasMore) items.push(read(reader));
        fields[name] = items;
      } else if (arity === "one" || reader.hasMore) fields[name] = read(reader);
    },
  };
}

const values = (name: string, operand: Pick<InstructionOperand, "arity">): Step =>
  plain<Value>(
    name,
    operand,
    (writer, value) => writer.value(value),
    (reader) => reader.value(),
  );

function readCase<T>(reader: OperandReader, kind: SpirvEnum<T>, form: "literal" | "constant"): T {
  const number = reader[form]();
  return kind.fromNumber(number) ?? reader.fail(`${number} is not ${kind.summary}`);
}

function enumerant(name: string, operand: InstructionOperand, kind: SpirvEnum): Step {
  const form = operand.kind.startsWith("Id") ? "constant" : "literal";
  return plain(
    name,
    operand,
    (writer, value) => writer[form](kind.toNumber(value)),
    (reader) => readCase(reader, kind, form),
  );
}

const SCOPED_ACCESSES = [
  [memoryAccess.flags.MakePointerAvailable, "available_scope"],
  [memoryAccess.flags.MakePointerVisible, "visible_scope"],
] as const;

/** MLIR has no place for the scopes of an access, so they are the attributes `available_scope` and `visible_scope`. */
function access(flagsName: string, alignmentName: string, laterFlagsName: string | undefined): Step {
  return {
    write(fields, writer) {
      const isNeededAsFiller = laterFlagsName !== undefined && fields[laterFlagsName] !== undefined;
      const flags = (fields[flagsName] as number | undefined) ?? (isNeededAsFiller ? 0 : undefined);
      if (flags === undefined) return;
      writer.literal(flags);
      if (flags & memoryAccess.flags.Aligned) writer.literal(fields[alignmentName] as number);
      for (const [, name] of SCOPED_ACCESSES.filter(([flag]) => flags & flag)) {
        const given = fields.operation.attribute(name);
        if (!given || !scope.property.test(given))
          throw new IRError(`'${fields.operation.name}' needs a scope as its attribute '${name}'`);
        writer.constant(scope.toNumber(scope.property.decode(given)));
      }
    },
    read(reader, fields, attributes) {
      if (!reader.hasMore) return;
      const flags = (fields[flagsName] = readCase(reader, memoryAccess, "literal"));
      if (flags & memoryAccess.flags.Aligned) fields[alignmentName] = reader.literal();
      for (const [flag, name] of SCOPED_ACCESSES)
        if (flags & flag)
          attributes[name] = scope.attribute.get({ value: readCase(reader, scope, "constant") });
    },
  };
}

/** An operand that only repeats what the result's type says. */
const resultStorage: Step = {
  write: ({ operation }, writer) =>
    writer.literal(storageClass.toNumber((operation.result().type as Pointer).parameters.storageClass)),
  read: (reader) => void reader.literal(),
};

function plan(definition: OpDefinition): Step[] {
  const operands = Object.keys(definition.spec.operands ?? {});
  const properties = Object.keys(definition.spec.properties ?? {});
  const next = (names: string[]): string => names.shift() as string;
  return (instructionOf(definition) as Instruction).operands.flatMap((operand): Step | Step[] => {
    const { kind } = operand;
    if (kind === "IdRef") return values(next(operands), operand);
    if (kind === "IdType")
      return plain<Type>(
        next(properties),
        operand,
        (writer, type) => writer.type(type),
        (reader) => reader.type(),
      );
    if (kind === "LiteralInteger")
      return plain<number>(
        next(properties),
        operand,
        (writer, word) => writer.literal(word >>> 0),
        (reader) => reader.literal() | 0,
      );
    if (kind === "MemoryAccess") return access(next(properties), next(properties), properties[0]);
    if (kind === "StorageClass" && properties.length === 0) return resultStorage;
    const flags = enumerant(next(properties), operand, enumOfKind(kind) as SpirvEnum);
    return kind === "ImageOperands" ? [flags, values(next(operands), { arity: "variadic" })] : flags;
  });
}

/** Classes whose instructions refer to symbols or blocks, or stand outside functions. */
const STRUCTURAL_GROUPS = new Set(["Mode-Setting", "Constant-Creation", "Function", "Graph"]);

/** Whether `writeOperands` and `readOperands` serve this kind of operation. The others shape the module itself. */
export function isPlainInstruction(definition: OpDefinition): boolean {
  const instruction = instructionOf(definition);
  return (
    instruction !== undefined && !STRUCTURAL_GROUPS.has(instruction.group) && !definition.spec.successors
  );
}

const plans = new Map<OpDefinition, Step[]>();

export function writeOperands(op: Operation, writer: OperandWriter): void {
  const definition = op.definition as OpDefinition;
  const view = definition.view(op) as Fields & OpView;
  for (const step of cached(plans, definition, plan)) step.write(view, writer);
}

/** The arguments for `Builder.create`. `resultType` is passed over if the operation has no result. */
export function readOperands(
  definition: OpDefinition,
  reader: OperandReader,
  resultType?: Type,
): Fields & { attributes: DictionaryAttr } {
  const [result] = Object.keys(definition.spec.results ?? {});
  const [fields, attributes]: [Fields, Record<string, Attribute>] = [
    result === undefined ? {} : { [result]: resultType },
    {},
  ];
  for (const step of cached(plans, definition, plan)) step.read(reader, fields, attributes);
  return { ...fields, attributes: DictionaryAttr.get(attributes) };
}
