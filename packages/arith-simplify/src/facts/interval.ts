import { int } from "@irc/ir-core";
import type { Int } from "../expr/expr.ts";

/** The integers from `min` to `max`, both included. An open end is `-Infinity` or `Infinity`. */
export interface Interval {
  readonly min: Int;
  readonly max: Int;
}

export const EVERYTHING: Interval = { min: -Infinity, max: Infinity };

export const isOpen = (end: Int): boolean => end === Infinity || end === -Infinity;
export const point = (value: Int): Interval => ({ min: value, max: value });
export const intersect = (a: Interval, b: Interval): Interval => ({
  min: int.max(a.min, b.min),
  max: int.min(a.max, b.max),
});
export const hull = (a: Interval, b: Interval): Interval => ({
  min: int.min(a.min, b.min),
  max: int.max(a.max, b.max),
});
export const greater = (a: Interval, b: Interval): Interval => ({
  min: int.max(a.min, b.min),
  max: int.max(a.max, b.max),
});
export const lesser = (a: Interval, b: Interval): Interval => ({
  min: int.min(a.min, b.min),
  max: int.min(a.max, b.max),
});

const addEnds = (a: Int, b: Int): Int => (isOpen(a) ? a : isOpen(b) ? b : int.add(a, b));

function multiplyEnds(a: Int, b: Int): Int {
  if (!isOpen(a) && !isOpen(b)) return int.mul(a, b);
  if (a === 0 || b === 0) return 0;
  return a < 0 === b < 0 ? Infinity : -Infinity;
}

/** `a + factor * b`. */
export const addScaled = (a: Interval, b: Interval, factor: Int): Interval => ({
  min: addEnds(a.min, multiplyEnds(factor < 0 ? b.max : b.min, factor)),
  max: addEnds(a.max, multiplyEnds(factor < 0 ? b.min : b.max, factor)),
});

export const negative = (a: Interval): Interval => ({ min: int.neg(a.max), max: int.neg(a.min) });

function corners(a: Interval, b: Interval, operation: (x: Int, y: Int) => Int): Interval {
  const values = [
    operation(a.min, b.min),
    operation(a.min, b.max),
    operation(a.max, b.min),
    operation(a.max, b.max),
  ];
  const [min, max] = [values.reduce(int.min), values.reduce(int.max)];
  // Contradictory assumptions give empty operands, whose corners can all be open on one side.
  return min === Infinity || max === -Infinity ? EVERYTHING : { min, max };
}

export const multiply = (a: Interval, b: Interval): Interval => corners(a, b, multiplyEnds);
export const square = (a: Interval): Interval => intersect(multiply(a, a), { min: 0, max: Infinity });

/** The integers whose multiple by the positive `factor` lies in `a`. */
export const unscale = (a: Interval, factor: Int): Interval => ({
  min: isOpen(a.min) ? a.min : int.ceilDiv(a.min, factor),
  max: isOpen(a.max) ? a.max : int.floorDiv(a.max, factor),
});

/** The range of quotients, over divisors other than zero. */
export function divide(a: Interval, b: Interval, floors: boolean): Interval {
  const quotient = (x: Int, y: Int): Int => {
    if (isOpen(x)) return x;
    if (isOpen(y)) return floors && x < 0 ? -1 : 0;
    return floors ? int.floorDiv(x, y) : int.truncDiv(x, y);
  };
  if (b.min === b.max && b.min > 0) return { min: quotient(a.min, b.min), max: quotient(a.max, b.min) };
  const byPositive = (x: Interval, y: Interval): Interval | undefined =>
    y.max > 0 ? corners(x, { min: int.max(y.min, 1), max: y.max }, quotient) : undefined;
  const above = byPositive(a, b);
  const below = b.min < 0 ? byPositive(negative(a), negative(b)) : undefined;
  return above && below ? hull(above, below) : (above ?? below ?? EVERYTHING);
}

/** The range of remainders, over divisors other than zero. */
export function remainder(a: Interval, b: Interval, floors: boolean): Interval {
  if (floors) {
    const max = int.max(addEnds(b.max, -1), 0);
    return { min: int.min(addEnds(b.min, 1), 0), max: a.min >= 0 ? int.min(max, a.max) : max };
  }
  const limit = int.max(addEnds(int.max(int.neg(b.min), b.max), -1), 0);
  return intersect({ min: int.neg(limit), max: limit }, hull(a, point(0)));
}
