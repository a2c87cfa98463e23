import type { Block, Region } from "@irc/ir-core";

/**
 * Parts the blocks by whether a path leads to them from the entry. Both lists keep the written order, except that a
 * reachable block waits for one of its predecessors. So each comes after all that dominate it.
 */
export function sortByReach(region: Region): { reachable: Block[]; unreachable: Block[] } {
  const reachable: Block[] = [];
  const reached = new Set([region.first]);
  const waiting = new Set<Block>();
  for (let next = region.first; next; next = next.next) {
    let i = reachable.length;
    if (reached.has(next)) reachable.push(next);
    else waiting.add(next);
    for (; i < reachable.length; i++)
      for (const successor of reachable[i].successors)
        if (waiting.delete(successor)) reachable.push(successor);
        else reached.add(successor);
  }
  return { reachable, unreachable: [...waiting] };
}

/** Whether an operation of `block` may use its own results: in a graph region, or where control never comes. */
export function allowsValueCycles(block: Block): boolean {
  const { region } = block;
  return region !== undefined && (region.isGraph || sortByReach(region).unreachable.includes(block));
}
