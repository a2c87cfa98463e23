/** A small generator (mulberry32). Each input has its own, so that any one can be made again by its number. */
export class Random {
  private state: number;

  constructor(seed: number, index: number) {
    this.state = seed;
    this.state = this.word() ^ Math.imul(index, 0x9e3779b1);
  }

  word(): number {
    let bits = (this.state = (this.state + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return (bits ^ (bits >>> 14)) >>> 0;
  }

  below(limit: number): number {
    return Math.floor((this.word() / 2 ** 32) * limit);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** One of the words of `choices`. */
  wordOf(choices: string): string {
    return this.pick(choices.split(" "));
  }

  /** Runs one of the choices. */
  either<T>(...choices: (() => T)[]): T {
    return this.pick(choices)();
  }

  /** From none to `most` items. */
  some<T>(most: number, item: (index: number) => T): T[] {
    return Array.from({ length: this.below(most + 1) }, (_, index) => item(index));
  }

  /** `text` one time in `odds`, and otherwise nothing. */
  maybe(text: () => string, odds: number = 2): string {
    return this.oneIn(odds) ? text() : "";
  }
}
