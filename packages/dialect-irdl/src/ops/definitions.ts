// The operations that declare a dialect's parts, and the fields of those parts.
import {
  arrayProperty,
  counted,
  defineOp,
  hasParent,
  isolatedFromAbove,
  noRegionArguments,
  noTerminator,
  oneBlock,
  type Operation,
  stringProperty,
  symbolNameProperty,
  SymbolOp,
  symbolTable,
  type Trait,
  unwrapped,
  variadic,
  type Verdict,
} from "@irc/ir-core";
import { Assigned, Body, Grouped, Named, within } from "../syntax.ts";
import { AttributeHandle, RegionHandle, VariadicityArray } from "../types.ts";

const nameList = arrayProperty(stringProperty);

function definition(name: string, summary: string, example: string, ...traits: Trait[]) {
  return defineOp(`irdl.${name}`, {
    summary,
    example,
    properties: { sym_name: symbolNameProperty },
    regions: { body: oneBlock },
    traits: [noTerminator, noRegionArguments, ...traits],
    interfaces: [SymbolOp.implement({})],
    format: "$sym_name attr-dict-with-keyword custom<Body>($body)",
    directives: { Body },
  });
}

const part = (name: string, noun: string): ReturnType<typeof definition> =>
  definition(name, `Defines ${noun}.`, `irdl.dialect @d {\n  irdl.${name} @x\n}`, hasParent("irdl.dialect"));

export const DialectOp = definition(
  "dialect",
  "Defines a dialect.",
  "irdl.dialect @d",
  isolatedFromAbove,
  symbolTable,
);
export const TypeOp = part("type", "a type");
export const AttributeOp = part("attribute", "an attribute");
export const OperationOp = part("operation", "an operation");

function checkFields(op: Operation, names: readonly string[], form: RegExp = /^[A-Za-z_]\w*$/): Verdict {
  if (names.length !== op.operandCount)
    return `has ${counted(op.operandCount, "constraint")}, but ${counted(names.length, "name")}`;
  const seen = new Set<string>();
  for (const name of names) {
    if (!form.test(name)) return `cannot call a field '${name}'`;
    if (seen.has(name)) return `has two fields called '${name}'`;
    seen.add(name);
  }
  for (let other = op.previous; other; other = other.previous)
    if (other.info === op.info) return "may appear only once in a definition";
  return undefined;
}

export const Parameters = defineOp("irdl.parameters", {
  summary: "Names and constrains the parameters of a type or attribute.",
  example: within("type", "%0 = irdl.any", "irdl.parameters(element: %0)"),
  operands: { args: variadic(AttributeHandle) },
  properties: { names: nameList },
  traits: [hasParent("irdl.attribute", "irdl.type")],
  format: "`` custom<Named>($args, $names) attr-dict",
  directives: { Named },
  verify: ({ operation, names }) => checkFields(operation, names),
});

function values(name: "operands" | "results") {
  return defineOp(`irdl.${name}`, {
    summary: `Names an operation's ${name}, and constrains their types.`,
    example: within("operation", "%0 = irdl.any", `irdl.${name}(first: %0, rest: variadic %0)`),
    operands: { args: variadic(AttributeHandle) },
    properties: { names: nameList, variadicity: unwrapped(VariadicityArray) },
    traits: [hasParent("irdl.operation")],
    format: "`` custom<Grouped>($args, $names, $variadicity) attr-dict",
    directives: { Grouped },
    verify: ({ operation, names, variadicity }) =>
      checkFields(operation, names) ??
      (variadicity.length === names.length ? undefined : "needs one variadicity for each constraint"),
  });
}

export const Operands = values("operands");
export const Results = values("results");

export const Attributes = defineOp("irdl.attributes", {
  summary: "Names and constrains the attributes that an operation must have.",
  example: within("operation", "%0 = irdl.any", 'irdl.attributes {"value" = %0}'),
  operands: { attributeValues: variadic(AttributeHandle) },
  properties: { attributeValueNames: nameList },
  traits: [hasParent("irdl.operation")],
  format: "custom<Assigned>($attributeValues, $attributeValueNames) attr-dict",
  directives: { Assigned },
  verify: ({ operation, attributeValueNames }) => checkFields(operation, attributeValueNames, /./),
});

export const Regions = defineOp("irdl.regions", {
  summary: "Names and constrains an operation's regions.",
  example: within("operation", "%0 = irdl.region", "irdl.regions(body: %0)"),
  operands: { args: variadic(RegionHandle) },
  properties: { names: nameList },
  traits: [hasParent("irdl.operation")],
  format: "`` custom<Named>($args, $names) attr-dict",
  directives: { Named },
  verify: ({ operation, names }) => checkFields(operation, names),
});
