import {
  anyAttribute,
  anyType,
  arrayProperty,
  type Attribute,
  automaticAllocationScope,
  Block,
  BlockArgument,
  type Constants,
  type Context,
  counted,
  defineOp,
  denseArrayProperty,
  DYNAMIC,
  graphRegions,
  hasParent,
  i64,
  implicitTerminator,
  indexType,
  type InductionVariable,
  type Int,
  joinMixed,
  Loop,
  type Mixed,
  mixedListDirective,
  noRegionArguments,
  noTerminator,
  oneBlock,
  OpaqueAttr,
  type Operation,
  type OpParser,
  type OpPrinter,
  optional,
  pure,
  rankedTensor,
  recursiveEffects,
  RegionBranch,
  RegionTerminator,
  sameItems,
  splitMixed,
  terminator,
  type Value,
  type ValueName,
  variadic,
  type Verdict,
} from "@irc/ir-core";
import { DeviceMapping, DeviceMask, ParallelCombining } from "./interfaces.ts";
import {
  parseAssignments,
  parseVariable,
  printAssignments,
  printResultTypes,
  resolveAssignments,
} from "./syntax.ts";
import {
  boundsOfCount,
  firstSuccessors,
  integerOf,
  knownIndex,
  parallelSuccessors,
  totalTripCount,
  tripCount,
} from "./trip-count.ts";

/** One entry for each dimension. */
export interface ForallBounds {
  readonly lower: readonly Mixed[];
  readonly upper: readonly Mixed[];
  readonly step: readonly Mixed[];
}

type BoundName = "LowerBound" | "UpperBound" | "Step";
type BoundFields = Record<`static${BoundName}`, readonly number[]> &
  Record<`dynamic${BoundName}`, readonly Value[]>;

export function forallBounds(op: Operation): ForallBounds {
  const loop = Forall.view(op);
  return {
    lower: joinMixed(loop.staticLowerBound, loop.dynamicLowerBound),
    upper: joinMixed(loop.staticUpperBound, loop.dynamicUpperBound),
    step: joinMixed(loop.staticStep, loop.dynamicStep),
  };
}

/** The fields of an `scf.forall` that store `bounds`. */
export function boundFields(bounds: ForallBounds): BoundFields {
  const [lower, upper, step] = [bounds.lower, bounds.upper, bounds.step].map((list) =>
    splitMixed<Value>(list),
  );
  return {
    staticLowerBound: lower.statics,
    dynamicLowerBound: lower.dynamics,
    staticUpperBound: upper.statics,
    dynamicUpperBound: upper.dynamics,
    staticStep: step.statics,
    dynamicStep: step.dynamics,
  };
}

function iterationCount(op: Operation, constants: Constants): Int | undefined {
  const known = new Map(op.operands.map((value, i) => [value, integerOf(constants[i])]));
  const valueOf = (index: Mixed): Int | undefined => (typeof index === "number" ? index : known.get(index));
  const { lower, upper, step } = forallBounds(op);
  return totalTripCount(step.map((by, i) => tripCount(valueOf(lower[i]), valueOf(upper[i]), valueOf(by))));
}

const mixedList = mixedListDirective("()");

/** `in (…)`, or `= (…) to (…) step (…)`. */
function parseBounds(parser: OpParser, rank: number): ForallBounds {
  const listAfter = (word: string): Mixed[] => {
    parser.expect(word);
    const [names, statics] = mixedList.parse(parser) as [ValueName[], number[]];
    return joinMixed(statics, parser.resolveAll(names, indexType));
  };
  if (!parser.at("in")) return { lower: listAfter("="), upper: listAfter("to"), step: listAfter("step") };
  return {
    lower: new Array<Mixed>(rank).fill(0),
    upper: listAfter("in"),
    step: new Array<Mixed>(rank).fill(1),
  };
}

function printBounds(printer: OpPrinter, { lower, upper, step }: ForallBounds): void {
  const isNormal = lower.every((from) => knownIndex(from) === 0) && step.every((by) => knownIndex(by) === 1);
  for (const [word, list] of Object.entries(isNormal ? { in: upper } : { "=": lower, to: upper, step })) {
    printer
      .text(` ${word} (`)
      .list(list, (item) => (typeof item === "number" ? printer.integer(item) : printer.value(item)));
    printer.text(")");
  }
}

/** An attribute of a dialect that is not loaded may be either a mapping or a mask, so it passes. */
function verifyMapping(mapping: readonly Attribute[], rank: number, context: Context): Verdict {
  const known = mapping.filter((item) => !(item instanceof OpaqueAttr));
  const units = known.filter((item) => !DeviceMask.of(item, context));
  const stray = units.find((item) => !DeviceMapping.of(item, context));
  if (stray) return `has ${stray} in its 'mapping', which names no processing unit`;
  if (mapping.length === 0 || known.length < mapping.length) return undefined;
  if (units.length !== rank) return `maps ${counted(units.length, "dimension")}, but has ${rank}`;
  const masks = mapping.length - units.length;
  if (masks > 1) return "may have only one mask in its 'mapping'";
  const isLinear = units.every((item) => DeviceMapping.of(item, context)?.isLinear(item));
  return masks > 0 && !isLinear ? "can have a mask only with a linear 'mapping'" : undefined;
}

