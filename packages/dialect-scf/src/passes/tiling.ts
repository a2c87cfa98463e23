import { AddI, AndI, arithDialect, CmpI, constant, MinSI, MulI, SubI } from "@irc/dialect-arith";
import { constantIntOf, indexType, int, type Operation, type Value, type ViewOf } from "@irc/ir-core";
import { booleanOption, definePass, integerOption, listOption } from "@irc/pass-manager";
import { Rewriter } from "@irc/rewrite";
import { If } from "../scf/conditionals.ts";
import { Parallel, Reduce } from "../scf/parallel.ts";
import { spliceBefore } from "../scf/surgery.ts";
import { tripCount } from "../scf/trip-count.ts";
import { Yield } from "../scf/yield.ts";

/** The parallel loops that hold no other. */
function innermostLoops(root: Operation): ViewOf<typeof Parallel>[] {
  const loops: ViewOf<typeof Parallel>[] = [];
  const outer = new Set<Operation | undefined>();
  root.walk((op) => {
    if (!op.is(Parallel)) return;
    if (!outer.has(op)) loops.push(Parallel.view(op));
    outer.add(op.findParent((parent) => parent.is(Parallel)));
  });
  return loops;
}

/**
 * parallel (i) = (lower) to (upper) step (step) { A(i) }
 * = parallel (i) = (lower) to (upper) step (step * size) {
 *     parallel (j) = (0) to (min(step * size, upper - i)) step (step) { A(i + j) } }
 */
export function tileParallelLoop(
  rewriter: Rewriter,
  loop: ViewOf<typeof Parallel>,
  sizes: readonly number[],
  isGuarded: boolean,
): void {
  const { operation: op, lowerBound, upperBound, step } = loop;
  const zero = constant(rewriter.before(op).locatedAt(op), indexType, 0);
  const spans = step.map((by, i) => {
    const known = constantIntOf(by);
    if (known !== undefined) return constant(rewriter, indexType, int.mul(known, sizes[i]));
    return rewriter.create(MulI, { lhs: by, rhs: constant(rewriter, indexType, sizes[i]) }).result;
  });
  // Whether the last tile of each dimension may be cut short.
  const isRagged = step.map((by, i) => {
    const count = tripCount(constantIntOf(lowerBound[i]), constantIntOf(upperBound[i]), constantIntOf(by));
    return sizes[i] > 1 && (count === undefined || int.floorMod(count, sizes[i]) !== 0);
  });
  const indices = step.map(() => indexType);

  const tileBody = (corner: readonly Value[], offsets: readonly Value[]): void => {
    const point = offsets.map((lhs, i) => rewriter.create(AddI, { lhs, rhs: corner[i] }).result);
    const checks = point.flatMap((lhs, i): Value[] =>
      isGuarded && isRagged[i]
        ? [rewriter.create(CmpI, { predicate: "slt", lhs, rhs: upperBound[i] }).result]
        : [],
    );
    const moveBody = (exit: Operation): void => void spliceBefore(rewriter, loop.body.entry, exit, point);
    if (checks.length === 0) return moveBody(rewriter.create(Reduce, {}).operation);
    const condition = checks.reduce((lhs, rhs) => rewriter.create(AndI, { lhs, rhs }).result);
    const thenRegion = rewriter.region([], () => moveBody(rewriter.create(Yield, {}).operation));
    rewriter.create(If, { condition, thenRegion });
    rewriter.create(Reduce, {});
  };

  const body = rewriter.region(indices, (...corner) => {
    const extents = spans.map((span, i) => {
      if (isGuarded || !isRagged[i]) return span;
      const remaining = rewriter.create(SubI, { lhs: upperBound[i], rhs: corner[i] }).result;
      return rewriter.create(MinSI, { lhs: remaining, rhs: span }).result;
    });
    const inner = rewriter.region(indices, (...offsets) => tileBody(corner, offsets));
    rewriter.create(Parallel, { lowerBound: step.map(() => zero), upperBound: extents, step, body: inner });
    rewriter.create(Reduce, {});
  });
  rewriter.replaceWith(op, Parallel, {
    lowerBound,
    upperBound,
    step: spans,
    body,
    attributes: op.attributes,
  });
}

export const parallelLoopTiling = definePass("scf-parallel-loop-tiling", {
  summary: "Splits each innermost `scf.parallel` into a loop over tiles and a loop within a tile.",
  description: "A loop with reductions is left as it is.",
  dialects: [arithDialect],
  options: {
    parallelLoopTileSizes: listOption(
      integerOption("The iterations in a tile along each dimension; 1 where the list ends.", 1, {
        min: 1,
        max: Number.MAX_SAFE_INTEGER,
      }),
    ),
    noMinMaxBounds: booleanOption(
      "Give all tiles the same bounds, and skip the points that lie outside the loop.",
    ),
  },
  run(root, { options }) {
    const loops = innermostLoops(root).filter(({ operation }) => operation.resultCount === 0);
    const rewriter = new Rewriter(root.context);
    for (const loop of loops)
      tileParallelLoop(
        rewriter,
        loop,
        loop.step.map((_, i) => options.parallelLoopTileSizes.at(i) ?? 1),
        options.noMinMaxBounds,
      );
    return loops.length > 0;
  },
});
