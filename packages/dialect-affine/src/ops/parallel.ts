import { atomicRMWKind, type AtomicRMWKind } from "@irc/dialect-arith";
import {
  AffineExpr,
  AffineMap,
  affineMapProperty,
  anyType,
  arrayProperty,
  automaticAllocationScope,
  counted,
  defineOp,
  DenseElementsAttr,
  FloatType,
  i32,
  i64,
  indexType,
  integerEnumProperty,
  integerProperty,
  IntegerType,
  Loop,
  oneBlock,
  type Operation,
  type OpParser,
  type OpPrinter,
  type Property,
  recursiveEffects,
  refined,
  TensorType,
  type Type,
  type Value,
  variadic,
  type Verdict,
} from "@irc/ir-core";
import {
  AffineLoop,
  type Application,
  AppliesMaps,
  type Extremum,
  inductionVariablesOf,
  type LoopBounds,
  speculation,
} from "../application.ts";
import { AffineScope } from "../scope.ts";
import { foldByComposing } from "../simplify/compose.ts";
import { ExpressionReader, printExpressions } from "../syntax.ts";
import { example } from "./example.ts";
import { endsInYield, Yield } from "./yield.ts";

/** The sizes are decoded to a list, and a splat may claim any length. */
const MOST_VARIABLES = 65536;

/** How many consecutive results of a map bound each variable. */
const groupSizes: Property<readonly number[]> = {
  summary: `at most ${MOST_VARIABLES} dense elements of type i32`,
  test: (attribute) =>
    attribute instanceof DenseElementsAttr &&
    attribute.type.elementType === i32 &&
    attribute.length <= MOST_VARIABLES,
  decode: (sizes: DenseElementsAttr) => Array.from({ length: sizes.length }, (_, i) => sizes.numberAt(i)),
  encode: (sizes) => DenseElementsAttr.get(TensorType.get([sizes.length], i32), sizes),
};

/** One application for all the bounds, in which a value is each of a dimension and a symbol once at most. */
function joinBounds(bounds: readonly Application[]): Application {
  const known = { dim: new Map<Value, AffineExpr>(), symbol: new Map<Value, AffineExpr>() };
  const leaves = (kind: "dim" | "symbol", values: readonly Value[]): AffineExpr[] =>
    values.map((value) => {
      const leaf = known[kind].get(value) ?? AffineExpr[kind](known[kind].size);
      known[kind].set(value, leaf);
      return leaf;
    });
  const results = bounds.flatMap(({ map, operands }) => {
    const dims = leaves("dim", operands.slice(0, map.dimCount));
    const symbols = leaves("symbol", operands.slice(map.dimCount));
    return map.results.map((result) => result.replace(dims, symbols));
  });
  const { dim, symbol } = known;
  return { map: AffineMap.get(dim.size, symbol.size, results), operands: [...dim.keys(), ...symbol.keys()] };
}

function splitBounds({ map, operands }: Application, sizes: readonly number[]): Application[] {
  let end = 0;
  return sizes.map((size) => ({ map: map.withResults(map.results.slice(end, (end += size))), operands }));
}

/** `(%i, min(%n, 8))` */
function parseBounds(parser: OpParser, kind: Extremum): Application[] {
  return parser.delimited("(", ")", () => {
    const reader = new ExpressionReader(parser);
    return reader.apply(parser.accept(kind) ? reader.list("(", ")") : [reader.expression()]);
  });
}

function printBounds(printer: OpPrinter, bounds: readonly Application[], kind: Extremum): void {
  printer.text("(").list(bounds, (bound) => {
    if (bound.map.results.length === 1) printExpressions(printer, bound);
    else printExpressions(printer.text(`${kind}(`), bound).text(")");
  });
  printer.text(")");
}

function parseSteps(parser: OpParser): number[] {
  return parser.delimited("(", ")", () => {
    const { offset } = parser;
    const { kind, value } = new ExpressionReader(parser).expression();
    if (kind !== "constant") parser.fail("a step must be a constant", parser.nameOffset);
    return typeof value === "number" ? value : parser.fail("a step must be below 2^53", offset);
  });
}

/** `reduce ("addf", "maxs")`, or nothing. */
function parseReductions(parser: OpParser): AtomicRMWKind[] {
  if (!parser.accept("reduce")) return [];
  parser.expect("(");
  const kinds = parser.list(() => {
    const { offset } = parser;
    const name = parser.string();
    return atomicRMWKind.fromText(name) ?? parser.fail(`"${name}" is not a kind of reduction`, offset);
  });
  parser.expect(")");
  return kinds;
}

function applications(op: Operation): Application[] {
  const { lowerBoundsMap, upperBoundsMap, mapOperands } = Parallel.view(op);
  return [
    { map: lowerBoundsMap, operands: mapOperands.slice(0, lowerBoundsMap.inputCount) },
    { map: upperBoundsMap, operands: mapOperands.slice(lowerBoundsMap.inputCount) },
  ];
}

export function parallelBounds(op: Operation): LoopBounds[] {
  const { body, steps, lowerBoundsGroups, upperBoundsGroups } = Parallel.view(op);
  const [lower, upper] = applications(op);
  const [lowers, uppers] = [splitBounds(lower, lowerBoundsGroups), splitBounds(upper, upperBoundsGroups)];
  return steps.map((step, i) => ({ variable: body.arguments[i], lower: lowers[i], upper: uppers[i], step }));
}

interface StoredBounds {
  readonly lowerBoundsMap: AffineMap;
  readonly upperBoundsMap: AffineMap;
  readonly mapOperands: readonly Value[];
}

