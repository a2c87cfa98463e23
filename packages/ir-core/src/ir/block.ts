import { type Location, unknownLocation } from "../attributes/location.ts";
import { terminator } from "../define/markers.ts";
import type { Type } from "../element.ts";
import type { LocationSource } from "../source-file.ts";
import { IRError } from "../support/errors.ts";
import { EMPTY, listOf } from "../support/lists.ts";
import { eraseBlocks } from "./erase.ts";
import type { Operation } from "./operation.ts";
import type { Region } from "./region.ts";
import { BlockArgument, type Mutable, mutable } from "./value.ts";

const ORDER_GAP = 32;
const FEW_ARGUMENTS = 8;
let nextId = 0;

/** Successor number `index` of the terminator `owner`. */
export interface Edge {
  readonly owner: Operation;
  readonly index: number;
  readonly target: Block;
}

/** Gives a newly linked operation its order number, spreading out as few of its followers as it can. */
function orderBetween(previous: Operation, op: Operation, next: Operation): void {
  let count = 1;
  let bound: Operation | undefined = next;
  for (; bound && bound.order - previous.order <= count * count; count++) bound = bound.next;
  const step = bound ? Math.floor((bound.order - previous.order) / (count + 1)) : Math.max(ORDER_GAP, count);
  let order = previous.order;
  for (let each: Operation | undefined = op; each && each !== bound; each = each.next)
    each.order = order += step;
}

export class Block {
  readonly id: number = nextId++;
  readonly region: Region | undefined = undefined;
  readonly previous: Block | undefined = undefined;
  readonly next: Block | undefined = undefined;
  readonly first: Operation | undefined = undefined;
  readonly last: Operation | undefined = undefined;
  /** The author's label, without `^`. It is only a hint for the printer. */
  name: string | undefined = undefined;
  /** @internal The edges that end here, oldest first. Most blocks have none. */
  edges: Set<Edge> | undefined = undefined;
  private args: readonly BlockArgument[] = EMPTY;

  constructor(argumentTypes: readonly Type[] = EMPTY, location: Location = unknownLocation) {
    for (let i = 0; i < argumentTypes.length; i++) this.addArgument(argumentTypes[i], location);
  }

  /** Not a snapshot: copy it before adding or erasing arguments in a loop. */
  get arguments(): readonly BlockArgument[] {
    return this.args;
  }

  get argumentTypes(): Type[] {
    return this.args.map((argument) => argument.type);
  }

  /** With a file as `location`, `offset` is the place in it. */
  addArgument(
    type: Type,
    location: Location | LocationSource = unknownLocation,
    offset: number = 0,
  ): BlockArgument {
    const argument = new BlockArgument(this, type, this.args.length, location, offset);
    const { args } = this;
    // Pushing reserves room for many more, which few blocks have.
    if (args.length >= FEW_ARGUMENTS) (args as BlockArgument[]).push(argument);
    else this.setArguments(args, argument);
    return argument;
  }

  insertArgument(index: number, type: Type, location: Location = unknownLocation): BlockArgument {
    const argument = new BlockArgument(this, type, index, location, 0);
    this.setArguments(this.args.toSpliced(index, 0, argument));
    return argument;
  }

  /** Erases the chosen arguments, which must be unused. Branches to the block are left as they are. */
  eraseArguments(isChosen: (argument: BlockArgument) => boolean): void {
    const chosen = this.args.filter(isChosen);
    const used = chosen.find((argument) => argument.hasUses);
    if (used) throw new IRError(`block argument #${used.index} cannot be erased while it is used`);
    for (const argument of chosen) argument.markErased();
    this.setArguments(this.args.filter((argument) => !argument.isErased));
  }

  private setArguments(args: readonly BlockArgument[], last?: BlockArgument): void {
    const list = (this.args = listOf<BlockArgument>(args.length + (last ? 1 : 0)));
    for (let i = 0; i < list.length; i++)
      mutable((list[i] = i < args.length ? args[i] : (last as BlockArgument))).index = i;
  }

