// Where indices come from: constants, casts and the target.
import {
  anyInteger,
  anyTypeOf,
  attributeProperty,
  booleanProperty,
  constantLike,
  defineOp,
  i1,
  indexType,
  type Int,
  IntegerAttr,
  type Property,
  pure,
} from "@irc/ir-core";
import { computes, foldUnary, oneSideIsIndex, widthIn } from "../computation.ts";
import type { Definition } from "../definition-types.ts";
import { resizeInteger, type Sign } from "../scalar/conversion.ts";

const indexValue: Property<IntegerAttr> = {
  ...attributeProperty<IntegerAttr>(
    "an integer of type index",
    (value) => value instanceof IntegerAttr && value.type === indexType,
  ),
  valueType: indexType,
};

export const IndexConstant = defineOp("index.constant", {
  summary: "Gives an index that is known in advance. A narrower target keeps its low bits.",
  example: "%answer = index.constant 42",
  properties: { value: indexValue },
  results: { result: indexType },
  traits: [constantLike, pure],
  format: "attr-dict $value",
  resultNames: ({ value }) => `idx${value.value}`,
  fold: ({ value }) => value,
});

export const BoolConstant = defineOp("index.bool.constant", {
  summary: "Gives true or false.",
  example: "%yes = index.bool.constant true",
  properties: { value: booleanProperty },
  results: { result: i1 },
  traits: [constantLike, pure],
  format: "attr-dict $value",
  resultNames: ({ value }) => String(value),
  fold: ({ value }) => IntegerAttr.bool(value),
});

export const SizeOf = defineOp("index.sizeof", {
  summary: "The number of bits in an index on the target.",
  example: "%bits = index.sizeof",
  results: { result: indexType },
  traits: [pure],
  interfaces: [
    computes(
      (_, { indexWidth }) =>
        () =>
          indexWidth,
    ),
  ],
  format: "attr-dict",
});

const integerOrIndex = anyTypeOf(anyInteger, indexType);

function cast(name: string, sign: Sign): Definition<"input", "output"> {
  return defineOp(name, {
    summary: `Converts between index and an integer of any signedness, reading the source as ${sign}.`,
    example: `%a = index.constant 6\n%r = ${name} %a : index to i32`,
    operands: { input: integerOrIndex },
    results: { output: integerOrIndex },
    traits: [pure],
    interfaces: [
      computes((op, evaluation) => {
        const [from, to] = [widthIn(evaluation, op.operand(0).type), widthIn(evaluation, op.result().type)];
        return (a: Int) => resizeInteger(a, from, to, sign);
      }),
    ],
    format: "$input attr-dict `:` type($input) `to` type($output)",
    verify: ({ input, output }) => oneSideIsIndex(input.type, output.type),
    fold: ({ operation }, { input }) => foldUnary(operation, input),
  });
}

export const CastS = cast("index.casts", "signed");
export const CastU = cast("index.castu", "unsigned");
