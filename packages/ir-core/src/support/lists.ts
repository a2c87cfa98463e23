/**
 * A list of exactly this length, to be filled in. Engines store lists in several ways, and recompile
 * code that meets a new one; all lists from here are stored alike.
 */
export function listOf<T>(length: number, first?: T): T[] {
  const list = new Array<T>(length);
  if (length > 0) list[0] = first as T;
  return list;
}

export const EMPTY: readonly never[] = listOf<never>(1).slice(1);

/** A copy that is stored as `listOf` stores it. */
export function uniform<T>(items: readonly T[]): readonly T[] {
  const list = listOf<T>(items.length);
  for (let i = 0; i < items.length; i++) list[i] = items[i];
  return items.length > 0 ? list : EMPTY;
}

/** Whether two lists hold identical items, in order. */
export function sameItems<T>(a: ArrayLike<T>, b: ArrayLike<T>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
