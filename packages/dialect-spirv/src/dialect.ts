import {
  type Attribute,
  defineDialect,
  type Dialect,
  dictionaryProperty,
  FunctionLike,
  Inlining,
  isNumeric,
  type OpDefinition,
  type Operation,
  terminator,
  type Verdict,
} from "@irc/ir-core";
import { Canonicalization } from "@irc/rewrite";
import { decoration, enums, functionControl } from "./attributes/enums.ts";
import * as target from "./attributes/target.ts";
import * as operations from "./operations.ts";
import { materializeConstant } from "./ops/constants.ts";
import { derivedOperations } from "./ops/derived.ts";
import { canonicalizations } from "./patterns.ts";
import { StructType } from "./types/struct.ts";
import { plainTypes } from "./types/types.ts";

const { Func, Return, ReturnValue, Variable, Merge } = operations;

function verifyAttributeKind(
  known: Readonly<Record<string, { summary: string; test(value: Attribute): boolean }>>,
  name: string,
  value: Attribute,
): Verdict {
  if (!Object.hasOwn(known, name))
    return `cannot have the attribute '${name}' there; spirv has ${Object.keys(known).join(", ")}`;
  return known[name].test(value) ? undefined : `needs '${name}' to be ${known[name].summary}, not ${value}`;
}

const ON_OPERATIONS = {
  "spirv.entry_point_abi": target.EntryPointAbiAttr,
  "spirv.target_env": target.TargetEnvAttr,
};
const ON_ARGUMENTS = {
  "spirv.interface_var_abi": target.InterfaceVarAbiAttr,
  "spirv.decoration": decoration.attribute,
  "spirv.decorations": dictionaryProperty,
};

/** Only a body of one block that ends in its only return keeps its caller's control flow structured. */
function canInlineOperation(op: Operation): boolean {
  if (op.is(Return) || op.is(ReturnValue)) return op.parentOp?.is(Func) === true;
  // A binary sets a variable's first value once for each call of its function.
  if (op.is(Variable)) return op.operandCount === 0;
  return !op.has(terminator) || op.successorCount > 0 || op.is(Merge) || op.is(operations.Yield);
}

const defined: readonly OpDefinition[] = Object.values(operations);

export const spirvDialect: Dialect = defineDialect("spirv", {
  summary: "SPIR-V, the intermediate language of Vulkan and OpenCL, with one operation for each instruction.",
  formerNames: ["spv"],
  operations: [...defined, ...derivedOperations(defined)],
  types: [...plainTypes, StructType],
  attributes: [...Object.values(target), ...Array.from(enums.values(), ({ attribute }) => attribute)],
  interfaces: [
    Inlining.implement({
      canInlineCall: (_, callee) =>
        !((Func.match(callee)?.function_control ?? 0) & functionControl.flags.DontInline),
      canInlineOperation,
    }),
    Canonicalization.implement({ patterns: canonicalizations }),
  ],
  materializeConstant,
  verifyAttribute: (_, name, value) => verifyAttributeKind(ON_OPERATIONS, name, value),
  verifySignatureAttribute(op, { kind, index }, name, value) {
    if (kind === "result" && !op.is(operations.ARMGraph)) return `cannot have '${name}' on a result`;
    const type = FunctionLike.of(op)?.type(op)[kind === "result" ? "results" : "inputs"][index];
    if (target.InterfaceVarAbiAttr.test(value) && value.parameters.storageClass && type && !isNumeric(type))
      return `can give a storage class only to a scalar, but ${kind} #${index} is ${type}`;
    return verifyAttributeKind(ON_ARGUMENTS, name, value);
  },
});
