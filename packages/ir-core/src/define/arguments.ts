// Turns a builder's named arguments into an operation's flat lists.
import { DenseArrayAttr } from "../attributes/dense-array.ts";
import type { Attribute, Type } from "../element.ts";
import type { Block } from "../ir/block.ts";
import type { Operation, OperationState } from "../ir/operation.ts";
import type { OperationInfo } from "../ir/operation-info.ts";
import { Region } from "../ir/region.ts";
import type { Value } from "../ir/value.ts";
import { IRError } from "../support/errors.ts";
import { i32 } from "../types/scalar.ts";
import type { Field, Groups } from "./groups.ts";
import type { OpLayout } from "./layout.ts";
import type { CommonArgs } from "./op-types.ts";

export type NamedArgs = CommonArgs & Readonly<Record<string, unknown>>;
type Slots = (Attribute | undefined)[];

/** The groups one after another. Their sizes go into `slots` if the layout stores them. */
function flatten<T, C>(groups: Groups<C>, slots: Slots, groupOf: (field: Field<C>) => unknown): T[] {
  const items: T[] = [];
  const sizes = groups.fields.map((field) => {
    const group = groupOf(field) as T | T[] | undefined;
    const before = items.length;
    if (Array.isArray(group)) for (const item of group) items.push(item);
    else if (group !== undefined) items.push(group);
    return items.length - before;
  });
  if (groups.segmentSlot !== undefined) slots[groups.segmentSlot] = DenseArrayAttr.get(i32, sizes);
  return items;
}

export function stateFrom(
  info: OperationInfo,
  layout: OpLayout,
  args: NamedArgs,
  location: OperationState["location"],
  offset: number | undefined,
): OperationState {
  const slots = layout.properties.map(({ name, kind, index }) =>
    args[name] === undefined ? layout.defaultSlots[index] : kind.encode(args[name]),
  );
  const required = ({ name, arity, role }: Field, value: unknown = args[name]): unknown => {
    if (value === undefined && arity === "one")
      throw new IRError(`'${info.name}' needs its ${role} '${name}'`);
    return value;
  };
  const { results, regions, successors } = layout;
  const hasResultTypes = results.fields.some(({ name }) => args[name] !== undefined);
  return {
    info,
    location: args.location ?? location,
    offset,
    operands: flatten<Value, unknown>(layout.operands, slots, required),
    resultTypes: hasResultTypes
      ? flatten<Type, { only?: Type | undefined }>(results, slots, (field) =>
          required(field, args[field.name] ?? (field.arity === "one" ? field.constraint.only : undefined)),
        )
      : undefined,
    properties: slots,
    attributes: args.attributes,
    regions: flatten<Region, unknown>(
      regions,
      slots,
      ({ name, arity }) => args[name] ?? (arity === "one" ? new Region() : undefined),
    ),
    successors: flatten<Block, unknown>(successors, slots, required),
  };
}

/** Sets the operands, successors and properties that `args` mentions. */
export function updateFrom(op: Operation, layout: OpLayout, args: NamedArgs): void {
  const slots: Slots = [];
  const changed = <T>(groups: Groups, itemAt: (op: Operation, position: number) => T): T[] | undefined =>
    groups.fields.some(({ name }) => name in args)
      ? flatten(groups, slots, ({ name, index }) =>
          name in args ? args[name] : groups.read(op, index, itemAt),
        )
      : undefined;
  const operands = changed(layout.operands, (_, position) => op.operand(position));
  const successors = changed(layout.successors, (_, position) => op.successor(position));
  if (operands) op.setOperands(operands);
  if (successors) op.setSuccessors(successors);
  for (const { name, kind, index } of layout.properties) {
    if (name in args)
      op.setAttribute(name, args[name] === undefined ? layout.defaultSlots[index] : kind.encode(args[name]));
    else if (slots[index]) op.setAttribute(name, slots[index]);
  }
  if (args.attributes) op.attributes = args.attributes;
  if (args.location) op.location = args.location;
}
