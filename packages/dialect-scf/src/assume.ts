import { constant } from "@irc/dialect-arith";
import { type Block, constantOf, i1, type Operation, type Use, type Value } from "@irc/ir-core";
import type { Rewriter } from "@irc/rewrite";

/** Past this many uses it is cheaper to search the block, and a much-used value would take quadratic time. */
const LONGEST_USE_LIST = 32;

/** The uses of `value` in `block`, at any depth. */
function usesWithin(value: Value, block: Block): Use[] {
  const found: Use[] = [];
  let use = value.firstUse;
  for (let count = 0; use && count < LONGEST_USE_LIST; use = use.next, count++)
    if (use.owner.ancestorIn(block)) found.push(use);
  if (!use) return found;
  found.length = 0;
  const visit = ({ uses }: Operation): void => {
    for (const each of uses) if (each.value === value) found.push(each);
  };
  for (let op = block.first; op; op = op.next) op.walk(visit);
  return found;
}

/** Replaces `condition` by `truth` throughout `block`, with a constant built at the rewriter's place. */
export function assume(
  rewriter: Rewriter,
  condition: Value,
  truth: boolean,
  block: Block | undefined,
): boolean {
  const uses = block && !condition.hasOneUse && !constantOf(condition) ? usesWithin(condition, block) : [];
  if (uses.length === 0) return false;
  const known = constant(rewriter, i1, truth);
  for (const use of uses) rewriter.setUse(use, known);
  return true;
}
