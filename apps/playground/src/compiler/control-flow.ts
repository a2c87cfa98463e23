import { type Block, type Operation, type Region, RegionBranch, RegionTerminator } from "@irc/ir-core";
import { Drawing } from "./layout.ts";
import type { Listing } from "./listing.ts";

/** A block is cut into nodes after each operation that has regions, as control leaves it there. */
class ControlFlowGraph {
  readonly drawing = new Drawing();
  private readonly listing: Listing;
  private readonly entries = new Map<Block, number>();

  constructor(listing: Listing) {
    this.listing = listing;
  }

  /** Returns the nodes at which control leaves the region. */
  region(region: Region): number[] {
    return region.blocks.flatMap((block) => {
      let node = this.entryOf(block);
      for (const op of block.operations) {
        this.drawing.append(node, this.listing.lineOf(op));
        if (op.regions.some(({ isEmpty }) => !isEmpty)) node = this.around(op, node);
      }
      const { successors, last } = block;
      successors.forEach((successor, i) =>
        this.drawing.edge(node, this.entryOf(successor), "plain", successors.length > 1 ? `#${i}` : ""),
      );
      const owner = region.parentOp as Operation;
      const leaves = RegionBranch.of(owner) ? last && RegionTerminator.of(last) : successors.length === 0;
      return leaves ? [node] : [];
    });
  }

  private entryOf(block: Block): number {
    let node = this.entries.get(block);
    if (node === undefined) {
      const names = block.arguments.map((value) => `${this.listing.nameOf(value)}: ${value.type}`);
      const heading = this.listing.labelOf(block) + (names.length > 0 ? ` (${names.join(", ")})` : "");
      this.entries.set(block, (node = this.drawing.node("block", [heading])));
    }
    return node;
  }

  /** Draws the regions of `op`, which ends the node `before`. Returns the node that follows it. */
  private around(op: Operation, before: number): number {
    const regions = op.regions.filter(({ isEmpty }) => !isEmpty);
    const exits = new Map(regions.map((region) => [region, this.region(region)]));
    const after = this.drawing.node("block", [`after ${op.name}`]);
    const branch = RegionBranch.of(op);
    for (const from of [undefined, ...regions]) {
      // Of an operation that does not explain itself, all that can be drawn is that it holds its regions.
      const targets =
        branch?.successors(op, from).map(({ region }) => region) ?? (from ? [undefined] : regions);
      for (const source of from ? (exits.get(from) ?? []) : [before]) {
        for (const target of targets)
          this.drawing.edge(
            source,
            target?.first ? this.entryOf(target.first) : after,
            branch ? "plain" : "forwarded",
          );
      }
    }
    return after;
  }
}

export function drawControlFlow(scope: Operation, listing: Listing): Drawing {
  const graph = new ControlFlowGraph(listing);
  for (const region of scope.regions) graph.region(region);
  return graph.drawing;
}
