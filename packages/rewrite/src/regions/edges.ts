import { type Block, Branch, type BranchMethods, type Edge, type Value } from "@irc/ir-core";
import type { Rewriter } from "../rewriter.ts";

/** What `edge` passes for each argument of its target; undefined where that is not an operand, or is not known. */
export function valuesAlong({ owner, index, target }: Edge): (Value | undefined)[] {
  const branch = Branch.of(owner);
  const forwarded = branch?.forwardedOperands(owner, index) ?? [];
  const produced = target.arguments.length - forwarded.length;
  return target.arguments.map((_, i) => (i < produced ? undefined : forwarded[i - produced].value));
}

/** Changes the values that `edge` forwards. Its owner must implement `Branch`. */
export function changeForwarded(
  rewriter: Rewriter,
  { owner, index }: Edge,
  change: (values: Value[]) => readonly Value[],
): void {
  const branch = Branch.of(owner) as BranchMethods;
  const values = branch.forwardedOperands(owner, index).map((use) => use.value);
  rewriter.modify(owner, () => branch.setForwardedOperands(owner, index, change(values)));
}

/** Stops every branch to `block` from passing the chosen arguments, all of which must be forwarded ones. */
export function stopForwarding(
  rewriter: Rewriter,
  block: Block,
  isChosen: (argument: Value) => boolean,
): void {
  const { arguments: args } = block;
  if (!args.some(isChosen)) return;
  for (const edge of block.incomingEdges) {
    changeForwarded(rewriter, edge, (values) =>
      values.filter((_, i) => !isChosen(args[args.length - values.length + i])),
    );
  }
}
