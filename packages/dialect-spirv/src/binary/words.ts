// The physical layout of a binary, which reading and writing share.
import { encodeUtf8, IRError } from "@irc/ir-core";
import { loopControl } from "../attributes/enums.ts";
import { enumerantDetails } from "../grammar/enumerants.ts";
import { type Instruction, instructionNamed } from "../grammar/instructions.ts";

export const MAGIC = 0x07230203;
export const HEADER_WORDS = 5;
/** An instruction's first word has 16 bits for its length. */
export const LONGEST_INSTRUCTION = 0xffff;
/** Of anything that is read or written by recursion. SPIR-V lets structs nest 255 deep. */
export const DEEPEST_NESTING = 300;
export const DEBUG_PRINTF = { set: "NonSemantic.DebugPrintf", opcode: 1 };

/** Attributes for what a binary holds and MLIR's operations have no place for. */
export const Extra = {
  /** On a symbol: its name in the binary, where that is not the symbol's own. */
  name: "name",
  /** On a module: the names of each struct's members, by the struct's name. */
  memberNames: "member_names",
  /** On a pointer access chain: the stride that its base's type is decorated with. */
  pointerStride: "array_stride",
  /** On a loop: the literals that its control takes. */
  loopParameters: "loop_control_parameters",
} as const;

/** `name` is a core instruction's, without `Op`. */
export const opcodeOf = (name: string): number => (instructionNamed(name) as Instruction).opcode;

/** The fewest literals that follow a loop's control. */
export function loopParameterCount(control: number): number {
  const flags = loopControl.toText(control).split("|");
  return flags.flatMap((flag) => enumerantDetails("LoopControl", flag).parameters).length;
}

/** UTF-8 with a zero at its end, four bytes to a word and the first in the lowest bits. */
export function stringWords(text: string): number[] {
  const bytes = encodeUtf8(text);
  if (bytes.includes(0)) throw new IRError("a string in a SPIR-V binary cannot hold a zero byte");
  const words = new Array<number>((bytes.length >> 2) + 1).fill(0);
  bytes.forEach((byte, i) => (words[i >> 2] |= byte << (8 * (i & 3))));
  return words;
}

export function checkLength(wordCount: number): void {
  if (wordCount > LONGEST_INSTRUCTION)
    throw new IRError(
      `this needs an instruction of ${wordCount} words, and SPIR-V allows ${LONGEST_INSTRUCTION}`,
    );
}

/** A run of instructions. */
export class Section {
  readonly words: number[] = [];

  /** The instruction is given by its name without `Op`, or by its opcode. */
  add(instruction: string | number, operands: readonly number[] = []): void {
    checkLength(operands.length + 1);
    const opcode = typeof instruction === "number" ? instruction : opcodeOf(instruction);
    this.words.push(((operands.length + 1) << 16) | opcode);
    for (const word of operands) this.words.push(word);
  }

  append({ words }: Section): void {
    for (const word of words) this.words.push(word);
  }
}
