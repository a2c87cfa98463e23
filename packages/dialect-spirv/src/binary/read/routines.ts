// Functions and graphs. Each is given as its first instruction and all that lies before its last.
import {
  Block,
  DictionaryAttr,
  FunctionType,
  noneType,
  Region,
  sameItems,
  unitAttr,
  type Value,
} from "@irc/ir-core";
import { decoration, functionControl } from "../../attributes/enums.ts";
import { ARMGraph, ARMGraphOutputs, Func } from "../../operations.ts";
import { asAttributes } from "./annotations.ts";
import { readBody } from "./body.ts";
import type { Globals } from "./globals.ts";
import type { Cursor, Encoded } from "./stream.ts";
import { ValueReader } from "./values.ts";

/** MLIR gives a parameter one decoration, with no value. Those that say whether it aliases get that place first. */
function parameterAttributes({ id }: Encoded, { annotations, onOperations }: Globals): DictionaryAttr {
  const all = annotations.decorations(onOperations, id);
  const flags = all.filter(({ value }) => value === unitAttr);
  const chosen =
    flags.find(({ name }) => /^(Aliased|Restrict)Pointer$/.test(name)) ??
    flags.find(({ name }) => name === "Aliased" || name === "Restrict") ??
    flags.at(0);
  const others = all.filter((each) => each !== chosen);
  return DictionaryAttr.empty
    .with("spirv.decoration", chosen && decoration.property.encode(chosen.name))
    .with("spirv.decorations", others.length > 0 ? asAttributes(others) : undefined);
}

export function readFunction(start: Encoded, contents: readonly Encoded[], globals: Globals): void {
  const { types } = globals;
  const [function_control, type] = start.read(
    (operands) => [operands.enumerant(functionControl), types.next(operands)] as const,
  );
  const firstOther = contents.findIndex(({ name }) => name !== "FunctionParameter");
  const parameters = firstOther < 0 ? contents : contents.slice(0, firstOther);
  const result = types.of(start);
  const function_type = FunctionType.get(
    parameters.map((each) => types.of(each)),
    result === noneType ? [] : [result],
  );
  if (type !== function_type)
    start.fail(`its type is ${type}, but its parameters and result make ${function_type}`);
  const body = new Region();
  if (firstOther >= 0) readBody(contents.slice(firstOther), parameters, body, new ValueReader(globals));
  const attributes = parameters.map((each) => parameterAttributes(each, globals));
  globals.builderFor(start).create(Func, {
    ...globals.symbolFields(start),
    function_type,
    function_control,
    arg_attrs: attributes.some(({ size }) => size > 0) ? attributes : undefined,
    body,
  });
}

export function readGraph(
  start: Encoded,
  contents: readonly Encoded[],
  globals: Globals,
  isEntry: boolean,
): void {
  const function_type = globals.types.of(start);
  if (!(function_type instanceof FunctionType))
    return start.fail(`it needs the type of a graph, not ${function_type}`);
  const block = new Block(function_type.inputs, start.location);
  const values = new ValueReader(globals);
  const outputs: Value[] = [];
  const connect = (operands: Cursor): void => {
    const { instruction } = operands;
    const output = instruction.name === "GraphSetOutputARM" ? values.next(operands) : undefined;
    const index = globals.constants.integer(operands);
    if (index >= function_type[output ? "results" : "inputs"].length)
      operands.fail(`its graph has no ${output ? "output" : "input"} #${index}`);
    if (output) outputs[index] = output;
    else values.define(instruction, block.arguments[index]);
  };
  values.fill(block, true, () => {
    for (const each of contents)
      if (each.name === "GraphInputARM" || each.name === "GraphSetOutputARM") each.read(connect);
      else values.read(each);
    if (
      !sameItems(
        Array.from(outputs, (each: Value | undefined) => each?.type),
        function_type.results,
      )
    )
      start.fail("it must set each of its outputs to a value of that output's type");
    values.builder.locatedAt(start.location).create(ARMGraphOutputs, { value: outputs });
  });
  globals.builderFor(start).create(ARMGraph, {
    ...globals.symbolFields(start),
    function_type,
    entry_point: isEntry,
    body: new Region([block]),
  });
}
