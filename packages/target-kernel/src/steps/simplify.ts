import { intRangeOptimizations } from "@irc/dataflow";
import * as arith from "@irc/dialect-arith";
import { IndexSwitch } from "@irc/dialect-scf";
import type { OpDefinition, Operation } from "@irc/ir-core";
import { arithSimplify } from "@irc/symbolic";
import { canonicalize, cse } from "@irc/transforms";
import { runPass } from "../run-pass.ts";
import { INDEX_WIDTH } from "./types.ts";

/** What bounds on the operands can decide or remove. Sums and products alone are not worth the analyses. */
// prettier-ignore
const DECIDABLE = new Set<OpDefinition | undefined>([
  arith.CmpI, IndexSwitch, arith.MinSI, arith.MinUI, arith.MaxSI, arith.MaxUI,
  arith.DivSI, arith.DivUI, arith.RemSI, arith.RemUI, arith.FloorDivSI, arith.CeilDivSI, arith.CeilDivUI,
]);

export function simplify(func: Operation): void {
  runPass(canonicalize, func);
  runPass(cse, func);
  if (func.walk((op) => (DECIDABLE.has(op.definition) ? "stop" : undefined))) return;
  runPass(intRangeOptimizations, func, { indexWidth: INDEX_WIDTH });
  runPass(arithSimplify, func, { indexWidth: INDEX_WIDTH });
}
