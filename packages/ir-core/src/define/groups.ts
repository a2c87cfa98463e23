import { DenseArrayAttr } from "../attributes/dense-array.ts";
import type { Operation } from "../ir/operation.ts";
import { listOf, sameItems } from "../support/lists.ts";
import { counted } from "../support/wording.ts";
import { i32 } from "../types/scalar.ts";
import type { Arity } from "./arity.ts";

export type Role = "operand" | "result" | "region" | "successor";

/** One named group of an operation's operands, results, regions or successors. */
export interface Field<Constraint = unknown> {
  readonly role: Role;
  readonly name: string;
  /** The position among the groups of its role. */
  readonly index: number;
  readonly arity: Arity;
  readonly constraint: Constraint;
}

/** How one of an operation's flat lists divides into named groups. */
export class Groups<Constraint = unknown> {
  readonly role: Role;
  readonly fields: readonly Field<Constraint>[];
  /** Whether every group is exactly one, so that a group's index is its position. */
  readonly isFixed: boolean;
  /** The property that stores each group's size. Without one, the groups that vary share what is left equally. */
  readonly segmentSlot: number | undefined;
  private readonly varyingBefore: readonly number[];
  private readonly varying: number;
  private recentSizes: DenseArrayAttr | undefined = undefined;

  /** @internal */
  constructor(role: Role, fields: readonly Field<Constraint>[], segmentSlot: number | undefined) {
    const countVarying = (some: readonly Field[]): number =>
      some.filter(({ arity }) => arity !== "one").length;
    this.role = role;
    this.fields = fields;
    this.segmentSlot = segmentSlot;
    this.varying = countVarying(fields);
    this.varyingBefore = fields.map((_, i) => countVarying(fields.slice(0, i)));
    this.isFixed = this.varying === 0;
  }

  start(op: Operation, index: number): number {
    if (this.segmentSlot === undefined) {
      const before = this.varyingBefore[index];
      return before === 0 ? index : index + before * (this.sharedSize(op) - 1);
    }
    const sizes = this.storedSizes(op);
    let start = 0;
    for (let i = 0; i < index; i++) start += sizes[i];
    return start;
  }

  size(op: Operation, index: number): number {
    if (this.segmentSlot !== undefined) return this.storedSizes(op)[index];
    return this.fields[index].arity === "one" ? 1 : this.sharedSize(op);
  }

  /** A group as its accessor gives it: the item, the item or undefined, or an array. */
  read<T>(op: Operation, index: number, itemAt: (op: Operation, position: number) => T): T | T[] | undefined {
    const start = this.start(op, index);
    const size = this.size(op, index);
    if (this.fields[index].arity !== "variadic") return size > 0 ? itemAt(op, start) : undefined;
    const items = listOf<T>(size);
    for (let i = 0; i < size; i++) items[i] = itemAt(op, start + i);
    return items;
  }

  /** What the property at `segmentSlot` holds for groups of these sizes. */
  sizesAttribute(sizes: readonly number[]): DenseArrayAttr {
    const recent = this.recentSizes;
    return recent && sameItems(recent.numbers, sizes)
      ? recent
      : (this.recentSizes = DenseArrayAttr.get(i32, sizes));
  }

  /** Why the operation's list does not divide into these groups, if it does not. */
  check(op: Operation): string | undefined {
    const { fields, role } = this;
    const total = this.total(op);
    if (this.segmentSlot !== undefined) {
      const stored = op.propertySlots[this.segmentSlot];
      const sizes = stored instanceof DenseArrayAttr && stored.elementType === i32 ? stored.numbers : [];
      if (sizes.length !== fields.length || sizes.some((size) => size < 0)) {
        return `needs '${role}SegmentSizes' to be an array<i32> of ${counted(fields.length, "size")}`;
      }
      const sum = sizes.reduce((a, b) => a + b, 0);
      if (sum !== total) return `has ${counted(total, role)}, but its '${role}SegmentSizes' add up to ${sum}`;
    } else if (this.isFixed) {
      return total === fields.length ? undefined : `needs ${counted(fields.length, role)}, but has ${total}`;
    } else if (total < fields.length - this.varying) {
      return `needs at least ${counted(fields.length - this.varying, role)}, but has ${total}`;
    } else if (!Number.isInteger(this.sharedSize(op))) {
      return `needs its variadic groups of ${role}s to have one length`;
    }
    for (const { name, arity, index } of fields) {
      const size = this.size(op, index);
      if (arity === "variadic" || size === 1 || (size === 0 && arity === "optional")) continue;
      return `has ${counted(size, role)} for '${name}', which takes ${arity === "one" ? "exactly" : "at most"} one`;
    }
    return undefined;
  }

  private total(op: Operation): number {
    if (this.role === "operand") return op.operandCount;
    if (this.role === "result") return op.resultCount;
    return this.role === "region" ? op.regions.length : op.successorCount;
  }

  private sharedSize(op: Operation): number {
    return (this.total(op) - this.fields.length + this.varying) / this.varying;
  }

  private storedSizes(op: Operation): readonly number[] {
    return (op.propertySlots[this.segmentSlot ?? 0] as DenseArrayAttr).numbers;
  }
}
