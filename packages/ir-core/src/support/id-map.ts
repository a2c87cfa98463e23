import type { Identified } from "./intern.ts";
import { listOf } from "./lists.ts";

const PAGE_SIZE = 256;

const pageNumberOf = (id: number): number => (id <= 0x7fffffff ? id >> 8 : Math.floor(id / PAGE_SIZE));

class Page<V> {
  readonly number: number;
  readonly items = listOf<V | undefined>(PAGE_SIZE);
  /** The next in its bucket. */
  next: Page<V> | undefined = undefined;

  constructor(number: number) {
    this.number = number;
  }
}

/**
 * A side table for operations, values or blocks. Neighbours in the IR have neighbouring ids, so a
 * look-up is a few array reads, several times faster than a `Map`. It cannot list its keys.
 */
export class IdMap<K extends Identified, V> {
  private buckets = listOf<Page<V> | undefined>(4);
  private pageCount = 0;

  get({ id }: K): V | undefined {
    return this.find(pageNumberOf(id))?.items[id & (PAGE_SIZE - 1)];
  }

  has(key: K): boolean {
    return this.get(key) !== undefined;
  }

  set({ id }: K, value: V | undefined): void {
    const number = pageNumberOf(id);
    (this.find(number) ?? this.add(number)).items[id & (PAGE_SIZE - 1)] = value;
  }

  delete(key: K): void {
    if (this.has(key)) this.set(key, undefined);
  }

  private find(number: number): Page<V> | undefined {
    let page = this.buckets[number & (this.buckets.length - 1)];
    while (page !== undefined && page.number !== number) page = page.next;
    return page;
  }

  private add(number: number): Page<V> {
    if (++this.pageCount > this.buckets.length) this.grow();
    return this.link(new Page<V>(number));
  }

  private link(page: Page<V>): Page<V> {
    const bucket = page.number & (this.buckets.length - 1);
    page.next = this.buckets[bucket];
    return (this.buckets[bucket] = page);
  }

  private grow(): void {
    const old = this.buckets;
    this.buckets = listOf(old.length * 4);
    for (const first of old) {
      for (let page = first, next; page; page = next) {
        next = page.next;
        this.link(page);
      }
    }
  }
}
