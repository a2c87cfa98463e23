/** Cut from a list of objects, so that engines give it the same representation as the lists that it stands in for. */
export const EMPTY = [{}].slice(1) as unknown as readonly never[];

/** Whether two lists hold identical items, in order. */
export function sameItems<T>(a: ArrayLike<T>, b: ArrayLike<T>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
