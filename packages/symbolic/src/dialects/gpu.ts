// Ranges give the ids constant bounds. These tie them to a launch's sizes, which need not be constants.
import type { Expr } from "@irc/arith-simplify";
import * as gpu from "@irc/dialect-gpu";
import { type Attachment, isolatedFromAbove } from "@irc/ir-core";
import { all, joinDigits } from "../expressions.ts";
import { IntegerMeaning, RegionInvariant, type Terms } from "../interfaces.ts";

const launch = RegionInvariant.implement({
  invariant(op, terms) {
    const { pool } = terms;
    const { grid, block } = gpu.sizesOf(gpu.Launch.view(op));
    const { blockIds, threadIds, gridSize, blockSize } = gpu.indicesOf(op);
    const [ids, sizes] = [
      [...blockIds, ...threadIds],
      [...gridSize, ...blockSize],
    ];
    const facts = [...grid, ...block].flatMap((operand, i) => {
      const [id, size] = [terms.signed(ids[i]), terms.signed(operand)];
      return [
        pool.apply("le", pool.integer(0), id),
        pool.apply("lt", id, size),
        pool.apply("eq", terms.signed(sizes[i]), size),
      ];
    });
    return all(pool, facts);
  },
});

type Reader = (group: keyof gpu.LaunchIndices) => Expr;

/** In a launch, a query is a function of the launch's arguments. */
function query(definition: typeof gpu.ThreadId, exprOf: (read: Reader, terms: Terms) => Expr): Attachment {
  return [
    definition,
    IntegerMeaning.implement({
      meaning(op, _result, terms) {
        const around = op.findParent((parent) => parent.is(gpu.Launch) || parent.mayHave(isolatedFromAbove));
        if (!around?.is(gpu.Launch)) return undefined;
        const axis = gpu.DIMENSIONS.indexOf(definition.view(op).dimension);
        return { expr: exprOf((group) => terms.signed(gpu.indicesOf(around)[group][axis]), terms) };
      },
    }),
  ];
}

export const gpuAttachments: readonly Attachment[] = [
  [gpu.Launch, launch],
  query(gpu.ThreadId, (read) => read("threadIds")),
  query(gpu.BlockId, (read) => read("blockIds")),
  query(gpu.BlockDim, (read) => read("blockSize")),
  query(gpu.GridDim, (read) => read("gridSize")),
  query(gpu.GlobalId, (read, { pool }) =>
    joinDigits(pool, [read("blockIds"), read("threadIds")], [read("blockSize")]),
  ),
];
