import type { Identified } from "./intern.ts";

const PAGE_SIZE = 256;

const pageOf = ({ id }: Identified): number => (id <= 0x7fffffff ? id >> 8 : Math.floor(id / PAGE_SIZE));

/**
 * A side table for operations, values or blocks. Neighbours in the IR have neighbouring ids, so a
 * look-up is usually two array reads, several times faster than a `Map`. It cannot list its keys.
 */
export class IdMap<K extends Identified, V> {
  private readonly pages = new Map<number, (V | undefined)[]>();
  private recentNumber = -1;
  private recent: (V | undefined)[] = [];

  get(key: K): V | undefined {
    const number = pageOf(key);
    if (number !== this.recentNumber && !this.turnTo(number)) return undefined;
    return this.recent[key.id & (PAGE_SIZE - 1)];
  }

  has(key: K): boolean {
    return this.get(key) !== undefined;
  }

  set(key: K, value: V | undefined): void {
    const number = pageOf(key);
    if (number !== this.recentNumber && !this.turnTo(number)) {
      this.pages.set(number, new Array<V | undefined>(PAGE_SIZE).fill(undefined));
      this.turnTo(number);
    }
    this.recent[key.id & (PAGE_SIZE - 1)] = value;
  }

  delete(key: K): void {
    if (this.has(key)) this.set(key, undefined);
  }

  private turnTo(number: number): boolean {
    const page = this.pages.get(number);
    if (page === undefined) return false;
    this.recent = page;
    this.recentNumber = number;
    return true;
  }
}
