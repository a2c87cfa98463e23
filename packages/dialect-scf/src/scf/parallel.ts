import {
  anyType,
  automaticAllocationScope,
  constantIntOf,
  type Constants,
  counted,
  defineOp,
  Diagnostic,
  hasParent,
  implicitTerminator,
  indexType,
  type InductionVariable,
  type Int,
  Loop,
  oneBlock,
  type Operation,
  pure,
  recursiveEffects,
  RegionBranch,
  RegionTerminator,
  sameItems,
  terminator,
  type Value,
  variadic,
} from "@irc/ir-core";
import { parseVariable } from "./syntax.ts";
import {
  boundsOfCount,
  firstSuccessors,
  integerOf,
  parallelSuccessors,
  totalTripCount,
  tripCount,
} from "./trip-count.ts";

const example = `func.func @total(%data: memref<?xf32>, %from: index, %to: index, %by: index, %zero: f32) -> f32 {
  %sum = scf.parallel (%i) = (%from) to (%to) step (%by) init (%zero) -> f32 {
    %x = memref.load %data[%i] : memref<?xf32>
    scf.reduce(%x : f32) {
    ^bb0(%a: f32, %b: f32):
      %c = arith.addf %a, %b : f32
      scf.reduce.return %c : f32
    }
  }
  return %sum : f32
}`;

export const ReduceReturn = defineOp("scf.reduce.return", {
  summary: "Gives the combination of the two arguments of a reduction.",
  example,
  operands: { result: anyType },
  traits: [hasParent("scf.reduce"), pure, terminator],
  format: "$result attr-dict `:` type($result)",
  verify({ operation, result: { type } }) {
    const wanted = operation.requireBlock().arguments.at(0)?.type ?? type;
    return type === wanted ? undefined : `gives ${type}, but the reduction combines ${wanted}`;
  },
});

export const Reduce = defineOp("scf.reduce", {
  summary:
    "Ends an iteration of `scf.parallel`, with a region for each operand that combines it into a result.",
  example,
  operands: { values: variadic(anyType) },
  regions: { reductions: variadic(oneBlock) },
  traits: [terminator, hasParent("scf.parallel"), recursiveEffects],
  interfaces: [RegionTerminator.implement({ forwardedOperands: () => [] })],
  format: "(`(` $values^ `:` type($values) `)`)? $reductions attr-dict",
  verifyRegions({ values, reductions }) {
    if (values.length !== reductions.length)
      return `has ${counted(reductions.length, "region")} for ${counted(values.length, "operand")}`;
    for (const [i, { entry }] of reductions.entries()) {
      const { type } = values[i];
      if (!sameItems(entry.argumentTypes, [type, type]))
        return `needs region #${i} to take (${type}, ${type})`;
      if (!entry.last?.is(ReduceReturn)) return `needs region #${i} to end in '${ReduceReturn.name}'`;
    }
    return undefined;
  },
});

function iterationCount(op: Operation, constants: Constants): Int | undefined {
  const { lowerBound, upperBound, step } = Parallel.adapt(
    op,
    constants.map((constant) => integerOf(constant)),
  );
  return totalTripCount(step.map((by, i) => tripCount(lowerBound[i], upperBound[i], by)));
}

export const Parallel = defineOp("scf.parallel", {
  summary:
    "Runs its body for each point of a grid, in any order or at once, and combines what the iterations give.",
  example,
  operands: {
    lowerBound: variadic(indexType),
    upperBound: variadic(indexType),
    step: variadic(indexType),
    initVals: variadic(anyType),
  },
  results: { results: variadic(anyType) },
  regions: { body: oneBlock },
  traits: [automaticAllocationScope, recursiveEffects, implicitTerminator(() => Reduce)],
  interfaces: [
    RegionBranch.implement({
      successors: parallelSuccessors,
      entrySuccessors: (op, constants) =>
        firstSuccessors(parallelSuccessors(op), iterationCount(op, constants)),
      invocationBounds: (op, constants) => [boundsOfCount(iterationCount(op, constants))],
    }),
    Loop.implement({
      isParallel: true,
      inductionVariables(op): InductionVariable[] {
        const { body, lowerBound, upperBound, step } = Parallel.view(op);
        return body.arguments.map((variable, i) => ({
          variable,
          lower: lowerBound[i],
          upper: upperBound[i],
          step: step[i],
        }));
      },
    }),
  ],
  parse(parser) {
    const variables = parser.delimited("(", ")", () => parseVariable(parser));
    const [lowerBound, upperBound, step] = ["=", "to", "step"].map((word): Value[] => {
      parser.expect(word);
      const { offset } = parser;
      const names = parser.delimited("(", ")", () => parser.operand());
      if (names.length !== variables.length)
        parser.fail(`expected ${counted(variables.length, "value")}, one for each loop variable`, offset);
      return parser.resolveAll(names, indexType);
    });
    const initials = parser.accept("init") ? parser.delimited("(", ")", () => parser.operand()) : [];
    const results = parser.optionalArrowTypes();
    const body = parser.ensureTerminator(parser.region(variables), Reduce);
    if (initials.length !== results.length)
      parser.fail(
        `the loop has ${counted(initials.length, "initial value")} for ${counted(results.length, "result")}`,
        parser.nameOffset,
      );
    return {
      lowerBound,
      upperBound,
      step,
      initVals: parser.resolveAll(initials, results),
      results,
      body,
      attributes: parser.attrDict(),
    };
  },
  print(printer, { operation, lowerBound, upperBound, step, initVals, body }) {
    printer.text(" (").values(body.arguments).text(") = (").values(lowerBound);
    printer.text(") to (").values(upperBound).text(") step (").values(step).text(")");
    if (initVals.length > 0) printer.text(" init (").values(initVals).text(")");
    printer.optionalArrowTypes(operation.resultTypes);
    printer.text(" ").region(body, { entryArguments: false }).attrDict(operation);
  },
  verify({ operation, lowerBound, upperBound, step, initVals, body: { entry } }) {
    const rank = step.length;
    if (rank === 0) return "needs at least one dimension";
    if (lowerBound.length !== rank || upperBound.length !== rank)
      return "needs as many lower and upper bounds as steps";
    if (step.some((value) => (constantIntOf(value) ?? 1) <= 0)) return "needs its steps to be positive";
    if (entry.arguments.length !== rank || entry.arguments.some(({ type }) => type !== indexType))
      return `needs its body to take ${counted(rank, "argument")} of type index`;
    const reduce = entry.last;
    if (!reduce?.is(Reduce)) return `needs its body to end in '${Reduce.name}'`;
    const results = operation.resultTypes;
    if (reduce.regions.length !== results.length)
      return `has ${counted(reduce.regions.length, "reduction")} for ${counted(results.length, "result")}`;
    const initial = initVals.map(({ type }) => type);
    if (!sameItems(initial, results))
      return `starts with (${initial.join(", ")}), but gives (${results.join(", ")})`;
    if (sameItems(reduce.operandTypes, results)) return undefined;
    return Diagnostic.error(
      reduce,
      `'${reduce.name}' combines (${reduce.operandTypes.join(", ")}), but the loop gives (${results.join(", ")})`,
    );
  },
});
