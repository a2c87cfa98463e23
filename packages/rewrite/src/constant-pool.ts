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
import { hasFixedBlocks } from "./regions/simplify.ts";
import { type RewriteListener, Rewriter } from "./rewriter.ts";

/** Constants are not hoisted out of its regions, although it is not isolated from above. */
export const keepsConstants: Trait = defineTrait("keepsConstants");

/** The constants at the start of one region. */
interface Home {
  readonly region: Region;
  readonly byValue: Map<Attribute, Operation[]>;
  /** The last of the constants that the region starts with. */
  last: Operation | undefined;
}

/** Keeps one of each constant, at the start of the nearest region that is isolated from above. */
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

  /** Hears of the constants that are replaced. */
  set listener(listener: RewriteListener | undefined) {
    this.rewriter.listener = listener;
  }

  /** A constant that is available throughout `block`, if `source`, or its dialect, can build it. */
  get(block: Block, source: Operation | Dialect, value: Attribute, type: Type): Value | undefined {
    const dialect = source instanceof Operation ? source.info.dialect : source;
    if (!dialect) return undefined;
    const home = this.homeOf(block);
    const known = home && find(home, dialect.name, value, type);
    if (known) return known.result();
    const builder = new Builder(this.root.context).atStart(home?.region.entry ?? block);
    const built = dialect.spec.materializeConstant?.(builder, value, type);
    const op = built?.definingOp;
    return op?.has(constantLike) ? this.adopt(op).result() : built;
  }

  /** @internal A constant of the dialect of `user` that it can use where it is. */
  existing(user: Operation, value: Attribute, type: Type): Value | undefined {
    const home = user.block?.region && this.homeOf(user.block);
    const known = home && find(home, user.info.dialectName, value, type);
    if (!known || !precedes(known, user)) return undefined;
    known.location = unknownLocation;
    return known.result();
  }

  /** Hoists a constant operation, or replaces it by an equal one. Returns the one that remains. */
  adopt(op: Operation): Operation {
    const result = op.result();
    const value = constantOf(result);
    const home = this.homeOf(op.requireBlock());
    if (!value || !home) return op;
    const known = find(home, op.info.dialectName, value, result.type);
    if (known === op) return op;
    if (known) {
      if (!precedes(known, op)) this.hoist(known, home);
      // A constant that stands for several, or has moved, belongs to no one line of the source.
      known.location = unknownLocation;
      this.rewriter.replaceAllUses(result, known.result());
      this.hasChanged = this.rewriter.erase(op);
      return known;
    }
    const peers = home.byValue.get(value);
    home.byValue.set(value, peers ? [...peers.filter((peer) => !peer.isErased), op] : [op]);
    if (op.block === home.region.first && op.previous === (home.last?.isErased ? undefined : home.last))
      home.last = op;
    else this.hoist(op, home);
    return op;
  }

  private hoist(op: Operation, home: Home): void {
    const { entry } = home.region;
    entry.insert(op, entry.first);
    op.location = unknownLocation;
    home.last ??= op;
    this.hasChanged = true;
  }

  private homeOf(block: Block): Home | undefined {
    let region = block.region as Region;
    for (let op = region.parentOp; op && op !== this.root; op = region.parentOp) {
      if (op.mayHave(isolatedFromAbove) || op.has(keepsConstants) || !op.parentRegion) break;
      region = op.parentRegion;
    }
    let home = this.homes.get(region);
    if (!home && !hasFixedBlocks(region))
      this.homes.set(region, (home = { region, byValue: new Map(), last: undefined }));
    return home;
  }
}

/** One that has since been erased, changed or moved out of the entry block does not count. */
function find(home: Home, dialectName: string, value: Attribute, type: Type): Operation | undefined {
  const peers = home.byValue.get(value);
  for (let i = 0; peers && i < peers.length; i++) {
    const op = peers[i];
    if (op.block !== home.region.first || op.result().type !== type || op.info.dialectName !== dialectName)
      continue;
    if (constantOf(op.result()) === value) return op;
  }
  return undefined;
}

/** Whether `known`, which is in an entry block, comes before `op`, which is somewhere in that region. */
function precedes(known: Operation, op: Operation): boolean {
  let peer: Operation | undefined = op;
  while (peer && peer.block !== known.block) peer = peer.parentOp;
  return !peer || known.isBefore(peer);
}
