import { defineDialect, type Dialect, Inlining } from "@irc/ir-core";
import { ExecuteRegion, If, IndexSwitch } from "./conditionals.ts";
import { For } from "./for.ts";
import { Forall, InParallel } from "./forall.ts";
import { Parallel, Reduce, ReduceReturn } from "./parallel.ts";
import { Condition, While } from "./while.ts";
import { Yield } from "./yield.ts";

export const scfDialect: Dialect = defineDialect("scf", {
  summary: "Loops and conditionals whose bodies are regions.",
  formerNames: ["loop"],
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
  interfaces: [
    Inlining.implement({
      canInlineInto: ({ parentOp }, body) => body.hasOneBlock || parentOp?.definition === ExecuteRegion,
    }),
  ],
});
