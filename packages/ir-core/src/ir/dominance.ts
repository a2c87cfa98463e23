import { cached } from "../support/intern.ts";
import type { Block } from "./block.ts";
import type { Operation } from "./operation.ts";
import type { Region } from "./region.ts";
import type { Value } from "./value.ts";

interface Node {
  readonly block: Block;
  /** The position in a depth-first walk of the control-flow graph. */
  readonly number: number;
  readonly parent: Node | undefined;
  readonly predecessors: Node[];
  readonly children: Node[];
  semidominator: number;
  /** The link and the least semidominator above it, in the forest of processed nodes. */
  ancestor: Node | undefined;
  least: number;
  dominator: Node | undefined;
  /** The nodes that this one dominates are numbered from `enter` to `enter + size - 1`. */
  enter: number;
  size: number;
}

/** The dominator tree of one region, by Semi-NCA. A snapshot: changing the control flow outdates it. */
export class DominatorTree {
  private readonly nodes = new Map<Block, Node>();

  constructor(region: Region) {
    const order = this.search(region);
    for (const node of order.toReversed()) findSemidominator(node);
    for (const node of order) {
      let dominator = node.parent;
      while (dominator && dominator.number > node.semidominator) dominator = dominator.dominator;
      node.dominator = dominator;
      dominator?.children.push(node);
    }
    for (const node of order.toReversed()) if (node.dominator) node.dominator.size += node.size;
    for (const node of order) {
      let next = node.enter + 1;
      for (const child of node.children) [child.enter, next] = [next, next + child.size];
    }
  }

  isReachable(block: Block): boolean {
    return this.nodes.has(block);
  }

  /** Every block dominates itself, and any block that cannot be reached. */
  dominates(a: Block, b: Block): boolean {
    const [above, below] = [this.nodes.get(a), this.nodes.get(b)];
    return !below || (!!above && above.enter <= below.enter && below.enter < above.enter + above.size);
  }

  immediateDominator(block: Block): Block | undefined {
    return this.nodes.get(block)?.dominator?.block;
  }

  /** The blocks whose immediate dominator is `block`. */
  children(block: Block): Block[] {
    return this.nodes.get(block)?.children.map((child) => child.block) ?? [];
  }

  private search(region: Region): Node[] {
    const pending: [Block, Node | undefined][] = region.first ? [[region.first, undefined]] : [];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [block, parent] = next;
      let node = this.nodes.get(block);
      if (!node) {
        const number = this.nodes.size;
        node = {
          block,
          number,
          parent,
          predecessors: [],
          children: [],
          semidominator: number,
          ancestor: undefined,
          least: number,
          dominator: undefined,
          enter: 0,
          size: 1,
        };
        this.nodes.set(block, node);
        for (const successor of block.successors.toReversed())
          if (successor.region === region) pending.push([successor, node]);
      }
      if (parent) node.predecessors.push(parent);
    }
    return [...this.nodes.values()];
  }
}

function findSemidominator(node: Node): void {
  for (const predecessor of node.predecessors) {
    const path: Node[] = [];
    for (let step = predecessor; step.ancestor?.ancestor; step = step.ancestor) path.push(step);
    for (const step of path.reverse()) {
      step.least = Math.min(step.least, step.ancestor?.least ?? Infinity);
      step.ancestor = step.ancestor?.ancestor;
    }
    node.semidominator = Math.min(node.semidominator, predecessor.least);
  }
  node.least = node.semidominator;
  node.ancestor = node.parent;
}

/** Answers dominance questions across regions, making each region's tree when it is first needed. */
export class Dominance {
  private readonly trees = new Map<Region, DominatorTree>();

  treeOf(region: Region): DominatorTree {
    return cached(this.trees, region, () => new DominatorTree(region));
  }

  /** Forgets a region whose control flow has changed, or all of them. */
  invalidate(region?: Region): void {
    if (region) this.trees.delete(region);
    else this.trees.clear();
  }

  isReachable(block: Block): boolean {
    return !block.region || block.isEntry || this.treeOf(block.region).isReachable(block);
  }

  /** Whether control must enter `a` before it enters `b`, which may be nested. A block dominates itself. */
  blockDominates(a: Block, b: Block): boolean {
    if (a === b) return true;
    const { region } = a;
    const peer = region && (b.region === region ? b : b.parentOp?.ancestorIn(region)?.block);
    return !!peer && (peer === a || this.treeOf(region).dominates(a, peer));
  }

  /** Whether `a` has finished whenever `b` starts, or the two are in a graph region. */
  properlyDominates(a: Operation, b: Operation): boolean {
    const { block } = a;
    const peer = block && b.ancestorIn(block.region ?? block);
    if (!peer) return false;
    if (peer.block !== block) return this.blockDominates(block, peer.requireBlock());
    return peer.order > a.order || (block.region?.isGraph ?? false);
  }

  /** Whether `op` may use `value`. */
  isAvailableAt(value: Value, op: Operation): boolean {
    const { definingOp, block } = value;
    if (definingOp) return this.properlyDominates(definingOp, op);
    return !!block && !!op.block && this.blockDominates(block, op.block);
  }
}
