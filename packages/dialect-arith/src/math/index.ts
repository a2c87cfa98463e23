import { defineDialect, type Dialect, Inlining } from "@irc/ir-core";
import { materializeConstant } from "../arith/constant.ts";
import { arithDialect } from "../arith/dialect.ts";
import { computationSemantics } from "../semantics.ts";
import * as floatOperations from "./float-ops.ts";
import * as integerOperations from "./integer-ops.ts";

export * from "./float-ops.ts";
export * from "./integer-ops.ts";

const operations = [...Object.values(floatOperations), ...Object.values(integerOperations)];

export const mathDialect: Dialect = defineDialect("math", {
  summary: "Elementary functions, rounding and bit counting, on numbers and on vectors and tensors of them.",
  dependencies: [arithDialect],
  operations,
  attachments: computationSemantics(operations),
  interfaces: [Inlining.implement({})],
  materializeConstant,
});
