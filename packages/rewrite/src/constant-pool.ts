import {
  type Attribute,
  type Block,
  Builder,
  constantLike,
  constantOf,
  defineTrait,
  type Dialect,
  isolatedFromAbove,
  Operation,
  type Region,
  type Trait,
  type Type,
  unknownLocation,
  type Value,
} from "@irc/ir-core";
import { Rewriter } from "./rewriter.ts";

/** Constants are not hoisted out of its regions, although it is not isolated from above. */
export const keepsConstants: Trait = defineTrait("keepsConstants");

/** The constants at the start of one entry block. */
interface Home {
  readonly block: Block;
  readonly byValue: Map<Attribute, Operation[]>;
  /** Every operation up to this one is in `byValue`. */
  last: Operation | undefined;
}

/**
 * Keeps one of each constant, at the start of the nearest region that is isolated from above.
 * Its constants may be erased behind its back, but not moved.
 */
export class ConstantPool {
  /** Whether it has moved or replaced an operation. */
  hasChanged = false;
  private readonly root: Operation;
  private readonly rewriter: Rewriter;
  private readonly homes = new Map<Region, Home>();

  /** Nothing is hoisted out of `root`. */
  constructor(root: Operation) {
    this.root = root;
    this.rewriter = new Rewriter(root.context);
  }

  /** A constant that is available throughout `block`, if `source`, or its dialect, can build it. */
  get(block: Block, source: Operation | Dialect, value: Attribute, type: Type): Value | undefined {
    const dialect = source instanceof Operation ? source.info.dialect : source;
    if (!dialect) return undefined;
    const home = this.homeOf(block);
    const known = find(home, dialect.name, value, type);
    if (known) return known.result();
    const built = dialect.spec.materializeConstant?.(
      new Builder(this.root.context).atStart(home.block),
      value,
      type,
    );
    const op = built?.definingOp;
    return op?.has(constantLike) ? this.adopt(op).result() : built;
  }

  /** Hoists a constant operation, or replaces it by an equal one. Returns the one that remains. */
  adopt(op: Operation): Operation {
    const result = op.result();
    const value = constantOf(result);
    if (!value) return op;
    const home = this.homeOf(op.requireBlock());
    const known = find(home, op.info.dialectName, value, result.type);
    if (known === op) return op;
    // A constant that has moved, or stands for several, belongs to no one line of the source.
    if (known) {
      known.location = unknownLocation;
      this.rewriter.replaceAllUses(result, known.result());
      op.erase();
      this.hasChanged = true;
      return known;
    }
    const peers = home.byValue.get(value);
    if (peers) peers.push(op);
    else home.byValue.set(value, [op]);
    if (op.block === home.block && op.previous === home.last) return (home.last = op);
    home.block.insert(op, home.block.first);
    home.last ??= op;
    this.hasChanged = true;
    op.location = unknownLocation;
    return op;
  }

  private homeOf(block: Block): Home {
    let region = block.region as Region;
    for (let op = region.parentOp; op && op !== this.root; op = region.parentOp) {
      if (op.mayHave(isolatedFromAbove) || op.has(keepsConstants) || !op.parentRegion) break;
      region = op.parentRegion;
    }
    let home = this.homes.get(region);
    if (!home) this.homes.set(region, (home = { block: region.entry, byValue: new Map(), last: undefined }));
    return home;
  }
}

function find(home: Home, dialectName: string, value: Attribute, type: Type): Operation | undefined {
  const peers = home.byValue.get(value);
  for (let i = 0; peers && i < peers.length; i++) {
    const op = peers[i];
    if (!op.isErased && op.result().type === type && op.info.dialectName === dialectName) return op;
  }
  return undefined;
}
