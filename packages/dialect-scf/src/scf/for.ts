import {
  allTypesMatch,
  anyType,
  automaticAllocationScope,
  type Builder,
  type Constants,
  constantIntOf,
  defineOp,
  everyChild,
  implicitTerminator,
  indexType,
  type InductionVariable,
  type Int,
  isSpeculatable,
  Loop,
  oneBlock,
  type Operation,
  recursiveEffects,
  RegionBranch,
  type RegionSuccessor,
  sameItems,
  signlessIntegerOrIndex,
  Speculation,
  unitProperty,
  type Value,
  variadic,
  type ViewOf,
} from "@irc/ir-core";
import { parseAssignments, printAssignments, printResultTypes, resolveAssignments } from "./syntax.ts";
import { boundsOfCount, firstSuccessors, integerOf, tripCount } from "./trip-count.ts";
import { terminatorOf, Yield } from "./yield.ts";

/** The bounds and the step come before the initial values. */
const CONTROL_OPERANDS = 3;

function successors({ regions, results }: Operation): RegionSuccessor[] {
  const region = regions[0];
  return [
    { region, inputs: region.arguments.slice(1) },
    { region: undefined, inputs: results },
  ];
}

export function forTripCount(op: Operation, constants: Constants): Int | undefined {
  if (op.operand(0) === op.operand(1)) return 0;
  const { unsignedCmp } = For.view(op);
  const [lower, upper, step] = [0, 1, 2].map((i) => integerOf(constants[i], unsignedCmp));
  return tripCount(lower, upper, step);
}

export const For = defineOp("scf.for", {
  summary:
    "Runs its body for each value from a lower bound, rising by a positive step, below an upper bound.",
  description:
    "Each iteration yields the values that the next one starts with, and the last gives the results. The bounds are compared as signed numbers unless the loop is marked `unsigned`.",
  example: `func.func @sum(%from: index, %to: index, %by: index) -> index {
  %total = scf.for %i = %from to %to step %by iter_args(%sum = %from) -> (index) {
    %next = arith.addi %sum, %i : index
    scf.yield %next : index
  }
  return %total : index
}`,
  operands: {
    lowerBound: signlessIntegerOrIndex,
    upperBound: signlessIntegerOrIndex,
    step: signlessIntegerOrIndex,
    initArgs: variadic(anyType),
  },
  results: { results: variadic(anyType) },
  properties: { unsignedCmp: unitProperty },
  regions: { body: oneBlock },
  traits: [
    automaticAllocationScope,
    allTypesMatch("lowerBound", "upperBound", "step"),
    implicitTerminator(() => Yield),
    recursiveEffects,
  ],
  interfaces: [
    // A step of 1 is sure to reach the upper bound.
    Speculation.implement({
      isSpeculatable: (op) => constantIntOf(op.operand(2)) === 1 && everyChild(op, isSpeculatable),
    }),
    RegionBranch.implement({
      successors,
      entrySuccessors: (op, constants) => firstSuccessors(successors(op), forTripCount(op, constants)),
      entryOperands: (op) => op.uses.slice(CONTROL_OPERANDS),
      invocationBounds: (op, constants) => [boundsOfCount(forTripCount(op, constants))],
    }),
    Loop.implement({
      inductionVariables(op): InductionVariable[] {
        const { body, lowerBound: lower, upperBound: upper, step, unsignedCmp: isUnsigned } = For.view(op);
        return [{ variable: body.arguments[0], lower, upper, step, isUnsigned }];
      },
      carriedValues: (op) =>
        op.results.map((result, i) => ({
          initial: op.use(CONTROL_OPERANDS + i),
          argument: op.regions[0].arguments[1 + i],
          yielded: terminatorOf(op.regions[0]).use(i),
          result,
        })),
    }),
  ],
  parse(parser) {
    const unsignedCmp = parser.accept("unsigned");
    const name = parser.operand();
    const from = (parser.expect("="), parser.operand());
    const to = (parser.expect("to"), parser.operand());
    const by = (parser.expect("step"), parser.operand());
    const isCarrying = parser.accept("iter_args");
    const assignments = isCarrying ? parseAssignments(parser) : [];
    const results = isCarrying ? (parser.expect("->"), parser.resultTypes()) : [];
    const type = parser.accept(":") ? parser.type() : indexType;
    const { entryArguments, initials } = resolveAssignments(parser, assignments, results);
    const body = parser.ensureTerminator(parser.region([{ name, type }, ...entryArguments]), Yield);
    return {
      lowerBound: parser.resolve(from, type),
      upperBound: parser.resolve(to, type),
      step: parser.resolve(by, type),
      initArgs: initials,
      results,
      unsignedCmp,
      body,
      attributes: parser.attrDict(),
    };
  },
  print(printer, { operation, lowerBound, upperBound, step, initArgs, unsignedCmp, body }) {
    printer.text(unsignedCmp ? " unsigned " : " ").value(body.arguments[0]);
    printer.text(" = ").value(lowerBound).text(" to ").value(upperBound).text(" step ").value(step);
    printAssignments(printer, " iter_args", body.arguments.slice(1), initArgs);
    printResultTypes(printer, initArgs);
    if (step.type !== indexType) printer.text("  : ").type(step.type);
    printer.text(" ").region(body, { entryArguments: false, terminators: initArgs.length > 0 });
    printer.attrDict(operation, ["unsignedCmp"]);
  },
  verify({ operation }) {
    const initial = operation.operandTypes.slice(CONTROL_OPERANDS);
    const results = operation.resultTypes;
    return sameItems(initial, results)
      ? undefined
      : `starts with (${initial.join(", ")}), but gives (${results.join(", ")})`;
  },
  verifyRegions({ operation, step, body }) {
    const wanted = [step.type, ...operation.resultTypes];
    const actual = body.entry.argumentTypes;
    return sameItems(wanted, actual)
      ? undefined
      : `needs its body to take (${wanted.join(", ")}), not (${actual.join(", ")})`;
  },
});

/** Builds a loop. `body` runs with the builder inside it, and returns the values for the next iteration. */
export function buildFor(
  builder: Builder,
  args: {
    lowerBound: Value;
    upperBound: Value;
    step: Value;
    initArgs?: readonly Value[];
    unsignedCmp?: boolean;
  },
  body: (variable: Value, carried: Value[]) => readonly Value[] | undefined,
): ViewOf<typeof For> {
  const results = args.initArgs?.map(({ type }) => type) ?? [];
  const region = builder.region([args.step.type, ...results], (variable, ...carried) => {
    builder.create(Yield, { values: body(variable, carried) });
  });
  return builder.create(For, { ...args, results, body: region });
}
