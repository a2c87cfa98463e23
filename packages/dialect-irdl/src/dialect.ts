import { defineDialect, type Dialect } from "@irc/ir-core";
import * as constraints from "./ops/constraints.ts";
import * as definitions from "./ops/definitions.ts";
import { AttributeHandle, RegionHandle, VariadicityArray, VariadicityAttr } from "./types.ts";

export const irdlDialect: Dialect = defineDialect("irdl", {
  summary: "Defines other dialects, as IR that is loaded at run time.",
  types: [AttributeHandle, RegionHandle],
  attributes: [VariadicityAttr, VariadicityArray],
  operations: [...Object.values(definitions), ...Object.values(constraints)],
});
