// A binary names its parts by id, and IR spells them out. So a few words can stand for IR of any depth or size.
import { DEEPEST_NESTING } from "../words.ts";
import type { Encoded } from "./stream.ts";

const FREE_WORDS = 2 ** 20;
const WORDS_PER_WORD = 32;

/** What IR that stands for no words of the binary counts as. */
export const Cost = { operand: 2, result: 8, operation: 16 } as const;

/** Something that is read once, with what it would take to read it again. */
export interface Measured<T> {
  readonly value: T;
  readonly words: number;
  readonly levels: number;
}

/** Refuses a binary whose IR would be out of all proportion to it, or too deep to print and read back. */
export class Budget {
  private readonly allowance: number;
  private spent = 0;
  /** How many instructions are being read, each for the sake of the one before. */
  private depth = 0;
  /** The greatest depth in the current measurement, or in the whole binary if there is none. */
  private deepest = 0;
  private deepestConstruct = 0;

  constructor(wordCount: number) {
    this.allowance = FREE_WORDS + WORDS_PER_WORD * wordCount;
  }

  spend(words: number, spender: Encoded): void {
    if ((this.spent += words) > this.allowance)
      spender.fail(`written out, the module takes over ${this.allowance} words, the limit for its size`);
  }

  /** Runs `read` one level deeper, and pays for the words of `instruction`. */
  within<T>(instruction: Encoded, read: () => T): T {
    this.spend(instruction.end - instruction.offset, instruction);
    this.nest(1, instruction);
    this.depth++;
    const value = read();
    this.depth--;
    return value;
  }

  /** Notes that `instruction` holds something that is `levels` deep. */
  nest(levels: number, instruction: Encoded): void {
    this.deepest = Math.max(this.deepest, this.depth + levels);
    if (this.deepest + this.deepestConstruct > DEEPEST_NESTING)
      instruction.fail(
        `it contains itself, or constructs, types and constants nest over ${DEEPEST_NESTING} deep together`,
      );
  }

  nestConstruct(depth: number, declaration: Encoded): void {
    this.deepestConstruct = Math.max(this.deepestConstruct, depth);
    this.nest(0, declaration);
  }

  measure<T>(read: () => T): Measured<T> {
    const { spent, depth, deepest } = this;
    this.deepest = depth;
    const value = read();
    const levels = this.deepest - depth;
    this.deepest = Math.max(deepest, this.deepest);
    return { value, words: this.spent - spent, levels };
  }

  /** Pays for `part` once more, as `whole` holds it. */
  repeat<T>(part: Measured<T>, whole: Encoded): T {
    this.spend(part.words, whole);
    this.nest(part.levels, whole);
    return part.value;
  }
}
