// As in MLIR, a loaded operation has no properties and only the generic syntax. Its attributes, the segment
// sizes among them, are ordinary ones, so its groups are told apart here and not by the definition's layout.
import {
  anyType,
  counted,
  defineOp,
  DenseArrayAttr,
  i32,
  type OpDefinition,
  type Operation,
  type Region,
  type Type,
  TypeAttr,
  anyRegion,
  variadic,
} from "@irc/ir-core";
import { Bindings, type Constraint } from "./constraint.ts";
import type { Variadicity } from "./types.ts";

export interface Field {
  readonly name: string;
  readonly constraint: Constraint;
}

export interface Group extends Field {
  readonly variadicity: Variadicity;
}

export interface RegionField {
  readonly name: string;
  readonly blocks: number | undefined;
  readonly entryArguments: readonly Constraint[] | undefined;
}

export interface Signature {
  readonly operands: readonly Group[];
  readonly results: readonly Group[];
  readonly attributes: readonly Field[];
  readonly regions: readonly RegionField[];
}

/** The size of each group, or what the operation needs so that they can be told. */
function sizesOf(
  op: Operation,
  role: string,
  total: number,
  groups: readonly Group[],
): readonly number[] | string {
  const fixed = groups.filter(({ variadicity }) => variadicity === "single").length;
  if (fixed === groups.length && total !== fixed) return `${counted(fixed, role)}, but has ${total}`;
  if (total < fixed) return `at least ${counted(fixed, role)}, but has ${total}`;
  if (groups.length - fixed <= 1)
    return groups.map((it) => (it.variadicity === "single" ? 1 : total - fixed));
  const stored = op.attribute(`${role}SegmentSizes`);
  const sizes = stored instanceof DenseArrayAttr && stored.elementType === i32 ? stored.numbers : [];
  const fits =
    sizes.length === groups.length &&
    sizes.every((size) => size >= 0) &&
    sizes.reduce((a, b) => a + b) === total;
  return fits
    ? sizes
    : `'${role}SegmentSizes' to be an array<i32> of ${groups.length} sizes that add up to ${total}`;
}

function needOfValues(
  op: Operation,
  role: "operand" | "result",
  groups: readonly Group[],
  bindings: Bindings,
): string | undefined {
  const types: readonly Type[] = role === "operand" ? op.operandTypes : op.resultTypes;
  const sizes = sizesOf(op, role, types.length, groups);
  if (typeof sizes === "string") return sizes;
  let at = 0;
  for (const [i, { name, variadicity, constraint }] of groups.entries()) {
    if (variadicity === "single" ? sizes[i] !== 1 : variadicity === "optional" && sizes[i] > 1)
      return `${variadicity === "single" ? "exactly" : "at most"} one ${role} for '${name}', but has ${sizes[i]}`;
    for (const type of types.slice(at, (at += sizes[i]))) {
      const need = bindings.need(`its ${role} '${name}'`, TypeAttr.get(type), constraint);
      if (need) return need;
    }
  }
  return undefined;
}

function needOfRegion(region: Region, field: RegionField, bindings: Bindings): string | undefined {
  const { name, blocks, entryArguments } = field;
  if (blocks !== undefined && region.blocks.length !== blocks)
    return `${counted(blocks, "block")} in its region '${name}', but has ${region.blocks.length}`;
  const types = region.first?.argumentTypes ?? [];
  if (entryArguments && types.length !== entryArguments.length)
    return `${counted(entryArguments.length, "argument")} for its region '${name}', but has ${types.length}`;
  return entryArguments
    ?.map((it, i) => bindings.need(`argument #${i} of its region '${name}'`, TypeAttr.get(types[i]), it))
    .find(Boolean);
}

function needOf(op: Operation, { operands, results, attributes, regions }: Signature): string | undefined {
  const bindings = new Bindings();
  for (const { name, constraint } of attributes) {
    const value = op.attribute(name);
    const need = value
      ? bindings.need(`its attribute '${name}'`, value, constraint)
      : `the attribute '${name}'`;
    if (need) return need;
  }
  if (op.regions.length !== regions.length)
    return `${counted(regions.length, "region")}, but has ${op.regions.length}`;
  return (
    needOfValues(op, "operand", operands, bindings) ??
    needOfValues(op, "result", results, bindings) ??
    regions.map((field, i) => needOfRegion(op.regions[i], field, bindings)).find(Boolean)
  );
}

function summaryOf({ operands, results, attributes, regions }: Signature): string {
  const field = ({ name, constraint, variadicity = "single" }: Field & Partial<Group>): string =>
    `${name}: ${variadicity === "single" ? "" : `${variadicity} `}${new Bindings().describe(constraint)}`;
  const parts = [
    `Takes (${operands.map(field).join(", ")}) and gives (${results.map(field).join(", ")}).`,
    attributes.length > 0 ? `Attributes: ${attributes.map(field).join(", ")}.` : [],
    regions.length > 0 ? `Regions: ${regions.map(({ name }) => name).join(", ")}.` : [],
  ];
  return parts.flat().join(" ");
}

export function operationFrom(name: string, signature: Signature): OpDefinition {
  return defineOp(name, {
    get summary() {
      return summaryOf(signature);
    },
    operands: { inputs: variadic(anyType) },
    results: { outputs: variadic(anyType) },
    regions: { bodies: variadic(anyRegion) },
    verify({ operation }) {
      const need = needOf(operation, signature);
      return need && `needs ${need}`;
    },
  });
}