const stored = (lower: Application, upper: Application): StoredBounds => ({
  lowerBoundsMap: lower.map,
  upperBoundsMap: upper.map,
  mapOperands: [...lower.operands, ...upper.operands],
});

function checkGroups(side: string, sizes: readonly number[], { results }: AffineMap, rank: number): Verdict {
  if (sizes.length !== rank)
    return `has ${counted(sizes.length, `${side} bound`)} for ${counted(rank, "variable")}`;
  if (sizes.some((size) => size < 1)) return `has an empty ${side} bound`;
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return total === results.length
    ? undefined
    : `groups ${counted(total, "result")} into ${side} bounds, but their map has ${results.length}`;
}

const canReduce = (kind: AtomicRMWKind, type: Type): boolean =>
  kind === "assign" || type instanceof (kind.endsWith("f") ? FloatType : IntegerType);

function verifyLoop(op: Operation): Verdict {
  const { body, steps, reductions, lowerBoundsGroups, upperBoundsGroups } = Parallel.view(op);
  const rank = body.arguments.length;

  if (steps.length !== rank) return `has ${counted(steps.length, "step")} for ${counted(rank, "variable")}`;
  if (reductions.length !== op.resultCount)
    return `has ${counted(reductions.length, "reduction")} for ${counted(op.resultCount, "result")}`;
  const misfit = op.results.find(({ type, index }) => !canReduce(reductions[index], type));
  if (misfit) return `cannot reduce ${misfit.type} with "${reductions[misfit.index]}"`;
  const [lower, upper] = applications(op);
  const scope = AffineScope.forVerifying(op);
  return (
    checkGroups("lower", lowerBoundsGroups, lower.map, rank) ??
    checkGroups("upper", upperBoundsGroups, upper.map, rank) ??
    scope.check(lower) ??
    scope.check(upper)
  );
}

const properties = {
  reductions: arrayProperty(integerEnumProperty(atomicRMWKind, i64)),
  lowerBoundsMap: affineMapProperty,
  lowerBoundsGroups: groupSizes,
  upperBoundsMap: affineMapProperty,
  upperBoundsGroups: groupSizes,
  steps: arrayProperty(refined(integerProperty(i64), "an i64 below 2^53 in size", Number.isSafeInteger)),
};

export const Parallel = defineOp("affine.parallel", {
  summary: "Runs its body for each point of a grid with affine bounds, in any order or at once.",
  description:
    "Each result combines one of the yielded values over all iterations, and is the identity of its reduction if there are none.",
  example: example(
    '%sum = affine.parallel (%i) = (0) to (min(symbol(%n), 64)) reduce ("addf") -> (f32) {',
    "  %item = affine.load %m[%i] : memref<64xf32>",
    "  affine.yield %item : f32",
    "}",
  ),
  operands: { mapOperands: variadic(indexType) },
  results: { results: variadic(anyType) },
  properties,
  regions: { body: oneBlock },
  traits: [automaticAllocationScope, endsInYield, recursiveEffects],
  interfaces: [
    speculation(),
    AffineLoop.implement({ bounds: parallelBounds }),
    AppliesMaps.implement({
      applications,
      setApplications: (op, [lower, upper]): void => Parallel.update(op, stored(lower, upper)),
    }),
    Loop.implement({ inductionVariables: inductionVariablesOf, isParallel: true }),
  ],
  parse(parser) {
    const variables = parser.delimited("(", ")", () => parser.argument({ type: indexType }));
    parser.expect("=");
    const lowers = parseBounds(parser, "max");
    parser.expect("to");
    const uppers = parseBounds(parser, "min");
    return {
      ...stored(joinBounds(lowers), joinBounds(uppers)),
      lowerBoundsGroups: lowers.map(({ map }) => map.results.length),
      upperBoundsGroups: uppers.map(({ map }) => map.results.length),
      steps: parser.accept("step") ? parseSteps(parser) : variables.map(() => 1),
      reductions: parseReductions(parser),
      results: parser.optionalArrowTypes(),
      body: parser.ensureTerminator(parser.region(variables), Yield),
      attributes: parser.attrDict(),
    };
  },
  print(printer, { operation, body, steps, reductions, results }) {
    const bounds = parallelBounds(operation);
    const side = (name: "lower" | "upper"): Application[] => bounds.map((each) => each[name]);
    printBounds(printer.text(" (").values(body.arguments).text(") = "), side("lower"), "max");
    printBounds(printer.text(" to "), side("upper"), "min");
    if (steps.some((step) => step !== 1)) printer.text(` step (${steps.join(", ")})`);
    if (results.length > 0) {
      printer.text(" reduce (").list(reductions, (kind) => printer.string(kind));
      printer.text(") -> (").typesOf(results).text(")");
    }
    printer.text(" ").region(body, { entryArguments: false, terminators: results.length > 0 });
    printer.attrDict(operation, Object.keys(properties));
  },
  needsGenericForm: ({ operation, lowerBoundsGroups, upperBoundsGroups }) =>
    operation.attribute("lowerBoundsGroups") !== groupSizes.encode(lowerBoundsGroups) ||
    operation.attribute("upperBoundsGroups") !== groupSizes.encode(upperBoundsGroups),
  verify: ({ operation }): Verdict => verifyLoop(operation),
  verifyRegions: ({ body }) =>
    body.arguments.every(({ type }) => type === indexType) ? undefined : "needs its variables to be indices",
  fold: ({ operation }) => foldByComposing(operation),
});
