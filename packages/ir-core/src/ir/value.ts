import type { Location } from "../attributes/location.ts";
import type { Type } from "../element.ts";
import { LocationSource } from "../source-file.ts";
import { IRError } from "../support/errors.ts";
import type { Block } from "./block.ts";
import type { Operation } from "./operation.ts";

const ERASED = -1;
let nextId = 0;
/** Made on first use, so that unnamed values cost nothing. */
let names: WeakMap<Value, string> | undefined;

/** An SSA value: the result of an operation or the argument of a block. */
export abstract class Value<T extends Type = Type> {
  readonly id: number = nextId++;
  type: T;
  /** The position among its owner's results or arguments. */
  readonly index: number;
  /** The newest use; the rest follow through `Use.next`. */
  readonly firstUse: Use | undefined = undefined;
  /** Undefined for a block argument. */
  abstract readonly definingOp: Operation | undefined;
  abstract readonly owner: Operation | Block;

  protected constructor(type: T, index: number) {
    this.type = type;
    this.index = index;
  }

  /** The block in which the value is defined. */
  abstract get block(): Block | undefined;
  abstract get location(): Location;

  /** The author's name for the value, without `%`. It is only a hint for the printer. */
  get name(): string | undefined {
    return names?.get(this);
  }

  set name(name: string | undefined) {
    if (name === undefined) names?.delete(this);
    else (names ??= new WeakMap()).set(this, name);
  }

  get isErased(): boolean {
    return this.index === ERASED;
  }

  get hasUses(): boolean {
    return this.firstUse !== undefined;
  }

  get hasOneUse(): boolean {
    return this.firstUse !== undefined && this.firstUse.next === undefined;
  }

  /** A snapshot, newest first, so the uses may be changed while it is walked. */
  get uses(): Use[] {
    const uses: Use[] = [];
    for (let use = this.firstUse; use; use = use.next) uses.push(use);
    return uses;
  }

  /** The owner of each use; an operation appears once for each of its uses. */
  get users(): Operation[] {
    return this.uses.map((use) => use.owner);
  }

  replaceAllUsesWith(replacement: Value): void {
    if (replacement === this) return;
    while (this.firstUse) this.firstUse.set(replacement);
  }

  /** Puts the use list in the given order, which must name each use once. */
  reorderUses(order: readonly Use[]): void {
    const isPermutation =
      new Set(order).size === this.uses.length && order.every((use) => use.value === this);
    if (!isPermutation) throw new IRError("a new order of uses must name each use of the value once");
    for (const use of order.toReversed()) use.set(this);
  }

  /** @internal */
  markErased(): void {
    mutable(this).index = ERASED;
  }
}

/** The links of the IR are read-only to everyone but the code that keeps them consistent. */
export type Mutable<T> = { -readonly [Field in keyof T]: T[Field] };

export function mutable<T>(object: T): Mutable<T> {
  return object;
}

export class OpResult<T extends Type = Type> extends Value<T> {
  readonly definingOp: Operation;

  /** @internal */
  constructor(owner: Operation, type: T, index: number) {
    super(type, index);
    this.definingOp = owner;
  }

  get owner(): Operation {
    return this.definingOp;
  }

  get block(): Block | undefined {
    return this.definingOp.block;
  }

  get location(): Location {
    return this.definingOp.location;
  }
}

export class BlockArgument<T extends Type = Type> extends Value<T> {
  readonly definingOp: undefined = undefined;
  readonly owner: Block;
  /** `location` as it is stored: itself, or place number `offset` of a source. Writers read these two. */
  origin: Location | LocationSource;
  readonly offset: number;

  /** @internal */
  constructor(owner: Block, type: T, index: number, origin: Location | LocationSource, offset: number) {
    super(type, index);
    this.owner = owner;
    this.origin = origin;
    this.offset = offset;
  }

  get block(): Block {
    return this.owner;
  }

  get location(): Location {
    return this.origin instanceof LocationSource ? this.origin.locationAt(this.offset) : this.origin;
  }

  set location(location: Location) {
    this.origin = location;
  }
}

/** One operand of one operation, linked into its value's list of uses. */
export class Use {
  readonly owner: Operation;
  /** The position among the owner's operands. */
  readonly index: number;
  readonly value: Value;
  readonly next: Use | undefined;
  private previous: Use | undefined = undefined;

  /** @internal */
  constructor(owner: Operation, index: number, value: Value) {
    const head = value.firstUse;
    this.owner = owner;
    this.index = index;
    this.value = value;
    this.next = head;
    if (head !== undefined) head.previous = this;
    (value as Mutable<Value>).firstUse = this;
  }

  set(value: Value): void {
    assertUsable(value);
    if (this.previous === this) throw new IRError(`this operand of '${this.owner.name}' has been removed`);
    this.unlink();
    const links = this as Mutable<Use>;
    const head = value.firstUse;
    links.value = value;
    links.next = head;
    this.previous = undefined;
    if (head !== undefined) head.previous = this;
    (value as Mutable<Value>).firstUse = this;
  }

  /** @internal A use that is in no list is its own `previous`. */
  unlink(): void {
    const { previous, next } = this;
    if (previous === this) return;
    if (previous !== undefined) (previous as Mutable<Use>).next = next;
    else (this.value as Mutable<Value>).firstUse = next;
    if (next !== undefined) next.previous = previous;
    (this as Mutable<Use>).next = undefined;
    this.previous = this;
  }
}

export function assertUsable(value: Value): void {
  if (value.index === ERASED) refuseErased(value);
}

function refuseErased({ definingOp }: Value): never {
  const what = definingOp ? `a result of '${definingOp.name}'` : "a block argument";
  throw new IRError(`${what} is used after it was erased`);
}
