import {
  anyInteger,
  anySuccessor,
  anyType,
  attributeProperty,
  type Block,
  Branch,
  type Builder,
  counted,
  defineOp,
  denseArrayProperty,
  DenseElementsAttr,
  type DictionaryAttr,
  i32,
  IntegerAttr,
  IntegerType,
  indexType,
  type Operation,
  type OpParser,
  optional,
  pure,
  terminator,
  type Use,
  type Value,
  variadic,
  VectorType,
} from "@irc/ir-core";
import type { Target } from "./ops.ts";

export interface SwitchCase extends Target {
  readonly value: IntegerAttr;
}

/** The fields of a `cf.switch` that hold its targets. */
interface TargetFields {
  readonly defaultDestination: Block;
  readonly defaultOperands: readonly Value[];
  readonly caseDestinations: readonly Block[];
  readonly caseOperands: readonly Value[];
  readonly case_values: DenseElementsAttr | undefined;
  readonly case_operand_segments: readonly number[];
}

export function targetFields(fallback: Target, cases: readonly SwitchCase[]): TargetFields {
  const values = cases.map(({ value }) => value);
  return {
    defaultDestination: fallback.block,
    defaultOperands: fallback.operands,
    caseDestinations: cases.map(({ block }) => block),
    caseOperands: cases.flatMap(({ operands }) => operands),
    case_values:
      values.length > 0
        ? DenseElementsAttr.get(VectorType.get([values.length], values[0].type), values)
        : undefined,
    case_operand_segments: cases.map(({ operands }) => operands.length),
  };
}

const startsBySizes = new WeakMap<readonly number[], number[]>();

/** Where each segment starts. It is remembered, so that visiting every successor takes linear time. */
function segmentStarts(sizes: readonly number[]): number[] {
  let starts = startsBySizes.get(sizes);
  if (!starts) {
    starts = [0];
    for (const size of sizes) starts.push(starts[starts.length - 1] + size);
    startsBySizes.set(sizes, starts);
  }
  return starts;
}

function forwardedOperands(op: Operation, index: number): Use[] {
  if (index === 0) return CfSwitch.uses(op, "defaultOperands");
  const sizes = CfSwitch.view(op).case_operand_segments;
  const starts = segmentStarts(sizes);
  const start = op.operandCount - starts[sizes.length] + starts[index - 1];
  return Array.from({ length: sizes[index - 1] }, (_, i) => op.use(start + i));
}

function setForwardedOperands(op: Operation, index: number, values: readonly Value[]): void {
  if (index === 0) return CfSwitch.update(op, { defaultOperands: values });
  const { caseOperands, case_operand_segments: sizes } = CfSwitch.view(op);
  const starts = segmentStarts(sizes);
  CfSwitch.update(op, {
    caseOperands: [
      ...caseOperands.slice(0, starts[index - 1]),
      ...values,
      ...caseOperands.slice(starts[index]),
    ],
    case_operand_segments: sizes.with(index - 1, values.length),
  });
}

/** The cases of a `cf.switch` in order, without its default. */
export function switchCases(op: Operation): SwitchCase[] {
  const { case_values: values, caseDestinations } = CfSwitch.view(op);
  return caseDestinations.map((block, i) => ({
    value: values?.at(i) as IntegerAttr,
    block,
    operands: forwardedOperands(op, i + 1).map(({ value }) => value),
  }));
}

export function buildSwitch(
  builder: Builder,
  flag: Value,
  fallback: Target,
  cases: readonly SwitchCase[],
): Operation {
  return builder.create(CfSwitch, { flag, ...targetFields(fallback, cases) }).operation;
}

function parseSwitch(parser: OpParser): TargetFields & { flag: Value; attributes: DictionaryAttr } {
  const name = parser.operand();
  parser.expect(":");
  const { offset } = parser;
  const type = parser.type();
  if (!(type instanceof IntegerType)) return parser.fail(`'cf.switch' needs an integer, not ${type}`, offset);
  for (const token of [",", "[", "default", ":"]) parser.expect(token);
  const fallback = parser.successorWithOperands();
  const cases: SwitchCase[] = [];
  while (parser.accept(",")) {
    const value = IntegerAttr.get(type, parser.integer());
    parser.expect(":");
    cases.push({ value, ...parser.successorWithOperands() });
  }
  parser.expect("]");
  return {
    flag: parser.resolve(name, type),
    ...targetFields(fallback, cases),
    attributes: parser.attrDict(),
  };
}

const denseIntegers = attributeProperty<DenseElementsAttr>(
  "dense integer elements",
  (attribute) =>
    attribute instanceof DenseElementsAttr &&
    (attribute.type.elementType instanceof IntegerType || attribute.type.elementType === indexType),
);

export const CfSwitch = defineOp("cf.switch", {
  summary: "Jumps to the block of the first case that equals an integer, or to the default block.",
  example:
    "func.func @route(%key: i8) {\n  cf.switch %key : i8, [\n    default: ^end,\n    7: ^lucky\n  ]\n^lucky:\n  cf.br ^end\n^end:\n  return\n}",
  operands: { flag: anyInteger, defaultOperands: variadic(anyType), caseOperands: variadic(anyType) },
  properties: { case_values: optional(denseIntegers), case_operand_segments: denseArrayProperty(i32) },
  successors: { defaultDestination: anySuccessor, caseDestinations: variadic(anySuccessor) },
  traits: [pure, terminator],
  interfaces: [
    Branch.implement({
      forwardedOperands,
      setForwardedOperands,
      setAllForwardedOperands: (op, [defaultOperands, ...cases]): void =>
        CfSwitch.update(op, {
          defaultOperands,
          caseOperands: cases.flat(),
          case_operand_segments: cases.map(({ length }) => length),
        }),
      chosenSuccessor: (op, [flag]): number | undefined =>
        flag instanceof IntegerAttr
          ? switchCases(op).findIndex(({ value }) => value === flag) + 1
          : undefined,
    }),
  ],
  parse: parseSwitch,
  print(printer, { operation, flag, defaultDestination, defaultOperands }): void {
    const cases = switchCases(operation);
    printer.text(" ").value(flag).text(" : ").type(flag.type).text(", [").newline();
    printer.text("  default: ").successorWithOperands(defaultDestination, defaultOperands);
    for (const { value, block, operands } of cases)
      printer
        .text(",")
        .newline()
        .text("  ")
        .integer(value.unsigned)
        .text(": ")
        .successorWithOperands(block, operands);
    if (cases.length > 0) printer.newline();
    printer.text("]").attrDict(operation, ["case_values", "case_operand_segments"]);
  },
  needsGenericForm: ({ case_values: values, flag }) =>
    values !== undefined &&
    (values.length === 0 || values.type !== VectorType.get([values.length], flag.type)),
  verify({
    flag,
    caseOperands,
    caseDestinations: { length },
    case_values: values,
    case_operand_segments: sizes,
  }) {
    if (values && values.type.elementType !== flag.type)
      return `compares ${flag.type} with cases of type ${values.type.elementType}`;
    if ((values?.length ?? 0) !== length)
      return `has ${counted(values?.length ?? 0, "case value")} for ${counted(length, "case destination")}`;
    if (
      sizes.length !== length ||
      sizes.some((size) => size < 0) ||
      segmentStarts(sizes)[length] !== caseOperands.length
    )
      return `needs 'case_operand_segments' to share ${counted(caseOperands.length, "operand")} among ${counted(length, "case")}`;
    return undefined;
  },
});
