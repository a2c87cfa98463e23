import type { Block } from "@irc/ir-core";

/** The blocks that `entry` reaches, each before its successors except along an edge that closes a cycle. */
export function reversePostOrder(entry: Block, successorsOf: (block: Block) => readonly Block[]): Block[] {
  const order: Block[] = [];
  const seen = new Set([entry]);
  const path = [{ block: entry, waiting: [...successorsOf(entry)] }];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const block = step.waiting.pop();
    if (!block) {
      order.push(step.block);
      path.pop();
    } else if (!seen.has(block)) {
      seen.add(block);
      path.push({ block, waiting: [...successorsOf(block)] });
    }
  }
  return order.reverse();
}
