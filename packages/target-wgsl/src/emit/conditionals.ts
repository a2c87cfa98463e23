import { If, IndexSwitch } from "@irc/dialect-scf";
import type { Operation, Region } from "@irc/ir-core";
import { binary, call, type Expression, integer, not } from "./expression.ts";
import { assign, declareVariable } from "./variables.ts";
import { afterParting, inAllThreads, ofFirstThread } from "./votes.ts";
import { rule, type RuleEntry, type Writer } from "./writer.ts";

type Branch = (header: string, region: Region) => void;

/**
 * Has `write` choose a region by the operand of `op`. `keyOf` maps the operand to a value that two threads share
 * exactly if they choose the same region.
 */
function choose(
  op: Operation,
  w: Writer,
  write: (selector: Expression, branch: Branch) => void,
  keyOf: (selector: Expression) => Expression,
): void {
  const results = op.results.map((result) => declareVariable(result, w));
  const branch: Branch = (header, region) =>
    w.braces(header, () => assign(results, w.block(region.entry), w));
  const selector = w.get(op.operand(0));
  if (w.haveThreadsParted || !w.barriers.needsProof(op, op.operands)) return write(selector, branch);
  // Threads can part only if there are two ways that may be free of barriers.
  if (op.regions.filter((region) => !w.barriers.isCertainIn(region)).length < 2)
    return write(ofFirstThread(selector, w), branch);
  const key = w.pin(keyOf(w.pin(selector)), "own");
  const first = w.pin(ofFirstThread(key, w), "first");
  w.braces(`if ${inAllThreads(binary(key, "==", first), w).text}`, () => write(first, branch));
  w.braces("else", () => afterParting(w, () => write(key, branch)));
}

const isIdle = (region: Region): boolean =>
  region.isEmpty || (region.entry.first === region.entry.last && region.entry.last?.operandCount === 0);

export const conditionalRules: readonly RuleEntry[] = [
  rule(If, ({ operation, thenRegion, elseRegion }, w) => {
    const write = (condition: Expression, branch: Branch): void => {
      if (isIdle(thenRegion) && !isIdle(elseRegion)) return branch(`if ${not(condition).text}`, elseRegion);
      branch(`if ${condition.text}`, thenRegion);
      if (!isIdle(elseRegion)) branch("else", elseRegion);
    };
    choose(operation, w, write, (condition) => condition);
  }),
  rule(IndexSwitch, ({ operation, cases, caseRegions, defaultRegion }, w) => {
    const labels = cases.map(Number);
    const write = (selector: Expression, branch: Branch): void =>
      w.braces(`switch ${selector.text}`, () => {
        labels.forEach((label, i) => branch(`case ${integer(label, selector.type).text}`, caseRegions[i]));
        branch("default", defaultRegion);
      });
    const keyOf = (selector: Expression): Expression => {
      const [taken, { type }] = [new Set(labels), selector];
      let spare = 0;
      while (taken.has(spare)) spare++;
      const keep = (key: Expression, label: number): Expression =>
        w.pin(call("select", [key, selector, binary(selector, "==", integer(label, type))], type), "key");
      return labels.reduce(keep, integer(spare, type));
    };
    choose(operation, w, write, keyOf);
  }),
];
