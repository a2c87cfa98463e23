/** A set of integers below a fixed size that gives up its least first: a tree of 32-bit words. */
export class Worklist {
  /** The leaves come first. A bit of any other level says that the word below it is not zero. */
  private readonly levels: Int32Array[] = [];

  constructor(size: number) {
    do {
      size = Math.max(1, Math.ceil(size / 32));
      this.levels.push(new Int32Array(size));
    } while (size > 1);
  }

  get isEmpty(): boolean {
    return this.levels[this.levels.length - 1][0] === 0;
  }

  add(item: number): void {
    for (let depth = 0; depth < this.levels.length; depth++, item >>>= 5) {
      const old = this.levels[depth][item >>> 5];
      this.levels[depth][item >>> 5] = old | (1 << (item & 31));
      if (old !== 0) return;
    }
  }

  takeLeast(): number {
    const { levels } = this;
    let least = 0;
    for (let depth = levels.length - 1; depth >= 0; depth--) {
      const word = levels[depth][least];
      least = least * 32 + 31 - Math.clz32(word & -word);
    }
    for (let depth = 0, item = least; depth < levels.length; depth++, item >>>= 5)
      if ((levels[depth][item >>> 5] &= ~(1 << (item & 31))) !== 0) break;
    return least;
  }
}
