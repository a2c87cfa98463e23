// Splits a binary into instructions, and says where in it a fault lies.
import {
  counted,
  decodeUtf8,
  Diagnostic,
  DiagnosticError,
  FileLocation,
  IRError,
  unknownLocation,
} from "@irc/ir-core";
import { type SpirvEnum, type Version, version } from "../../attributes/enums.ts";
import { type Instruction, instructionAt } from "../../grammar/instructions.ts";
import { HEADER_WORDS, MAGIC } from "../words.ts";
import { Budget } from "./budget.ts";

const refusal = (file: string, offset: number, part: string, message: string): DiagnosticError =>
  new DiagnosticError(Diagnostic.error(unknownLocation, `${file}: word ${offset} (${part}): ${message}`));

/** One instruction of a binary, with its operands not yet read. */
export class Encoded {
  readonly binary: Binary;
  /** In words, from the start of the file. */
  readonly offset: number;
  readonly end: number;
  readonly row: Instruction;
  /** The ids of its result's type and of its result; 0 for one that it lacks. */
  readonly typeId: number;
  readonly id: number;
  private readonly firstOperand: number;

  constructor(binary: Binary, offset: number, end: number, row: Instruction) {
    this.binary = binary;
    this.offset = offset;
    this.end = end;
    this.row = row;
    const head = new Cursor(this, offset + 1);
    this.typeId = row.hasResultType ? head.literal() : 0;
    this.id = row.hasResultId ? head.literal() : 0;
    this.firstOperand = head.position;
  }

  /** Without `Op`. */
  get name(): string {
    return this.row.name;
  }

  /** Line 0 marks a place in a binary, and the column is the word. */
  get location(): FileLocation {
    return FileLocation.get(this.binary.name, 0, this.offset);
  }

  /** Those after the result's type and id. */
  operands(): Cursor {
    return new Cursor(this, this.firstOperand);
  }

  /** Runs `use` on the operands, which it must read to their end. What the IR refuses is this instruction's fault. */
  read<T>(use: (operands: Cursor) => T): T {
    const operands = this.operands();
    const result = this.blaming(() => this.binary.budget.within(this, () => use(operands)));
    operands.finish();
    return result;
  }

  blaming<T>(build: () => T): T {
    try {
      return build();
    } catch (error) {
      if (error instanceof IRError) this.fail(error.message);
      throw error;
    }
  }

  /** Pays for IR that is made for this instruction's sake. */
  spend(words: number): void {
    this.binary.budget.spend(words, this);
  }

  fail(message: string): never {
    throw refusal(this.binary.name, this.offset, `Op${this.name}`, message);
  }
}

/** Reads the operands of one instruction in turn. */
export class Cursor {
  readonly instruction: Encoded;
  position: number;

  constructor(instruction: Encoded, position: number) {
    this.instruction = instruction;
    this.position = position;
  }

  get hasMore(): boolean {
    return this.position < this.instruction.end;
  }

  literal(): number {
    if (!this.hasMore) this.fail("it ends where another operand is needed");
    return this.instruction.binary.words[this.position++];
  }

  /** A number of `width` bits, which takes two words if that is over 32. */
  bits(width: number): bigint {
    const low = BigInt(this.literal());
    return width > 32 ? low | (BigInt(this.literal()) << 32n) : low;
  }

  string(): string {
    const bytes: number[] = [];
    while (this.hasMore) {
      const word = this.literal();
      for (let shift = 0; shift < 32; shift += 8) {
        const byte = (word >>> shift) & 0xff;
        if (byte === 0) return decodeUtf8(Uint8Array.from(bytes));
        bytes.push(byte);
      }
    }
    return this.fail("it ends where a string, or the zero after one, is needed");
  }

  enumerant<T>(kind: SpirvEnum<T>, number: number = this.literal()): T {
    return kind.fromNumber(number) ?? this.fail(`${number} is not ${kind.summary}`);
  }

  /** The instruction whose result's id is next. */
  definition(): Encoded {
    return this.instruction.binary.definition(this.literal(), this.instruction);
  }

  /** Calls `item` until no operand is left. */
  rest<T>(item: () => T): T[] {
    const items: T[] = [];
    while (this.hasMore) items.push(item());
    return items;
  }

  finish(): void {
    if (this.hasMore) this.fail(`it has ${counted(this.instruction.end - this.position, "word")} too many`);
  }

  fail(message: string): never {
    return this.instruction.fail(message);
  }
}

export class Binary {
  readonly name: string;
  readonly words: Uint32Array;
  readonly version: Version;
  readonly budget: Budget;
  readonly instructions: Encoded[] = [];
  private readonly definitions = new Map<number, Encoded>();

  /** Either byte order is read. */
  constructor(bytes: Uint8Array, name: string) {
    this.name = name;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const isLittleEndian = [true, false].find(
      (order) => bytes.length >= 4 && view.getUint32(0, order) === MAGIC,
    );
    if (isLittleEndian === undefined)
      throw refusal(name, 0, "header", "this is no SPIR-V binary, which starts with the number 0x07230203");
    const words = (this.words = new Uint32Array(bytes.length >>> 2));
    for (let i = 0; i < words.length; i++) words[i] = view.getUint32(4 * i, isLittleEndian);
    if (words.length < HEADER_WORDS) throw refusal(name, words.length, "header", "the file ends inside it");
    const [major, minor] = [words[1] >>> 16, (words[1] >>> 8) & 0xff];
    const known = major === 1 ? version.fromNumber(minor) : undefined;
    if (!known) throw refusal(name, 1, "header", `version ${major}.${minor} of SPIR-V is not known`);
    this.version = known;
    this.budget = new Budget(words.length);
    for (let offset = HEADER_WORDS; offset < words.length;) offset = this.split(offset).end;
    if (bytes.length % 4 !== 0) this.failAtEnd("the file ends in the middle of a word");
  }

  definition(id: number, user: Encoded): Encoded {
    return this.definitions.get(id) ?? user.fail(`nothing defines %${id}`);
  }

  failAtEnd(message: string): never {
    throw refusal(this.name, this.words.length, "end of file", message);
  }

  private split(offset: number): Encoded {
    const { words, name } = this;
    const [length, opcode] = [words[offset] >>> 16, words[offset] & 0xffff];
    const row = instructionAt(opcode);
    if (!row) throw refusal(name, offset, `opcode ${opcode}`, "no instruction with this opcode is known");
    if (length === 0) throw refusal(name, offset, `Op${row.name}`, "its length is zero");
    if (offset + length > words.length)
      throw refusal(
        name,
        offset,
        `Op${row.name}`,
        `it has ${length} words, but the file ends after ${words.length - offset}`,
      );
    const instruction = new Encoded(this, offset, offset + length, row);
    this.instructions.push(instruction);
    if (!row.hasResultId) return instruction;
    const { id } = instruction;
    const [bound, earlier] = [words[3], this.definitions.get(id)];
    if (id === 0 || id >= bound)
      instruction.fail(`its result %${id} is not above 0 and below the header's bound, ${bound}`);
    if (earlier) instruction.fail(`%${id} is already defined at word ${earlier.offset}`);
    this.definitions.set(id, instruction);
    return instruction;
  }
}
