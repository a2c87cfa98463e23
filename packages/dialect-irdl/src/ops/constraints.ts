// A constraint is also a variable: once a type or attribute has met it, only that one does.
import {
  anyAttribute,
  counted,
  defineOp,
  hasParent,
  i32,
  integerProperty,
  optional,
  pure,
  refined,
  stringProperty,
  type SymbolRefAttr,
  symbolRefProperty,
  unitProperty,
  variadic,
} from "@irc/ir-core";
import { parameterNamesOf, resolveElement } from "../references.ts";
import { within } from "../syntax.ts";
import { AttributeHandle, RegionHandle } from "../types.ts";

const inDefinition = hasParent("irdl.type", "irdl.attribute", "irdl.operation");
const results = { output: AttributeHandle };
const unresolved = (path: SymbolRefAttr): string =>
  `refers to ${path}, which is not the @dialect::@name of an 'irdl.type' or 'irdl.attribute'`;

export const Is = defineOp("irdl.is", {
  summary: "Is met by one type or attribute.",
  example: within("type", "%0 = irdl.is f32"),
  properties: { expected: anyAttribute },
  results,
  traits: [inDefinition, pure],
  format: "$expected ` ` attr-dict",
});

export const Base = defineOp("irdl.base", {
  summary: "Is met by any type or attribute of one kind.",
  example: within("type", '%0 = irdl.base "!builtin.integer"', "%1 = irdl.base @d::@x"),
  properties: {
    base_ref: optional(symbolRefProperty),
    base_name: optional(
      refined(stringProperty, "a name that starts with '!' or '#'", (it) => /^[!#]/.test(it)),
    ),
  },
  results,
  traits: [inDefinition],
  format: "($base_ref^)? ($base_name^)? ` ` attr-dict",
  verify: ({ base_ref, base_name }) =>
    (base_ref === undefined) === (base_name === undefined) ? "needs either a reference or a name" : undefined,
  verifySymbols: ({ operation, base_ref }, symbols) =>
    base_ref && !resolveElement(operation, base_ref, symbols) ? unresolved(base_ref) : undefined,
});

export const Parametric = defineOp("irdl.parametric", {
  summary: "Is met by a type or attribute of one kind whose parameters meet the operands.",
  example: within("type", "%0 = irdl.any", "%1 = irdl.parametric @d::@x<%0>", "irdl.parameters(inner: %0)"),
  operands: { args: variadic(AttributeHandle) },
  properties: { base_type: symbolRefProperty },
  results,
  traits: [inDefinition, pure],
  format: "$base_type `<` $args `>` ` ` attr-dict",
  verifySymbols({ operation, base_type, args }, symbols) {
    const element = resolveElement(operation, base_type, symbols);
    if (!element) return unresolved(base_type);
    const { length } = parameterNamesOf(element);
    return length === args.length
      ? undefined
      : `constrains ${counted(args.length, "parameter")}, but ${base_type} has ${length}`;
  },
});

export const Any = defineOp("irdl.any", {
  summary: "Is met by any type or attribute.",
  example: within("type", "%0 = irdl.any"),
  results,
  traits: [inDefinition],
  format: "attr-dict",
});

function combination(name: string, summary: string) {
  return defineOp(`irdl.${name}`, {
    summary,
    example: within("type", "%0 = irdl.any", "%1 = irdl.is i1", `%2 = irdl.${name}(%0, %1)`),
    operands: { args: variadic(AttributeHandle) },
    results,
    traits: [inDefinition],
    format: "`(` $args `)` ` ` attr-dict",
  });
}

export const AnyOf = combination("any_of", "Is met by what meets one of its operands, tried in order.");
export const AllOf = combination("all_of", "Is met by what meets all its operands.");

export const CPred = defineOp("irdl.c_pred", {
  summary: "A condition in C++. It is read and printed, but a dialect that uses it cannot be loaded.",
  example: within("type", '%0 = irdl.c_pred "true"'),
  properties: { pred: stringProperty },
  results,
  format: "$pred ` ` attr-dict",
});

export const RegionOp = defineOp("irdl.region", {
  summary: "Is met by a region with these entry arguments and this many blocks, where they are given.",
  example: within("operation", "%0 = irdl.is index", "%1 = irdl.region(%0) with size 1"),
  operands: { entryBlockArgs: variadic(AttributeHandle) },
  properties: {
    numberOfBlocks: optional(refined(integerProperty(i32), "a positive i32", (count) => count > 0)),
    constrainedArguments: unitProperty,
  },
  results: { output: RegionHandle },
  traits: [hasParent("irdl.operation")],
  format:
    "`` (`(` $entryBlockArgs $constrainedArguments^ `)`)? `` (` ` `with` `size` $numberOfBlocks^)? attr-dict",
  needsGenericForm: ({ entryBlockArgs, constrainedArguments }) =>
    entryBlockArgs.length > 0 && !constrainedArguments,
});
