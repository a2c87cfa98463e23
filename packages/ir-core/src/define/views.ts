import type { Operation } from "../ir/operation.ts";
import { cached } from "../support/intern.ts";
import type { Field, Groups } from "./groups.ts";
import type { OpLayout, PropertyField } from "./layout.ts";
import type { OpView } from "./op-types.ts";

export type ViewClass = new (operation: Operation) => OpView;
export type AdaptorClass = new (operation: Operation, items: readonly unknown[]) => object;

const ITEM_AT = {
  operand: (op: Operation, position: number): unknown => op.operand(position),
  result: (op: Operation, position: number): unknown => op.result(position),
  region: (op: Operation, position: number): unknown => op.regions[position],
  successor: (op: Operation, position: number): unknown => op.successor(position),
};

function readProperty(op: Operation, slot: number): unknown {
  const { kind, defaultValue } = (op.info.layout as OpLayout).properties[slot];
  const stored = op.propertySlots[slot];
  return stored === undefined ? defaultValue : kind.decode(stored);
}

function accessor(layout: OpLayout, { role, index }: Field | PropertyField): (this: OpView) => unknown {
  if (role === "property")
    return function () {
      return readProperty(this.operation, index);
    };
  const groups: Groups = layout[`${role}s`];
  if (groups.isFixed && role === "operand")
    return function () {
      return this.operation.operand(index);
    };
  if (groups.isFixed && role === "result")
    return function () {
      return this.operation.result(index);
    };
  const itemAt = ITEM_AT[role];
  return function () {
    return groups.read(this.operation, index, itemAt);
  };
}

/** Operations with the same field names share their classes, so code for a family of them sees one shape. */
function shapeOf(layout: OpLayout): string {
  return layout.fields
    .map((field) => `${field.role} ${field.name} ${"arity" in field ? field.arity : ""}`)
    .join();
}

const viewClasses = new Map<string, ViewClass>();
const adaptorClasses = new Map<string, AdaptorClass>();

export function viewClassOf(layout: OpLayout): ViewClass {
  return cached(viewClasses, shapeOf(layout), () => {
    class View implements OpView {
      readonly operation: Operation;
      constructor(operation: Operation) {
        this.operation = operation;
      }
    }
    for (const field of layout.fields)
      Object.defineProperty(View.prototype, field.name, { get: accessor(layout, field) });
    return View;
  });
}

const OPERATION = Symbol("operation");
const ITEMS = Symbol("items");

export function adaptorClassOf(layout: OpLayout): AdaptorClass {
  return cached(adaptorClasses, shapeOf(layout), () => {
    class Adaptor {
      declare readonly [OPERATION]: Operation;
      declare readonly [ITEMS]: readonly unknown[];
      constructor(operation: Operation, items: readonly unknown[]) {
        this[OPERATION] = operation;
        this[ITEMS] = items;
      }
    }
    const { operands } = layout;
    for (const { name, index } of operands.fields) {
      Object.defineProperty(Adaptor.prototype, name, {
        get(this: Adaptor): unknown {
          const items = this[ITEMS];
          return operands.isFixed
            ? items[index]
            : operands.read(this[OPERATION], index, (_, position) => items[position]);
        },
      });
    }
    return Adaptor;
  });
}
