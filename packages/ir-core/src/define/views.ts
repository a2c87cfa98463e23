// All definitions share one class of view and one of adaptor, with a getter for every field name that
// any of them has. A class for each would make every hook's reads, and the making of a view, polymorphic.
import type { Operation } from "../ir/operation.ts";
import { listOf } from "../support/lists.ts";
import type { Field, Groups } from "./groups.ts";
import type { OpLayout, PropertyField } from "./layout.ts";
import type { OpView } from "./op-types.ts";

/** A layout's fields, by the number of their name. */
export type FieldsByName = readonly (Accessor | undefined)[];

// How a field is read. The first three need no arithmetic.
const ONE_OPERAND = 0;
const ONE_RESULT = 1;
const PROPERTY = 2;
const GROUP = 3;

interface Accessor {
  readonly way: number;
  readonly index: number;
  readonly field: Field | PropertyField;
}

export class View implements OpView {
  readonly operation: Operation;

  constructor(operation: Operation) {
    this.operation = operation;
  }
}

const OPERATION = Symbol("operation");
const ITEMS = Symbol("items");

export class OperandAdaptor {
  declare readonly [OPERATION]: Operation;
  declare readonly [ITEMS]: readonly unknown[];

  constructor(operation: Operation, items: readonly unknown[]) {
    this[OPERATION] = operation;
    this[ITEMS] = items;
  }
}

const operandAt = (op: Operation, position: number): unknown => op.operand(position);
const resultAt = (op: Operation, position: number): unknown => op.result(position);
const regionAt = (op: Operation, position: number): unknown => op.regions[position];
const successorAt = (op: Operation, position: number): unknown => op.successor(position);

function readField(op: Operation, name: number): unknown {
  const accessor = (op.info.layout as OpLayout).fieldsByName[name];
  if (accessor === undefined) return undefined;
  if (accessor.way === ONE_OPERAND) return op.operand(accessor.index);
  if (accessor.way === ONE_RESULT) return op.result(accessor.index);
  return accessor.way === PROPERTY
    ? readProperty(op, accessor.field as PropertyField)
    : readGroup(op, accessor.field as Field);
}

function readProperty(op: Operation, field: PropertyField): unknown {
  const stored = op.propertySlots[field.index];
  return stored === undefined ? field.defaultValue : field.kind.decode(stored);
}

function readGroup(op: Operation, { role, index }: Field): unknown {
  const layout = op.info.layout as OpLayout;
  if (role === "operand") return layout.operands.read(op, index, operandAt);
  if (role === "result") return layout.results.read(op, index, resultAt);
  return role === "region"
    ? layout.regions.read(op, index, regionAt)
    : layout.successors.read(op, index, successorAt);
}

function readParallel(op: Operation, items: readonly unknown[], name: number): unknown {
  const accessor = (op.info.layout as OpLayout).fieldsByName[name];
  if (accessor?.way === ONE_OPERAND) return accessor.index < items.length ? items[accessor.index] : undefined;
  return accessor?.field.role === "operand" ? readParallelGroup(op, items, accessor.field) : undefined;
}

function readParallelGroup(op: Operation, items: readonly unknown[], { index, arity }: Field): unknown {
  const { operands } = op.info.layout as OpLayout;
  const start = operands.start(op, index);
  const group = listOf<unknown>(operands.size(op, index));
  for (let i = 0; i < group.length; i++) group[i] = start + i < items.length ? items[start + i] : undefined;
  return arity === "variadic" ? group : group[0];
}

const nameNumbers = new Map<string, number>();

function addGetters(name: string, number: number): void {
  Object.defineProperty(View.prototype, name, {
    get(this: View): unknown {
      return readField(this.operation, number);
    },
  });
  Object.defineProperty(OperandAdaptor.prototype, name, {
    get(this: OperandAdaptor): unknown {
      return readParallel(this[OPERATION], this[ITEMS], number);
    },
  });
}

/** The number of a field name. A new name gets its getters, which undoes optimised code, so call this early. */
export function declareFieldName(name: string): number {
  let number = nameNumbers.get(name);
  if (number !== undefined) return number;
  nameNumbers.set(name, (number = nameNumbers.size));
  // On a view that name is the operation itself; a field called so is reached through `attribute` or by position.
  if (name !== "operation") addGetters(name, number);
  return number;
}

/** Whether the group is one item, with only single items before it. */
const isAtItsIndex = ({ index }: Field, { fields, segmentSlot }: Groups): boolean =>
  segmentSlot === undefined && fields.every((field) => field.index > index || field.arity === "one");

function wayOf(field: Field | PropertyField, { operands, results }: OpLayout): number {
  if (field.role === "property") return PROPERTY;
  if (field.role === "operand" && isAtItsIndex(field, operands)) return ONE_OPERAND;
  return field.role === "result" && isAtItsIndex(field, results) ? ONE_RESULT : GROUP;
}

export function indexByName(layout: OpLayout): FieldsByName {
  const fields = layout.fields.filter((field) => field.role !== "property" || !field.isSegmentSizes);
  const numbers = fields.map(({ name }) => declareFieldName(name));
  const byName = listOf<Accessor | undefined>(Math.max(0, ...numbers) + 1);
  fields.forEach(
    (field, i) => (byName[numbers[i]] = { way: wayOf(field, layout), index: field.index, field }),
  );
  return byName;
}