  get parentOp(): Operation | undefined {
    return this.region?.parentOp;
  }

  get isEntry(): boolean {
    return this.region?.first === this;
  }

  get isEmpty(): boolean {
    return this.first === undefined;
  }

  /** A snapshot. To walk without one, follow `first` and `next`. */
  get operations(): Operation[] {
    const operations: Operation[] = [];
    for (let op = this.first; op; op = op.next) operations.push(op);
    return operations;
  }

  /** The last operation, if it is a terminator or is unregistered and so may be one. */
  get terminator(): Operation | undefined {
    return this.last?.mayHave(terminator) ? this.last : undefined;
  }

  get successors(): readonly Block[] {
    return this.last?.successors ?? EMPTY;
  }

  /** A snapshot of the edges that end here, oldest first. */
  get incomingEdges(): Edge[] {
    return [...(this.edges ?? EMPTY)];
  }

  get incomingEdgeCount(): number {
    return this.edges?.size ?? 0;
  }

  /** The source of each incoming edge; a block appears once for each of its edges. */
  get predecessors(): Block[] {
    return this.incomingEdges.flatMap((edge) => edge.owner.block ?? []);
  }

  /** The source of the incoming edge, if there is exactly one. */
  get singlePredecessor(): Block | undefined {
    return this.incomingEdgeCount === 1 ? this.predecessors[0] : undefined;
  }

  /** Points every branch to this block at `replacement`. */
  replaceAllUsesWith(replacement: Block): void {
    for (const edge of this.incomingEdges) edge.owner.setSuccessor(edge.index, replacement);
  }

  /** Puts `op` before `before`, or at the end, taking it out of the block it was in. */
  insert(op: Operation, before?: Operation): void {
    if (before === undefined) this.append(op);
    else this.insertBefore(op, before);
  }

  private append(op: Operation): void {
    op.detach();
    const { last } = this;
    const links: Mutable<Operation> = op;
    links.block = this;
    links.previous = last;
    if (last === undefined) (this as Mutable<Block>).first = op;
    else (last as Mutable<Operation>).next = op;
    (this as Mutable<Block>).last = op;
    op.order = last === undefined ? 0 : last.order + ORDER_GAP;
  }

  private insertBefore(op: Operation, before: Operation): void {
    if (before.block !== this) throw new IRError(`'${before.name}' is not in the block to insert into`);
    if (op === before) return;
    op.detach();
    const { previous } = before;
    const links: Mutable<Operation> = op;
    links.block = this;
    links.previous = previous;
    links.next = before;
    (before as Mutable<Operation>).previous = op;
    if (previous === undefined) (this as Mutable<Block>).first = op;
    else (previous as Mutable<Operation>).next = op;
    if (previous === undefined) op.order = before.order - ORDER_GAP;
    else orderBetween(previous, op, before);
  }

  /** Moves `op` and all that follows it into a new block after this one. */
  splitBefore(op: Operation | undefined): Block {
    const tail = new Block();
    this.region?.insert(tail, this.next);
    for (let next = op; op; op = next) {
      next = op.next;
      tail.insert(op);
    }
    return tail;
  }

  /** Takes the block out of its region, intact. */
  detach(): void {
    const { region, previous, next } = this;
    if (!region) return;
    if (previous) mutable(previous).next = next;
    else mutable(region).first = next;
    if (next) mutable(next).previous = previous;
    else mutable(region).last = previous;
    const links = mutable(this as Block);
    links.region = links.previous = links.next = undefined;
  }

  /** Erases the block and all in it. Nothing outside it may branch to it or use its values. */
  erase(): void {
    eraseBlocks([this]);
  }

  /** Erases blocks that may refer to one another. */
  static eraseAll(blocks: readonly Block[]): void {
    eraseBlocks(blocks);
  }
}
