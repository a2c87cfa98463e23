// Operations for the rest of the grammar. Their fields come from its tables, and they share one syntax:
//   %r = spirv.Name <Enumerant> %a, %b : (t, u) -> v
import {
  defineOp,
  noMemoryEffect,
  type OpDefinition,
  optional,
  type PropertyFields,
  type ValueFields,
  variadic,
} from "@irc/ir-core";
import { enumOfKind } from "../encoding.ts";
import { type Instruction, instructions } from "../grammar/instructions.ts";
import { anyValue } from "../types/constraints.ts";
import { inFunction, literal } from "./support.ts";

/** Classes whose instructions are types, attributes or the structure of a module, or need types that the dialect lacks. */
const SKIPPED_GROUPS = new Set([
  "Debug",
  "Extension",
  "Mode-Setting",
  "Type-Declaration",
  "Constant-Creation",
  "Function",
  "Annotation",
  "Graph",
  "Pipe",
  "Device-Side_Enqueue",
  "@exclude",
]);
const SKIPPED_NAMES =
  /^(Type|CooperativeMatrix|(Nop|Phi|Label|LoopControlINTEL|LoopMerge|SelectionMerge|CopyMemorySized|SamplerImageAddressingModeNV)$)/;

/**
 * Those that only compute a value from their operands, besides the extended ones that take no pointer.
 * SampledImage is left out, as it must stay in the block that uses it.
 */
const COMPUTING =
  /^(Ptr|Sat|Convert|ImageQuery(?!Lod)|(CopyLogical|ImageTexelPointer|ArrayLength|LessOrGreater|ImageSparseTexelsResident|SizeOf|ExpectKHR)$)/;
const TAKES_POINTER =
  /^(Modf|Frexp|Interpolate.*|fract|frexp|lgamma_r|modf|remquo|sincos|vload.*|vstore.*|prefetch)$/;

function computes({ name, set }: Instruction): boolean {
  return set === "GLSL.std.450" || set === "OpenCL.std" || set === "SPV_AMD_shader_trinary_minmax"
    ? !TAKES_POINTER.test(name)
    : COMPUTING.test(name);
}

function derive(instruction: Instruction): OpDefinition {
  const { operationName, name, set } = instruction;
  const hasResult = instruction.hasResultType && !/^(vstore|prefetch)/.test(name);
  const [operands, properties]: [ValueFields, PropertyFields] = [{}, {}];
  const [format, shown, values]: string[][] = [[], [], []];
  for (const { name: field, kind, arity } of instruction.operands) {
    const enumeration = enumOfKind(kind);
    if (kind === "IdRef") {
      operands[field] =
        arity === "one" ? anyValue : arity === "optional" ? optional(anyValue) : variadic(anyValue);
      if (arity === "one") values.push("%x");
    } else if (arity === "one") {
      properties[field] = enumeration?.property ?? literal;
      format.push(`$${field}`);
      shown.push(
        enumeration ? `<${kind === "IdScope" ? "Subgroup" : enumeration.cases.keys().next().value}>` : "2",
      );
    } else if (enumeration) {
      properties[field] = optional(enumeration.property);
      operands.operand_arguments = variadic(anyValue);
    }
  }
  const isBare = !hasResult && Object.keys(operands).length === 0;
  const type = `(${values.map(() => "i32").join(", ")}) -> ${hasResult ? "i32" : "()"}`;
  const use = [operationName, ...shown, values.join(", "), isBare ? "" : `: ${type}`]
    .filter(Boolean)
    .join(" ");
  const isAmbiguous = Object.keys(operands).length > values.length + 1;
  return defineOp(operationName, {
    summary: set ? `The instruction ${name} of ${set}.` : `The instruction Op${name}.`,
    example: inFunction(values.length > 0 ? "%x: i32" : "", hasResult ? `%r = ${use}` : use),
    operands,
    properties,
    results: (hasResult ? { result: anyValue } : {}) as ValueFields,
    traits: computes(instruction) ? [noMemoryEffect] : [],
    format: `${format.join(" ")} ${Object.keys(operands).length > 0 ? "operands" : ""} attr-dict ${isBare ? "" : "`:` functional-type(operands, results)"}`,
    // One list cannot say which of several optional operands it holds.
    ...(isAmbiguous && { needsGenericForm: ({ operation }) => operation.operandCount > values.length }),
  }) as OpDefinition;
}

/** An operation for each instruction of a function's body that is not among `defined`. */
export function derivedOperations(defined: readonly OpDefinition[]): OpDefinition[] {
  const taken = new Set(defined.map(({ name }) => name));
  return instructions
    .filter(
      ({ group, name, operationName }) =>
        !SKIPPED_GROUPS.has(group) && !taken.has(operationName) && !SKIPPED_NAMES.test(name),
    )
    .map(derive);
}
