import { fixedBlocks, type Region } from "@irc/ir-core";
import type { Rewriter } from "../rewriter.ts";
import { eraseDeadCode } from "./dead-code.ts";
import { dropRedundantArguments, mergeIdenticalBlocks } from "./merge-blocks.ts";
import { sortByReach } from "./reach.ts";

/**
 * "normal" erases unreachable blocks, and dead operations and block arguments.
 * "aggressive" also merges identical blocks and drops arguments that always hold the same value.
 */
export type RegionSimplification = "disabled" | "normal" | "aggressive";

export const hasFixedBlocks = (region: Region): boolean => region.parentOp?.has(fixedBlocks) === true;

/** Whether values can flow round a cycle in `region`. In any other, erasing unused operations finds all that is dead. */
export function hasOwnFlow(region: Region): boolean {
  return region.first !== region.last || (region.first !== undefined && region.isGraph);
}

/** Simplifies the blocks of one region, but not the regions nested in it. Returns whether it changed. */
export function simplifyRegion(
  rewriter: Rewriter,
  region: Region,
  level: RegionSimplification = "normal",
): boolean {
  if (level === "disabled" || region.isEmpty || hasFixedBlocks(region)) return false;
  const { unreachable } = sortByReach(region);
  rewriter.eraseBlocks(unreachable);
  const steps =
    level === "normal" ? [eraseDeadCode] : [eraseDeadCode, mergeIdenticalBlocks, dropRedundantArguments];
  return steps.map((step) => step(rewriter, region)).includes(true) || unreachable.length > 0;
}
