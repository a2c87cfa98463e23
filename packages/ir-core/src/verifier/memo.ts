/** Those of the verification that is running, by what makes them. */
let memos: Map<() => unknown, unknown> | undefined;
let depth = 0;

/**
 * What `make` gives, once for each verification, during which the IR cannot change. Undefined outside one.
 * It is for checks that would otherwise repeat one long search for each of many operations.
 */
export function verifierMemo<T>(make: () => T): T | undefined {
  if (depth === 0) return undefined;
  memos ??= new Map();
  if (!memos.has(make)) memos.set(make, make());
  return memos.get(make) as T;
}

export function withVerifierMemos(verification: () => void): void {
  depth++;
  try {
    verification();
  } finally {
    depth--;
    memos = undefined;
  }
}
