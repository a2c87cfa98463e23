import type { BlockArgument, Operation, Value } from "@irc/ir-core";

export interface DefinitionVisitor {
  argument(argument: BlockArgument): void;
  /** It may erase the operation, or add operations before it. */
  operation(op: Operation): void;
}

/** Visits the arguments and operations inside `root`, each operation before what is nested in it. */
export function forEachDefinition(root: Operation, visitor: DefinitionVisitor): void {
  for (const region of root.regions) {
    for (let block = region.first; block; block = block.next) {
      const { first } = block;
      for (const argument of block.arguments) visitor.argument(argument);
      for (let op = first, next; op; op = next) {
        next = op.next;
        visitor.operation(op);
        if (!op.isErased && op.regions.length > 0) forEachDefinition(op, visitor);
      }
    }
  }
}

/** The replacement takes the author's name for the value, if it has none. Returns true. */
export function replaceUses(value: Value, replacement: Value): true {
  const { name } = value;
  if (name !== undefined) replacement.name ??= name;
  value.replaceAllUsesWith(replacement);
  return true;
}
