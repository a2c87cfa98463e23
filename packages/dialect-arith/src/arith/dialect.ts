import { DefaultConstants } from "@irc/dataflow/ranges";
import { defineDialect, type Dialect, Inlining } from "@irc/ir-core";
import { Canonicalization } from "@irc/rewrite";
import { ubDialect } from "../ub/index.ts";
import { FastMathAttr, OverflowAttr } from "./attributes.ts";
import { materializeConstant } from "./constant.ts";
import * as operations from "./operations.ts";
import { castPatterns } from "./patterns/casts.ts";
import { conditionPatterns } from "./patterns/conditions.ts";
import { floatPatterns } from "./patterns/floats.ts";
import { sumPatterns } from "./patterns/sums.ts";
import { arithRanges } from "./ranges.ts";
import { arithSemantics } from "./semantics.ts";

export const arithDialect: Dialect = defineDialect("arith", {
  summary:
    "Constants, arithmetic, comparisons and casts on integers and floats, and on vectors and tensors of them.",
  dependencies: [ubDialect],
  operations: Object.values(operations),
  attributes: [FastMathAttr, OverflowAttr],
  attachments: [...arithRanges, ...arithSemantics],
  interfaces: [
    DefaultConstants.implement({}),
    Inlining.implement({}),
    Canonicalization.implement({
      patterns: () => [...sumPatterns(), ...castPatterns(), ...conditionPatterns(), ...floatPatterns()],
    }),
  ],
  materializeConstant,
});
