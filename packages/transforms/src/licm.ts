import { isolatedFromAbove, isPure, Loop, type Operation, type Region, terminator } from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";

/** Whether all that `op` takes from outside itself is defined outside `body` too. */
function isInvariant(op: Operation, body: Region): boolean {
  return op.walk((nested) => {
    const isVariant = nested.operands.some(
      (value) => body.contains(value) && !op.regions.some((region) => region.contains(value)),
    );
    return isVariant ? "stop" : undefined;
  });
}

/** Moves the pure operations that compute the same in every iteration to just before `loop`. Returns how many. */
export function hoistInvariants(loop: Operation): number {
  if (loop.has(isolatedFromAbove) || !loop.block) return 0;
  let count = 0;
  for (const body of Loop.of(loop)?.loopRegions(loop) ?? []) {
    const pending = new Set(body.blocks.flatMap((block) => block.operations));
    for (const op of pending) {
      pending.delete(op);
      if (op.has(terminator) || !isPure(op) || !isInvariant(op, body)) continue;
      op.moveBefore(loop);
      count++;
      for (const result of op.results) {
        for (let use = result.firstUse; use; use = use.next) {
          const user = use.owner.ancestorIn(body);
          if (user) pending.add(user);
        }
      }
    }
  }
  return count;
}

export const loopInvariantCodeMotion = definePass("loop-invariant-code-motion", {
  summary: "Moves pure operations that compute the same in every iteration out of their loops.",
  statistics: { hoisted: "Moves of an operation out of one loop" },
  run(root, { statistics }) {
    const before = statistics.hoisted;
    root.walk((op) => {
      if (op !== root && Loop.of(op)) statistics.hoisted += hoistInvariants(op);
    });
    return statistics.hoisted > before;
  },
});
