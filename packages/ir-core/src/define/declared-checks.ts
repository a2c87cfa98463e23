// The checks that follow from an operation's declarations alone.
import type { Operation } from "../ir/operation.ts";
import type { Groups } from "./groups.ts";
import type { OpLayout } from "./layout.ts";
import type { TypeConstraint } from "./type-constraints.ts";

export function checkProperties(op: Operation, { properties, defaultSlots }: OpLayout): string | undefined {
  for (let slot = 0; slot < properties.length; slot++) {
    const value = op.propertySlots[slot];
    const { name, kind, isRequired } = properties[slot];
    if (value === undefined) {
      if (isRequired) return `needs the property '${name}'`;
    } else if (value !== defaultSlots[slot] && !kind.test(value)) {
      return `needs '${name}' to be ${kind.summary}, not ${value}`;
    }
  }
  return undefined;
}

export function checkTypes(op: Operation, groups: Groups<TypeConstraint>): string | undefined {
  const { fields, role, isFixed } = groups;
  for (let index = 0, position = 0; index < fields.length; index++) {
    const { constraint, name } = fields[index];
    for (const end = position + (isFixed ? 1 : groups.size(op, index)); position < end; position++) {
      const { type } = role === "operand" ? op.operand(position) : op.result(position);
      if (!constraint.test(type))
        return `needs ${role} #${position} ('${name}') to be ${constraint.summary}, not ${type}`;
    }
  }
  return undefined;
}

export function checkRegions(op: Operation, { regions }: OpLayout): string | undefined {
  for (let position = 0; position < op.regions.length; position++) {
    // Only the last group of regions may be variadic.
    const { name, constraint } = regions.fields[Math.min(position, regions.fields.length - 1)];
    if (!constraint.test(op.regions[position]))
      return `needs region #${position} ('${name}') to ${constraint.summary}`;
  }
  return undefined;
}

/** Counts first, so that every later check can use the accessors. */
export function checkDeclarations(op: Operation, layout: OpLayout): string | undefined {
  return (
    layout.regions.check(op) ??
    layout.results.check(op) ??
    layout.successors.check(op) ??
    layout.operands.check(op) ??
    checkProperties(op, layout) ??
    checkTypes(op, layout.operands) ??
    checkTypes(op, layout.results)
  );
}
