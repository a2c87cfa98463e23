import {
  type Block,
  DominatorTree,
  type Effect,
  everyEffect,
  hasNoEffects,
  isolatedFromAbove,
  isTriviallyDead,
  type Operation,
  type Region,
  SymbolOp,
  terminator,
} from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { Rewriter } from "@irc/rewrite";
import { ScopedTable } from "./scoped-table.ts";

/** The version of memory for operations that do not look at it. */
const TIMELESS = 0;

const isRead = ({ kind }: Effect): boolean => kind === "read";
const isNotWrite = ({ kind }: Effect): boolean => kind !== "write";
const hasSeveralBlocks = ({ first, last }: Region): boolean => first !== last;

class Eliminator {
  replaced = 0;
  erased = 0;
  private readonly table = new ScopedTable();
  private readonly rewriter: Rewriter;
  /** Each block starts a new version of memory, and so does each write. Reads are equal only within one. */
  private latestVersion = TIMELESS;

  constructor(root: Operation) {
    this.rewriter = new Rewriter(root.context);
  }

  regionsOf(op: Operation): void {
    const { table } = this;
    const { floor, size } = table;
    if (op.mayHave(isolatedFromAbove)) table.floor = size;
    for (const region of op.regions) {
      if (hasSeveralBlocks(region)) this.inDominanceOrder(region);
      else if (region.first) this.block(region.first);
      table.popTo(size);
    }
    table.floor = floor;
  }

  private inDominanceOrder(region: Region): void {
    const tree = new DominatorTree(region);
    const pending: [Block, tableSize: number][] = [[region.entry, this.table.size]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [block, tableSize] = next;
      this.table.popTo(tableSize);
      this.block(block);
      for (const child of tree.children(block).reverse()) pending.push([child, this.table.size]);
    }
  }

  private block(block: Block): void {
    let version = ++this.latestVersion;
    for (let op = block.first, next; op; op = next) {
      next = op.next;
      if (op.regions.length > 0) this.regionsOf(op);
      if (isTriviallyDead(op)) {
        op.erase();
        this.erased++;
      } else if (hasNoEffects(op)) this.reuse(op, TIMELESS);
      else if (everyEffect(op, isRead)) this.reuse(op, version);
      else if (!everyEffect(op, isNotWrite)) version = ++this.latestVersion;
    }
  }

  private reuse(op: Operation, version: number): void {
    if (op.has(terminator) || SymbolOp.of(op) || op.regions.some(hasSeveralBlocks)) return;
    const earlier = this.table.findOrAdd(op, version);
    if (!earlier) return;
    for (let i = 0; i < op.resultCount; i++) this.rewriter.replaceAllUses(op.result(i), earlier.result(i));
    op.erase();
    this.replaced++;
  }
}

export const cse = definePass("cse", {
  summary: "Replaces each operation by an equal one that comes before it, and erases unused ones.",
  statistics: { replaced: "Operations replaced by an equal one", erased: "Unused operations erased" },
  run(op, { statistics }) {
    const eliminator = new Eliminator(op);
    eliminator.regionsOf(op);
    statistics.replaced += eliminator.replaced;
    statistics.erased += eliminator.erased;
    return eliminator.replaced + eliminator.erased > 0;
  },
});
