import type { OpDefinition, Operation, OpView, Value } from "@irc/ir-core";
import type { Draft } from "../draft.ts";
import { Calculator } from "./calculator.ts";

/** What replaces an operation's results. With undefined it stays, and the next expansion is asked. */
type Outcome = Value | readonly Value[] | undefined;
type Expander = (op: Operation, c: Calculator, draft: Draft) => Outcome;
export type Expansion = readonly [OpDefinition, Expander];
export type ExpansionTable = ReadonlyMap<OpDefinition | undefined, readonly Expander[]>;

export function expansion<View extends OpView>(
  definition: OpDefinition<View>,
  apply: (op: View, c: Calculator, draft: Draft) => Outcome,
): Expansion {
  return [definition, (op, c, draft) => apply(definition.view(op), c, draft)];
}

/** The same expansion for several kinds of operation. */
export function expansions(definitions: readonly OpDefinition[], apply: Expander): Expansion[] {
  return definitions.map((definition) => [definition, apply]);
}

export function tableOf(...groups: (readonly Expansion[])[]): ExpansionTable {
  const table = new Map<OpDefinition, Expander[]>();
  for (const [definition, apply] of groups.flat())
    table.set(definition, [...(table.get(definition) ?? []), apply]);
  return table;
}

/** Expands the kernel's operations, and those that the expansions make. */
export function expand(draft: Draft, table: ExpansionTable): void {
  const c = new Calculator(draft.func.context);
  const pending: Operation[] = [];
  const enqueue = (root: Operation): void =>
    void root.walk((op) => void (table.has(op.definition) && pending.push(op)));
  enqueue(draft.func);
  c.listener = { inserted: enqueue };
  for (const op of pending) {
    for (const apply of table.get(op.definition) ?? []) {
      const outcome = op.isErased ? undefined : apply(op, c.before(op).locatedAt(op), draft);
      if (outcome) c.replace(op, outcome);
    }
  }
}
