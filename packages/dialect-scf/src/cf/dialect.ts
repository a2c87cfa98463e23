import { arithDialect } from "@irc/dialect-arith";
import { defineDialect, type Dialect, Inlining } from "@irc/ir-core";
import { Canonicalization } from "@irc/rewrite";
import { decisionPatterns } from "./patterns/decisions.ts";
import { forwardingPatterns } from "./patterns/forwarding.ts";
import { Assert, Br, CondBr } from "./ops.ts";
import { CfSwitch } from "./switch.ts";
import { cfSemantics } from "./semantics.ts";

export const cfDialect: Dialect = defineDialect("cf", {
  summary: "Branches between blocks, and assertions.",
  dependencies: [arithDialect],
  operations: [Assert, Br, CondBr, CfSwitch],
  attachments: cfSemantics,
  interfaces: [
    Inlining.implement({}),
    Canonicalization.implement({ patterns: () => [...forwardingPatterns, ...decisionPatterns] }),
  ],
});
