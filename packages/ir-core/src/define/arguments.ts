// Turns a builder's named arguments into an operation's flat lists.
import type { Attribute, Type } from "../element.ts";
import type { Block } from "../ir/block.ts";
import type { Operation, OperationState } from "../ir/operation.ts";
import type { OperationInfo } from "../ir/operation-info.ts";
import { Region } from "../ir/region.ts";
import type { Value } from "../ir/value.ts";
import { IRError } from "../support/errors.ts";
import { EMPTY } from "../support/lists.ts";
import { bare } from "../support/records.ts";
import type { Field, Groups } from "./groups.ts";
import type { OpLayout } from "./layout.ts";
import type { CommonArgs } from "./op-types.ts";
import type { TypeConstraint } from "./type-constraints.ts";

export type NamedArgs = CommonArgs & Readonly<Record<string, unknown>>;
type Slots = (Attribute | undefined)[];

/** The groups one after another. Their sizes go into `slots` if the layout stores them. */
function flatten<T, C>(
  groups: Groups<C>,
  slots: Slots,
  args: NamedArgs,
  otherwise: (field: Field<C>, name: string) => unknown,
  name: string,
): readonly T[] {
  const { fields, segmentSlot } = groups;
  if (fields.length === 0) return EMPTY;
  const items: T[] = [];
  const sizes: number[] | undefined = segmentSlot === undefined ? undefined : [];
  for (let i = 0; i < fields.length; i++) {
    const group = (args[fields[i].name] ?? otherwise(fields[i], name)) as T | T[] | undefined;
    const before = items.length;
    if (Array.isArray(group)) for (let j = 0; j < group.length; j++) items.push(group[j]);
    else if (group !== undefined) items.push(group);
    sizes?.push(items.length - before);
  }
  if (sizes) slots[segmentSlot ?? 0] = groups.sizesAttribute(sizes);
  return items;
}

// What stands for a group that the arguments leave out.
function nothing({ arity, role, name }: Field, opName: string): undefined {
  if (arity === "one") throw new IRError(`'${opName}' needs its ${role} '${name}'`);
  return undefined;
}
const onlyType = (field: Field<TypeConstraint>, opName: string): Type | undefined =>
  (field.arity === "one" ? field.constraint.only : undefined) ?? nothing(field, opName);
const emptyRegion = ({ arity }: Field): Region | undefined => (arity === "one" ? new Region() : undefined);

export function stateFrom(
  info: OperationInfo,
  layout: OpLayout,
  args: NamedArgs,
  location: OperationState["location"],
  offset: number,
): OperationState {
  if (layout.hasInheritedName) args = bare(args);
  const { properties, results, defaultSlots } = layout;
  const { name } = info;
  const slots = defaultSlots.slice();
  for (let slot = 0; slot < properties.length; slot++) {
    const value = args[properties[slot].name];
    if (value !== undefined) slots[slot] = properties[slot].kind.encode(value);
  }
  let hasResultTypes = false;
  for (let i = 0; i < results.fields.length; i++)
    hasResultTypes ||= args[results.fields[i].name] !== undefined;
  return {
    info,
    location: args.location ?? location,
    offset,
    operands: flatten<Value, unknown>(layout.operands, slots, args, nothing, name),
    resultTypes: hasResultTypes
      ? flatten<Type, TypeConstraint>(results, slots, args, onlyType, name)
      : undefined,
    properties: slots,
    attributes: args.attributes,
    regions: flatten<Region, unknown>(layout.regions, slots, args, emptyRegion, name),
    successors: flatten<Block, unknown>(layout.successors, slots, args, nothing, name),
  };
}

/** Sets the operands, successors and properties that `args` mentions. */
export function updateFrom(op: Operation, layout: OpLayout, args: NamedArgs): void {
  if (layout.hasInheritedName) args = bare(args);
  const slots: Slots = [];
  const changed = <T>(
    groups: Groups,
    itemAt: (op: Operation, position: number) => T,
  ): readonly T[] | undefined => {
    const kept = (field: Field): unknown =>
      field.name in args ? nothing(field, op.name) : groups.read(op, field.index, itemAt);
    return groups.fields.some(({ name }) => name in args)
      ? flatten(groups, slots, args, kept, op.name)
      : undefined;
  };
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