export const InParallel = defineOp("scf.forall.in_parallel", {
  summary: "Ends an iteration of `scf.forall`, holding the operations that write its share of the results.",
  example: `func.func @unchanged(%t: tensor<8xf32>) -> tensor<8xf32> {
  %r = scf.forall (%i) in (8) shared_outs(%out = %t) -> (tensor<8xf32>) {
    scf.forall.in_parallel {
    }
  }
  return %r : tensor<8xf32>
}`,
  regions: { body: oneBlock },
  traits: [pure, terminator, hasParent("scf.forall"), graphRegions, noTerminator, noRegionArguments],
  interfaces: [RegionTerminator.implement({})],
  parse(parser) {
    const body = parser.region();
    if (body.isEmpty) body.insert(new Block());
    return { body, attributes: parser.attrDict() };
  },
  print(printer, { operation, body }) {
    printer.text(" ").region(body, { entryArguments: false }).attrDict(operation);
  },
  verify({ operation, body }) {
    const isShared = (value: Value): boolean =>
      value instanceof BlockArgument && value.owner === operation.block && value.type !== indexType;
    // An unregistered operation may be one that combines.
    for (const op of body.entry.operations.filter(({ definition }) => definition)) {
      const destinations = ParallelCombining.of(op)?.destinations(op);
      if (!destinations) return `cannot hold '${op.name}', which does not write a share of a tensor`;
      if (!destinations.every(({ value }) => isShared(value)))
        return `holds a '${op.name}' that writes to none of the loop's 'shared_outs'`;
    }
    return undefined;
  },
});

const STATIC_BOUNDS = ["staticLowerBound", "staticUpperBound", "staticStep"];

export const Forall = defineOp("scf.forall", {
  summary: "Runs its body for each point of a grid, as threads that may each write a share of some tensors.",
  example: `func.func @clear(%data: memref<4x?xf32>, %width: index, %zero: f32) {
  scf.forall (%i, %j) in (4, %width) {
    memref.store %zero, %data[%i, %j] : memref<4x?xf32>
  }
  return
}`,
  operands: {
    dynamicLowerBound: variadic(indexType),
    dynamicUpperBound: variadic(indexType),
    dynamicStep: variadic(indexType),
    outputs: variadic(rankedTensor),
  },
  results: { results: variadic(anyType) },
  properties: {
    staticLowerBound: denseArrayProperty(i64),
    staticUpperBound: denseArrayProperty(i64),
    staticStep: denseArrayProperty(i64),
    mapping: optional(arrayProperty(anyAttribute)),
  },
  regions: { body: oneBlock },
  traits: [automaticAllocationScope, recursiveEffects, implicitTerminator(() => InParallel)],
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
        const { lower, upper, step } = forallBounds(op);
        return step.map((by, i) => ({
          variable: op.regions[0].arguments[i],
          lower: lower[i],
          upper: upper[i],
          step: by,
        }));
      },
    }),
  ],
  parse(parser) {
    const variables = parser.delimited("(", ")", () => parseVariable(parser));
    const bounds = parseBounds(parser, variables.length);
    const { offset } = parser;
    const isSharing = parser.accept("shared_outs");
    const assignments = isSharing ? parseAssignments(parser) : [];
    const results = isSharing ? parser.optionalArrowTypes() : [];
    const { entryArguments, initials } = resolveAssignments(parser, assignments, results, offset);
    const body = parser.ensureTerminator(parser.region([...variables, ...entryArguments]), InParallel);
    const implied = body.entry.last?.is(InParallel) ? body.entry.last.regions[0] : undefined;
    if (implied?.isEmpty) implied.insert(new Block());
    return { ...boundFields(bounds), outputs: initials, results, body, attributes: parser.attrDict() };
  },
  print(printer, { operation, outputs, results, body }): void {
    const bounds = forallBounds(operation);
    const rank = bounds.step.length;
    printBounds(printer.text(" (").values(body.arguments.slice(0, rank)).text(")"), bounds);
    printAssignments(printer, " shared_outs", body.arguments.slice(rank), outputs);
    printResultTypes(printer, results);
    printer.text(" ").region(body, { entryArguments: false, terminators: results.length > 0 });
    printer.attrDict(operation, STATIC_BOUNDS);
  },
  verify(loop) {
    const {
      operation,
      staticUpperBound: { length: rank },
      mapping,
    } = loop;
    for (const name of ["LowerBound", "UpperBound", "Step"] as const) {
      const [statics, dynamics] = [loop[`static${name}`], loop[`dynamic${name}`]];
      if (statics.length !== rank) return "needs as many lower bounds and steps as upper bounds";
      if (statics.filter((value) => value === DYNAMIC).length !== dynamics.length)
        return `needs one operand for each dynamic entry of 'static${name}'`;
    }
    const [shared, results] = [loop.outputs.map(({ type }) => type), operation.resultTypes];
    if (!sameItems(shared, results))
      return `shares (${shared.join(", ")}), but gives (${results.join(", ")})`;
    const [wanted, actual] = [
      [...loop.staticStep.map(() => indexType), ...shared],
      loop.body.entry.argumentTypes,
    ];
    if (!sameItems(wanted, actual))
      return `needs its body to take (${wanted.join(", ")}), not (${actual.join(", ")})`;
    return mapping && verifyMapping(mapping, rank, operation.context);
  },
});
