// All definitions share one class of view and one of adaptor, with a getter for every field name that
// any of them has. A class for each would make every hook's reads, and the making of a view, polymorphic.
import type { Operation } from "../ir/operation.ts";
import type { Field } from "./groups.ts";
import type { OpLayout, PropertyField } from "./layout.ts";
import type { OpView } from "./op-types.ts";

/** A layout's fields, by the number of their name. */
export type FieldsByName = readonly (Field | PropertyField | undefined)[];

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
  const layout = op.info.layout as OpLayout;
  const field = layout.fieldsByName[name];
  switch (field?.role) {
    case "operand":
      return layout.operands.isFixed
        ? op.operand(field.index)
        : layout.operands.read(op, field.index, operandAt);
    case "result":
      return layout.results.isFixed ? op.result(field.index) : layout.results.read(op, field.index, resultAt);
    case "property": {
      const stored = op.propertySlots[field.index];
      return stored === undefined ? field.defaultValue : field.kind.decode(stored);
    }
    case "region":
      return layout.regions.read(op, field.index, regionAt);
    case "successor":
      return layout.successors.read(op, field.index, successorAt);
    default:
      return undefined;
  }
}

function readParallel(op: Operation, items: readonly unknown[], name: number): unknown {
  const { operands, fieldsByName } = op.info.layout as OpLayout;
  const field = fieldsByName[name];
  if (field?.role !== "operand") return undefined;
  if (operands.isFixed) return field.index < items.length ? items[field.index] : undefined;
  const start = operands.start(op, field.index);
  const group = new Array<unknown>(operands.size(op, field.index));
  for (let i = 0; i < group.length; i++) group[i] = items[start + i];
  return field.arity === "variadic" ? group : group[0];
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

export function indexByName(fields: readonly (Field | PropertyField)[]): FieldsByName {
  const numbers = fields.map(({ name }) => declareFieldName(name));
  const byName = new Array<Field | PropertyField | undefined>(Math.max(-1, ...numbers) + 1).fill(undefined);
  fields.forEach((field, i) => (byName[numbers[i]] = field));
  return byName;
}
