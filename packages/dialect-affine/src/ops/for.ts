import {
  AffineExpr,
  AffineMap,
  AffineMapAttr,
  affineMapProperty,
  anyType,
  automaticAllocationScope,
  type Builder,
  type Constants,
  counted,
  defineOp,
  type FoldOutcome,
  indexType,
  type Int,
  IntegerAttr,
  integerProperty,
  Loop,
  oneBlock,
  type Operation,
  type OpParser,
  type OpPrinter,
  recursiveEffects,
  refined,
  RegionBranch,
  type RegionArgument,
  type RegionSuccessor,
  sameItems,
  type Type,
  type Use,
  type Value,
  variadic,
  type Verdict,
  type ViewOf,
} from "@irc/ir-core";
import {
  AffineLoop,
  type Application,
  AppliesMaps,
  type Extremum,
  inductionVariablesOf,
  knownFrom,
  type LoopBounds,
  speculation,
  tripCount,
} from "../application.ts";
import { AffineScope } from "../scope.ts";
import { foldByComposing } from "../simplify/compose.ts";
import { parseInputsOf, printApplication } from "../syntax.ts";
import { example } from "./example.ts";
import { endsInYield, Yield, yieldOf } from "./yield.ts";

const symbolIdentity = (): AffineMap => AffineMap.get(0, 1, [AffineExpr.symbol(0)]);

/** A bound from a constant, a symbol or an application. */
function asBound(bound: Application | Value | Int): Application {
  if (typeof bound !== "object") return { map: AffineMap.constant(bound), operands: [] };
  return "map" in bound ? bound : { map: symbolIdentity(), operands: [bound] };
}

/** `8`, `%n` or `min #map(%i)[%n]` */
function parseBound(parser: OpParser, kind: Extremum): Application {
  const isMarked = parser.accept(kind);
  if (parser.sees("value")) return asBound(parser.resolve(parser.operand(), indexType));
  const { offset } = parser;
  const bound = parser.attribute(indexType);
  if (bound instanceof IntegerAttr) return asBound(bound.value);
  if (!(bound instanceof AffineMapAttr))
    return parser.fail(`expected an integer, a value or an affine map as a bound, not ${bound}`, offset);
  const { map } = bound;
  const operands = parseInputsOf(parser, map);
  if (map.results.length > 1 && !isMarked)
    parser.fail(`a bound of several results needs '${kind}' before it`, offset);
  return { map, operands };
}

function printBound(printer: OpPrinter, bound: Application, kind: Extremum): void {
  const { map, operands } = bound;
  const constant = map.inputCount === 0 ? map.singleConstant : undefined;
  if (constant !== undefined) printer.integer(constant);
  else if (map === symbolIdentity()) printer.value(operands[0]);
  else printApplication(map.results.length > 1 ? printer.text(`${kind} `) : printer, bound);
}

function parseStep(parser: OpParser): number {
  if (!parser.accept("step")) return 1;
  const { offset } = parser;
  const step = parser.attribute(indexType);
  if (!(step instanceof IntegerAttr) || step.value < 0)
    return parser.fail(`expected a positive integer as the step, not ${step}`, offset);
  return typeof step.value === "number" ? step.value : parser.fail("a step must be below 2^53", offset);
}

/** `iter_args(%a = %x) -> (t)`, or nothing. */
function parseCarried(parser: OpParser): { carried: RegionArgument[]; inits: Value[]; results: Type[] } {
  if (!parser.accept("iter_args")) return { carried: [], inits: [], results: [] };
  const pairs = parser.delimited("(", ")", () => {
    const argument = parser.argument({ type: indexType });
    parser.expect("=");
    return { argument, init: parser.operand() };
  });
  parser.expect("->");
  const results = parser.resultTypes();
  if (results.length !== pairs.length)
    parser.fail(
      `the loop carries ${counted(pairs.length, "value")}, but gives ${results.length}`,
      parser.nameOffset,
    );
  return {
    carried: pairs.map(({ argument }, i) => ({ ...argument, type: results[i] })),
    inits: pairs.map(({ init }, i) => parser.resolve(init, results[i])),
    results,
  };
}

export function forBounds(op: Operation): LoopBounds {
  const { body, lowerBoundMap, lowerBoundOperands, upperBoundMap, upperBoundOperands, step } = For.view(op);
  return {
    variable: body.arguments[0],
    lower: { map: lowerBoundMap, operands: lowerBoundOperands },
    upper: { map: upperBoundMap, operands: upperBoundOperands },
    step,
  };
}

interface StoredBounds {
  readonly lowerBoundMap: AffineMap;
  readonly lowerBoundOperands: readonly Value[];
  readonly upperBoundMap: AffineMap;
  readonly upperBoundOperands: readonly Value[];
}

const stored = (lower: Application, upper: Application): StoredBounds => ({
  lowerBoundMap: lower.map,
  lowerBoundOperands: lower.operands,
  upperBoundMap: upper.map,
  upperBoundOperands: upper.operands,
});

const initUses = (op: Operation): Use[] => For.uses(op, "inits");
const tripsGiven = (op: Operation, constants: Constants): Int | undefined =>
  tripCount(forBounds(op), knownFrom(op, constants));

function successors({ regions: [body], results }: Operation): RegionSuccessor[] {
  return [
    { region: body, inputs: body.arguments.slice(1) },
    { region: undefined, inputs: results },
  ];
}

