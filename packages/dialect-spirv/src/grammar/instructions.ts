import { type Arity, cached } from "@irc/ir-core";
import { type Availability, readAvailability, words } from "./availability.ts";
import { CORE_INSTRUCTIONS, EXTENDED_INSTRUCTIONS } from "./instructions.generated.ts";

export interface InstructionOperand {
  readonly name: string;
  /** Khronos's operand kind: "IdRef", "IdScope", "LiteralInteger", "MemoryAccess"… */
  readonly kind: string;
  readonly arity: Arity;
}

function readOperand(text: string): InstructionOperand {
  const arity = text.endsWith("?") ? "optional" : text.endsWith("*") ? "variadic" : "one";
  const [name, kind = "IdRef"] = (arity === "one" ? text : text.slice(0, -1)).split(":");
  return { name, kind, arity };
}

const SET_PREFIXES = new Map([
  ["GLSL.std.450", "GL."],
  ["OpenCL.std", "CL."],
]);
const VENDOR = /^(?!GroupNonUniformRotate)(.+?)(KHR|EXT|INTEL|ARM|AMD|NV)$/;

/** A row of the grammar. */
export class Instruction {
  /** Without the `Op` of a core instruction: "IAdd". */
  readonly name: string;
  readonly opcode: number;
  /** The name under which a module imports its extended set; undefined for a core instruction. */
  readonly set: string | undefined;
  /** The grammar's class for a core instruction, such as "Image"; otherwise its set. */
  readonly group: string;
  private readonly columns: readonly string[];

  /** @internal */
  constructor(row: string, group: string, set: string | undefined) {
    this.columns = row.split(";");
    this.name = this.columns[0];
    this.opcode = Number(this.columns[1]);
    this.group = group;
    this.set = set;
  }

  get hasResultType(): boolean {
    return this.columns[2] === "t";
  }

  get hasResultId(): boolean {
    return Boolean(this.columns[2]);
  }

  /** Those after the result's type and id. */
  get operands(): InstructionOperand[] {
    return words(this.columns[3]).map(readOperand);
  }

  get availability(): Availability {
    return readAvailability(this.columns.slice(4));
  }

  /** What its operation is called, if it has one. A vendor's suffix becomes a prefix: "spirv.KHR.AssumeTrue". */
  get operationName(): string {
    return `spirv.${SET_PREFIXES.get(this.group) ?? ""}${this.name.replace(VENDOR, "$2.$1")}`;
  }
}

function read(table: Readonly<Record<string, string>>, areSets: boolean): Instruction[] {
  return Object.entries(table).flatMap(([group, rows]) =>
    rows.split("\n").map((row) => new Instruction(row, group, areSets ? group : undefined)),
  );
}

export const instructions: readonly Instruction[] = [
  ...read(CORE_INSTRUCTIONS, false),
  ...read(EXTENDED_INSTRUCTIONS, true),
];

const byOpcode = new Map<string | undefined, ReadonlyMap<number, Instruction>>();
let byOperationName: ReadonlyMap<string, Instruction> | undefined;
let byCoreName: ReadonlyMap<string, Instruction> | undefined;

/** A core instruction, or one of the extended set that is imported as `set`. */
export function instructionAt(opcode: number, set?: string): Instruction | undefined {
  const index = (): Map<number, Instruction> =>
    new Map(instructions.filter((each) => each.set === set).map((each) => [each.opcode, each]));
  return cached(byOpcode, set, index).get(opcode);
}

/** A core instruction by its name without `Op`. */
export function instructionNamed(name: string): Instruction | undefined {
  byCoreName ??= new Map(instructions.filter(({ set }) => !set).map((each) => [each.name, each]));
  return byCoreName.get(name);
}

/** The instruction that an operation or a definition is named after. */
export function instructionOf({ name }: { readonly name: string }): Instruction | undefined {
  byOperationName ??= new Map(instructions.map((each) => [each.operationName, each]));
  return byOperationName.get(name);
}
