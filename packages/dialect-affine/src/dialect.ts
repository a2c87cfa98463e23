import { arithDialect, materializeConstant } from "@irc/dialect-arith";
import { affineScope, Callable, defineDialect, type Dialect, Inlining } from "@irc/ir-core";
import { Canonicalization } from "@irc/rewrite";
import { AppliesMaps } from "./application.ts";
import { Apply, Max, Min } from "./ops/apply.ts";
import { DmaStart, DmaWait } from "./ops/dma.ts";
import { For } from "./ops/for.ts";
import { If } from "./ops/if.ts";
import { Load, Prefetch, Store, VectorLoad, VectorStore } from "./ops/memory.ts";
import { DelinearizeIndex, LinearizeIndex } from "./ops/mixed-radix.ts";
import { Parallel } from "./ops/parallel.ts";
import { Yield } from "./ops/yield.ts";
import { controlFlowPatterns } from "./patterns/control-flow.ts";
import { mapPatterns } from "./patterns/maps.ts";
import { mixedRadixPatterns } from "./patterns/mixed-radix.ts";
import { AffineScope, hasPlainlyValidOperands, indexFunction, plainlyMisusesNoDimension } from "./scope.ts";
import { affineRanges } from "./ranges.ts";
import { affineSemantics } from "./semantics.ts";

const inlining = Inlining.implement({
  canInlineInto: (_destination, body) => body.hasOneBlock,
  // All that is defined directly in the callee is a symbol there. Nested in the caller, it may not even be a dimension.
  canInlineOperation(op, destination, actual) {
    const owner = AffineScope.of(op).region?.parentOp;
    if (destination.parentOp?.has(affineScope) || (owner && !Callable.of(owner))) return true;
    const scope = new AffineScope(destination, { actual });
    return (AppliesMaps.of(op)?.applications(op) ?? []).every((application) =>
      op.has(indexFunction)
        ? !op.is(Apply) || plainlyMisusesNoDimension(application, scope)
        : hasPlainlyValidOperands(application, scope),
    );
  },
});

export const affineDialect: Dialect = defineDialect("affine", {
  summary:
    "Loops, conditions and memory accesses whose indices are affine functions of loop variables and symbols.",
  dependencies: [arithDialect],
  operations: [
    Apply,
    DelinearizeIndex,
    DmaStart,
    DmaWait,
    For,
    If,
    LinearizeIndex,
    Load,
    Max,
    Min,
    Parallel,
    Prefetch,
    Store,
    VectorLoad,
    VectorStore,
    Yield,
  ],
  attachments: [...affineRanges, ...affineSemantics],
  interfaces: [
    inlining,
    Canonicalization.implement({
      patterns: () => [...mapPatterns, ...controlFlowPatterns, ...mixedRadixPatterns],
    }),
  ],
  materializeConstant,
});
