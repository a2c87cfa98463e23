// The index dialect in terms of arith, and what is known of a launch.
import * as arith from "@irc/dialect-arith";
import * as index from "@irc/dialect-arith/index-ops";
import * as gpu from "@irc/dialect-gpu";
import { indexType, type OpDefinition } from "@irc/ir-core";
import { INDEX_WIDTH } from "../steps/types.ts";
import { type Expansion, expansion, expansions } from "./driver.ts";

// prettier-ignore
const COUNTERPARTS: readonly [OpDefinition, OpDefinition][] = [
  [index.Add, arith.AddI], [index.Sub, arith.SubI], [index.Mul, arith.MulI],
  [index.DivS, arith.DivSI], [index.DivU, arith.DivUI], [index.RemS, arith.RemSI], [index.RemU, arith.RemUI],
  [index.CeilDivS, arith.CeilDivSI], [index.CeilDivU, arith.CeilDivUI], [index.FloorDivS, arith.FloorDivSI],
  [index.MaxS, arith.MaxSI], [index.MaxU, arith.MaxUI], [index.MinS, arith.MinSI], [index.MinU, arith.MinUI],
  [index.Shl, arith.ShLI], [index.ShrS, arith.ShRSI], [index.ShrU, arith.ShRUI],
  [index.And, arith.AndI], [index.Or, arith.OrI], [index.XOr, arith.XOrI],
];

/** The ABI allows no more threads than this along an axis, so no id is negative. */
const MOST_THREADS = 2 ** (INDEX_WIDTH - 1) - 1;

const launchBounds = [gpu.GlobalId, gpu.BlockId, gpu.GridDim].map((query) =>
  expansion(query, ({ operation, dimension, upper_bound = MOST_THREADS }, _, { workgroupSize }) => {
    const threadsInEach = query === gpu.GlobalId ? 1 : workgroupSize[gpu.DIMENSIONS.indexOf(dimension)];
    query.update(operation, { upper_bound: Math.min(upper_bound, Math.floor(MOST_THREADS / threadsInEach)) });
    return undefined;
  }),
);

export const indexExpansions: readonly Expansion[] = [
  ...COUNTERPARTS.map(([from, to]): Expansion => [
    from,
    (op, c) => c.binary(to, op.operand(0), op.operand(1)),
  ]),
  expansion(index.Cmp, ({ pred, lhs, rhs }, c) => c.compare(pred, lhs, rhs)),
  expansion(index.CastS, ({ input, output }, c) => c.cast(arith.IndexCast, input, output.type)),
  expansion(index.CastU, ({ input, output }, c) => c.cast(arith.IndexCastUI, input, output.type)),
  ...expansions([index.SizeOf], (_, c) => c.constant(indexType, INDEX_WIDTH)),
  expansion(gpu.BlockDim, ({ dimension }, c, { workgroupSize }) =>
    c.constant(indexType, workgroupSize[gpu.DIMENSIONS.indexOf(dimension)]),
  ),
  ...launchBounds,
];
