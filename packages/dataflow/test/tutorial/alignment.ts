import { solve, SparseForwardAnalysis } from "@irc/dataflow";
import { AddI, AndI, MulI, SubI } from "@irc/dialect-arith";
import { constantIntOf, definePlugin, int, type Operation } from "@irc/ir-core";

const PAGE = 4096;

/** The state of a value is a power of two that divides it. */
export class Alignment extends SparseForwardAnalysis<number> {
  join(old: number, incoming: number): number {
    return Math.min(old, incoming);
  }

  protected entryState(): number {
    return 1;
  }

  protected transfer(op: Operation, [a, b]: readonly number[]): number[] | undefined {
    const constant = constantIntOf(op.result());
    if (constant !== undefined) return [Number(int.gcd(constant, PAGE))];
    if (op.is(AddI) || op.is(SubI)) return [Math.min(a, b)];
    if (op.is(MulI)) return [Math.min(a * b, PAGE)];
    if (op.is(AndI)) return [Math.max(a, b)];
    return undefined;
  }
}

export default definePlugin({
  name: "alignment",
  apiVersion: 1,
  analyses: {
    alignment: {
      summary: "A power of two that divides each integer.",
      run: (root, options) => solve(root, Alignment, options),
    },
  },
});
