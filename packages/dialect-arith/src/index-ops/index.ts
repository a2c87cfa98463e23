import { defineDialect, type Dialect, i1, indexType, Inlining, IntegerAttr } from "@irc/ir-core";
import { Canonicalization } from "@irc/rewrite";
import { computationSemantics } from "../semantics.ts";
import { materializePoison, ubDialect } from "../ub/index.ts";
import * as arithmetic from "./arithmetic.ts";
import { Cmp, CmpPredicateAttr } from "./comparison.ts";
import { indexPatterns } from "./patterns.ts";
import * as values from "./values.ts";
import { indexRanges } from "./ranges.ts";

export * from "./arithmetic.ts";
export * from "./comparison.ts";
export * from "./values.ts";

const operations = [...Object.values(arithmetic), Cmp, ...Object.values(values)];

export const indexDialect: Dialect = defineDialect("index", {
  summary: "Arithmetic on indices, which folds only where a 32-bit and a 64-bit target agree.",
  dependencies: [ubDialect],
  operations,
  attributes: [CmpPredicateAttr],
  attachments: [...indexRanges, ...computationSemantics(operations)],
  interfaces: [Inlining.implement({}), Canonicalization.implement({ patterns: indexPatterns })],
  materializeConstant(builder, value, type) {
    if (!(value instanceof IntegerAttr) || value.type !== type)
      return materializePoison(builder, value, type);
    if (type === i1) return builder.create(values.BoolConstant, { value: value.value !== 0 }).result;
    return type === indexType ? builder.create(values.IndexConstant, { value }).result : undefined;
  },
});
