import {
  AffineMap,
  anyRegion,
  anyType,
  constantIntOf,
  defineOp,
  IntegerSet,
  IntegerSetAttr,
  integerSetProperty,
  noRegionArguments,
  oneBlock,
  type Operation,
  recursiveEffects,
  Region,
  RegionBranch,
  type RegionSuccessor,
  variadic,
  type Verdict,
} from "@irc/ir-core";
import { type Application, AppliesMaps, knownFrom, type KnownInt, speculation } from "../application.ts";
import { AffineScope } from "../scope.ts";
import { foldByComposing } from "../simplify/compose.ts";
import { parseInputsOf, printInputs } from "../syntax.ts";
import { example } from "./example.ts";
import { endsInYield, Yield } from "./yield.ts";

/** The left sides of the condition's constraints. */
export function constraintsOf(op: Operation): Application {
  const { condition, operands } = If.view(op);
  return { map: AffineMap.get(condition.dimCount, condition.symbolCount, condition.constraints), operands };
}

export function conditionHolds(op: Operation, known: KnownInt = constantIntOf): boolean | undefined {
  const { condition, operands } = If.view(op);
  const inputs = operands.map((operand) => known(operand));
  return condition.contains(inputs, inputs.slice(condition.dimCount));
}

/** With no region, or an empty `else`, control leaves the operation. */
function successorFor(op: Operation, region?: Region): RegionSuccessor {
  return region && !region.isEmpty ? { region, inputs: [] } : { region: undefined, inputs: op.results };
}

const regionsTaken = ({ regions }: Operation, holds: boolean | undefined): readonly Region[] =>
  holds === undefined ? regions : [regions[holds ? 0 : 1]];

export const If = defineOp("affine.if", {
  summary: "Runs its first region if its operands lie in an integer set, and otherwise its second.",
  example: example(
    "affine.if affine_set<()[s0] : (s0 >= 0, s0 <= 63)>()[%n] {",
    "  affine.store %x, %m[symbol(%n)] : memref<64xf32>",
    "}",
  ),
  operands: { operands: variadic(anyType) },
  results: { results: variadic(anyType) },
  properties: { condition: integerSetProperty },
  regions: { thenRegion: oneBlock, elseRegion: anyRegion },
  traits: [endsInYield, recursiveEffects, noRegionArguments],
  interfaces: [
    speculation(),
    AppliesMaps.implement({
      applications: (op) => [constraintsOf(op)],
      setApplications(op, [{ map, operands }]): void {
        const { isEquality } = If.view(op).condition;
        If.update(op, {
          condition: IntegerSet.get(map.dimCount, map.symbolCount, map.results, isEquality),
          operands,
        });
      },
    }),
    RegionBranch.implement({
      successors: (op, from) =>
        from ? [successorFor(op)] : op.regions.map((region) => successorFor(op, region)),
      entrySuccessors: (op, constants) =>
        regionsTaken(op, conditionHolds(op, knownFrom(op, constants))).map((region) =>
          successorFor(op, region),
        ),
      invocationBounds(op, constants) {
        const taken = regionsTaken(op, conditionHolds(op, knownFrom(op, constants)));
        return op.regions.map((region) =>
          taken.includes(region) ? { lower: taken.length === 1 ? 1 : 0, upper: 1 } : { lower: 0, upper: 0 },
        );
      },
    }),
  ],
  parse(parser) {
    const { offset } = parser;
    const written = parser.attribute();
    if (!(written instanceof IntegerSetAttr))
      return parser.fail(`expected an integer set, not ${written}`, offset);
    const branch = (): Region => parser.ensureTerminator(parser.region(), Yield);
    return {
      condition: written.set,
      operands: parseInputsOf(parser, written.set),
      results: parser.optionalArrowTypes(),
      thenRegion: branch(),
      elseRegion: parser.accept("else") ? branch() : new Region(),
      attributes: parser.attrDict(),
    };
  },
  print(printer, { operation, condition, operands, thenRegion, elseRegion }) {
    const options = { entryArguments: false, terminators: operation.resultCount > 0 };
    printInputs(printer.text(" ").attribute(IntegerSetAttr.get(condition)), condition.dimCount, operands);
    printer.optionalArrowTypes(operation.resultTypes).text(" ").region(thenRegion, options);
    if (!elseRegion.isEmpty) printer.text(" else ").region(elseRegion, options);
    printer.attrDict(operation, ["condition"]);
  },
  verify: ({ operation, elseRegion }): Verdict =>
    operation.resultCount > 0 && elseRegion.isEmpty
      ? "gives results, so it needs an 'else' region"
      : AffineScope.forVerifying(operation).check(constraintsOf(operation)),
  fold: ({ operation }) => foldByComposing(operation),
});
