import { type Location, unknownLocation } from "../attributes/location.ts";
import type { Context } from "../context.ts";
import type { OpDefinition } from "../define/op.ts";
import type { OpView } from "../define/op-types.ts";
import type { Type } from "../element.ts";
import { LocationSource } from "../source-file.ts";
import { Block } from "./block.ts";
import { cloneOperation, type IRMapping } from "./clone.ts";
import { FusedOrigin } from "./fused-origin.ts";
import { Operation } from "./operation.ts";
import { Region } from "./region.ts";
import type { BlockArgument } from "./value.ts";

/** Makes operations and inserts them at a point, which it keeps after what it has just inserted. */
export class Builder {
  readonly context: Context;
  /** Where new operations go. With none, they are left detached. */
  block: Block | undefined = undefined;
  /** The operation before which they go; undefined for the end of the block. */
  anchor: Operation | undefined = undefined;
  /** The location of new operations, or what gives it. */
  origin: Location | Operation | LocationSource;

  constructor(context: Context, location: Location = unknownLocation) {
    this.context = context;
    this.origin = location;
  }

  /** A builder that inserts before `op`, with its location. */
  static before(op: Operation): Builder {
    return new Builder(op.context).before(op).locatedAt(op);
  }

  /** A builder that inserts after `op`, with its location. */
  static after(op: Operation): Builder {
    return new Builder(op.context).after(op).locatedAt(op);
  }

  get location(): Location {
    const { origin } = this;
    if (origin instanceof LocationSource) return origin.locationAt(0);
    return origin instanceof Operation ? origin.location : origin;
  }

  locatedAt(origin: Builder["origin"]): this {
    this.origin = origin;
    return this;
  }

  /** Gives new operations the fused locations of these, or of the first few if there are very many. */
  locatedAtAll(ops: readonly Operation[]): this {
    this.origin = new FusedOrigin(ops);
    return this;
  }

  before(op: Operation): this {
    return this.at(op.requireBlock(), op);
  }

  after(op: Operation): this {
    return this.at(op.requireBlock(), op.next);
  }

  atStart(block: Block): this {
    return this.at(block, block.first);
  }

  atEnd(block: Block): this {
    return this.at(block, undefined);
  }

  at(block: Block | undefined, anchor: Operation | undefined): this {
    this.block = block;
    this.anchor = anchor;
    return this;
  }

  /** Runs `build`, and then puts the insertion point and the location back. */
  scoped<T>(build: (builder: this) => T): T {
    const { block, anchor, origin } = this;
    try {
      return build(this);
    } finally {
      this.at(block, anchor).locatedAt(origin);
    }
  }

  /** Makes and inserts an operation. Result types may be left out where the definition implies them. */
  create<View extends OpView, Args>(definition: OpDefinition<View, Args>, args: NoInfer<Args>): View {
    const state = definition.stateFrom(this.context, args, this.origin);
    return definition.view(this.insert(Operation.create(state)));
  }

  insert(op: Operation): Operation {
    this.block?.insert(op, this.anchor);
    return op;
  }

  clone(op: Operation, mapping?: IRMapping): Operation {
    return this.insert(cloneOperation(op, mapping));
  }

  /** A region of one block, for `create`. `build` runs with this builder placed in the block. */
  region(argumentTypes: readonly Type[], build?: (...args: BlockArgument[]) => void): Region {
    const block = new Block(argumentTypes, argumentTypes.length > 0 ? this.location : unknownLocation);
    const region = new Region([block]);
    if (build) this.scoped(() => (this.atEnd(block), build(...block.arguments)));
    return region;
  }

  /** Adds a block to `region`, before `before` or at its end, and moves there. */
  createBlock(region: Region, argumentTypes: readonly Type[] = [], before?: Block): Block {
    const block = region.insert(new Block(argumentTypes, this.location), before);
    this.atEnd(block);
    return block;
  }
}
