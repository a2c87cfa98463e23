import type { Expr } from "@irc/arith-simplify";
import { If, IndexSwitch } from "@irc/dialect-scf";
import { Assert, Br, CfSwitch, CondBr, switchCases } from "@irc/dialect-scf/cf";
import { type Attachment, Branch, type Builder, int, type Int, type Operation } from "@irc/ir-core";
import { all } from "../expressions.ts";
import { Assumption, Choice, type Terms } from "../interfaces.ts";

/** Each case is asked about at each successor, so a longer switch would take quadratic time. */
const MAX_CASES = 32;

function twoWays(op: Operation, terms: Terms): Expr[] {
  const condition = terms.wrapped(op.operand(0));
  return [condition, terms.pool.apply("not", condition)];
}

/** The default comes first. */
function switchConditions(op: Operation, cases: readonly Int[], terms: Terms): Expr[] | undefined {
  const { pool } = terms;
  const width = terms.widthOf(op.operand(0).type);
  const isPlain =
    cases.every((value) => int.fitsSigned(value, width)) && new Set(cases).size === cases.length;
  if (width < 2 || !isPlain) return undefined;
  const key = terms.signed(op.operand(0));
  const tests = (kind: "eq" | "ne"): Expr[] =>
    cases.map((value) => pool.apply(kind, key, pool.integer(value)));
  return [all(pool, tests("ne")), ...tests("eq")];
}

function jump(op: Operation, successor: number, builder: Builder): Operation {
  const destOperands = Branch.of(op)
    ?.forwardedOperands(op, successor)
    .map(({ value }) => value);
  return builder.create(Br, { dest: op.successor(successor), destOperands }).operation;
}

export const controlFlowAttachments: readonly Attachment[] = [
  [If, Choice.implement({ conditions: twoWays })],
  [CondBr, Choice.implement({ conditions: twoWays, jump })],
  [
    IndexSwitch,
    Choice.implement({
      conditions: (op, terms) =>
        op.regions.length > MAX_CASES ? undefined : switchConditions(op, IndexSwitch.view(op).cases, terms),
    }),
  ],
  [
    CfSwitch,
    Choice.implement({
      conditions: (op, terms) =>
        op.successorCount > MAX_CASES
          ? undefined
          : switchConditions(
              op,
              switchCases(op).map(({ value }) => value.value),
              terms,
            ),
      jump,
    }),
  ],
  [Assert, Assumption.implement({ condition: (op, terms) => terms.wrapped(op.operand(0)) })],
];
