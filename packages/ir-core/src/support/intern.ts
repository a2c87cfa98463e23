/** Something that is compared by identity, and hashed by a serial number. */
export interface Identified {
  readonly id: number;
}

/** A value that can key an interned object. Lists and plain records are compared by content. */
export type Internable =
  | Identified
  | string
  | number
  | bigint
  | boolean
  | undefined
  | readonly Internable[]
  | { readonly [field: string]: Internable };

/** Folds `value` into a running hash. The result stays a small integer, which engines do not box. */
export function mixHash(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

export function isRecord(value: Internable): value is { readonly [field: string]: Internable } {
  return typeof value === "object" && Object.getPrototypeOf(value) === Object.prototype;
}

function hashOf(key: Internable, hash: number): number {
  switch (typeof key) {
    case "number":
      return mixHash(mixHash(hash, key | 0), (key / 0x100000000) | 0);
    case "string":
      for (let i = 0; i < key.length; i++) hash = mixHash(hash, key.charCodeAt(i));
      return hash;
    case "bigint":
      return hashOf(Number(key % 0x1fffffffffffe5n), hash);
    case "object": {
      if (!Array.isArray(key) && !isRecord(key)) return mixHash(hash, (key as Identified).id);
      const parts: readonly Internable[] = Array.isArray(key) ? key : Object.values(key);
      for (const part of parts) hash = hashOf(part, hash + 1);
      return hash;
    }
    default:
      return mixHash(hash, key ? 1 : 2);
  }
}

export function sameContent(a: Internable, b: Internable): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((part: Internable, i) => sameContent(part, b[i] as Internable));
  }
  return isRecord(a) && isRecord(b) && sameContent(Object.entries(a), Object.entries(b));
}

interface Entry<T> {
  readonly key: Internable;
  readonly value: T;
  readonly next: Entry<T> | undefined;
}

/** Keeps one object for each distinct key. */
export class InternTable<T> {
  private readonly buckets = new Map<number, Entry<T>>();

  /** The table keeps `key`, so the caller must not change it afterwards. */
  intern(key: Internable, create: () => T): T {
    const hash = hashOf(key, 0);
    for (let entry = this.buckets.get(hash); entry; entry = entry.next) {
      if (sameContent(entry.key, key)) return entry.value;
    }
    const value = create();
    this.buckets.set(hash, { key, value, next: this.buckets.get(hash) });
    return value;
  }
}

/** Interns large objects without keeping them alive. */
export class WeakInternTable<T extends object> {
  private readonly buckets = new Map<number, WeakRef<T>[]>();
  private readonly sweeper = new FinalizationRegistry<number>((hash) => {
    const alive = this.buckets.get(hash)?.filter((reference) => reference.deref()) ?? [];
    if (alive.length > 0) this.buckets.set(hash, alive);
    else this.buckets.delete(hash);
  });

  intern(hash: number, matches: (candidate: T) => boolean, create: () => T): T {
    const bucket = this.buckets.get(hash) ?? [];
    for (const reference of bucket) {
      const candidate = reference.deref();
      if (candidate && matches(candidate)) return candidate;
    }
    const value = create();
    this.buckets.set(hash, [...bucket, new WeakRef(value)]);
    this.sweeper.register(value, hash);
    return value;
  }
}

/** The entry of `map` for `key`, made on first use. */
export function cached<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  create: (key: K) => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create(key)));
  return value;
}
