import { commutative } from "../define/markers.ts";
import { mixHash } from "../support/intern.ts";
import { sameItems } from "../support/lists.ts";
import type { Block } from "./block.ts";
import type { Operation } from "./operation.ts";
import type { Value } from "./value.ts";

export interface EquivalenceOptions {
  /** Whether locations must match too. */
  readonly locations?: boolean;
  /** Whether the two operands of a commutative operation may be swapped. */
  readonly commuted?: boolean;
  /** Compares values that are defined outside the two operations. The default is identity. */
  readonly sameValue?: (a: Value, b: Value) => boolean;
}

/** Whether the operations agree in all but their operands' identities, successors and regions' contents. */
export function haveSameSignature(a: Operation, b: Operation): boolean {
  if (a.info !== b.info || a.attributes !== b.attributes || !sameItems(a.propertySlots, b.propertySlots))
    return false;
  if (a.operandCount !== b.operandCount || a.resultCount !== b.resultCount) return false;
  for (let i = 0; i < a.resultCount; i++) if (a.result(i).type !== b.result(i).type) return false;
  return a.regions.length === b.regions.length && a.successorCount === b.successorCount;
}

class Comparison {
  private readonly options: EquivalenceOptions;
  private readonly counterparts = new Map<Value | Block, Value | Block>();
  private readonly pairs: [Operation, Operation][] = [];

  constructor(options: EquivalenceOptions) {
    this.options = options;
  }

  /** Definitions are paired before any use is compared, since a use may come first. */
  run(a: Operation, b: Operation): boolean {
    return this.pairOperations(a, b) && this.pairs.every(([x, y]) => this.sameReferences(x, y));
  }

  private pairOperations(a: Operation, b: Operation): boolean {
    if (!haveSameSignature(a, b) || !this.pairValues(a.results, b.results)) return false;
    if (this.options.locations && a.location !== b.location) return false;
    this.pairs.push([a, b]);
    return a.regions.every((region, i) =>
      pairwise(region.blocks, b.regions[i].blocks, (x, y) => this.pairBlocks(x, y)),
    );
  }

  private pairBlocks(a: Block, b: Block): boolean {
    this.counterparts.set(a, b);
    return (
      this.pairValues(a.arguments, b.arguments) &&
      pairwise(a.operations, b.operations, (x, y) => this.pairOperations(x, y))
    );
  }

  private pairValues(a: readonly Value[], b: readonly Value[]): boolean {
    return pairwise(a, b, (x, y) => {
      this.counterparts.set(x, y);
      return x.type === y.type && (!this.options.locations || x.location === y.location);
    });
  }

  private sameReferences(a: Operation, b: Operation): boolean {
    const sameValue = (x: Value, y: Value): boolean =>
      this.counterparts.has(x) ? this.counterparts.get(x) === y : (this.options.sameValue ?? Object.is)(x, y);
    if (!pairwise(a.successors, b.successors, (x, y) => (this.counterparts.get(x) ?? x) === y)) return false;
    if (pairwise(a.operands, b.operands, sameValue)) return true;
    return (
      this.options.commuted === true && commutes(a) && pairwise(a.operands, b.operands.reverse(), sameValue)
    );
  }
}

const commutes = (op: Operation): boolean => op.operandCount === 2 && op.has(commutative);

function pairwise<T>(a: readonly T[], b: readonly T[], same: (x: T, y: T) => boolean): boolean {
  return a.length === b.length && a.every((x, i) => same(x, b[i]));
}

/** Whether two operations have the same structure, down through their regions. */
export function areEquivalent(a: Operation, b: Operation, options: EquivalenceOptions = {}): boolean {
  if (!haveSameSignature(a, b)) return false;
  const isFlat = a.regions.length === 0 && a.successorCount === 0 && !options.locations && !options.sameValue;
  if (!isFlat) return new Comparison(options).run(a, b);
  if (options.commuted && commutes(a) && a.operand(0) === b.operand(1)) return a.operand(1) === b.operand(0);
  for (let i = 0; i < a.operandCount; i++) if (a.operand(i) !== b.operand(i)) return false;
  return true;
}

/** A hash on which equivalent operations with the same operands agree, commuted or not. */
export function structuralHash(op: Operation): number {
  let hash = mixHash(op.info.id, op.attributes.id);
  const slots = op.propertySlots;
  for (let i = 0; i < slots.length; i++) hash = mixHash(hash, slots[i]?.id ?? -1);
  for (let i = 0; i < op.resultCount; i++) hash = mixHash(hash, op.result(i).type.id);
  if (commutes(op)) return mixHash(hash, mixHash(1, op.operand(0).id) + mixHash(1, op.operand(1).id));
  for (let i = 0; i < op.operandCount; i++) hash = mixHash(hash, op.operand(i).id);
  return hash;
}
