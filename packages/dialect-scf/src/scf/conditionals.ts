// The operations that run at most one of their regions, once.
import {
  anyType,
  atLeastOneBlock,
  atMostOneBlock,
  type Attribute,
  type Constants,
  counted,
  defineOp,
  DenseArrayAttr,
  type Directive,
  i1,
  i64,
  type Implementation,
  implicitTerminator,
  indexType,
  int,
  type Int,
  type IntegerAttr,
  noRegionArguments,
  oneBlock,
  type Operation,
  type Property,
  recursiveEffects,
  recursivelySpeculatable,
  type Region,
  RegionBranch,
  type RegionSuccessor,
  unitProperty,
  variadic,
} from "@irc/ir-core";
import { printResultTypes } from "./syntax.ts";
import { integerOf } from "./trip-count.ts";
import { verifyEnding, Yield } from "./yield.ts";

/** `chosen` gives the region that runs, if the operands decide it. An empty region goes straight to the results. */
function runsOneRegion(chosen: (op: Operation, constants: Constants) => Region | undefined): Implementation {
  const exit = (op: Operation): RegionSuccessor => ({ region: undefined, inputs: op.results });
  const enter = (op: Operation, region: Region): RegionSuccessor =>
    region.isEmpty ? exit(op) : { region, inputs: [] };
  return RegionBranch.implement({
    successors: (op, from) => (from ? [exit(op)] : op.regions.map((region) => enter(op, region))),
    entrySuccessors(op, constants) {
      const region = chosen(op, constants);
      return region ? [enter(op, region)] : this.successors(op, undefined);
    },
    invocationBounds(op, constants) {
      const only = chosen(op, constants);
      return op.regions.map((region) => {
        const upper = Number(!region.isEmpty && (only ?? region) === region);
        return { lower: only ? upper : 0, upper };
      });
    },
  });
}

export const ExecuteRegion = defineOp("scf.execute_region", {
  summary: "Runs its region once, so that several blocks can stand where only one is allowed.",
  example: `func.func @either(%c: i1, %a: f32, %b: f32) -> f32 {
  %r = scf.execute_region -> f32 {
    cf.cond_br %c, ^first, ^second
  ^first:
    scf.yield %a : f32
  ^second:
    scf.yield %b : f32
  }
  return %r : f32
}`,
  results: { results: variadic(anyType) },
  properties: { no_inline: unitProperty },
  regions: { body: atLeastOneBlock },
  traits: [recursiveEffects, noRegionArguments],
  interfaces: [runsOneRegion((op) => op.regions[0])],
  parse: (parser) => ({
    results: parser.optionalArrowTypes(),
    no_inline: parser.accept("no_inline"),
    body: parser.region(),
    attributes: parser.attrDict(),
  }),
  print(printer, { operation, no_inline, body }) {
    printer.optionalArrowTypes(operation.resultTypes).text(no_inline ? " no_inline " : " ");
    printer.region(body, { entryArguments: false }).attrDict(operation, ["no_inline"]);
  },
});

export const If = defineOp("scf.if", {
  summary: "Runs its first region if a condition holds, and otherwise its second, which may be empty.",
  example: `func.func @either(%c: i1, %a: f32, %b: f32) -> f32 {
  %r = scf.if %c -> (f32) {
    scf.yield %a : f32
  } else {
    scf.yield %b : f32
  }
  return %r : f32
}`,
  operands: { condition: i1 },
  results: { results: variadic(anyType) },
  regions: { thenRegion: oneBlock, elseRegion: atMostOneBlock },
  traits: [implicitTerminator(() => Yield), recursiveEffects, recursivelySpeculatable, noRegionArguments],
  interfaces: [
    runsOneRegion((op, [condition]) => {
      const value = integerOf(condition);
      return value === undefined ? undefined : op.regions[Number(value === 0)];
    }),
  ],
  parse(parser) {
    const branch = (): Region => parser.ensureTerminator(parser.region(), Yield);
    return {
      condition: parser.resolve(parser.operand(), i1),
      results: parser.optionalArrowTypes(),
      thenRegion: branch(),
      elseRegion: parser.accept("else") ? branch() : undefined,
      attributes: parser.attrDict(),
    };
  },
  print(printer, { operation, condition, results, thenRegion, elseRegion }) {
    const options = { entryArguments: false, terminators: results.length > 0 };
    printResultTypes(printer.text(" ").value(condition), results);
    printer.text(" ").region(thenRegion, options);
    if (!elseRegion.isEmpty) printer.text(" else ").region(elseRegion, options);
    printer.attrDict(operation);
  },
  verify: ({ operation, elseRegion }) =>
    operation.resultCount > 0 && elseRegion.isEmpty ? "has results, so it needs an 'else' region" : undefined,
});

/** Unlike sizes, case values use all 64 bits. */
const exactIntegers: Property<readonly Int[]> = {
  summary: "a dense array of i64",
  test: (attribute: Attribute) => attribute instanceof DenseArrayAttr && attribute.elementType === i64,
  decode: (array: DenseArrayAttr) =>
    Array.from({ length: array.length }, (_, i) => (array.at(i) as IntegerAttr).value),
  encode: (values) => DenseArrayAttr.get(i64, values),
};

const switchCases: Directive = {
  parse(parser) {
    const cases: Int[] = [];
    const regions: Region[] = [];
    while (parser.accept("case")) {
      const { offset } = parser;
      const value = parser.integer();
      if (!int.fitsSigned(value, 64) && !int.fitsUnsigned(value, 64))
        parser.fail("a case must fit in 64 bits", offset);
      cases.push(int.toSigned(value, 64));
      regions.push(parser.region());
    }
    return [cases, regions];
  },
  print(printer, _op, cases: readonly Int[], regions: readonly Region[]) {
    cases.forEach((value, i) =>
      printer.newline().text("case ").integer(value).text(" ").region(regions[i], { entryArguments: false }),
    );
  },
};

export const IndexSwitch = defineOp("scf.index_switch", {
  summary: "Runs the region of the case that equals an index, or the default region.",
  example: `func.func @lookup(%key: index, %a: f32, %b: f32) -> f32 {
  %r = scf.index_switch %key -> f32
  case 3 {
    scf.yield %a : f32
  }
  default {
    scf.yield %b : f32
  }
  return %r : f32
}`,
  operands: { arg: indexType },
  results: { results: variadic(anyType) },
  properties: { cases: exactIntegers },
  regions: { defaultRegion: oneBlock, caseRegions: variadic(oneBlock) },
  traits: [recursiveEffects, implicitTerminator(() => Yield), noRegionArguments],
  interfaces: [
    runsOneRegion((op, [arg]): Region | undefined => {
      const value = integerOf(arg);
      return value === undefined ? undefined : op.regions[IndexSwitch.view(op).cases.indexOf(value) + 1];
    }),
  ],
  format:
    "$arg attr-dict (`->` type($results)^)? custom<Cases>($cases, $caseRegions) `\\n` `` `default` $defaultRegion",
  directives: { Cases: switchCases },
  verify({ operation, cases, caseRegions }) {
    if (cases.length !== caseRegions.length)
      return `has ${counted(cases.length, "case value")} for ${counted(caseRegions.length, "case region")}`;
    const seen = new Set<Int>();
    const repeated = cases.find((value) => seen.size === seen.add(value).size);
    if (repeated !== undefined) return `has the case ${repeated} twice`;
    const unended = operation.regions.find(({ entry }) => !entry.last?.is(Yield));
    return unended && verifyEnding(operation, unended, Yield);
  },
});
