import { graphRegions } from "../define/markers.ts";
import { IRError } from "../support/errors.ts";
import { EMPTY } from "../support/lists.ts";
import type { Block } from "./block.ts";
import { eraseBlocks } from "./erase.ts";
import type { Operation } from "./operation.ts";
import { type BlockArgument, mutable, type Value } from "./value.ts";
import { type Visitor, type WalkOrder, walkRegion } from "./walk.ts";

export class Region {
  /** Undefined until the region is given to a new operation. */
  readonly parentOp: Operation | undefined = undefined;
  /** The entry block. */
  readonly first: Block | undefined = undefined;
  readonly last: Block | undefined = undefined;

  constructor(blocks: readonly Block[] = EMPTY) {
    for (let i = 0; i < blocks.length; i++) this.insert(blocks[i]);
  }

  /** The position among its operation's regions. */
  get index(): number {
    return this.parentOp?.regions.indexOf(this) ?? -1;
  }

  get parentRegion(): Region | undefined {
    return this.parentOp?.parentRegion;
  }

  get isEmpty(): boolean {
    return this.first === undefined;
  }

  get hasOneBlock(): boolean {
    return this.first !== undefined && this.first === this.last;
  }

  /** The first block of a region that is known not to be empty. */
  get entry(): Block {
    if (!this.first) throw new IRError("an empty region has no entry block");
    return this.first;
  }

  /** The entry block's arguments. */
  get arguments(): readonly BlockArgument[] {
    return this.first?.arguments ?? EMPTY;
  }

  /** A snapshot. To walk without one, follow `first` and `next`. */
  get blocks(): Block[] {
    const blocks: Block[] = [];
    for (let block = this.first; block; block = block.next) blocks.push(block);
    return blocks;
  }

  /** Whether a value may be used here before it is defined. One block of an unknown operation may be a graph. */
  get isGraph(): boolean {
    return this.first === this.last && (this.parentOp?.mayHave(graphRegions) ?? false);
  }

  /** Whether the thing lies in this region, at any depth. A region contains itself. */
  contains(thing: Operation | Value | Region): boolean {
    let region = thing instanceof Region ? thing : thing.block?.region;
    while (region && region !== this) region = region.parentRegion;
    return region === this;
  }

  /** Puts `block` before `before`, or at the end, taking it out of the region it was in. */
  insert(block: Block, before?: Block): Block {
    if (before && before.region !== this)
      throw new IRError("the block to insert before is in another region");
    if (block === before) return block;
    block.detach();
    const previous = before ? before.previous : this.last;
    const links = mutable(block);
    links.region = this;
    links.previous = previous;
    links.next = before;
    if (previous) mutable(previous).next = block;
    else mutable(this as Region).first = block;
    if (before) mutable(before).previous = block;
    else mutable(this as Region).last = block;
    return block;
  }

  /** Moves all the blocks of `source` here, before `before` or to the end. */
  takeBlocks(source: Region, before?: Block): this {
    for (const block of source.blocks) this.insert(block, before);
    return this;
  }

  /** @internal This region as `op`'s own or, if it has an owner already, a new one with its blocks. */
  adoptedBy(op: Operation): Region {
    const region = this.parentOp ? new Region().takeBlocks(this) : this;
    mutable(region as Region).parentOp = op;
    return region;
  }

  /** Erases every block. */
  clear(): void {
    eraseBlocks(this.blocks);
  }

  /** Visits every operation inside. See `Operation.walk`. */
  walk(visit: Visitor, order: WalkOrder = "post"): boolean {
    return walkRegion(this, visit, order);
  }

  /** The values that are used inside and defined outside, in order of first use. */
  get capturedValues(): Value[] {
    const captured = new Set<Value>();
    this.walk((op) => op.operands.forEach((value) => this.contains(value) || captured.add(value)));
    return [...captured];
  }
}
