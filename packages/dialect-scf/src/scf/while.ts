import {
  anyType,
  defineOp,
  hasParent,
  i1,
  IntegerAttr,
  Loop,
  oneBlock,
  type Operation,
  pure,
  recursiveEffects,
  type Region,
  RegionBranch,
  type RegionSuccessor,
  RegionTerminator,
  singleBlock,
  terminator,
  variadic,
} from "@irc/ir-core";
import { parseAssignments, printAssignments, resolveAssignments } from "./syntax.ts";
import { terminatorOf, verifyEnding, Yield } from "./yield.ts";

const example = `func.func @halve(%start: i32, %limit: i32, %two: i32) -> i32 {
  %end = scf.while (%x = %start) : (i32) -> i32 {
    %more = arith.cmpi sgt, %x, %limit : i32
    scf.condition(%more) %x : i32
  } do {
  ^bb0(%x: i32):
    %half = arith.divsi %x, %two : i32
    scf.yield %half : i32
  }
  return %end : i32
}`;

function successors(op: Operation, from: Region | undefined): RegionSuccessor[] {
  const before = op.regions[0];
  const after = op.regions[1];
  if (from !== before) return [{ region: before, inputs: before.arguments }];
  return [
    { region: after, inputs: after.arguments },
    { region: undefined, inputs: op.results },
  ];
}

export const Condition = defineOp("scf.condition", {
  summary:
    "Passes values on to the body of an `scf.while` if a condition holds, and otherwise to its results.",
  example,
  operands: { condition: i1, args: variadic(anyType) },
  traits: [hasParent("scf.while"), pure, terminator],
  interfaces: [
    RegionTerminator.implement({
      forwardedOperands: (op) => op.uses.slice(1),
      successors(op, [condition]) {
        const [body, exit] = successors(op.parentOp as Operation, op.parentRegion);
        if (!(condition instanceof IntegerAttr)) return [body, exit];
        return [condition.value === 0 ? exit : body];
      },
    }),
  ],
  format: "`(` $condition `)` attr-dict ($args^ `:` type($args))?",
});

export const While = defineOp("scf.while", {
  summary: "Runs its first region, and then its second and the first again for as long as the first says so.",
  example,
  operands: { inits: variadic(anyType) },
  results: { results: variadic(anyType) },
  regions: { before: oneBlock, after: oneBlock },
  traits: [recursiveEffects, singleBlock],
  interfaces: [
    RegionBranch.implement({
      successors,
      entryOperands: (op) => op.uses,
      invocationBounds: () => [
        { lower: 1, upper: Infinity },
        { lower: 0, upper: Infinity },
      ],
    }),
    Loop.implement({
      carriedValues: ({ uses, regions: [before, after] }) =>
        uses.map((initial, i) => ({
          initial,
          argument: before.arguments[i],
          yielded: terminatorOf(after).use(i),
          result: undefined,
        })),
    }),
  ],
  parse(parser) {
    const assignments = parser.at("(") ? parseAssignments(parser) : [];
    const { offset } = parser;
    parser.expect(":");
    const { inputs, results } = parser.functionType();
    const { entryArguments, initials } = resolveAssignments(parser, assignments, inputs, offset);
    const before = parser.region(entryArguments);
    parser.expect("do");
    return {
      inits: initials,
      results,
      before,
      after: parser.region(),
      attributes: parser.attrDict({ keyword: true }),
    };
  },
  print(printer, { operation, inits, before, after }) {
    printAssignments(printer, " ", before.arguments, inits);
    printer.text(" : ").functionalType(operation.operandTypes, operation.resultTypes);
    printer.text(" ").region(before, { entryArguments: false }).text(" do ").region(after);
    printer.attrDict(operation, [], { keyword: true });
  },
  verify: ({ operation, before, after }) =>
    verifyEnding(operation, before, Condition) ?? verifyEnding(operation, after, Yield),
});
