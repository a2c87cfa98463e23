import {
  type Block,
  Branch,
  type BranchMethods,
  cached,
  type Edge,
  type Operation,
  type Value,
} from "@irc/ir-core";
import type { Rewriter } from "../rewriter.ts";

/** What `edge` passes for each argument of its target; undefined where that is not an operand, or is not known. */
export function valuesAlong({ owner, index, target }: Edge): (Value | undefined)[] {
  const branch = Branch.of(owner);
  const forwarded = branch?.forwardedOperands(owner, index) ?? [];
  const produced = target.arguments.length - forwarded.length;
  return target.arguments.map((_, i) => (i < produced ? undefined : forwarded[i - produced].value));
}

/** A change costs as much as its operation is wide, so a switch must not be changed once for each case. */
function byOwner(edges: readonly Edge[]): Map<Operation, Edge[]> {
  const groups = new Map<Operation, Edge[]>();
  for (const edge of edges) cached(groups, edge.owner, (): Edge[] => []).push(edge);
  return groups;
}

export function retarget(
  rewriter: Rewriter,
  edges: readonly Edge[],
  substitute: (target: Block) => Block,
): void {
  for (const [owner, own] of byOwner(edges))
    rewriter.modify(owner, () =>
      own.forEach(({ index, target }) => owner.setSuccessor(index, substitute(target))),
    );
}

/** Changes the values that `edges` forward. Their owners must implement `Branch`. */
export function changeForwarded(
  rewriter: Rewriter,
  edges: readonly Edge[],
  change: (values: readonly Value[], target: Block) => readonly Value[],
): void {
  for (const [owner, own] of byOwner(edges)) {
    const branch = Branch.of(owner) as BranchMethods;
    const lists = owner.successors.map((_, i): readonly Value[] =>
      branch.forwardedOperands(owner, i).map((use) => use.value),
    );
    for (const { index, target } of own) lists[index] = change(lists[index], target);
    rewriter.modify(owner, () => branch.setAllForwardedOperands(owner, lists));
  }
}

/** Stops every branch to `blocks` from passing the chosen arguments, all of which must be forwarded ones. */
export function stopForwarding(
  rewriter: Rewriter,
  blocks: readonly Block[],
  isChosen: (argument: Value) => boolean,
): void {
  changeForwarded(
    rewriter,
    blocks.flatMap(({ incomingEdges }) => incomingEdges),
    (values, { arguments: args }) =>
      values.filter((_, i) => !isChosen(args[args.length - values.length + i])),
  );
}
