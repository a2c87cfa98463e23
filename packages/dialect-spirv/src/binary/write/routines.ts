// Functions and graphs.
import { DictionaryAttr, noneType, type Operation, signatureAttributes, unitAttr } from "@irc/ir-core";
import { decoration } from "../../attributes/enums.ts";
import { ARMGraph, ARMGraphOutputs, Func } from "../../operations.ts";
import { BodyWriter } from "./body.ts";
import { blaming } from "./output.ts";
import { isDeclaredOutside, type ValueWriter } from "./values.ts";

export function writeFunction(op: Operation, id: number, values: ValueWriter, writesLines: boolean): void {
  const { output, types } = values;
  const { function_type: type, function_control, body } = Func.view(op);
  const section = body.isEmpty ? output.sections.declarations : output.sections.definitions;
  section.add("Function", [types.id(type.results[0] ?? noneType), id, function_control, types.id(type)]);
  const attributes = signatureAttributes(op, "argument");
  type.inputs.forEach((input, i) => {
    const parameter = body.isEmpty ? [types.id(input), output.newId()] : values.define(body.arguments[i]);
    section.add("FunctionParameter", parameter);
    const [one, more] = ["spirv.decoration", "spirv.decorations"].map((name) => attributes[i]?.get(name));
    if (one) output.decorate(parameter[1], decoration.property.decode(one), unitAttr);
    if (more instanceof DictionaryAttr) output.decorateWith(parameter[1], more.entries);
  });
  if (!body.isEmpty) new BodyWriter(values, writesLines).write(body, section);
  section.add("FunctionEnd");
}

export function writeGraph(op: Operation, id: number, values: ValueWriter): void {
  const { output, types } = values;
  const { function_type: signature, body } = ARMGraph.view(op);
  const section = output.sections.graphs;
  const tensors = [...signature.inputs, ...signature.results].map((each) => types.id(each));
  section.add("GraphARM", [
    output.unify("TypeGraphARM", undefined, [signature.inputs.length, ...tensors]),
    id,
  ]);
  for (const input of body.arguments)
    section.add("GraphInputARM", [...values.define(input), types.word(input.index)]);
  for (const each of body.blocks.flatMap((block) => block.operations))
    blaming(each, () => {
      if (each.is(ARMGraphOutputs))
        each.operands.forEach((value, i) =>
          section.add("GraphSetOutputARM", [values.id(value), types.word(i)]),
        );
      else if (!isDeclaredOutside(each)) values.write(each, section);
    });
  section.add("GraphEndARM");
}
