import { defineDialect, type Dialect, Inlining } from "@irc/ir-core";
import { Assert, Br, CondBr } from "./ops.ts";
import { CfSwitch } from "./switch.ts";

export const cfDialect: Dialect = defineDialect("cf", {
  summary: "Branches between blocks, and assertions.",
  operations: [Assert, Br, CondBr, CfSwitch],
  interfaces: [Inlining.implement({})],
});
