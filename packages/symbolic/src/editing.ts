// The changes to the IR that both passes make.
import { constantLike, isTriviallyDead, Loop, type Operation, type Value } from "@irc/ir-core";
import { Choice, OperandRules } from "./interfaces.ts";
import type { Variables } from "./integers/variables.ts";

/** A loop with no variable may never end, so it stays. */
function isDead(op: Operation): boolean {
  const ends = op.regions.length === 0 || Choice.of(op) || Loop.of(op)?.inductionVariables(op).length;
  return !!ends && isTriviallyDead(op);
}

/** Edits one unit. */
export class Editor {
  hasChanged = false;
  private readonly unit: Operation;
  private readonly variables: Variables;
  private rules: ((from: Value, to: Value) => boolean)[] | undefined;

  constructor(unit: Operation, variables: Variables) {
    this.unit = unit;
    this.variables = variables;
  }

  mayReplace(from: Value, to: Value): boolean {
    const { unit } = this;
    const { context } = unit;
    this.rules ??= context.loadedDialects.flatMap(
      (dialect) => OperandRules.of(dialect, context)?.substitutionsIn(unit) ?? [],
    );
    return this.rules.every((allows) => allows(from, to));
  }

  replace(from: Value, to: Value): void {
    const { name } = from;
    const isNew = to.definingOp && !to.hasUses && !to.definingOp.has(constantLike);
    if (name !== undefined && isNew) to.name ??= name;
    from.replaceAllUsesWith(to);
    this.variables.noteReplacement(from, to);
    this.hasChanged = true;
  }

  erase(op: Operation): void {
    op.erase();
    this.hasChanged = true;
  }

  /** Erases what is unused and has no effect, and so the loops and conditionals that are left empty. */
  sweep(parent: Operation = this.unit): void {
    for (const region of parent.regions) {
      for (let block = region.isGraph ? undefined : region.last; block; block = block.previous) {
        for (let op = block.last, previous; op; op = previous) {
          previous = op.previous;
          if (op.regions.length > 0 && op.definition) this.sweep(op);
          if (isDead(op)) this.erase(op);
        }
      }
    }
  }
}
