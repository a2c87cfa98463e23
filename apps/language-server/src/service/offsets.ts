/** Part of a text, in UTF-16 code units; `end` is just past it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** How many items at the start of a sorted list pass the test. */
export function countLeading<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Converts between the parser's offsets, in bytes of UTF-8, and an editor's, in code units of UTF-16. */
export class Offsets {
  /** Both offsets after each character outside ASCII. Between those they advance together. */
  private readonly marks: { unit: number; byte: number }[] = [{ unit: 0, byte: 0 }];

  constructor(text: string) {
    let surplus = 0;
    for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/gu)) {
      surplus += character < "\u0800" ? 1 : 2;
      this.marks.push({ unit: index + character.length, byte: index + character.length + surplus });
    }
  }

  byteOf(unit: number): number {
    const mark = this.marks[countLeading(this.marks, (each) => each.unit <= unit) - 1];
    return mark.byte + unit - mark.unit;
  }

  unitOf(byte: number): number {
    const mark = this.marks[countLeading(this.marks, (each) => each.byte <= byte) - 1];
    return mark.unit + byte - mark.byte;
  }

  spanOf({ start, end }: { readonly start: number; readonly end: number }): Span {
    return { start: this.unitOf(start), end: this.unitOf(end) };
  }
}
