import type { Element } from "../element.ts";
import { IRError } from "../support/errors.ts";

/** What a reader takes, so that nothing deeper is worth printing. */
const DEEPEST = 384;
/** Repeats are not looked for in an element that is shorter than this. */
const SHORT = 1 << 16;
const MOST_REPEATED = 1 << 24;

/**
 * Watches one type or attribute as it is written out. Its parts are shared, and those that have aliases may form
 * chains of any length, so that its text can be exponentially longer than it is, or deeper than the stack.
 */
export class Expansion {
  /** Why printing was stopped, once it has been. */
  fault: string | undefined = undefined;
  private depth = 0;
  private aliasDepth = 0;
  private start = 0;
  private seen: Set<Element> | undefined = undefined;
  /** The bytes written for parts that had been written before, and where the latest such part began. */
  private repeated = 0;
  private repeatStart: number | undefined = undefined;

  /** `offset` is how much has been written. */
  enter(part: Element, hasAlias: boolean, offset: number): void {
    if (this.depth++ === 0) {
      this.start = offset;
      this.repeated = 0;
      this.seen = this.repeatStart = undefined;
    }
    if (hasAlias && ++this.aliasDepth > DEEPEST)
      this.stop(
        `written out with no aliases, a type, attribute or location nests more than ${DEEPEST} levels deep, which is the limit`,
      );
    if (offset - this.start > SHORT) this.countRepeats(part, offset);
  }

  leave(hasAlias: boolean): void {
    this.depth--;
    if (hasAlias) this.aliasDepth--;
  }

  private countRepeats(part: Element, offset: number): void {
    const seen = (this.seen ??= new Set());
    this.repeated += offset - (this.repeatStart ?? offset);
    this.repeatStart = seen.has(part) ? offset : undefined;
    seen.add(part);
    if (this.repeated > MOST_REPEATED)
      this.stop(
        "written out with no aliases, a type, attribute or location repeats over 16 MiB of text, which is the limit",
      );
  }

  private stop(fault: string): never {
    throw new IRError((this.fault = fault));
  }
}
