// Operations that belong to one stage of a pipeline, and hints.
import { defineOp, optional, stringProperty, terminator, variadic } from "@irc/ir-core";
import { anyValue, bool, floats, pointer, unsigned32 } from "../types/constraints.ts";
import { unary } from "./families.ts";
import { inFunction, type Member, type None, type Values } from "./support.ts";

function signal(name: string, summary: string): Member<None, None> {
  return defineOp(`spirv.${name}`, {
    summary,
    example: inFunction("", `spirv.${name}`),
    format: "attr-dict",
  });
}

export const EmitVertex = signal("EmitVertex", "Adds the current outputs to the primitive, as a vertex.");
export const EndPrimitive = signal("EndPrimitive", "Finishes the current primitive and starts another.");

const OPERANDS = "operands attr-dict `:` type(operands)";

export const EXTEmitMeshTasks = defineOp("spirv.EXT.EmitMeshTasks", {
  summary: "Ends a task shader by launching a grid of mesh workgroups.",
  example: inFunction("%n: i32", "spirv.EXT.EmitMeshTasks %n, %n, %n : i32, i32, i32", true),
  operands: {
    group_count_x: unsigned32,
    group_count_y: unsigned32,
    group_count_z: unsigned32,
    payload: optional(pointer),
  },
  traits: [terminator],
  format: OPERANDS,
  verify: ({ payload }) =>
    payload && payload.type.parameters.storageClass !== "TaskPayloadWorkgroupEXT"
      ? "needs its payload to be in TaskPayloadWorkgroupEXT storage"
      : undefined,
});

export const EXTSetMeshOutputs = defineOp("spirv.EXT.SetMeshOutputs", {
  summary: "Says how many vertices and primitives a mesh workgroup puts out.",
  example: inFunction("%n: i32", "spirv.EXT.SetMeshOutputs %n, %n : i32, i32"),
  operands: { vertex_count: unsigned32, primitive_count: unsigned32 },
  format: OPERANDS,
});

export const KHRAssumeTrue = defineOp("spirv.KHR.AssumeTrue", {
  summary: "Promises that a condition holds.",
  example: inFunction("%c: i1", "spirv.KHR.AssumeTrue %c"),
  operands: { condition: bool },
  format: "$condition attr-dict",
});

export const DebugPrintf = defineOp("spirv.DebugPrintf", {
  summary: "Prints values by a format string, through the set NonSemantic.DebugPrintf.",
  example: inFunction("%x: f32", 'spirv.DebugPrintf "x is %f"(%x) : (f32) -> ()'),
  operands: { arguments: variadic(anyValue) },
  properties: { format: stringProperty },
  format: "$format `(` $arguments `)` attr-dict `:` functional-type(operands, results)",
});

type Derivative = Member<Values<"operand">>;

/** Neighbouring fragments must reach a derivative together, so it is not pure. */
function derivatives(name: string, what: string): Derivative[] {
  const precisions = [
    ["", "between neighbouring fragments"],
    ["Fine", "at this fragment"],
    ["Coarse", "for this quad"],
  ];
  return precisions.map(([suffix, where]) =>
    unary(name + suffix, `${what}, ${where}.`, floats, { purity: [] }),
  );
}

export const [DPdx, DPdxFine, DPdxCoarse] = derivatives("DPdx", "The rate of change along x");
export const [DPdy, DPdyFine, DPdyCoarse] = derivatives("DPdy", "The rate of change along y");
export const [Fwidth, FwidthFine, FwidthCoarse] = derivatives(
  "Fwidth",
  "The sum of the magnitudes of both rates of change",
);
