import {
  type Attribute,
  constantIntOf,
  int,
  type Int,
  IntegerAttr,
  type InvocationBounds,
  type Mixed,
  type Operation,
  type Region,
  type RegionSuccessor,
} from "@irc/ir-core";

/** How many values from `lower`, rising by `step`, lie below `upper`. Undefined if what is given does not decide it. */
export function tripCount(
  lower: Int | undefined,
  upper: Int | undefined,
  step: Int | undefined,
): Int | undefined {
  if (lower === undefined || upper === undefined) return undefined;
  if (upper <= lower) return 0;
  return step !== undefined && step > 0 ? int.ceilDiv(int.sub(upper, lower), step) : undefined;
}

/** The number of points in a grid with these sides. One empty side decides it. */
export function totalTripCount(sides: readonly (Int | undefined)[]): Int | undefined {
  if (sides.includes(0)) return 0;
  return sides.every((side) => side !== undefined) ? sides.reduce(int.mul, 1) : undefined;
}

export function integerOf(constant: Attribute | undefined, isUnsigned: boolean = false): Int | undefined {
  if (!(constant instanceof IntegerAttr)) return undefined;
  return isUnsigned ? constant.unsigned : constant.value;
}

export const knownIndex = (index: Mixed): Int | undefined =>
  typeof index === "number" ? index : constantIntOf(index);

/** The bounds for a body that runs `count` times. A count too large to hold exactly is only a lower bound. */
export function boundsOfCount(count: Int | undefined): InvocationBounds {
  if (typeof count === "number") return { lower: count, upper: count };
  return { lower: count === undefined ? 0 : Number.MAX_SAFE_INTEGER, upper: Infinity };
}

/** Those of a loop's two successors, its body and its exit, that it can start with if it runs `count` times. */
export function firstSuccessors(
  both: readonly RegionSuccessor[],
  count: Int | undefined,
): readonly RegionSuccessor[] {
  return count === undefined ? both : both.filter(({ region }) => (region === undefined) === (count === 0));
}

/** The successors of a parallel loop. No value is forwarded as it is: results are combined from all iterations. */
export function parallelSuccessors({ regions: [body] }: Operation): RegionSuccessor[] {
  return [body, undefined].map((region: Region | undefined) => ({ region, inputs: [] }));
}
