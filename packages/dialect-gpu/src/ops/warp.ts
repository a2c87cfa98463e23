import {
  anyType,
  counted,
  defineOp,
  i64,
  implicitTerminator,
  indexType,
  integerProperty,
  oneBlock,
  recursiveEffects,
  RegionBranch,
  type Type,
  type Value,
  variadic,
  VectorType,
  type Verdict,
} from "@irc/ir-core";
import { GpuYield } from "./collective.ts";
import { inKernel } from "./example.ts";

/** Whether `lanes` lanes that each hold a `part` hold the `whole` between them. Equal types are not divided. */
function isDistributed(whole: Type, part: Type, lanes: number): boolean {
  if (whole === part) return true;
  if (!(whole instanceof VectorType && part instanceof VectorType)) return false;
  if (whole.rank !== part.rank || whole.elementType !== part.elementType) return false;
  const factors = whole.shape.map((size, i) => size / part.shape[i]);
  return factors.every(Number.isInteger) && factors.reduce((a, b) => a * b, 1) === lanes;
}

function verifyDistribution(
  inside: readonly Value[],
  outside: readonly Value[],
  lanes: number,
  noun: string,
): Verdict {
  if (inside.length !== outside.length)
    return `has ${counted(outside.length, noun)}, but its body has ${inside.length}`;
  const at = inside.findIndex(({ type }, i) => !isDistributed(type, outside[i].type, lanes));
  return at < 0 ? undefined : `cannot share ${inside[at].type} between ${lanes} lanes as ${outside[at].type}`;
}

export const WarpExecuteOnLane0 = defineOp("gpu.warp_execute_on_lane_0", {
  summary: "Runs its body in lane 0 alone, on whole vectors that the lanes outside each hold a part of.",
  example: inKernel(
    "%part = gpu.warp_execute_on_lane_0(%n)[32] args(%x : f32) -> (vector<2xf32>) {",
    "^bb0(%scalar: f32):",
    "  %whole = arith.constant dense<1.0> : vector<64xf32>",
    "  gpu.yield %whole : vector<64xf32>",
    "}",
  ),
  operands: { laneid: indexType, args: variadic(anyType) },
  results: { results: variadic(anyType) },
  properties: { warp_size: integerProperty(i64) },
  regions: { warpRegion: oneBlock },
  traits: [implicitTerminator(() => GpuYield), recursiveEffects],
  interfaces: [
    RegionBranch.implement({
      successors: (op, from) => [
        from ? { region: undefined, inputs: op.results } : { region: op.regions[0], inputs: [] },
      ],
      invocationBounds: () => [{ lower: 0, upper: 1 }],
      forwardsSameTypes: false,
    }),
  ],
  parse(parser) {
    const between = <T>(open: string, close: string, read: () => T): T => {
      parser.expect(open);
      const inner = read();
      parser.expect(close);
      return inner;
    };
    const typedOperands = (): Value[] =>
      parser.resolveAll(parser.operands(), parser.accept(":") ? parser.types() : []);
    return {
      laneid: between("(", ")", () => parser.resolve(parser.operand(), indexType)),
      warp_size: between("[", "]", () => parser.smallInteger()),
      args: parser.accept("args") ? between("(", ")", typedOperands) : [],
      results: parser.optionalArrowTypes(),
      warpRegion: parser.ensureTerminator(parser.region(), GpuYield),
      attributes: parser.attrDict(),
    };
  },
  print(printer, { operation, laneid, warp_size, args, results, warpRegion }) {
    printer.text("(").value(laneid).text(")[").integer(warp_size).text("]");
    if (args.length > 0) printer.text(" args(").values(args).text(" : ").typesOf(args).text(")");
    if (results.length > 0) printer.text(" -> (").typesOf(results).text(")");
    printer
      .text(" ")
      .region(warpRegion, { terminators: results.length > 0 })
      .attrDict(operation, ["warp_size"]);
  },
  needsGenericForm: ({ warp_size }) => !Number.isSafeInteger(warp_size),
  verifyRegions: ({ args, results, warp_size, warpRegion: { entry } }) =>
    verifyDistribution(entry.arguments, args, warp_size, "argument") ??
    verifyDistribution(entry.last?.operands ?? [], results, warp_size, "result"),
});
