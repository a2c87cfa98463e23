import { poison } from "@irc/dialect-arith/ub";
import {
  type AffineMapAttr,
  affineMapProperty,
  type Constants,
  defineOp,
  type FoldOutcome,
  type Implementation,
  indexType,
  IntegerAttr,
  type Operation,
  type OpParser,
  type OpPrinter,
  type OpView,
  variadic,
} from "@irc/ir-core";
import {
  type Application,
  AppliesMaps,
  evaluateExtremum,
  type Extremum,
  knownFrom,
  operandFor,
  speculation,
} from "../application.ts";
import { affineFunction, checkOperandCount, indexFunction, misusedDimension } from "../scope.ts";
import { parseInputs, parseInputsOf, parseMap, printApplication } from "../syntax.ts";
import { example } from "./example.ts";

const fields = {
  operands: { operands: variadic(indexType) },
  results: { result: indexType },
  properties: { map: affineMapProperty },
};

const interfaces: Implementation[] = [
  speculation(),
  AppliesMaps.implement({
    applications: (op) => [{ map: (op.propertySlots[0] as AffineMapAttr).map, operands: op.operands }],
    setApplications: (op, [{ map, operands }]) => op.definition?.update(op, { map, operands }),
  }),
];

function print(printer: OpPrinter, op: Application & { operation: Operation }): void {
  printApplication(printer.text(" "), op).attrDict(op.operation, ["map"]);
}

function fold(kind: Extremum, application: Application & OpView, constants: Constants): FoldOutcome {
  const { map, operands } = application;
  const forwarded = map.results.length === 1 ? operandFor(application, map.results[0]) : undefined;
  if (forwarded) return forwarded;
  const known = knownFrom(application.operation, constants);
  const value = evaluateExtremum(kind, application, known);
  if (value !== undefined) return IntegerAttr.get(indexType, value);
  // With every input known, only a bad divisor leaves a result without a value.
  return operands.every((operand) => known(operand) !== undefined) ? poison : undefined;
}

export const Apply = defineOp("affine.apply", {
  summary: "Computes an index from an affine map of one result.",
  description: "The result is poison if a divisor is 0 or a modulus is below 1.",
  example: example("%tile = affine.apply affine_map<()[s0] -> (s0 ceildiv 8)>()[%n]"),
  ...fields,
  traits: [affineFunction],
  interfaces,
  parse(parser) {
    const map = parseMap(parser);
    return { map, operands: parseInputsOf(parser, map), attributes: parser.attrDict() };
  },
  print,
  verify(op) {
    const { length } = op.map.results;
    if (length !== 1) return `needs a map of one result, not ${length}`;
    const miscount = checkOperandCount(op);
    if (miscount) return miscount;
    const symbol = misusedDimension(op, op.operation);
    return symbol === undefined
      ? undefined
      : `binds the symbol s${symbol} to a value that can only be a dimension`;
  },
  fold: (op, { operands }) => fold("min", op, operands),
});

function defineExtremum(kind: Extremum, adjective: string): typeof Apply {
  return defineOp(`affine.${kind}`, {
    summary: `Gives the ${adjective} of the results of an affine map, as signed numbers.`,
    example: example(`%edge = affine.${kind} affine_map<()[s0] -> (s0 - 1, 8)>()[%n]`),
    ...fields,
    traits: [indexFunction],
    interfaces,
    parse: (parser: OpParser) => ({
      map: parseMap(parser),
      operands: parseInputs(parser).operands,
      attributes: parser.attrDict(),
    }),
    print,
    verify: (op) =>
      op.map.results.length === 0 ? "needs a map of one result or more" : checkOperandCount(op),
    fold: (op, { operands }) => fold(kind, op, operands),
  });
}

export const Min: typeof Apply = defineExtremum("min", "least");
export const Max: typeof Apply = defineExtremum("max", "greatest");
