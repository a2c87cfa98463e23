import { encodeUtf8 } from "@irc/ir-core";

/** A name that values have asked for. */
export interface Stem {
  readonly text: string;
  /** Whether a value in scope has the name itself. */
  isTaken: boolean;
  /** For a stem such as `c0_7`, the parts by which it could clash with a suffixed `c0`. */
  readonly base: Stem | undefined;
  readonly suffix: number;
  /** The reverse of `base`, by suffix. */
  extensions: Map<number, Stem> | undefined;
}

/** The suffix of a name that is its stem alone. */
export const NO_SUFFIX = -1;

function sanitised(hint: string): string {
  const escape = (character: string): string =>
    character === " "
      ? "_"
      : Array.from(encodeUtf8(character), (byte) => byte.toString(16).toUpperCase()).join("");
  const text = hint.replace(/[^\w$.-]/gu, escape);
  return /^\d/.test(text) ? `_${text}` : text;
}

/**
 * Hands out names that differ from all in scope: the stem, or else `stem_N`. One counter serves
 * every stem, so two suffixed names never clash and no string has to be built to check.
 */
export class NamePool {
  /** The next N. The caller saves and restores it with each scope. */
  nextSuffix = 0;
  private readonly stems = new Map<string, Stem>();
  /** For each N below `nextSuffix`, the stem that got it. */
  private readonly suffixed: (Stem | undefined)[] = [];
  private readonly taken: Stem[] = [];

  stem(hint: string): Stem {
    let stem = this.stems.get(hint);
    if (stem) return stem;
    const text = sanitised(hint);
    const parts = /^(.+)_(0|[1-9]\d{0,8})$/.exec(text);
    stem =
      text === hint
        ? {
            text,
            isTaken: false,
            base: parts ? this.stem(parts[1]) : undefined,
            suffix: Number(parts?.[2] ?? NO_SUFFIX),
            extensions: undefined,
          }
        : this.stem(text);
    if (stem.base) (stem.base.extensions ??= new Map()).set(stem.suffix, stem);
    this.stems.set(hint, stem);
    return stem;
  }

  /** Takes a name with this stem that `isReserved` does not forbid, and returns its suffix. */
  take(stem: Stem, isReserved: ((name: string) => boolean) | undefined): number {
    const clashes =
      stem.base !== undefined && stem.suffix < this.nextSuffix && this.suffixed[stem.suffix] === stem.base;
    if (!stem.isTaken && !clashes && !isReserved?.(stem.text)) {
      stem.isTaken = true;
      this.taken.push(stem);
      return NO_SUFFIX;
    }
    while (stem.extensions?.get(this.nextSuffix)?.isTaken || isReserved?.(`${stem.text}_${this.nextSuffix}`))
      this.suffixed[this.nextSuffix++] = undefined;
    this.suffixed[this.nextSuffix] = stem;
    return this.nextSuffix++;
  }

  /** Returns the mark to give to `release`. */
  mark(): number {
    return this.taken.length;
  }

  release(mark: number): void {
    while (this.taken.length > mark) (this.taken.pop() as Stem).isTaken = false;
  }
}
