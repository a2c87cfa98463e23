import type { Block, Region, Value } from "@irc/ir-core";
import type { Rewriter } from "../rewriter.ts";

/** Whether anything outside `blocks`, which are of one region, uses a value that they define. */
export function valuesEscape(blocks: ReadonlySet<Block>): boolean {
  const escapes = (value: Value): boolean => {
    const region = value.block?.region as Region;
    for (let use = value.firstUse; use; use = use.next)
      if (!blocks.has(use.owner.ancestorIn(region)?.block as Block)) return true;
    return false;
  };
  for (const block of blocks) {
    if (block.arguments.some(escapes)) return true;
    for (let op = block.first; op; op = op.next) if (op.results.some(escapes)) return true;
  }
  return false;
}

/** If nothing branches to `start`, erases it and what only it leads to. It leaves loops to `sortByReach`. */
export function eraseIfOrphaned(rewriter: Rewriter, start: Block): void {
  if (start.incomingEdgeCount > 0 || start.isEntry) return;
  const orphans = new Set([start]);
  const edgesLeft = new Map<Block, number>();
  for (const block of orphans) {
    for (const successor of block.successors) {
      const left = (edgesLeft.get(successor) ?? successor.incomingEdgeCount) - 1;
      edgesLeft.set(successor, left);
      if (left === 0) orphans.add(successor);
    }
  }
  if (!valuesEscape(orphans)) rewriter.eraseBlocks([...orphans]);
}
