import { CmpI, Select } from "@irc/dialect-arith";
import { Dim } from "@irc/dialect-memref";
import { Builder, constantLike, IRMapping, type Operation, type Value } from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { Launch } from "../operations.ts";

const isIndexComputation = (op: Operation): boolean =>
  op.has(constantLike) || op.is(Dim) || op.is(Select) || op.is(CmpI);

/**
 * Repeats inside a launch those operations outside it that pass `isCheap`, wherever that gives the
 * kernel no new argument. They must have no effects and no regions. Returns whether there was any.
 */
export function sinkIntoLaunch(
  launch: Operation,
  isCheap: (op: Operation) => boolean = isIndexComputation,
): boolean {
  const { body } = Launch.view(launch);
  const captured = new Set(body.capturedValues);
  const seen = new Set<Operation>();
  /** Those whose operands are being looked at. To meet one again is to have found a cycle of values. */
  const open = new Set<Operation>();
  /** Each comes after those that it uses. */
  const sinkable = new Set<Operation>();
  const isAvailable = (value: Value): boolean =>
    (captured.has(value) && !open.has(value.definingOp as Operation)) ||
    sinkable.has(value.definingOp as Operation);
  const producersOf = (values: Iterable<Value>): Operation[] =>
    [...values].flatMap(({ definingOp: op }) => (op && !seen.has(op) && isCheap(op) ? [op] : [])).reverse();
  const stack = producersOf(captured);
  while (stack.length > 0) {
    const op = stack[stack.length - 1];
    if (seen.has(op)) {
      stack.pop();
      if (open.has(op) && op.operands.every(isAvailable)) sinkable.add(op);
      open.delete(op);
    } else {
      seen.add(op);
      open.add(op);
      stack.push(...producersOf(op.operands));
    }
  }

  // What only fed an operation that has to stay outside is not wanted inside.
  const wanted = new Set<Value>(captured);
  const sunk = [...sinkable].reverse().filter((op) => {
    if (!op.results.some((result) => wanted.has(result))) return false;
    for (const operand of op.operands) wanted.add(operand);
    return true;
  });
  const mapping = new IRMapping();
  const builder = new Builder(launch.context).atStart(body.entry);
  for (const op of sunk.reverse()) builder.clone(op, mapping);
  body.walk(({ uses }) => {
    for (const use of uses) if (mapping.has(use.value)) use.set(mapping.get(use.value));
  });
  return sunk.length > 0;
}

export const indexSinking = definePass("gpu-launch-sink-index-computations", {
  summary:
    "Repeats constants, sizes and comparisons inside each `gpu.launch`, so that its kernel takes fewer arguments.",
  run(root) {
    let changed = false;
    root.walk((op) => void (changed = (op.is(Launch) && sinkIntoLaunch(op)) || changed));
    return changed;
  },
});
