import { defineDialect, type Dialect, Inlining } from "@irc/ir-core";
import { Canonicalization } from "@irc/rewrite";
import { cfDialect } from "../cf/dialect.ts";
import { ExecuteRegion, If, IndexSwitch } from "./conditionals.ts";
import { For } from "./for.ts";
import { Forall, InParallel } from "./forall.ts";
import { Parallel, Reduce, ReduceReturn } from "./parallel.ts";
import { forPatterns } from "./patterns/for.ts";
import { ifPatterns } from "./patterns/if.ts";
import { ifMergingPatterns } from "./patterns/if-merging.ts";
import { parallelPatterns } from "./patterns/parallel.ts";
import { regionPatterns } from "./patterns/regions.ts";
import { valueFlowPatterns } from "./patterns/value-flow.ts";
import { whilePatterns } from "./patterns/while.ts";
import { Condition, While } from "./while.ts";
import { Yield } from "./yield.ts";
import { scfSemantics } from "./semantics.ts";

export const scfDialect: Dialect = defineDialect("scf", {
  summary: "Loops and conditionals whose bodies are regions.",
  formerNames: ["loop"],
  dependencies: [cfDialect],
  operations: [
    Condition,
    ExecuteRegion,
    For,
    Forall,
    InParallel,
    If,
    IndexSwitch,
    Parallel,
    Reduce,
    ReduceReturn,
    While,
    Yield,
  ],
  attachments: scfSemantics,
  interfaces: [
    Canonicalization.implement({
      patterns: () =>
        [
          regionPatterns,
          valueFlowPatterns,
          forPatterns,
          ifMergingPatterns,
          ifPatterns,
          whilePatterns,
          parallelPatterns,
        ].flat(),
    }),
    Inlining.implement({
      canInlineInto: ({ parentOp }, body) => body.hasOneBlock || parentOp?.definition === ExecuteRegion,
    }),
  ],
});