function verifyLoop(op: Operation): Verdict {
  const { body, inits } = For.view(op);
  const [taken, given] = [body.entry.argumentTypes, op.resultTypes];
  const initial = inits.map(({ type }) => type);
  if (!sameItems(initial, given))
    return `starts with (${initial.join(", ")}), but gives (${given.join(", ")})`;
  if (!sameItems(taken, [indexType, ...given]))
    return `needs its body to take (${[indexType, ...given].join(", ")}), not (${taken.join(", ")})`;
  const { lower, upper } = forBounds(op);
  if (lower.map.results.length === 0 || upper.map.results.length === 0)
    return "needs a result in the map of each bound";
  const scope = AffineScope.forVerifying(op);
  return scope.check(lower) ?? scope.check(upper);
}

/** The results of a loop that never runs, or whose body only hands values on. */
function foldLoop(op: Operation): FoldOutcome {
  if (op.resultCount === 0) return undefined;
  const { body, inits } = For.view(op);
  const trips = tripCount(forBounds(op));
  if (trips === 0) return inits;
  const exit = yieldOf(body);
  if (exit.previous) return undefined;
  const results = exit.operands.map((yielded, i) => {
    if (yielded.block !== body.entry)
      return trips !== undefined || yielded === inits[i] ? yielded : undefined;
    const source = yielded.index - 1;
    return source === i || (trips === 1 && source >= 0) ? inits[source] : undefined;
  });
  return results.every((result) => result !== undefined) ? results : undefined;
}

export const For = defineOp("affine.for", {
  summary: "Runs its body for each index between two affine bounds, rising by a constant step.",
  description:
    "The lower bound is the greatest result of its map and the upper bound, which is excluded, the least of its own. Each iteration yields the values that the next one starts with, and the last gives the results.",
  example: example(
    "affine.for %i = 0 to min affine_map<()[s0] -> (s0, 64)>()[%n] step 2 {",
    "  affine.store %x, %m[%i] : memref<64xf32>",
    "}",
  ),
  operands: {
    lowerBoundOperands: variadic(indexType),
    upperBoundOperands: variadic(indexType),
    inits: variadic(anyType),
  },
  results: { results: variadic(anyType) },
  properties: {
    lowerBoundMap: affineMapProperty,
    upperBoundMap: affineMapProperty,
    step: refined(
      integerProperty(indexType),
      "an index from 0 to 2^53 - 1",
      (step) => step >= 0 && Number.isSafeInteger(step),
    ),
  },
  regions: { body: oneBlock },
  traits: [automaticAllocationScope, endsInYield, recursiveEffects],
  interfaces: [
    // A larger step could leap over the upper bound by wrapping.
    speculation((op): boolean => For.view(op).step === 1),
    AffineLoop.implement({ bounds: (op) => [forBounds(op)] }),
    AppliesMaps.implement({
      applications(op) {
        const { lower, upper } = forBounds(op);
        return [lower, upper];
      },
      setApplications: (op, [lower, upper]): void => For.update(op, stored(lower, upper)),
    }),
    RegionBranch.implement({
      successors,
      entrySuccessors(op, constants) {
        const trips = tripsGiven(op, constants);
        return successors(op).filter(({ region }) => trips === undefined || (trips === 0) === !region);
      },
      entryOperands: initUses,
      invocationBounds(op, constants) {
        const trips = tripsGiven(op, constants);
        return [typeof trips === "number" ? { lower: trips, upper: trips } : { lower: 0, upper: Infinity }];
      },
    }),
    Loop.implement({
      inductionVariables: inductionVariablesOf,
      carriedValues(op) {
        const [body] = op.regions;
        return initUses(op).map((initial, i) => ({
          initial,
          argument: body.arguments[i + 1],
          yielded: yieldOf(body).use(i),
          result: op.result(i),
        }));
      },
    }),
  ],
  parse(parser) {
    const variable = parser.argument({ type: indexType });
    parser.expect("=");
    const lower = parseBound(parser, "max");
    parser.expect("to");
    const bounds = stored(lower, parseBound(parser, "min"));
    const step = parseStep(parser);
    const { carried, inits, results } = parseCarried(parser);
    const body = parser.ensureTerminator(parser.region([variable, ...carried]), Yield);
    return Object.assign(bounds, { step, inits, results, body, attributes: parser.attrDict() });
  },
  print(printer, { operation, body, inits }) {
    const { variable, lower, upper, step } = forBounds(operation);
    printBound(printer.text(" ").argument(variable, { omitType: true }).text(" = "), lower, "max");
    printBound(printer.text(" to "), upper, "min");
    if (step !== 1) printer.text(" step ").attributeWithoutType(operation.attribute("step") as IntegerAttr);
    if (inits.length > 0) {
      printer.text(" iter_args(");
      printer.list(inits, (init, i) =>
        printer
          .value(body.arguments[i + 1])
          .text(" = ")
          .value(init),
      );
      printer.text(") -> (").typesOf(inits).text(")");
    }
    printer.text(" ").region(body, { entryArguments: false, terminators: inits.length > 0 });
    printer.attrDict(operation, ["lowerBoundMap", "upperBoundMap", "step"]);
  },
  verifyRegions: ({ operation }): Verdict => verifyLoop(operation),
  fold: ({ operation }): FoldOutcome => foldLoop(operation) ?? foldByComposing(operation),
});

/** Builds a loop. `body` runs with the builder inside it, and returns the values for the next iteration. */
export function buildFor(
  builder: Builder,
  args: {
    lower: Application | Value | Int;
    upper: Application | Value | Int;
    step?: number;
    inits?: readonly Value[];
  },
  body: (variable: Value, carried: Value[]) => readonly Value[] | undefined,
): ViewOf<typeof For> {
  const { lower, upper, step = 1, inits = [] } = args;
  const results = inits.map(({ type }) => type);
  const region = builder.region([indexType, ...results], (variable, ...carried) => {
    builder.create(Yield, { values: body(variable, carried) });
  });
  return builder.create(For, {
    ...stored(asBound(lower), asBound(upper)),
    step,
    inits,
    results,
    body: region,
  });
}
