import { Block } from "./block.ts";
import { Operation } from "./operation.ts";
import { Region } from "./region.ts";
import type { Use, Value } from "./value.ts";

type Mappable = Value | Block | Operation;
type KindOf<T> = T extends Value ? Value : T extends Block ? Block : Operation;

/** What stands for each value, block and operation of some IR in a copy of it. */
export class IRMapping {
  private readonly counterparts = new Map<Mappable, Mappable>();

  set<T extends Mappable>(from: T, to: KindOf<T>): this {
    this.counterparts.set(from, to);
    return this;
  }

  setAll(from: readonly Value[], to: readonly Value[]): this {
    from.forEach((value, i) => this.set(value, to[i]));
    return this;
  }

  has(from: Mappable): boolean {
    return this.counterparts.has(from);
  }

  /** The counterpart, or the thing itself if it has none. */
  get<T extends Mappable>(from: T): KindOf<T> {
    return (this.counterparts.get(from) ?? from) as KindOf<T>;
  }
}

class Cloner {
  private readonly mapping: IRMapping;
  /** Operands that had no counterpart when they were copied: their definition may come later. */
  private readonly unmapped: Use[] = [];

  constructor(mapping: IRMapping) {
    this.mapping = mapping;
  }

  operation(op: Operation): Operation {
    const { mapping } = this;
    const copy = Operation.create({
      info: op.info,
      location: op,
      operands: op.operands.map((value) => mapping.get(value)),
      resultTypes: op.resultTypes,
      properties: op.propertySlots,
      attributes: op.attributes,
      regions: op.regions.map((region) => this.region(region)),
      successors: op.successors.map((block) => mapping.get(block)),
    });
    for (const use of op.uses) if (!mapping.has(use.value)) this.unmapped.push(copy.use(use.index));
    mapping.set(op, copy);
    op.results.forEach((result, i) => this.pair(result, copy.result(i)));
    return copy;
  }

  region(region: Region): Region {
    const { blocks } = region;
    const copies = blocks.map((block) => {
      const copy = new Block();
      copy.name = block.name;
      for (const argument of block.arguments) {
        if (!this.mapping.has(argument))
          this.pair(argument, copy.addArgument(argument.type, argument.location));
      }
      this.mapping.set(block, copy);
      return copy;
    });
    blocks.forEach((block, i) => block.operations.forEach((op) => copies[i].insert(this.operation(op))));
    return new Region(copies);
  }

  finish<T>(copy: T): T {
    for (const use of this.unmapped) if (this.mapping.has(use.value)) use.set(this.mapping.get(use.value));
    return copy;
  }

  private pair(original: Value, copy: Value): void {
    this.mapping.set(original, copy);
    copy.name = original.name;
  }
}

/** A deep copy that is in no block. Operands go through `mapping`, which learns all that is copied. */
export function cloneOperation(op: Operation, mapping: IRMapping = new IRMapping()): Operation {
  const cloner = new Cloner(mapping);
  return cloner.finish(cloner.operation(op));
}

/** A deep copy that has no parent. A block argument that `mapping` already has is left out of the copy. */
export function cloneRegion(region: Region, mapping: IRMapping = new IRMapping()): Region {
  const cloner = new Cloner(mapping);
  return cloner.finish(cloner.region(region));
}
